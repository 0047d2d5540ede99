package ihtnet.linalg.doa;

import ihtnet.api.LinearArray;

/**
 * The complex amplitudes s of waves at known phase steps: the joint least-squares fit of A·s to a
 * snapshot at the observed positions. Holes are left out, so zeros in them cause no bias.
 */
final class AmplitudeFit {
  /**
   * Waves whose powers sum to more than this many times the snapshot's mostly cancel, as when two
   * nearly coincide and the fit follows the noise. A ridge is then raised until they do not.
   */
  private static final double CANCELLATION = 25;

  /** A fit that leaves less than this share of the energy follows no noise, and needs no ridge. */
  private static final double EXACT = 1e-6;

  /** The ridge, for each element, that keeps coinciding waves from dividing by zero. */
  private static final double LEAST_RIDGE = 1e-14;

  /** The amplitudes, at grid position 0. */
  final double[] re;

  final double[] im;

  private final int[] positions;

  /** The steering vectors and then the snapshot, at the observed positions, interleaved. */
  private final double[][] columns;

  /** The lower triangle of the Cholesky factor of their Gram matrix. */
  private final double[][] factorRe;

  private final double[][] factorIm;

  AmplitudeFit(LinearArray array, int waves) {
    positions = array.positions();
    re = new double[waves];
    im = new double[waves];
    columns = new double[waves + 1][2 * positions.length];
    factorRe = new double[waves + 1][waves + 1];
    factorIm = new double[waves + 1][waves + 1];
  }

  /** Fits the first {@code count} phase steps to an interleaved snapshot. */
  void fit(double[] snapshot, double[] steps, int count) {
    for (int k = 0; k < count; k++) {
      steer(steps[k], columns[k]);
    }
    double energy = 0;
    for (int n = 0; n < positions.length; n++) {
      double valueRe = snapshot[2 * positions[n]];
      double valueIm = snapshot[2 * positions[n] + 1];
      columns[count][2 * n] = valueRe;
      columns[count][2 * n + 1] = valueIm;
      energy += valueRe * valueRe + valueIm * valueIm;
    }
    double residual = solve(count, energy, LEAST_RIDGE * positions.length);
    if (residual > EXACT * energy) {
      double most = CANCELLATION * energy / positions.length;
      for (double ridge = residual / (positions.length * most); total(count) > most; ridge *= 2) {
        solve(count, energy, ridge);
      }
    }
  }

  private double total(int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += power(k);
    }
    return sum;
  }

  /** |sₖ|². */
  double power(int k) {
    return re[k] * re[k] + im[k] * im[k];
  }

  private void steer(double step, double[] column) {
    double turnRe = Math.cos(step);
    double turnIm = Math.sin(step);
    double waveRe = 1;
    double waveIm = 0;
    for (int position = 0, n = 0; n < positions.length; position++) {
      if (position == positions[n]) {
        column[2 * n] = waveRe;
        column[2 * n + 1] = waveIm;
        n++;
      }
      double next = waveRe * turnRe - waveIm * turnIm;
      waveIm = waveRe * turnIm + waveIm * turnRe;
      waveRe = next;
    }
  }

  /**
   * Solves (Aᴴ·A + ridge·I)·s = Aᴴ·x and returns the energy left over. Factoring the Gram matrix of
   * [A x] as L·Lᴴ does the forward substitution too, in the last row of L.
   */
  private double solve(int count, double energy, double ridge) {
    double left = 0;
    for (int i = 0; i <= count; i++) {
      left = i < count ? positions.length + ridge : energy;
      for (int j = 0; j < i; j++) {
        factorEntry(i, j);
        left -= factorRe[i][j] * factorRe[i][j] + factorIm[i][j] * factorIm[i][j];
      }
      factorRe[i][i] = Math.sqrt(Math.max(left, ridge));
    }
    for (int k = count - 1; k >= 0; k--) {
      double sumRe = factorRe[count][k];
      double sumIm = -factorIm[count][k];
      for (int i = k + 1; i < count; i++) {
        sumRe -= factorRe[i][k] * re[i] + factorIm[i][k] * im[i];
        sumIm -= factorRe[i][k] * im[i] - factorIm[i][k] * re[i];
      }
      re[k] = sumRe / factorRe[k][k];
      im[k] = sumIm / factorRe[k][k];
    }
    return left;
  }

  private void factorEntry(int i, int j) {
    double[] a = columns[i];
    double[] b = columns[j];
    double sumRe = 0;
    double sumIm = 0;
    for (int at = 0; at < a.length; at += 2) {
      sumRe += a[at] * b[at] + a[at + 1] * b[at + 1];
      sumIm += a[at] * b[at + 1] - a[at + 1] * b[at];
    }
    for (int k = 0; k < j; k++) {
      sumRe -= factorRe[i][k] * factorRe[j][k] + factorIm[i][k] * factorIm[j][k];
      sumIm -= factorIm[i][k] * factorRe[j][k] - factorRe[i][k] * factorIm[j][k];
    }
    factorRe[i][j] = sumRe / factorRe[j][j];
    factorIm[i][j] = sumIm / factorRe[j][j];
  }
}
