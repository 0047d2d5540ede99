package ihtnet.bench;

import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.util.Statistics;

/**
 * What was measured of one side.
 *
 * @param seconds the median time for one item
 * @param best the time in the fastest round, which other work on the machine disturbs least
 * @param spread half the distance between the quartiles, as a share of the median
 * @param note the accuracy, and whatever else belongs beside the time
 */
record Timing(double seconds, double best, double spread, String note) {
  /** From times for an item, in seconds once multiplied by a factor. */
  static Timing of(Statistics times, double factor, String note) {
    double median = times.getPercentile(50);
    double spread = (times.getPercentile(75) - times.getPercentile(25)) / 2 / median;
    return new Timing(median * factor, times.getMin() * factor, spread, note);
  }

  /** For sampled calls, where the fastest tells only of the easiest snapshot. */
  Timing asOneRound() {
    return new Timing(seconds, seconds, spread, note);
  }

  static double bestOf(List<Timing> runs) {
    return runs.stream().mapToDouble(Timing::best).min().orElseThrow();
  }

  /** The middle one of several runs, whose spread is at least half their range. */
  static Timing middle(List<Timing> runs) {
    List<Timing> sorted =
        runs.stream().sorted(Comparator.comparingDouble(Timing::seconds)).toList();
    Timing middle = sorted.get(sorted.size() / 2);
    double range = sorted.get(sorted.size() - 1).seconds - sorted.get(0).seconds;
    return new Timing(
        middle.seconds,
        bestOf(runs),
        Math.max(middle.spread, range / 2 / middle.seconds),
        middle.note);
  }
}
