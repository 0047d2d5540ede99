package ihtnet.linalg.lanes;

import static ihtnet.linalg.lanes.LaneMatrix.LANES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.linalg.DenseOracle;
import ihtnet.linalg.HankelShape;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DominantVectorsTest {
  /** Holds every lane to A·Aᴴ·u = σ²·u with EJML's σ, and returns how many needed rotations. */
  private static int check(int aperture, int rank, IntFunction<ZMatrixRMaj> snapshots) {
    HankelShape shape = HankelShape.of(aperture);
    LaneMatrix x = new LaneMatrix(aperture, 1);
    IntStream.range(0, LANES).forEach(lane -> x.setColumn(0, lane, snapshots.apply(lane).data));
    DominantVectors scalar = new DominantVectors(Kernels.scalar(), x.hankel(shape), rank);
    DominantVectors simd = new DominantVectors(Kernels.fastest(), x.hankel(shape), rank);
    int rotated = simd.decompose(LANES);
    assertEquals(rotated, scalar.decompose(LANES));
    for (int lane = 0; lane < LANES; lane++) {
      ZMatrixRMaj a = DenseOracle.hankel(snapshots.apply(lane), shape);
      ZMatrixRMaj gram = new ZMatrixRMaj(shape.rows(), shape.rows());
      CommonOps_ZDRM.multTransB(a, a, gram);
      double[] values = DenseOracle.singularValues(a);
      for (int k = 0; k < rank; k++) {
        ZMatrixRMaj u = new ZMatrixRMaj(shape.rows(), 1);
        ZMatrixRMaj residual = new ZMatrixRMaj(shape.rows(), 1);
        simd.vectors().getColumn(k, lane, u.data);
        scalar.vectors().getColumn(k, lane, residual.data);
        assertArrayEquals(u.data, residual.data);
        assertEquals(values[k] < Kernels.NEGLIGIBLE ? 0 : 1, NormOps_ZDRM.normF(u), 1e-12);
        CommonOps_ZDRM.scale(-values[k] * values[k], 0, residual);
        CommonOps_ZDRM.multAdd(gram, u, residual);
        assertEquals(0, NormOps_ZDRM.normF(residual), 1e-10 * values[0] * values[0]);
      }
    }
    return rotated;
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "4, 1", "21, 2", "16, 3", "21, 8", "96, 4"})
  void ordinaryMatricesSeldomNeedRotations(int aperture, int rank) {
    assertTrue(check(aperture, rank, lane -> DenseOracle.random(aperture, 1, lane)) <= 1);
  }

  @Test
  void theSecondValueMayBeAnyShareOfTheFirst() {
    int rotated =
        check(
            21,
            2,
            lane -> {
              ZMatrixRMaj x = DenseOracle.random(21, 1, lane);
              for (int at = 0; at < x.data.length; at++) {
                x.data[at] = 1 + x.data[at] * Math.pow(10, -0.5 * lane);
              }
              return x;
            });
    assertTrue(rotated > 0 && rotated < LANES, "rotated " + rotated);
  }

  @Test
  void equalValuesAndZerosAreLeftToRotations() {
    int rotated =
        check(
            21,
            2,
            lane -> {
              ZMatrixRMaj impulse = new ZMatrixRMaj(21, 1);
              impulse.set(lane, 0, lane % 5, 0);
              return impulse;
            });
    assertEquals(LANES, rotated);
  }
}
