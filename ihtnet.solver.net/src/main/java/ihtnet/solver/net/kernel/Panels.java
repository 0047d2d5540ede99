package ihtnet.solver.net.kernel;

import static ihtnet.solver.net.kernel.Lanes.BLOCK;
import static ihtnet.solver.net.kernel.Lanes.LANES;
import static ihtnet.solver.net.kernel.Lanes.PANEL;
import static ihtnet.solver.net.kernel.Lanes.SPECIES;
import static ihtnet.solver.net.kernel.Lanes.TALL;
import static ihtnet.solver.net.kernel.Lanes.ZERO;
import static ihtnet.solver.net.kernel.ProductTiles.PITCH;

import ihtnet.spi.Matrix;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.FloatVector;

/**
 * The right-hand side of input·W + b, cut into contiguous panels of columns: as wide as a wide tile
 * as far as they go, then one vector wide.
 *
 * <p>Each result is b followed by one fused multiply-add for each input, in order. So it has the
 * same bits whichever tile computes it, and at any vector width. Inputs that a ReLU has set to zero
 * are skipped, which changes no result and saves a quarter to a third of the products. That covers
 * the units that training left dead: about 7%, which could not be proved dead for every input.
 */
final class Panels {
  private static final ThreadLocal<float[]> ROWS =
      ThreadLocal.withInitial(() -> new float[(BLOCK + 1) * PITCH]);
  private static final ThreadLocal<int[]> ACTIVE = ThreadLocal.withInitial(() -> new int[PITCH]);

  /** The compact blocks that take a panel in turn, while it and they fit in the L1 cache. */
  private static final int GROUP = 4;

  private static final ThreadLocal<ActiveInputs[]> PACKED =
      ThreadLocal.withInitial(
          () -> Stream.generate(ActiveInputs::new).limit(GROUP).toArray(ActiveInputs[]::new));

  /** In narrower layers, eight rows together leave too few inputs at zero to pay for the search. */
  private static final int LEAST_SPARSE_DEPTH = 64;

  private static final int[] EVERY = IntStream.range(0, LEAST_SPARSE_DEPTH).toArray();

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
    int[] active = ACTIVE.get();
    int tiled = input.rows() / BLOCK * BLOCK;
    if (TALL && tiled > 0) {
      float[] block = ROWS.get();
      for (int row = 0; row < tiled; row += BLOCK) {
        copyBlock(input.data(), input.start(row), input.stride(), block);
        multiplyTall(block, active, floor, output.data(), output.start(row), output.stride());
      }
    } else {
      for (int row = 0; row < tiled; row += GROUP * BLOCK) {
        multiplyCompact(input, row, Math.min(GROUP, (tiled - row) / BLOCK), floor, output);
      }
    }
    for (int row = tiled; row < input.rows(); row++) {
      multiplyRow(input.data(), input.start(row), active, floor, output.data(), output.start(row));
    }
  }

  /** Copies a block of rows, and puts under them the sum of their magnitudes. */
  private void copyBlock(float[] input, int from, int stride, float[] block) {
    for (int k = 0; k < depth; k += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int r = 0; r < BLOCK; r++) {
        FloatVector part = FloatVector.fromArray(SPECIES, input, from + r * stride + k);
        part.intoArray(block, r * PITCH + k);
        sum = sum.add(part.abs());
      }
      sum.intoArray(block, BLOCK * PITCH + k);
    }
  }

  /** Lists the inputs that are not zero, and gives their number. A branch would be mispredicted. */
  private int listActive(float[] input, int from, int[] active) {
    int count = 0;
    for (int k = 0; k < depth; k++) {
      active[count] = k;
      int magnitude = Float.floatToRawIntBits(input[from + k]) & Integer.MAX_VALUE;
      count += -magnitude >>> 31;
    }
    return count;
  }

  private void multiplyCompact(Matrix input, int row, int blocks, float floor, Matrix output) {
    ActiveInputs[] group = PACKED.get();
    for (int n = 0; n < blocks; n++) {
      group[n].pack(input, row + n * BLOCK);
    }
    float[] out = output.data();
    int to = output.start(row);
    int stride = output.stride();
    for (int j = 0; j < columns; j += PANEL) {
      for (int n = 0; n < blocks; n++) {
        CompactTiles.product(
            group[n], depth, values, start(j), floor, out, to + n * BLOCK * stride + j, stride);
      }
    }
  }

  private void multiplyTall(
      float[] block, int[] list, float floor, float[] out, int to, int stride) {
    int[] active = depth < LEAST_SPARSE_DEPTH ? EVERY : list;
    int count = depth < LEAST_SPARSE_DEPTH ? depth : listActive(block, BLOCK * PITCH, list);
    for (int j = 0; j < wideColumns; j += PANEL) {
      ProductTiles.wide(block, active, count, depth, values, start(j), floor, out, to + j, stride);
    }
    for (int j = wideColumns; j < columns; j += LANES) {
      ProductTiles.narrow(
          block, active, count, depth, values, start(j), floor, out, to + j, stride);
    }
  }

  private void multiplyRow(
      float[] input, int from, int[] active, float floor, float[] out, int to) {
    int count = listActive(input, from, active);
    int done = 0;
    if (wideColumns >= 3 * PANEL) {
      for (; done < wideColumns; done = Math.min(done + 3 * PANEL, wideColumns)) {
        // The last three panels move back to fit.
        int j = Math.min(done, wideColumns - 3 * PANEL);
        ProductTiles.row(input, from, active, count, depth, values, start(j), floor, out, to + j);
      }
    }
    for (int j = done; j < columns; j += LANES) {
      int within = j % width(j);
      narrowRow(
          input, from, active, count, start(j - within) + within, width(j), floor, out, to + j);
    }
  }

  private void narrowRow(
      float[] input,
      int from,
      int[] active,
      int count,
      int at,
      int width,
      float floor,
      float[] out,
      int to) {
    FloatVector sum = FloatVector.fromArray(SPECIES, values, at + depth * width);
    for (int n = 0; n < count; n++) {
      FloatVector x = FloatVector.broadcast(SPECIES, input[from + active[n]]);
      sum = x.fma(FloatVector.fromArray(SPECIES, values, at + active[n] * width), sum);
    }
    sum.blend(ZERO, sum.lt(floor)).intoArray(out, to);
  }
}
