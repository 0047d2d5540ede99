package ihtnet.nn.kernel;

import static ihtnet.nn.kernel.Lanes.BLOCK;
import static ihtnet.nn.kernel.Lanes.LANES;
import static ihtnet.nn.kernel.Lanes.PANEL;
import static ihtnet.nn.kernel.Lanes.SPECIES;
import static ihtnet.nn.kernel.Lanes.WIDE_ROWS;
import static ihtnet.nn.kernel.Lanes.ZERO;
import static ihtnet.nn.kernel.ProductTiles.PITCH;

import ihtnet.nn.Matrix;
import jdk.incubator.vector.FloatVector;

/**
 * The right-hand side of input·W + b, cut into contiguous panels of columns: three vectors wide as
 * far as they go, then one vector wide.
 *
 * <p>Each result is b followed by one fused multiply-add for each input, in order. So it has the
 * same bits whichever tile computes it, and at any vector width.
 */
final class Panels {
  private static final ThreadLocal<float[]> ROWS =
      ThreadLocal.withInitial(() -> new float[BLOCK * PITCH]);
  private static final ThreadLocal<int[]> ACTIVE = ThreadLocal.withInitial(() -> new int[PITCH]);

  private final int depth;
  private final int columns;
  private final int wideColumns;
  private final float[] values;

  Panels(int depth, int columns) {
    this.depth = depth;
    this.columns = columns;
    this.wideColumns = Lanes.whole(columns) / PANEL * PANEL;
    this.values = new float[(depth + 1) * Lanes.whole(columns)];
  }

  private int width(int column) {
    return column < wideColumns ? PANEL : LANES;
  }

  private int start(int column) {
    return column * (depth + 1);
  }

  /** Takes W and b from a layer's weights. */
  void load(Matrix weights) {
    for (int j = 0; j < columns; j += width(j)) {
      int count = Math.min(width(j), columns - j);
      for (int k = 0; k <= depth; k++) {
        System.arraycopy(
            weights.data(), weights.start(k) + j, values, start(j) + k * width(j), count);
      }
    }
  }

  /** Takes Wᵀ from a layer's weights, and leaves the bias at zero. */
  void loadTransposed(Matrix weights) {
    float[] source = weights.data();
    int stride = weights.stride();
    for (int j = 0; j < columns; j += width(j)) {
      int count = Math.min(width(j), columns - j);
      for (int k = 0; k < depth; k++) {
        int from = weights.start(j) + k;
        int to = start(j) + k * width(j);
        for (int n = 0; n < count; n++) {
          values[to + n] = source[from + n * stride];
        }
      }
    }
  }

  /** Writes input·W + b, with values below {@code floor} set to 0. */
  void multiply(Matrix input, float floor, Matrix output) {
    int row = 0;
    if (input.rows() >= BLOCK) {
      float[] block = ROWS.get();
      for (; row + BLOCK <= input.rows(); row += BLOCK) {
        copyBlock(input.data(), input.start(row), input.stride(), block);
        multiplyBlock(block, floor, output.data(), output.start(row), output.stride());
      }
    }
    for (; row < input.rows(); row++) {
      multiplyRow(input.data(), input.start(row), floor, output.data(), output.start(row));
    }
  }

  private void copyBlock(float[] input, int from, int stride, float[] block) {
    for (int r = 0; r < BLOCK; r++) {
      System.arraycopy(input, from + r * stride, block, r * PITCH, depth);
    }
  }

  private void multiplyBlock(float[] block, float floor, float[] out, int to, int stride) {
    for (int j = 0; j < wideColumns; j += PANEL) {
      for (int r = 0; r < BLOCK; r += WIDE_ROWS) {
        ProductTiles.wide(
            block, r * PITCH, depth, values, start(j), floor, out, to + r * stride + j, stride);
      }
    }
    for (int j = wideColumns; j < columns; j += LANES) {
      ProductTiles.narrow(block, depth, values, start(j), floor, out, to + j, stride);
    }
  }

  /**
   * A single row is bound by the time it takes to fetch W, so it skips the rows of W whose input a
   * ReLU has set to zero. Adding their products would change nothing.
   */
  private void multiplyRow(float[] input, int from, float floor, float[] out, int to) {
    int[] active = ACTIVE.get();
    int count = 0;
    for (int k = 0; k < depth; k++) {
      active[count] = k;
      int magnitude = Float.floatToRawIntBits(input[from + k]) & Integer.MAX_VALUE;
      count += -magnitude >>> 31;
    }
    for (int j = 0; j < wideColumns; j += PANEL) {
      wideRow(input, from, active, count, start(j), floor, out, to + j);
    }
    for (int j = wideColumns; j < columns; j += LANES) {
      narrowRow(input, from, active, count, start(j), floor, out, to + j);
    }
  }

  private void wideRow(
      float[] input, int from, int[] active, int count, int at, float floor, float[] out, int to) {
    int bias = at + depth * PANEL;
    FloatVector left = FloatVector.fromArray(SPECIES, values, bias);
    FloatVector middle = FloatVector.fromArray(SPECIES, values, bias + LANES);
    FloatVector right = FloatVector.fromArray(SPECIES, values, bias + 2 * LANES);
    for (int n = 0; n < count; n++) {
      int row = at + active[n] * PANEL;
      FloatVector x = FloatVector.broadcast(SPECIES, input[from + active[n]]);
      left = x.fma(FloatVector.fromArray(SPECIES, values, row), left);
      middle = x.fma(FloatVector.fromArray(SPECIES, values, row + LANES), middle);
      right = x.fma(FloatVector.fromArray(SPECIES, values, row + 2 * LANES), right);
    }
    left.blend(ZERO, left.lt(floor)).intoArray(out, to);
    middle.blend(ZERO, middle.lt(floor)).intoArray(out, to + LANES);
    right.blend(ZERO, right.lt(floor)).intoArray(out, to + 2 * LANES);
  }

  private void narrowRow(
      float[] input, int from, int[] active, int count, int at, float floor, float[] out, int to) {
    FloatVector sum = FloatVector.fromArray(SPECIES, values, at + depth * LANES);
    for (int n = 0; n < count; n++) {
      FloatVector x = FloatVector.broadcast(SPECIES, input[from + active[n]]);
      sum = x.fma(FloatVector.fromArray(SPECIES, values, at + active[n] * LANES), sum);
    }
    sum.blend(ZERO, sum.lt(floor)).intoArray(out, to);
  }
}
