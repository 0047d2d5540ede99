package ihtnet.linalg.doa;

import java.util.Arrays;

/**
 * The power f(ω) = Σₖ |a(ω)ᴴ·uₖ|² of some vectors uₖ, where a(ω) is the steering vector. It is held
 * as a trigonometric polynomial, f(ω) = Σₘ cₘ·cos(mω) + sₘ·sin(mω), whose coefficients are the
 * autocorrelation of the vectors.
 */
final class Spectrum {
  /** f on the grid. */
  final double[] samples;

  /** f and its first two derivatives where {@link #evaluate} was last asked. */
  double value;

  double slope;
  double curvature;

  private final SpectrumGrid grid;
  private final double[] cosineTerms;
  private final double[] sineTerms;
  private final double[] re;
  private final double[] im;

  Spectrum(SpectrumGrid grid) {
    this.grid = grid;
    samples = new double[grid.fft.size()];
    re = new double[samples.length];
    im = new double[samples.length];
    cosineTerms = new double[grid.length];
    sineTerms = new double[grid.length];
  }

  /** Takes the first {@code count} of these interleaved vectors. */
  void set(double[][] vectors, int count) {
    if (grid.cosines.length > 0) {
      correlate(vectors, count);
      sampleFromTables();
    } else {
      sampleByFft(vectors, count);
      correlateByFft();
    }
  }

  /** Whether f varies by more than rounding. That of a single spike does not. */
  boolean hasPeaks() {
    for (int lag = 1; lag < grid.length; lag++) {
      if (Math.abs(cosineTerms[lag]) + Math.abs(sineTerms[lag]) > 1e-10 * cosineTerms[0]) {
        return true;
      }
    }
    return false;
  }

  void evaluate(double step) {
    double turnRe = Math.cos(step);
    double turnIm = Math.sin(step);
    double cos = turnRe;
    double sin = turnIm;
    double sum = cosineTerms[0];
    double first = 0;
    double second = 0;
    double order = 1;
    for (int lag = 1; lag < cosineTerms.length; lag++, order++) {
      double term = cosineTerms[lag] * cos + sineTerms[lag] * sin;
      sum += term;
      first += order * (sineTerms[lag] * cos - cosineTerms[lag] * sin);
      second -= order * order * term;
      double next = cos * turnRe - sin * turnIm;
      sin = cos * turnIm + sin * turnRe;
      cos = next;
    }
    value = sum;
    slope = first;
    curvature = second;
  }

  private void correlate(double[][] vectors, int count) {
    for (int lag = 0; lag < grid.length; lag++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int k = 0; k < count; k++) {
        double[] u = vectors[k];
        for (int at = 2 * lag, early = 0; at < u.length; at += 2, early += 2) {
          sumRe += u[at] * u[early] + u[at + 1] * u[early + 1];
          sumIm += u[at + 1] * u[early] - u[at] * u[early + 1];
        }
      }
      setTerms(lag, sumRe, sumIm);
    }
  }

  private void setTerms(int lag, double correlationRe, double correlationIm) {
    cosineTerms[lag] = lag == 0 ? correlationRe : 2 * correlationRe;
    sineTerms[lag] = lag == 0 ? 0 : 2 * correlationIm;
  }

  /** The cosines give the even part of f and the sines the odd, so half the circle is enough. */
  private void sampleFromTables() {
    int half = samples.length / 2;
    double[] even = re;
    double[] odd = im;
    sum(cosineTerms, grid.cosines, even);
    sum(sineTerms, grid.sines, odd);
    samples[0] = even[0];
    for (int point = 1; point <= half; point++) {
      samples[point] = even[point] + odd[point];
      samples[samples.length - point] = even[point] - odd[point];
    }
  }

  /** The inner loops are simple enough for the JIT to vectorise. */
  private static void sum(double[] terms, double[][] table, double[] target) {
    int points = table[0].length;
    Arrays.fill(target, 0, points, terms[0]);
    for (int lag = 1; lag < terms.length; lag++) {
      double term = terms[lag];
      double[] row = table[lag];
      for (int point = 0; point < points; point++) {
        target[point] += term * row[point];
      }
    }
  }

  private void sampleByFft(double[][] vectors, int count) {
    Arrays.fill(samples, 0);
    for (int k = 0; k < count; k++) {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int i = 0; i < grid.length; i++) {
        re[i] = vectors[k][2 * i];
        im[i] = vectors[k][2 * i + 1];
      }
      grid.fft.forward(re, im);
      for (int point = 0; point < samples.length; point++) {
        samples[point] += re[point] * re[point] + im[point] * im[point];
      }
    }
  }

  private void correlateByFft() {
    System.arraycopy(samples, 0, re, 0, samples.length);
    Arrays.fill(im, 0);
    grid.fft.backward(re, im);
    for (int lag = 0; lag < grid.length; lag++) {
      setTerms(lag, re[lag] / samples.length, im[lag] / samples.length);
    }
  }
}
