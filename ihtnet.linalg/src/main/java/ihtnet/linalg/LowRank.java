package ihtnet.linalg;

import org.ejml.data.ZMatrixRMaj;

/** A truncated SVD, U·Σ·Wᵀ. W is the conjugate of the usual V. */
public final class LowRank {
  private final ZMatrixRMaj left;
  private final double[] values;
  private final ZMatrixRMaj right;

  LowRank(ZMatrixRMaj left, double[] values, ZMatrixRMaj right) {
    this.left = left;
    this.values = values;
    this.right = right;
  }

  /** The number of singular values kept. */
  public int rank() {
    return left.numCols;
  }

  /** U, with orthonormal columns. */
  public ZMatrixRMaj left() {
    return left;
  }

  /** W, with orthonormal columns. */
  public ZMatrixRMaj right() {
    return right;
  }

  /** Singular value k, largest first. At k = rank, an estimate of the first that was cut off. */
  public double value(int k) {
    return values[k];
  }

  /** P·(this)·Qᵀ, for P and Q with orthonormal columns. */
  public LowRank inBases(ZMatrixRMaj p, ZMatrixRMaj q) {
    return new LowRank(Matrices.times(p, left), values, Matrices.times(q, right));
  }
}
