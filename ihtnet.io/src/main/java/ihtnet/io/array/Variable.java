package ihtnet.io.array;

import java.io.IOException;

/**
 * A numeric array in a file, known so far by its header alone.
 *
 * @param name what {@code --var} calls it; empty in a format that holds a single array
 * @param shape its shape
 * @param content opens its numbers
 */
public record Variable(String name, Shape shape, Content content) {
  /** The numbers of a variable, which are opened only if it is the one to read. */
  public interface Content {
    /** Opens the numbers; {@code inOrder} promises to read them from first to last. */
    Numbers open(boolean inOrder) throws IOException;
  }

  @Override
  public String toString() {
    return name.isEmpty() ? shape + " values" : name + " (" + shape + ")";
  }
}
