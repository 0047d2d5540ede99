package ihtnet.linalg;

/**
 * The discrete Fourier transform at a power-of-two length, in place. Unlike JTransforms, it starts
 * no threads at large sizes, which a solver must not do. Instances are safe to share.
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
    for (int half = 1; half < size; half *= 2) {
      for (int start = 0; start < size; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int low = start + k;
          int high = low + half;
          double turnedRe = re[high] * twiddleRe[half + k] - im[high] * twiddleIm[half + k];
          double turnedIm = re[high] * twiddleIm[half + k] + im[high] * twiddleRe[half + k];
          re[high] = re[low] - turnedRe;
          im[high] = im[low] - turnedIm;
          re[low] += turnedRe;
          im[low] += turnedIm;
        }
      }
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
