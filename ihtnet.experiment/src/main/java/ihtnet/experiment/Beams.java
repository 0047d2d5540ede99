package ihtnet.experiment;

import ihtnet.api.LinearArray;
import java.util.Arrays;

/** The beamformer's output over direction, for one signal on an array's grid. */
public final class Beams {
  /** Samples of a curve across the narrowest lobe that the aperture can form. */
  private static final int SAMPLES_PER_LOBE = 8;

  private final LinearArray array;
  private final double[] re;
  private final double[] im;
  private final int elements;

  /**
   * The beams of a signal.
   *
   * @param re with {@code im}, one value for each grid point, and zeros in any holes
   * @param elements the number of values that are not holes
   */
  public Beams(LinearArray array, double[] re, double[] im, int elements) {
    this.array = array;
    this.re = re.clone();
    this.im = im.clone();
    this.elements = elements;
  }

  /** An array's own pattern: the beams of a unit wave from broadside. */
  public static Beams patternOf(LinearArray array) {
    double[] ones = new double[array.aperture()];
    for (int position : array.positions()) {
      ones[position] = 1;
    }
    return new Beams(array, ones, new double[ones.length], array.elements());
  }

  /** |a(θ)ᴴx| / N at each angle in degrees: a lone source's amplitude, at its own angle. */
  public double[] magnitudes(double... anglesDeg) {
    int count = anglesDeg.length;
    double[] stepRe = Arrays.stream(anglesDeg).map(a -> Math.cos(array.phaseStep(a))).toArray();
    double[] stepIm = Arrays.stream(anglesDeg).map(a -> -Math.sin(array.phaseStep(a))).toArray();
    double[] sumRe = new double[count];
    double[] sumIm = new double[count];
    // Horner's rule, with the angles innermost so that the JIT vectorises it.
    for (int p = re.length - 1; p >= 0; p--) {
      double valueRe = re[p];
      double valueIm = im[p];
      for (int i = 0; i < count; i++) {
        double next = sumRe[i] * stepRe[i] - sumIm[i] * stepIm[i] + valueRe;
        sumIm[i] = sumRe[i] * stepIm[i] + sumIm[i] * stepRe[i] + valueIm;
        sumRe[i] = next;
      }
    }
    Arrays.setAll(sumRe, i -> Math.hypot(sumRe[i], sumIm[i]) / elements);
    return sumRe;
  }

  /**
   * The magnitudes to draw at evenly spaced angles. Where lobes are narrower than the spacing, each
   * is the highest in its neighbourhood, so that no peak falls between the points.
   */
  public double[] curve(double[] anglesDeg) {
    double gap = anglesDeg[1] - anglesDeg[0];
    int side = (int) Math.min(gap / finestStepDeg() / 2, 256);
    double[] highest = new double[anglesDeg.length];
    for (int offset = -side; offset <= side; offset++) {
      double shift = offset * gap / (2 * side + 1);
      double[] shifted = magnitudes(Arrays.stream(anglesDeg).map(a -> a + shift).toArray());
      Arrays.setAll(highest, i -> Math.max(highest[i], shifted[i]));
    }
    return highest;
  }

  /** A step in degrees that samples every lobe well. */
  double finestStepDeg() {
    return Math.toDegrees(1 / (array.aperture() * array.spacing() * SAMPLES_PER_LOBE));
  }

  /** So many angles, evenly spaced, both ends included. */
  public static double[] angles(double minDeg, double maxDeg, int count) {
    double[] angles = new double[count];
    Arrays.setAll(angles, i -> minDeg + (maxDeg - minDeg) * i / (count - 1));
    return angles;
  }
}
