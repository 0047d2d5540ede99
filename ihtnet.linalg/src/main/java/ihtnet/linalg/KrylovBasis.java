package ihtnet.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.NormOps_ZDRM;

/** Orthonormal complex vectors, gathered one at a time. */
final class KrylovBasis {
  /** A vector that keeps less than this share of its length lay in the span already. */
  private static final double BREAKDOWN = 1e-14;

  private final int dimension;
  private final List<ZMatrixRMaj> vectors = new ArrayList<>();

  /** The seed is fixed, so that an answer depends on the data alone. */
  private final SplittableRandom random = new SplittableRandom(1);

  KrylovBasis(int dimension) {
    this.dimension = dimension;
  }

  ZMatrixRMaj last() {
    return vectors.get(vectors.size() - 1);
  }

  /**
   * Adds what is new in a column, which is overwritten, and returns the length of that part. If
   * nothing is new, a random direction is added, so that repeated singular values are found too.
   */
  double extend(ZMatrixRMaj column) {
    if (vectors.size() >= dimension) {
      vectors.add(column.createLike());
      return 0;
    }
    double before = norm(column);
    double length = orthogonalize(column);
    if (!(length > BREAKDOWN * before)) {
      extendAtRandom();
      return 0;
    }
    add(column, length);
    return length;
  }

  void extendAtRandom() {
    ZMatrixRMaj column = new ZMatrixRMaj(dimension, 1);
    for (int at = 0; at < 2 * dimension; at++) {
      column.data[at] = random.nextDouble() - 0.5;
    }
    add(column, orthogonalize(column));
  }

  /** The basis times the first {@code count} columns of a real matrix. */
  ZMatrixRMaj combine(DMatrixRMaj weights, int count) {
    ZMatrixRMaj result = new ZMatrixRMaj(dimension, count);
    for (int k = 0; k < count; k++) {
      ZMatrixRMaj sum = new ZMatrixRMaj(dimension, 1);
      for (int j = 0; j < weights.numRows; j++) {
        double weight = weights.get(j, k);
        double[] vector = vectors.get(j).data;
        for (int at = 0; at < 2 * dimension; at++) {
          sum.data[at] += weight * vector[at];
        }
      }
      Matrices.insert(sum, result, 0, k);
    }
    return result;
  }

  private void add(ZMatrixRMaj column, double length) {
    Scaling.multiply(column.data, 2 * dimension, 1 / length);
    vectors.add(column);
  }

  /** Gram-Schmidt, newest vector first, and again whenever a pass cancels most of the column. */
  private double orthogonalize(ZMatrixRMaj column) {
    if (!vectors.isEmpty()) {
      subtractProjection(last().data, column.data);
    }
    double length = norm(column);
    for (int pass = 0; pass < 3; pass++) {
      double before = length;
      for (ZMatrixRMaj vector : vectors) {
        subtractProjection(vector.data, column.data);
      }
      length = norm(column);
      if (length >= before / 2) {
        break;
      }
    }
    return length;
  }

  private void subtractProjection(double[] unit, double[] target) {
    double re = 0;
    double im = 0;
    for (int at = 0; at < 2 * dimension; at += 2) {
      re += unit[at] * target[at] + unit[at + 1] * target[at + 1];
      im += unit[at] * target[at + 1] - unit[at + 1] * target[at];
    }
    for (int at = 0; at < 2 * dimension; at += 2) {
      target[at] -= re * unit[at] - im * unit[at + 1];
      target[at + 1] -= re * unit[at + 1] + im * unit[at];
    }
  }

  private static double norm(ZMatrixRMaj column) {
    return NormOps_ZDRM.normF(column);
  }
}
