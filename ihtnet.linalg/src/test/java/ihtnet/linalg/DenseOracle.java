package ihtnet.linalg;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** Dense matrices by their definitions, to test the fast code against. */
public final class DenseOracle {
  private DenseOracle() {}

  public static ZMatrixRMaj random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, at -> random.nextGaussian());
    return matrix;
  }

  public static ZMatrixRMaj hankel(ZMatrixRMaj x, HankelShape shape) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(shape.rows(), shape.columns());
    for (int i = 0; i < shape.rows(); i++) {
      System.arraycopy(x.data, 2 * i, matrix.data, 2 * i * shape.columns(), 2 * shape.columns());
    }
    return matrix;
  }

  /** Largest first, from EJML's SVD of [Re, −Im; Im, Re], which has each value twice. */
  public static double[] singularValues(ZMatrixRMaj a) {
    DMatrixRMaj real = new DMatrixRMaj(2 * a.numRows, 2 * a.numCols);
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        real.set(i, j, a.getReal(i, j));
        real.set(i + a.numRows, j + a.numCols, a.getReal(i, j));
        real.set(i + a.numRows, j, a.getImag(i, j));
        real.set(i, j + a.numCols, -a.getImag(i, j));
      }
    }
    double[] doubled = SingularOps_DDRM.singularValues(real);
    double[] values = new double[doubled.length / 2];
    Arrays.setAll(values, k -> doubled[2 * k]);
    return values;
  }
}
