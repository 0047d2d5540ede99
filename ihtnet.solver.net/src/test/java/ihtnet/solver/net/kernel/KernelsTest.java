package ihtnet.solver.net.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.spi.Engine;
import ihtnet.spi.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Both twins against sums in double precision, at sizes that leave every kind of remainder. */
@ParameterizedClass
@CsvSource({
  "1,1,1",
  "3,7,5",
  "8,8,16",
  "9,9,17",
  "19,42,49",
  "16,13,96",
  "19,131,70",
  "24,70,128",
  "9,66,110",
  "45,20,33"
})
class KernelsTest {
  private static final double TOLERANCE = 2e-5;

  private final List<Engine> engines = List.of(new VectorEngine(), new ScalarEngine());
  private final Random random = new Random(1);
  private final int rows;
  private final int inputs;
  private final int outputs;
  private final Matrix weights;
  private final Matrix input;
  private final Matrix delta;

  KernelsTest(int rows, int inputs, int outputs) {
    this.rows = rows;
    this.inputs = inputs;
    this.outputs = outputs;
    weights = filled(inputs + 1, outputs);
    input = filled(rows, inputs);
    // Inputs that are zero in a whole block, or in all of it but one row, take paths of their own.
    for (int row = 0; row < rows; row++) {
      for (int i = 1; i < inputs; i += 3) {
        input.set(row, i, i % 2 == 0 && row == i % rows ? -1 : 0);
      }
    }
    delta = filled(rows, outputs);
  }

  /** A slice with a third of zeros, whose padding and neighbours are not zero either. */
  private Matrix filled(int height, int width) {
    Matrix matrix = new Matrix(height + 2, width);
    for (int i = 0; i < matrix.data().length; i++) {
      matrix.data()[i] = random.nextInt(3) == 0 ? 0 : 2 * random.nextFloat() - 1;
    }
    return matrix.slice(1, height + 1);
  }

  private Engine.Layer layer(Engine engine) {
    Engine.Layer layer = engine.layer(inputs, outputs, true);
    layer.load(weights);
    return layer;
  }

  @Test
  void forwardIsTheAffineMap() {
    for (Engine engine : engines) {
      Matrix linear = filled(rows, outputs);
      Matrix rectified = filled(rows, outputs);
      layer(engine).forward(input, false, linear);
      layer(engine).forward(input, true, rectified);
      for (int row = 0; row < rows; row++) {
        for (int j = 0; j < outputs; j++) {
          double sum = weights.get(inputs, j);
          for (int i = 0; i < inputs; i++) {
            sum += (double) input.get(row, i) * weights.get(i, j);
          }
          assertEquals(sum, linear.get(row, j), TOLERANCE, engine.name());
          assertEquals(Math.max(sum, 0), rectified.get(row, j), TOLERANCE, engine.name());
        }
      }
    }
  }

  @Test
  void rowsOfZerosGiveTheBiasAfterOtherRows() {
    for (Engine engine : engines) {
      Engine.Layer layer = layer(engine);
      Matrix output = filled(rows, outputs);
      layer.forward(input, false, output);
      Matrix zeros = filled(rows, inputs);
      for (int row = 0; row < rows; row++) {
        Arrays.fill(zeros.data(), zeros.start(row), zeros.start(row) + inputs, 0);
      }
      layer.forward(zeros, false, output);
      for (int row = 0; row < rows; row++) {
        assertArrayEquals(
            weights.slice(inputs, inputs + 1).toArray(),
            output.slice(row, row + 1).toArray(),
            engine.name());
      }
    }
  }

  @Test
  void backwardIsItsTransposeBehindTheGate() {
    for (Engine engine : engines) {
      Matrix open = filled(rows, inputs);
      Matrix gated = filled(rows, inputs);
      layer(engine).backward(delta, null, open);
      layer(engine).backward(delta, input, gated);
      for (int row = 0; row < rows; row++) {
        for (int i = 0; i < inputs; i++) {
          double sum = 0;
          for (int j = 0; j < outputs; j++) {
            sum += (double) delta.get(row, j) * weights.get(i, j);
          }
          assertEquals(sum, open.get(row, i), TOLERANCE, engine.name());
          assertEquals(
              input.get(row, i) > 0 ? sum : 0, gated.get(row, i), TOLERANCE, engine.name());
        }
      }
    }
  }

  @Test
  void gradientSumsOuterProducts() {
    for (Engine engine : engines) {
      Matrix gradient = filled(inputs + 1, outputs);
      engine.gradient(input, delta, gradient);
      for (int i = 0; i <= inputs; i++) {
        for (int j = 0; j < outputs; j++) {
          double sum = 0;
          for (int row = 0; row < rows; row++) {
            sum += (i < inputs ? input.get(row, i) : 1.0) * delta.get(row, j);
          }
          assertEquals(sum, gradient.get(i, j), TOLERANCE, engine.name());
        }
      }
    }
  }

  @Test
  void oneRowHasTheBitsOfItsBatch() {
    for (Engine engine : engines) {
      Engine.Layer layer = layer(engine);
      Matrix together = new Matrix(rows, outputs);
      Matrix apart = new Matrix(rows, outputs);
      layer.forward(input, true, together);
      for (int row = 0; row < rows; row++) {
        layer.forward(input.slice(row, row + 1), true, apart.slice(row, row + 1));
      }
      assertArrayEquals(together.toArray(), apart.toArray(), engine.name());
    }
  }
}
