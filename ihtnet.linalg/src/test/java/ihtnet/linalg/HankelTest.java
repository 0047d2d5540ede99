package ihtnet.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CancellationException;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HankelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 16, 17, 21, 64})
  void productsByFftEqualDenseOnes(int aperture) {
    HankelShape shape = HankelShape.of(aperture);
    ZMatrixRMaj x = DenseOracle.random(aperture, 1, 1);
    Operator fast = new Hankel(shape).of(x);
    Operator dense = Operator.of(DenseOracle.hankel(x, shape));
    ZMatrixRMaj w = DenseOracle.random(shape.columns(), 3, 2);
    ZMatrixRMaj u = DenseOracle.random(shape.rows(), 3, 3);
    assertArrayEquals(dense.timesConjugate(w).data, fast.timesConjugate(w).data, 1e-12);
    assertArrayEquals(
        dense.transposeTimesConjugate(u).data, fast.transposeTimesConjugate(u).data, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 16, 21})
  void inverseUndoesTheMapAtFullRank(int aperture) {
    HankelShape shape = HankelShape.of(aperture);
    Hankel hankel = new Hankel(shape);
    ZMatrixRMaj x = DenseOracle.random(aperture, 1, 4);
    assertArrayEquals(
        x.data, hankel.inverse(Lanczos.truncate(hankel.of(x), shape.rows())).data, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"21, 2", "200, 1", "201, 5", "150, 30"})
  void lanczosAgreesWithADenseSvdEvenOnNoise(int aperture, int rank) {
    HankelShape shape = HankelShape.of(aperture);
    ZMatrixRMaj x = DenseOracle.random(aperture, 1, 5);
    double[] expected = DenseOracle.singularValues(DenseOracle.hankel(x, shape));
    LowRank svd = Lanczos.truncate(new Hankel(shape).of(x), rank);
    for (int k = 0; k < rank; k++) {
      assertEquals(expected[k], svd.value(k), 1e-10);
    }
  }

  @Test
  void lanczosFindsEveryCopyOfARepeatedValue() {
    // A spike every fourth point is four orthogonal waves of amplitude 1/4.
    ZMatrixRMaj x = new ZMatrixRMaj(127, 1);
    for (int p = 0; p < 127; p += 4) {
      x.set(p, 0, 1, 0);
    }
    LowRank svd = Lanczos.truncate(new Hankel(HankelShape.of(127)).of(x), 5);
    for (int k = 0; k < 5; k++) {
      assertEquals(k < 4 ? 64 / 4.0 : 0, svd.value(k), 1e-10);
    }
  }

  @Test
  void lanczosEndsWhenInterrupted() {
    Operator matrix = Operator.of(DenseOracle.random(4, 4, 6));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Lanczos.truncate(matrix, 1));
    } finally {
      Thread.interrupted();
    }
  }
}
