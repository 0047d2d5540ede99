package ihtnet.linalg;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** EJML's complex operations as functions, so that formulas read as they are printed. */
public final class Matrices {
  private Matrices() {}

  /** A thin QR decomposition. Q is orthonormal even where the matrix lacks rank. */
  public record Qr(ZMatrixRMaj q, ZMatrixRMaj r) {}

  /** Decomposes a matrix that has no more columns than rows. */
  public static Qr qr(ZMatrixRMaj a) {
    QRDecomposition<ZMatrixRMaj> qr = DecompositionFactory_ZDRM.qr(a.numRows, a.numCols);
    // A zero column makes this return false, yet leaves valid factors.
    qr.decompose(a.copy());
    return new Qr(qr.getQ(null, true), qr.getR(null, true));
  }

  /** A·B. */
  public static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  /** Aᴴ·B. */
  public static ZMatrixRMaj adjointTimes(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numCols, b.numCols);
    CommonOps_ZDRM.multTransA(a, b, product);
    return product;
  }

  /** A − B. */
  public static ZMatrixRMaj minus(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj difference = a.createLike();
    CommonOps_ZDRM.subtract(a, b, difference);
    return difference;
  }

  /** Aᵀ, without conjugation. */
  public static ZMatrixRMaj transpose(ZMatrixRMaj a) {
    return CommonOps_ZDRM.transpose(a, null);
  }

  /** conj(A). */
  public static ZMatrixRMaj conjugate(ZMatrixRMaj a) {
    ZMatrixRMaj conjugate = a.copy();
    for (int at = 1; at < conjugate.getDataLength(); at += 2) {
      conjugate.data[at] = -conjugate.data[at];
    }
    return conjugate;
  }

  /** [A B]. */
  public static ZMatrixRMaj beside(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj both = new ZMatrixRMaj(a.numRows, a.numCols + b.numCols);
    insert(a, both, 0, 0);
    insert(b, both, 0, a.numCols);
    return both;
  }

  /** Copies a block into a matrix, with its first entry at the given row and column. */
  public static void insert(ZMatrixRMaj block, ZMatrixRMaj target, int row, int column) {
    CommonOps_ZDRM.extract(block, 0, block.numRows, 0, block.numCols, target, row, column);
  }
}
