package ihtnet.linalg;

import org.ejml.data.ZMatrixRMaj;

/**
 * A complex matrix A, known by its products. They conjugate their argument because factors are
 * written A ≈ U·Σ·Wᵀ, with W = conj(V): both sides of a Hankel matrix then look alike.
 */
public interface Operator {
  /** The number of rows of A. */
  int rows();

  /** The number of columns of A. */
  int columns();

  /** A·conj(W). */
  ZMatrixRMaj timesConjugate(ZMatrixRMaj right);

  /** Aᵀ·conj(U). */
  ZMatrixRMaj transposeTimesConjugate(ZMatrixRMaj left);

  /** A dense matrix as an operator. */
  static Operator of(ZMatrixRMaj matrix) {
    ZMatrixRMaj transpose = Matrices.transpose(matrix);
    return new Operator() {
      @Override
      public int rows() {
        return matrix.numRows;
      }

      @Override
      public int columns() {
        return matrix.numCols;
      }

      @Override
      public ZMatrixRMaj timesConjugate(ZMatrixRMaj right) {
        return Matrices.times(matrix, Matrices.conjugate(right));
      }

      @Override
      public ZMatrixRMaj transposeTimesConjugate(ZMatrixRMaj left) {
        return Matrices.times(transpose, Matrices.conjugate(left));
      }
    };
  }
}
