package ihtnet.bench;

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
}
