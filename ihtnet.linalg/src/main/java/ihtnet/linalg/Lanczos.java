package ihtnet.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The largest singular triplets of a complex operator, by Golub-Kahan-Lanczos bidiagonalisation
 * with full reorthogonalisation. The small bidiagonal matrix is real, so EJML, which has no complex
 * SVD, can decompose it.
 */
public final class Lanczos {
  /** The residual at which a triplet has converged, as a share of the largest singular value. */
  private static final double TOLERANCE = 1e-11;

  private Lanczos() {}

  /** The best approximation of the given rank, which is at most the operator's smaller side. */
  public static LowRank truncate(Operator matrix, int rank) {
    // The limit bounds memory. Even the crowded singular values of pure noise converge within it.
    return run(matrix, rank, 8 * rank + 200);
  }

  /** A few steps only: exact for an operator of at most this rank, and rough for any other. */
  public static LowRank sketch(Operator matrix, int rank) {
    return run(matrix, rank, fewestSteps(rank));
  }

  /** Each copy of a repeated singular value can take two steps to appear. */
  private static int fewestSteps(int rank) {
    return 2 * rank + 4;
  }

  private static LowRank run(Operator matrix, int rank, int mostSteps) {
    int limit = Math.min(mostSteps, matrix.rows());
    KrylovBasis left = new KrylovBasis(matrix.rows());
    KrylovBasis right = new KrylovBasis(matrix.columns());
    double[] diagonal = new double[limit];
    double[] above = new double[limit];
    left.extendAtRandom();
    int steps = 0;
    int goal = fewestSteps(rank);
    while (true) {
      for (; steps < Math.min(goal, limit); steps++) {
        Interruption.check();
        diagonal[steps] = right.extend(matrix.transposeTimesConjugate(left.last()));
        above[steps] = left.extend(matrix.timesConjugate(right.last()));
      }
      SingularValueDecomposition_F64<DMatrixRMaj> svd = decompose(diagonal, above, steps);
      DMatrixRMaj rightWeights = svd.getU(null, false);
      DMatrixRMaj leftWeights = svd.getV(null, false);
      double[] values = Arrays.copyOf(svd.getSingularValues(), steps);
      SingularOps_DDRM.descendingOrder(rightWeights, false, values, steps, leftWeights, false);
      double residual = 0;
      for (int k = 0; k < rank; k++) {
        residual = Math.max(residual, above[steps - 1] * Math.abs(rightWeights.get(steps - 1, k)));
      }
      if (steps == limit || residual <= TOLERANCE * values[0]) {
        return new LowRank(
            left.combine(leftWeights, rank),
            Arrays.copyOf(values, rank + 1),
            right.combine(rightWeights, rank));
      }
      goal = steps + Math.max(4, steps / 3);
    }
  }

  private static SingularValueDecomposition_F64<DMatrixRMaj> decompose(
      double[] diagonal, double[] above, int size) {
    DMatrixRMaj bidiagonal = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      bidiagonal.set(k, k, diagonal[k]);
      if (k + 1 < size) {
        bidiagonal.set(k, k + 1, above[k]);
      }
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(size, size, true, true, true);
    if (!svd.decompose(bidiagonal)) {
      throw new ArithmeticException("the singular values did not converge");
    }
    return svd;
  }
}
