package ihtnet.api;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A batch of snapshots: a complex matrix with one snapshot a row. "Interleaved" below means re, im,
 * re, im, … along a row, and row after row, as NumPy stores complex128.
 */
public final class Snapshots {
  private final double[] values;
  private final int offset;
  private final int count;
  private final int width;

  private Snapshots(double[] values, int offset, int count, int width) {
    this.values = values;
    this.offset = offset;
    this.count = count;
    this.width = width;
  }

  /** A batch of one snapshot, copied from its real and imaginary parts. */
  public static Snapshots of(double[] re, double[] im) {
    return builder(1, re.length).setRow(0, re, im).build();
  }

  /** A batch with {@code width} columns, copied from interleaved values. */
  public static Snapshots ofInterleaved(int width, double[] values) {
    if (width < 1 || values.length % (2L * width) != 0) {
      throw new IllegalArgumentException(
          values.length + " numbers do not make whole rows of " + width + " complex values");
    }
    return new Snapshots(values.clone(), 0, values.length / (2 * width), width);
  }

  /** Starts a batch of zeros. */
  public static Builder builder(int count, int width) {
    return new Builder(count, width);
  }

  /** The number of snapshots (rows). */
  public int count() {
    return count;
  }

  /** The number of complex values in a snapshot (columns). */
  public int width() {
    return width;
  }

  /** The real part of one value. */
  public double re(int row, int column) {
    return values[start(row) + 2 * Objects.checkIndex(column, width)];
  }

  /** The imaginary part of one value. */
  public double im(int row, int column) {
    return values[start(row) + 2 * Objects.checkIndex(column, width) + 1];
  }

  /** Copies a snapshot's real and imaginary parts into the start of two arrays. */
  public void copyRow(int row, double[] re, double[] im) {
    int start = start(row);
    for (int k = 0; k < width; k++) {
      re[k] = values[start + 2 * k];
      im[k] = values[start + 2 * k + 1];
    }
  }

  /** Copies a snapshot, interleaved, to {@code target} from index {@code at}. */
  public void copyRow(int row, double[] target, int at) {
    System.arraycopy(values, start(row), target, at, 2 * width);
  }

  /** A copy of the whole batch, interleaved. */
  public double[] toInterleaved() {
    return Arrays.copyOfRange(values, offset, end());
  }

  /** The rows from {@code from} up to but without {@code to}. Nothing is copied. */
  public Snapshots slice(int from, int to) {
    Objects.checkFromToIndex(from, to, count);
    return new Snapshots(values, offset + 2 * width * from, to - from, width);
  }

  private int start(int row) {
    return offset + 2 * width * Objects.checkIndex(row, count);
  }

  private int end() {
    return offset + 2 * width * count;
  }

  /** Equal batches have the same shape and the same values, bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshots that
        && width == that.width
        && Arrays.equals(values, offset, end(), that.values, that.offset, that.end());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(toInterleaved()) * 31 + width;
  }

  @Override
  public String toString() {
    return "Snapshots[" + count + " x " + width + "]";
  }

  /** Fills one batch, on one thread. {@link #build} hands the storage over without a copy. */
  public static final class Builder {
    private final int count;
    private final int width;
    private double @Nullable [] values;

    private Builder(int count, int width) {
      if (count < 0 || width < 1 || 2L * count * width > Integer.MAX_VALUE - 8) {
        throw new IllegalArgumentException("no batch can be " + count + " x " + width);
      }
      this.count = count;
      this.width = width;
      this.values = new double[2 * count * width];
    }

    /** Sets one value. */
    public Builder set(int row, int column, double re, double im) {
      double[] target = open();
      int at = start(row) + 2 * Objects.checkIndex(column, width);
      target[at] = re;
      target[at + 1] = im;
      return this;
    }

    /** Sets a snapshot from its real and imaginary parts, each as long as a row. */
    public Builder setRow(int row, double[] re, double[] im) {
      if (re.length != width || im.length != width) {
        throw new IllegalArgumentException(
            "a row has " + width + " values, not " + re.length + " and " + im.length);
      }
      double[] target = open();
      int start = start(row);
      for (int k = 0; k < width; k++) {
        target[start + 2 * k] = re[k];
        target[start + 2 * k + 1] = im[k];
      }
      return this;
    }

    /** Sets a snapshot from the interleaved values of {@code source} from index {@code at}. */
    public Builder setRow(int row, double[] source, int at) {
      System.arraycopy(source, at, open(), start(row), 2 * width);
      return this;
    }

    /** Sets the rows from {@code row} on to those of a batch of the same width. */
    public Builder setRows(int row, Snapshots rows) {
      if (rows.width != width) {
        throw new IllegalArgumentException("a row has " + width + " values, not " + rows.width);
      }
      Objects.checkFromIndexSize(row, rows.count, count);
      System.arraycopy(rows.values, rows.offset, open(), 2 * width * row, 2 * width * rows.count);
      return this;
    }

    /** The finished batch. The builder cannot be used afterwards. */
    public Snapshots build() {
      Snapshots batch = new Snapshots(open(), 0, count, width);
      values = null;
      return batch;
    }

    private int start(int row) {
      return 2 * width * Objects.checkIndex(row, count);
    }

    private double[] open() {
      if (values == null) {
        throw new IllegalStateException("the batch has been built");
      }
      return values;
    }
  }
}
