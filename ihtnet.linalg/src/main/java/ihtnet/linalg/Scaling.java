package ihtnet.linalg;

import ihtnet.api.Snapshots;

/** Brings snapshots to a size near 1, so that thresholds are absolute and squares stay finite. */
public final class Scaling {
  private Scaling() {}

  /**
   * Copies a row, interleaved, divided by a power of two so that its largest part lies in [1, 2).
   * That division is exact.
   *
   * @return the divisor, or 0 for a row of zeros
   */
  public static double copyRow(Snapshots batch, int row, double[] target) {
    batch.copyRow(row, target, 0);
    int length = 2 * batch.width();
    // Without their sign, doubles order as their bits do, and integers compare faster.
    long largest = 0;
    for (int at = 0; at < length; at++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(target[at]) & Long.MAX_VALUE);
    }
    if (largest == 0) {
      return 0;
    }
    double scale = Math.scalb(1.0, Math.getExponent(Double.longBitsToDouble(largest)));
    multiply(target, length, 1 / scale);
    return scale;
  }

  /** Multiplies the first {@code length} values. */
  public static void multiply(double[] values, int length, double factor) {
    for (int at = 0; at < length; at++) {
      values[at] *= factor;
    }
  }
}
