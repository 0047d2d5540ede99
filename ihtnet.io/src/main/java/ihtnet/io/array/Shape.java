package ihtnet.io.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Where an array's values lie among its {@link Numbers}.
 *
 * @param axes the axes, in the order in which the user's program shows them
 * @param imaginary the distance from a real part to its imaginary part; zero for real values
 */
public record Shape(List<Axis> axes, long imaginary) {
  /**
   * One dimension of an array.
   *
   * @param length the number of entries
   * @param stride the distance from one entry to the next, in real numbers
   */
  public record Axis(long length, long stride) {}

  /** An array whose last axis runs fastest, with each imaginary part after its real part. */
  public static Shape rowMajor(boolean complex, long... lengths) {
    List<Axis> axes = new ArrayList<>();
    long stride = complex ? 2 : 1;
    for (int k = lengths.length - 1; k >= 0; k--) {
      axes.add(0, new Axis(lengths[k], stride));
      stride *= lengths[k];
    }
    return new Shape(List.copyOf(axes), complex ? 1 : 0);
  }

  /** An array whose first axis runs fastest, with each imaginary part after its real part. */
  public static Shape columnMajor(boolean complex, long... lengths) {
    long[] backwards = new long[lengths.length];
    for (int k = 0; k < lengths.length; k++) {
      backwards[k] = lengths[lengths.length - 1 - k];
    }
    return rowMajor(complex, backwards).reversed();
  }

  /** The same values with the axes in the opposite order. */
  public Shape reversed() {
    List<Axis> backwards = new ArrayList<>(axes);
    Collections.reverse(backwards);
    return new Shape(List.copyOf(backwards), imaginary);
  }

  /** Whether the values have imaginary parts. */
  public boolean isComplex() {
    return imaginary != 0;
  }

  /** The bytes that the array takes, at {@code each} to a real number, or the largest long. */
  public long bytes(int each) {
    double bytes = isComplex() ? 2.0 * each : each;
    for (Axis axis : axes) {
      bytes *= (double) axis.length();
    }
    return (long) bytes;
  }

  /** The axes that have other than one entry. */
  List<Axis> squeezed() {
    return axes.stream().filter(axis -> axis.length() != 1).toList();
  }

  /** Such as "3 x 18 complex". */
  @Override
  public String toString() {
    String lengths =
        axes.stream().map(axis -> Long.toString(axis.length())).collect(Collectors.joining(" x "));
    return (axes.isEmpty() ? "1" : lengths) + (isComplex() ? " complex" : " real");
  }
}
