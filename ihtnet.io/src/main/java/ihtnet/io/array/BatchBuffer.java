package ihtnet.io.array;

import ihtnet.api.Snapshots;
import java.util.Arrays;

/** Reusable room for the interleaved values of the batch that is being read. */
public final class BatchBuffer {
  private final int width;
  private double[] values = new double[0];

  /** Starts a buffer for snapshots of {@code width} channels. */
  public BatchBuffer(int width) {
    this.width = width;
  }

  /** The values, with room for at least {@code rows} snapshots. */
  public double[] reserve(int rows) {
    if (values.length < 2 * width * rows) {
      values = Arrays.copyOf(values, Math.max(2 * width * rows, 2 * values.length));
    }
    return values;
  }

  /** The first rows as a batch, in which a value with an infinite or NaN part is wholly NaN. */
  public Snapshots toBatch(int rows) {
    double[] parts = values;
    for (int at = 0, end = 2 * width * rows; at < end; at += 2) {
      if (!Double.isFinite(parts[at]) || !Double.isFinite(parts[at + 1])) {
        parts[at] = Double.NaN;
        parts[at + 1] = Double.NaN;
      }
    }
    Snapshots.Builder batch = Snapshots.builder(rows, width);
    for (int row = 0; row < rows; row++) {
      batch.setRow(row, parts, 2 * width * row);
    }
    return batch.build();
  }
}
