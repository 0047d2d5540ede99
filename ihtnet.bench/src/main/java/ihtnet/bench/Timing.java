package ihtnet.bench;

import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.util.Statistics;

/**
 * What was measured of one side.
 *
 * @param seconds the median time for one item
 * @param spread half the distance between the quartiles, as a share of the median
 * @param note the accuracy, and whatever else belongs beside the time
 */
record Timing(double seconds, double spread, String note) {
  /** From times for an item, in seconds once multiplied by a factor. */
  static Timing of(Statistics times, double factor, String note) {
    double median = times.getPercentile(50);
    double spread = (times.getPercentile(75) - times.getPercentile(25)) / 2 / median;
    return new Timing(median * factor, spread, note);
  }

  /** The middle one of several runs, whose spread is at least half their range. */
  static Timing middle(List<Timing> runs) {
    List<Timing> sorted =
        runs.stream().sorted(Comparator.comparingDouble(Timing::seconds)).toList();
    Timing middle = sorted.get(sorted.size() / 2);
    double range = sorted.get(sorted.size() - 1).seconds - sorted.get(0).seconds;
    return new Timing(
        middle.seconds, Math.max(middle.spread, range / 2 / middle.seconds), middle.note);
  }
}
