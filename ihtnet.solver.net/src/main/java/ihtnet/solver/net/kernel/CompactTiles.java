package ihtnet.solver.net.kernel;

import static ihtnet.solver.net.kernel.Lanes.BLOCK;
import static ihtnet.solver.net.kernel.Lanes.LANES;
import static ihtnet.solver.net.kernel.Lanes.PANEL;
import static ihtnet.solver.net.kernel.Lanes.SPECIES;
import static ihtnet.solver.net.kernel.Lanes.ZERO;
import static ihtnet.solver.net.kernel.ProductTiles.PITCH;

import ihtnet.spi.Matrix;
import jdk.incubator.vector.FloatVector;

/**
 * Tiles of four rows by two vectors, for the 16 registers of AVX2. With twelve sums C2 spills some
 * of them, which halves the rate. With so few products a turn, bounds checks count, so the active
 * inputs are packed and need none.
 *
 * <p>The panels are laid out as for {@link ProductTiles}, and the results have the same bits.
 */
final class CompactTiles {
  private static final ThreadLocal<float[]> STRIPS = ThreadLocal.withInitial(() -> new float[0]);

  private CompactTiles() {}

  /**
   * Four rows times one panel. Each sum starts with its own first product: where sums share a
   * start, C2 in some runs copies them between registers in every turn, which takes a fifth longer.
   */
  static void product(
      ActiveInputs inputs,
      int depth,
      float[] panel,
      int at,
      float floor,
      float[] out,
      int to,
      int stride) {
    float[] rows = inputs.rows;
    int[] offsets = inputs.offsets;
    int count = inputs.count;
    FloatVector bias0 = FloatVector.fromArray(SPECIES, panel, at + depth * PANEL);
    FloatVector bias1 = FloatVector.fromArray(SPECIES, panel, at + depth * PANEL + LANES);
    FloatVector w0 = FloatVector.fromArray(SPECIES, panel, at + offsets[0]);
    FloatVector w1 = FloatVector.fromArray(SPECIES, panel, at + offsets[0] + LANES);
    FloatVector c00 = FloatVector.broadcast(SPECIES, rows[0]).fma(w0, bias0);
    FloatVector c01 = FloatVector.broadcast(SPECIES, rows[0]).fma(w1, bias1);
    FloatVector c10 = FloatVector.broadcast(SPECIES, rows[PITCH]).fma(w0, bias0);
    FloatVector c11 = FloatVector.broadcast(SPECIES, rows[PITCH]).fma(w1, bias1);
    FloatVector c20 = FloatVector.broadcast(SPECIES, rows[2 * PITCH]).fma(w0, bias0);
    FloatVector c21 = FloatVector.broadcast(SPECIES, rows[2 * PITCH]).fma(w1, bias1);
    FloatVector c30 = FloatVector.broadcast(SPECIES, rows[3 * PITCH]).fma(w0, bias0);
    FloatVector c31 = FloatVector.broadcast(SPECIES, rows[3 * PITCH]).fma(w1, bias1);
    for (int n = 1; n < count; n++) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, panel, at + offsets[n]);
      FloatVector b1 = FloatVector.fromArray(SPECIES, panel, at + offsets[n] + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, rows[n]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(SPECIES, rows[n + PITCH]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(SPECIES, rows[n + 2 * PITCH]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(SPECIES, rows[n + 3 * PITCH]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c00.blend(ZERO, c00.lt(floor)).intoArray(out, to);
    c01.blend(ZERO, c01.lt(floor)).intoArray(out, to + LANES);
    c10.blend(ZERO, c10.lt(floor)).intoArray(out, to + stride);
    c11.blend(ZERO, c11.lt(floor)).intoArray(out, to + stride + LANES);
    c20.blend(ZERO, c20.lt(floor)).intoArray(out, to + 2 * stride);
    c21.blend(ZERO, c21.lt(floor)).intoArray(out, to + 2 * stride + LANES);
    c30.blend(ZERO, c30.lt(floor)).intoArray(out, to + 3 * stride);
    c31.blend(ZERO, c31.lt(floor)).intoArray(out, to + 3 * stride + LANES);
  }

  /** Writes inputᵀ·delta, for an input of at least {@link Lanes#BLOCK} columns. */
  static void gradient(Matrix input, Matrix delta, Matrix out) {
    int depth = input.rows();
    int inputs = input.columns();
    int columns = Lanes.whole(delta.columns());
    // Both sides are copied into strips, since C2 drops bounds checks only for constant strides.
    int own = columns * depth;
    if (STRIPS.get().length < own + PANEL * depth) {
      STRIPS.set(new float[own + PANEL * depth]);
    }
    float[] strips = STRIPS.get();
    for (int j = 0; j < columns; j += PANEL) {
      copyStrip(delta, j, strips, j * depth);
    }
    for (int next = 0; next < inputs; next += PANEL) {
      // The last strip and its last tile move back to fit, and write a few rows a second time.
      int first = Math.max(0, Math.min(next, inputs - PANEL));
      int last = Math.min(next + PANEL, inputs) - BLOCK;
      copyStrip(input, first, strips, own);
      for (int j = 0; j < columns; j += PANEL) {
        for (int step = next; step < last + BLOCK; step += BLOCK) {
          int i = Math.min(step, last);
          outer(
              strips,
              own + i - first,
              j * depth,
              depth,
              out.data(),
              out.start(i) + j,
              out.stride());
        }
      }
    }
  }

  private static void copyStrip(Matrix source, int column, float[] strips, int to) {
    float[] values = source.data();
    int from = source.start(0) + column;
    int stride = source.stride();
    for (int k = 0; k < source.rows(); k++) {
      FloatVector.fromArray(SPECIES, values, from + k * stride).intoArray(strips, to + k * PANEL);
      FloatVector.fromArray(SPECIES, values, from + k * stride + LANES)
          .intoArray(strips, to + k * PANEL + LANES);
    }
  }

  private static void outer(
      float[] strips, int input, int delta, int depth, float[] out, int to, int stride) {
    FloatVector c00 = FloatVector.zero(SPECIES);
    FloatVector c01 = FloatVector.zero(SPECIES);
    FloatVector c10 = c00;
    FloatVector c11 = c01;
    FloatVector c20 = c00;
    FloatVector c21 = c01;
    FloatVector c30 = c00;
    FloatVector c31 = c01;
    for (int k = 0; k < depth; k++) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, strips, delta + k * PANEL);
      FloatVector b1 = FloatVector.fromArray(SPECIES, strips, delta + k * PANEL + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, strips[input + k * PANEL]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = FloatVector.broadcast(SPECIES, strips[input + k * PANEL + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = FloatVector.broadcast(SPECIES, strips[input + k * PANEL + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = FloatVector.broadcast(SPECIES, strips[input + k * PANEL + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c00.intoArray(out, to);
    c01.intoArray(out, to + LANES);
    c10.intoArray(out, to + stride);
    c11.intoArray(out, to + stride + LANES);
    c20.intoArray(out, to + 2 * stride);
    c21.intoArray(out, to + 2 * stride + LANES);
    c30.intoArray(out, to + 3 * stride);
    c31.intoArray(out, to + 3 * stride + LANES);
  }
}
