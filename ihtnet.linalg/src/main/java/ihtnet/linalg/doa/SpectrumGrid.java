package ihtnet.linalg.doa;

import ihtnet.linalg.Fft;

/** Equally spaced phase steps round the circle, and the tables for them. Safe to share. */
public final class SpectrumGrid {
  /** Points to a beamwidth, at least. */
  private static final int OVERSAMPLING = 8;

  /** Up to this length, sums over tables that stay in cache are faster than FFTs. */
  private static final int TABLE_LENGTH = 32;

  /** The length of the vectors whose spectrum is taken. */
  final int length;

  final Fft fft;

  /** For each lag m, cos(mω) and sin(mω) from ω = 0 to π; no lags if FFTs serve instead. */
  final double[][] cosines;

  final double[][] sines;

  /** A grid for vectors of the given length. */
  public SpectrumGrid(int length) {
    this.length = length;
    fft = new Fft(OVERSAMPLING * length);
    int lags = length <= TABLE_LENGTH ? length : 0;
    int size = fft.size();
    cosines = new double[lags][size / 2 + 1];
    sines = new double[lags][size / 2 + 1];
    if (lags > 0) {
      double[] re = new double[size];
      double[] im = new double[size];
      re[1] = 1;
      fft.backward(re, im);
      for (int lag = 0; lag < lags; lag++) {
        for (int point = 0; point <= size / 2; point++) {
          cosines[lag][point] = re[lag * point & (size - 1)];
          sines[lag][point] = im[lag * point & (size - 1)];
        }
      }
    }
  }
}
