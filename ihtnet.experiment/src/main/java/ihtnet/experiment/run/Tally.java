package ihtnet.experiment.run;

import ihtnet.experiment.Sums;
import java.util.Arrays;

/** Gathers one quantity that is never negative, scene by scene in order, in bounded memory. */
final class Tally {
  /** Leading bits of the mantissa that choose a bin: each is at most 0.0005 dB wide. */
  private static final int BIN_BITS = 13;

  private static final int DROPPED_BITS = 23 - BIN_BITS;

  private final double[] blocks = new double[Sums.BLOCKS];

  /** A histogram over the bits of a float; an octave is allocated when a value falls in it. */
  private final int[][] octaves = new int[256][0];

  private long count;

  void add(boolean success) {
    add(success ? 1 : 0);
  }

  void add(double value) {
    blocks[(int) (count++ % Sums.BLOCKS)] += value;
    int bits = Float.floatToIntBits(Math.abs((float) value));
    int octave = bits >>> 23;
    if (octaves[octave].length == 0) {
      octaves[octave] = new int[1 << BIN_BITS];
    }
    octaves[octave][(bits >>> DROPPED_BITS) & ((1 << BIN_BITS) - 1)]++;
  }

  Sums sums() {
    return new Sums(count, Arrays.stream(blocks).limit(count).boxed().toList());
  }

  double median() {
    return (ranked((count - 1) / 2) + ranked(count / 2)) / 2;
  }

  private double ranked(long rank) {
    long seen = 0;
    for (int octave = 0; octave < octaves.length; octave++) {
      for (int bin = 0; bin < octaves[octave].length; bin++) {
        seen += octaves[octave][bin];
        if (seen > rank) {
          return Float.intBitsToFloat(octave << 23 | bin << DROPPED_BITS);
        }
      }
    }
    return Double.NaN;
  }
}
