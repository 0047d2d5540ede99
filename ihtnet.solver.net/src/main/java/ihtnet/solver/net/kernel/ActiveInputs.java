package ihtnet.solver.net.kernel;

import static ihtnet.solver.net.kernel.Lanes.BLOCK;
import static ihtnet.solver.net.kernel.Lanes.LANES;
import static ihtnet.solver.net.kernel.Lanes.PANEL;
import static ihtnet.solver.net.kernel.Lanes.SPECIES;
import static ihtnet.solver.net.kernel.ProductTiles.PITCH;

import ihtnet.spi.Matrix;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inputs of four rows that are not zero, packed for {@link CompactTiles}. Java 17 cannot
 * compress a vector, so tables do it, eight inputs at a time. Wider processors do not use this
 * class: with vectors of two widths in one JVM, their tiles ran at half the rate.
 */
final class ActiveInputs {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;
  private static final int PANEL_SHIFT = Integer.numberOfTrailingZeros(PANEL);
  private static final IntVector BITS =
      IntVector.fromArray(INTS, new int[] {1, 2, 4, 8, 16, 32, 64, 128}, 0);

  /** Eight entries for each mask: the numbers of its set bits, and then zeros. */
  private static final int[] SET_BITS = setBits();

  /** For each mask, the shuffle that moves its lanes to the front. */
  private static final List<VectorShuffle<Integer>> TO_FRONT =
      IntStream.range(0, 1 << LANES)
          .mapToObj(mask -> VectorShuffle.fromArray(INTS, SET_BITS, mask * LANES))
          .toList();

  /** The active inputs, in four rows {@link ProductTiles#PITCH} apart. */
  final float[] rows = new float[BLOCK * PITCH];

  /** Where the weights of each start in a panel. */
  final int[] offsets = new int[PITCH];

  /** How many there are. If there is none, the first entry is a zero with a valid offset. */
  int count;

  private static int[] setBits() {
    int[] table = new int[(1 << LANES) * LANES];
    for (int mask = 0; mask < 1 << LANES; mask++) {
      for (int rest = mask, n = 0; rest != 0; rest &= rest - 1, n++) {
        table[mask * LANES + n] = Integer.numberOfTrailingZeros(rest);
      }
    }
    return table;
  }

  /** Takes the inputs that are active in any of the four rows from {@code row} on. */
  void pack(Matrix input, int row) {
    float[] source = input.data();
    int from = input.start(row);
    int stride = input.stride();
    int depth = input.columns();
    int n = 0;
    for (int k = 0; k < depth; k += LANES) {
      // As integers, since Java 17 checks a shuffle of those in fewer instructions.
      IntVector r0 = FloatVector.fromArray(SPECIES, source, from + k).reinterpretAsInts();
      IntVector r1 = FloatVector.fromArray(SPECIES, source, from + stride + k).reinterpretAsInts();
      IntVector r2 =
          FloatVector.fromArray(SPECIES, source, from + 2 * stride + k).reinterpretAsInts();
      IntVector r3 =
          FloatVector.fromArray(SPECIES, source, from + 3 * stride + k).reinterpretAsInts();
      int mask =
          BITS.blend(0, r0.or(r1).or(r2.or(r3)).eq(0)).reduceLanes(VectorOperators.OR)
              & ((1 << Math.min(LANES, depth - k)) - 1);
      VectorShuffle<Integer> front = TO_FRONT.get(mask);
      r0.rearrange(front).reinterpretAsFloats().intoArray(rows, n);
      r3.rearrange(front).reinterpretAsFloats().intoArray(rows, n + 3 * PITCH);
      r1.rearrange(front).reinterpretAsFloats().intoArray(rows, n + PITCH);
      r2.rearrange(front).reinterpretAsFloats().intoArray(rows, n + 2 * PITCH);
      IntVector.fromArray(INTS, SET_BITS, mask * LANES)
          .add(k)
          .lanewise(VectorOperators.LSHL, PANEL_SHIFT)
          .intoArray(offsets, n);
      n += Integer.bitCount(mask);
    }
    count = n;
  }
}
