package ihtnet.experiment;

import java.util.List;

/** A score on which two rows can be set against each other. */
public enum Score {
  COMPLETION("completion_db", "Completion error", false),
  HITS("hit_rate", "Hit rate", true),
  RESOLUTION("resolve_rate", "Probability of resolving", true),
  ANGLE_MSE("angle_mse_db", "Angle MSE", false);

  private final String key;
  private final String title;
  private final boolean rate;

  Score(String key, String title, boolean rate) {
    this.key = key;
    this.title = title;
    this.rate = rate;
  }

  /** The scores that mean something in a comparison. */
  public static List<Score> of(Comparison comparison) {
    return comparison.testsResolution() ? List.of(values()) : List.of(COMPLETION, HITS, ANGLE_MSE);
  }

  /** Its name in {@code pairs.csv}. */
  public String key() {
    return key;
  }

  /** Its name in a heading. */
  public String title() {
    return title;
  }

  /** True for a share of the scenes, where more is better; false for an error in dB. */
  public boolean isRate() {
    return rate;
  }

  /** A row's own score. */
  public Interval of(Row row) {
    return rate ? sums(row).rate() : sums(row).decibels();
  }

  Interval difference(Row a, Row b) {
    return rate ? sums(a).rateOver(sums(b)) : sums(a).decibelsOver(sums(b));
  }

  /** Lower for the better row. */
  double loss(Row row) {
    return rate ? -sums(row).mean() : sums(row).mean();
  }

  private Sums sums(Row row) {
    return switch (this) {
      case COMPLETION -> row.completion().error();
      case HITS -> row.angles().hits();
      case RESOLUTION -> row.angles().resolved();
      case ANGLE_MSE -> row.angles().squaredError();
    };
  }
}
