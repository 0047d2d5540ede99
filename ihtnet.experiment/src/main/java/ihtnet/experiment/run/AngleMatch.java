package ihtnet.experiment.run;

import ihtnet.api.Estimate;
import ihtnet.api.Source;
import java.util.Arrays;
import java.util.List;

/**
 * How near the angles found in one scene are to the true ones.
 *
 * @param squaredError in deg², averaged over the true sources
 * @param hit whether every source was found within {@link #HIT_DEG}
 * @param resolved whether every source was found within half the smallest true separation
 */
record AngleMatch(double squaredError, boolean hit, boolean resolved) {
  static final double HIT_DEG = 1;

  /** The error charged for a source without an estimate, so that leaving one out does not pay. */
  static final double MISSING_DEG = 90;

  /** Matches an estimate to true sources in ascending order, which the best matching keeps. */
  static AngleMatch of(List<Source> truth, Estimate estimate) {
    List<Source> found = estimate.sources();
    if (truth.isEmpty()) {
      boolean agrees = found.isEmpty() && !estimate.status().isFailed();
      return new AngleMatch(agrees ? 0 : MISSING_DEG * MISSING_DEG, agrees, false);
    }
    if (found.size() < truth.size()) {
      double missing = (truth.size() - found.size()) * MISSING_DEG * MISSING_DEG;
      return new AngleMatch((leastSquares(found, truth) + missing) / truth.size(), false, false);
    }
    double separation = Double.POSITIVE_INFINITY;
    for (int k = 1; k < truth.size(); k++) {
      separation = Math.min(separation, truth.get(k).angleDeg() - truth.get(k - 1).angleDeg());
    }
    return new AngleMatch(
        leastSquares(truth, found) / truth.size(),
        allWithin(truth, found, HIT_DEG),
        allWithin(truth, found, separation / 2));
  }

  /** The least sum of squared errors with which each of the few can be given one of the many. */
  private static double leastSquares(List<Source> few, List<Source> many) {
    // best[n] matches the first n of the few, among those of the many seen so far.
    double[] best = new double[few.size() + 1];
    Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
    for (Source candidate : many) {
      for (int n = few.size(); n > 0; n--) {
        double error = few.get(n - 1).angleDeg() - candidate.angleDeg();
        best[n] = Math.min(best[n], best[n - 1] + error * error);
      }
    }
    return best[few.size()];
  }

  private static boolean allWithin(List<Source> truth, List<Source> found, double degrees) {
    int next = 0;
    for (Source candidate : found) {
      if (next < truth.size()
          && Math.abs(candidate.angleDeg() - truth.get(next).angleDeg()) < degrees) {
        next++;
      }
    }
    return next == truth.size();
  }
}
