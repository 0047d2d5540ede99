package ihtnet.linalg;

/**
 * The discrete Fourier transform at a power-of-two length, in place. JTransforms is faster (see the
 * benchmark), but starts threads at large sizes, which a solver must not do. Instances are safe to
 * share.
 */
public final class Fft {
  private final int size;

  /** The twiddles of the stage that joins halves of length h stand at h to 2h − 1. */
  private final double[] twiddleRe;

  private final double[] twiddleIm;

  /** A transform at the first power of two that is at least {@code minimum}. */
  public Fft(int minimum) {
    size = sizeFor(minimum);
    twiddleRe = new double[size];
    twiddleIm = new double[size];
    int half = size / 2;
    for (int k = 0; k < half; k++) {
      twiddleRe[half + k] = Math.cos(Math.PI * k / half);
      twiddleIm[half + k] = -Math.sin(Math.PI * k / half);
    }
    for (int k = half - 1; k > 0; k--) {
      twiddleRe[k] = twiddleRe[2 * k];
      twiddleIm[k] = twiddleIm[2 * k];
    }
  }

  /** The first power of two that is at least {@code minimum}, and at least 2. */
  public static int sizeFor(int minimum) {
    return 2 * Integer.highestOneBit(Math.max(minimum - 1, 1));
  }

  /** The length of the transform. */
  public int size() {
    return size;
  }

  /** X[k] = Σ x[n]·exp(−2πj·kn/size). */
  public void forward(double[] re, double[] im) {
    reverseBits(re, im);
    int quarter = 1;
    if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
      joinPairs(re);
      joinPairs(im);
      quarter = 2;
    }
    for (; quarter < size; quarter *= 4) {
      joinQuarters(re, im, quarter);
    }
  }

  private void joinPairs(double[] values) {
    for (int k = 0; k < size; k += 2) {
      double second = values[k + 1];
      values[k + 1] = values[k] - second;
      values[k] += second;
    }
  }

  /** Two stages in one pass: every four transforms of length {@code quarter} become one. */
  private void joinQuarters(double[] re, double[] im, int quarter) {
    for (int n = 0; n < size / 4; n++) {
      int k = n & (quarter - 1);
      int a = 4 * (n - k) + k;
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      double innerRe = twiddleRe[quarter + k];
      double innerIm = twiddleIm[quarter + k];
      double dRe = re[d] * innerRe - im[d] * innerIm;
      double dIm = re[d] * innerIm + im[d] * innerRe;
      double sumRe = re[c] + dRe;
      double sumIm = im[c] + dIm;
      double gapRe = re[c] - dRe;
      double gapIm = im[c] - dIm;
      double outerRe = twiddleRe[2 * quarter + k];
      double outerIm = twiddleIm[2 * quarter + k];
      double evenRe = sumRe * outerRe - sumIm * outerIm;
      double evenIm = sumRe * outerIm + sumIm * outerRe;
      // A quarter further on, the outer twiddle has turned by −j.
      double oddRe = gapRe * outerIm + gapIm * outerRe;
      double oddIm = gapIm * outerIm - gapRe * outerRe;
      double bRe = re[b] * innerRe - im[b] * innerIm;
      double bIm = re[b] * innerIm + im[b] * innerRe;
      double lowRe = re[a] + bRe;
      double lowIm = im[a] + bIm;
      double highRe = re[a] - bRe;
      double highIm = im[a] - bIm;
      re[a] = lowRe + evenRe;
      im[a] = lowIm + evenIm;
      re[b] = highRe + oddRe;
      im[b] = highIm + oddIm;
      re[c] = lowRe - evenRe;
      im[c] = lowIm - evenIm;
      re[d] = highRe - oddRe;
      im[d] = highIm - oddIm;
    }
  }

  /** The inverse of {@link #forward}, times the size. */
  public void backward(double[] real, double[] imaginary) {
    // Exchanging the parts before and after conjugates the transform's kernel.
    forward(/* re= */ imaginary, /* im= */ real);
  }

  private void reverseBits(double[] re, double[] im) {
    int reversed = 0;
    for (int k = 1; k < size; k++) {
      reversed ^= size - (size >> (Integer.numberOfTrailingZeros(k) + 1));
      if (k < reversed) {
        swap(re, k, reversed);
        swap(im, k, reversed);
      }
    }
  }

  private static void swap(double[] values, int i, int j) {
    double kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }
}
