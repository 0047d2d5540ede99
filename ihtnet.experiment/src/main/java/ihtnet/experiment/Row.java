package ihtnet.experiment;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The scores of one solver and one estimator at one SNR.
 *
 * @param counter what counted the sources, where their number was not given
 * @param snrDb NaN for a measurement
 */
public record Row(
    Build solver,
    Build estimator,
    @Nullable Build counter,
    double snrDb,
    Completion completion,
    Angles angles,
    Bounds bounds,
    Troubles troubles,
    Times times) {

  /**
   * The completion error of each scene.
   *
   * @param median not in dB
   */
  public record Completion(double median, Sums error) {}

  /**
   * The angles against the truth, which for a measurement is what the full array gives.
   *
   * @param medianSquaredError over single angles; in deg², like {@code squaredError}
   * @param firstFoundDeg the angles found in the first scene, beside {@code firstTrueDeg}
   */
  public record Angles(
      double medianSquaredError,
      List<Double> firstFoundDeg,
      List<Double> firstTrueDeg,
      Sums squaredError,
      Sums hits,
      Sums resolved) {}

  /**
   * Cramér-Rao bounds over the scenes: on the completion error, and on the angles in deg².
   *
   * @param angleMedian the median squared error of an estimator that meets the bound
   */
  public record Bounds(double completion, double angleMean, double angleMedian) {
    /** For a measurement, whose scene and noise are not known. */
    public static final Bounds UNKNOWN = new Bounds(Double.NaN, Double.NaN, Double.NaN);

    /** The bounds when the noise variance is multiplied by a factor. */
    public Bounds times(double factor) {
      return new Bounds(completion * factor, angleMean * factor, angleMedian * factor);
    }
  }

  /**
   * The scenes that did not go well.
   *
   * @param failures in the solver or the estimator
   * @param firstReason of a failure; empty if there is none
   */
  public record Troubles(long failures, long notConverged, long fewerPeaks, String firstReason) {}

  /** Microseconds for one snapshot on one core; NaN if every scene failed. */
  public record Times(double solverUs, double estimatorUs) {
    /** Solver and estimator together. */
    public double totalUs() {
      return solverUs + estimatorUs;
    }
  }

  /** Checks that no part is missing, as in a damaged record. */
  public Row {
    List.of(
            solver,
            estimator,
            bounds,
            times,
            completion.error(),
            troubles.firstReason(),
            angles.firstFoundDeg(),
            angles.firstTrueDeg())
        .forEach(Objects::requireNonNull);
    for (Sums sums : List.of(angles.squaredError(), angles.hits(), angles.resolved())) {
      if (sums.count() != completion.error().count()) {
        throw new IllegalArgumentException("the scores of a row differ in their number of scenes");
      }
    }
  }

  /** The number of scenes. */
  public long trials() {
    return completion.error().count();
  }

  /** This row with other timings. */
  public Row withTimes(Times other) {
    return new Row(solver, estimator, counter, snrDb, completion, angles, bounds, troubles, other);
  }

  /** Whether the row is at an SNR; NaN matches NaN. */
  public boolean isAt(double otherSnrDb) {
    return Double.compare(snrDb, otherSnrDb) == 0;
  }

  /** Which row this is, in words. */
  public String name() {
    String at = Double.isNaN(snrDb) ? "" : " at " + Csv.number(snrDb) + " dB";
    return solver.choice() + " with " + estimator.choice() + at;
  }
}
