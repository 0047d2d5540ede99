package ihtnet.linalg;

import org.ejml.data.ZMatrixRMaj;

/**
 * The Hankel map H and its inverse H† for one shape. No matrix is formed: a product is a
 * correlation and the inverse a convolution, each M log M a column by FFT. Safe to share.
 */
public final class Hankel {
  private final HankelShape shape;
  private final Fft fft;
  private final double[] weights;

  public Hankel(HankelShape shape) {
    this.shape = shape;
    this.fft = new Fft(shape.aperture());
    this.weights = shape.averagingWeights();
  }

  /** H(x), for a column x of M values. */
  public Operator of(ZMatrixRMaj x) {
    Transform signal = new Transform(x, 0);
    return new Operator() {
      @Override
      public int rows() {
        return shape.rows();
      }

      @Override
      public int columns() {
        return shape.columns();
      }

      @Override
      public ZMatrixRMaj timesConjugate(ZMatrixRMaj right) {
        return correlate(signal, right, shape.rows());
      }

      @Override
      public ZMatrixRMaj transposeTimesConjugate(ZMatrixRMaj left) {
        return correlate(signal, left, shape.columns());
      }
    };
  }

  /** H†(U·Σ·Wᵀ): the mean of each anti-diagonal, as a column. */
  public ZMatrixRMaj inverse(LowRank matrix) {
    double[] re = new double[fft.size()];
    double[] im = new double[fft.size()];
    for (int k = 0; k < matrix.rank(); k++) {
      Transform u = new Transform(matrix.left(), k);
      Transform w = new Transform(matrix.right(), k);
      double scale = matrix.value(k) / fft.size();
      for (int f = 0; f < re.length; f++) {
        re[f] += scale * (u.re[f] * w.re[f] - u.im[f] * w.im[f]);
        im[f] += scale * (u.re[f] * w.im[f] + u.im[f] * w.re[f]);
      }
    }
    fft.backward(re, im);
    ZMatrixRMaj x = new ZMatrixRMaj(weights.length, 1);
    for (int p = 0; p < weights.length; p++) {
      x.set(p, 0, weights[p] * re[p], weights[p] * im[p]);
    }
    return x;
  }

  /** Entry (i, k) of the result is Σⱼ x[i + j]·conj(factor[j, k]). */
  private ZMatrixRMaj correlate(Transform x, ZMatrixRMaj factor, int length) {
    ZMatrixRMaj product = new ZMatrixRMaj(length, factor.numCols);
    double scale = 1.0 / fft.size();
    for (int k = 0; k < factor.numCols; k++) {
      Transform w = new Transform(factor, k);
      for (int f = 0; f < fft.size(); f++) {
        double re = x.re[f] * w.re[f] + x.im[f] * w.im[f];
        w.im[f] = x.im[f] * w.re[f] - x.re[f] * w.im[f];
        w.re[f] = re;
      }
      fft.backward(w.re, w.im);
      for (int i = 0; i < length; i++) {
        product.set(i, k, scale * w.re[i], scale * w.im[i]);
      }
    }
    return product;
  }

  /** The transform of one column, padded with zeros. */
  private final class Transform {
    final double[] re = new double[fft.size()];
    final double[] im = new double[fft.size()];

    Transform(ZMatrixRMaj matrix, int column) {
      for (int i = 0; i < matrix.numRows; i++) {
        re[i] = matrix.getReal(i, column);
        im[i] = matrix.getImag(i, column);
      }
      fft.forward(re, im);
    }
  }
}
