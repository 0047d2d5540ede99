package ihtnet.experiment;

import ihtnet.api.LinearArray;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The beam of an array steered to broadside, with each position weighted alike.
 *
 * @param widthDeg between the half-power points; NaN if the beam never falls that far
 * @param sidelobeDb the highest level outside the main lobe, relative to it; NaN if there is none
 * @param sidelobeDeg where that lies, to either side
 */
public record BeamShape(double widthDeg, double sidelobeDb, double sidelobeDeg) {
  /** Lobes whose peaks are sought between the samples, which can misjudge a height by 0.05 dB. */
  private static final int CANDIDATES = 8;

  private static final int REFINEMENTS = 50;

  /** Measures an array's pattern. */
  public static BeamShape of(LinearArray array) {
    Beams beams = Beams.patternOf(array);
    // The pattern is even, and repeats past the first grating lobe.
    double limit = array.spacing() <= 1 ? 90 : array.angleDeg(2 * Math.PI);
    double[] angles = Beams.angles(0, limit, 181 + (int) (limit / beams.finestStepDeg()));
    double[] levels = beams.magnitudes(angles);
    int last = angles.length - 1;
    double width =
        IntStream.rangeClosed(1, last)
            .filter(i -> levels[i] <= Math.sqrt(0.5))
            .mapToDouble(i -> 2 * halfPower(beams, angles[i - 1], angles[i]))
            .findFirst()
            .orElse(Double.NaN);
    return IntStream.rangeClosed(1, last)
        .filter(i -> levels[i] > levels[i - 1] && (i == last || levels[i] >= levels[i + 1]))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -levels[i]))
        .limit(CANDIDATES)
        .map(i -> peak(beams, angles[i - 1], angles[Math.min(i + 1, last)]))
        .map(at -> new BeamShape(width, 2 * Sums.decibels(beams.magnitudes(at)[0]), at))
        .max(Comparator.comparingDouble(BeamShape::sidelobeDb))
        .orElse(new BeamShape(width, Double.NaN, Double.NaN));
  }

  private static double halfPower(Beams beams, double above, double below) {
    for (int step = 0; step < REFINEMENTS; step++) {
      double middle = (above + below) / 2;
      if (beams.magnitudes(middle)[0] > Math.sqrt(0.5)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return below;
  }

  private static double peak(Beams beams, double left, double right) {
    for (int step = 0; step < REFINEMENTS; step++) {
      double third = (right - left) / 3;
      double[] levels = beams.magnitudes(left + third, right - third);
      if (levels[0] <= levels[1]) {
        left += third;
      } else {
        right -= third;
      }
    }
    return right;
  }
}
