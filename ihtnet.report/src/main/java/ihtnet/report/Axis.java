package ihtnet.report;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * One axis of a chart.
 *
 * @param label the quantity and its unit, such as "SNR (dB)"
 * @param min the lower end, or NaN to fit the data
 * @param max the upper end, or NaN to fit the data
 */
public record Axis(String label, boolean logarithmic, double min, double max) {
  /** A linear axis that fits the data. */
  public static Axis linear(String label) {
    return new Axis(label, false, Double.NaN, Double.NaN);
  }

  /** A logarithmic axis that fits the data. Values of zero and below are left out. */
  public static Axis log(String label) {
    return new Axis(label, true, Double.NaN, Double.NaN);
  }

  /** This axis with fixed ends; NaN leaves an end to the data. */
  public Axis between(double low, double high) {
    return new Axis(label, logarithmic, low, high);
  }

  /** Whether a value has a place on this kind of axis. */
  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  /** This axis with both ends set, apart, and wide enough for the values where they were open. */
  Axis fitted(double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (shows(value)) {
        low = Math.min(low, scaled(value));
        high = Math.max(high, scaled(value));
      }
    }
    if (low > high) {
      low = 0;
      high = 1;
    }
    if (logarithmic) {
      low = Math.floor(low);
      high = Math.ceil(high);
    }
    low = Double.isNaN(min) ? low : scaled(min);
    high = Double.isNaN(max) ? high : scaled(max);
    if (high - low <= 1e-9 * Math.abs(high)) {
      double pad = logarithmic || low == 0 ? 1 : Math.abs(low) / 10;
      high = low + pad;
      low -= pad;
    }
    return between(unscaled(low), unscaled(high));
  }

  /** Where a value lies on a fitted axis, from 0 at its lower end to 1 at its upper. */
  double share(double value) {
    return (scaled(value) - scaled(min)) / (scaled(max) - scaled(min));
  }

  /** Round values on a fitted axis, with at most so many gaps between them. */
  double[] ticks(int gaps) {
    double least = (scaled(max) - scaled(min)) / gaps;
    double decade = Math.max(logarithmic ? 1 : 0, Math.pow(10, Math.floor(Math.log10(least))));
    double step =
        DoubleStream.of(1, 2, 3, 5)
            .map(m -> m * decade)
            .filter(s -> s >= least * 0.999)
            .findFirst()
            .orElse(10 * decade);
    return LongStream.rangeClosed(
            (long) Math.ceil(scaled(min) / step - 1e-6),
            (long) Math.floor(scaled(max) / step + 1e-6))
        .limit(gaps + 1L)
        .mapToDouble(k -> unscaled(k * step))
        .toArray();
  }

  private double scaled(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double unscaled(double value) {
    return logarithmic ? Math.pow(10, value) : value;
  }
}
