package ihtnet.bench;

import ihtnet.linalg.Fft;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/** An FFT and its inverse, at a length for which JTransforms starts no threads. */
final class Transforms {
  private static final int SIZE = 1024;
  private static final double[] VALUES = new SplittableRandom(1).doubles(2 * SIZE).toArray();

  private Transforms() {}

  static Workload ours() {
    Fft fft = new Fft(SIZE);
    double[] re = new double[SIZE];
    double[] im = new double[SIZE];
    return Workload.of(
        1,
        () -> {
          System.arraycopy(VALUES, 0, re, 0, SIZE);
          System.arraycopy(VALUES, SIZE, im, 0, SIZE);
          fft.forward(re, im);
          fft.backward(re, im);
          return re;
        },
        Transforms::error);
  }

  static Workload jTransforms() {
    DoubleFFT_1D fft = new DoubleFFT_1D(SIZE);
    double[] values = new double[2 * SIZE];
    return Workload.of(
        1,
        () -> {
          System.arraycopy(VALUES, 0, values, 0, values.length);
          fft.complexForward(values);
          fft.complexInverse(values, false);
          return values;
        },
        Transforms::error);
  }

  /** Either layout gives the start of {@link #VALUES} back, times the length. */
  private static String error(double[] result) {
    double[] errors = new double[SIZE];
    Arrays.setAll(errors, k -> Math.abs(result[k] / SIZE - VALUES[k]));
    return String.format(Locale.ROOT, "error %.0e", Arrays.stream(errors).max().orElseThrow());
  }
}
