package ihtnet.experiment;

/** A value and its 95% confidence interval, whose ends are NaN where the data give none. */
public record Interval(double value, double low, double high) {
  static Interval bare(double value) {
    return new Interval(value, Double.NaN, Double.NaN);
  }

  /** The interval of the same quantity with the other sign. */
  public Interval negated() {
    return new Interval(0 - value, 0 - high, 0 - low);
  }
}
