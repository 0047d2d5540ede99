package ihtnet.linalg.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import ihtnet.linalg.DenseOracle;
import ihtnet.linalg.HankelShape;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JacobiTest {
  @Test
  void theTestsRunWithSimd() {
    assertInstanceOf(VectorKernels.class, Kernels.fastest());
  }

  @ParameterizedTest
  @CsvSource({"21, 2, 16", "16, 3, 9", "3, 1, 1", "10, 5, 5"})
  void bothKernelsGiveTheSameBitsAndTheDenseValues(int aperture, int rank, int lanes) {
    HankelShape shape = HankelShape.of(aperture);
    LaneMatrix x = new LaneMatrix(aperture, 1);
    double[][] expected = new double[lanes][];
    for (int lane = 0; lane < lanes; lane++) {
      // From nearly rank 1 to mostly noise, so that lanes settle at different times.
      ZMatrixRMaj column = DenseOracle.random(aperture, 1, lane);
      for (int at = 0; at < 2 * aperture; at++) {
        column.data[at] = 1 + column.data[at] * Math.pow(10, 0.5 - lane % 4);
      }
      x.setColumn(0, lane, column.data);
      expected[lane] = DenseOracle.singularValues(DenseOracle.hankel(column, shape));
    }
    Jacobi scalar = new Jacobi(Kernels.scalar(), shape.rows(), shape.columns(), rank);
    Jacobi simd = new Jacobi(Kernels.fastest(), shape.rows(), shape.columns(), rank);
    scalar.decomposeNearlyLowRank(x.hankel(shape), lanes);
    simd.decomposeNearlyLowRank(x.hankel(shape), lanes);
    double[] scalarVector = new double[2 * shape.rows()];
    double[] simdVector = new double[2 * shape.rows()];
    for (int lane = 0; lane < lanes; lane++) {
      for (int k = 0; k < rank; k++) {
        assertEquals(expected[lane][k], simd.value(k, lane), 1e-10);
        scalar.vectors().getColumn(k, lane, scalarVector);
        simd.vectors().getColumn(k, lane, simdVector);
        assertArrayEquals(scalarVector, simdVector);
      }
    }
  }
}
