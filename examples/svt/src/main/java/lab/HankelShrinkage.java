package lab;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Lowers each singular value of a signal's Hankel matrix by τ, to no less than 0, and averages the
 * anti-diagonals. EJML has no complex SVD, so this works on the real matrix [[Re, −Im], [Im, Re]],
 * which has the same singular values, each twice. An instance serves one thread.
 */
final class HankelShrinkage {
  private final int rows;
  private final int columns;
  private final DMatrixRMaj matrix;
  private final SingularValueDecomposition_F64<DMatrixRMaj> svd;

  HankelShrinkage(int aperture) {
    rows = (aperture + 1) / 2;
    columns = aperture + 1 - rows;
    matrix = new DMatrixRMaj(2 * rows, 2 * columns);
    svd = DecompositionFactory_DDRM.svd(2 * rows, 2 * columns, true, true, true);
  }

  /** Writes the result to {@code outRe} and {@code outIm}; false if the SVD failed. */
  boolean apply(double[] re, double[] im, double tau, double[] outRe, double[] outIm) {
    // In units of τ, so that the SVD sees numbers near 1.
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.set(i, j, re[i + j] / tau);
        matrix.set(i, columns + j, -im[i + j] / tau);
        matrix.set(rows + i, j, im[i + j] / tau);
        matrix.set(rows + i, columns + j, re[i + j] / tau);
      }
    }
    if (!svd.decompose(matrix)) {
      return false;
    }
    double[] shrunk = Arrays.stream(svd.getSingularValues()).map(s -> Math.max(s - 1, 0)).toArray();
    DMatrixRMaj left = svd.getU(null, false);
    CommonOps_DDRM.multCols(left, shrunk);
    DMatrixRMaj result = CommonOps_DDRM.multTransB(left, svd.getV(null, false), null);
    Arrays.fill(outRe, 0);
    Arrays.fill(outIm, 0);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        int p = i + j;
        int length = Math.min(rows, Math.min(p + 1, re.length - p));
        outRe[p] += tau * result.get(i, j) / length;
        outIm[p] += tau * result.get(rows + i, j) / length;
      }
    }
    return true;
  }
}
