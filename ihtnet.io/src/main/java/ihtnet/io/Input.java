package ihtnet.io;

import ihtnet.spi.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The bytes of a file or a stream. A format takes either {@link #stream} or {@link #file}. */
public interface Input {
  /** The name to use in messages. */
  String name();

  /** The first bytes: a few thousand of a file, but of a stream perhaps just one line. */
  byte[] head();

  /** Whether the bytes at {@code offset} are those of {@code mark}, one byte to a character. */
  default boolean hasMark(int offset, String mark) {
    return new String(head(), StandardCharsets.ISO_8859_1).startsWith(mark, offset);
  }

  /** Whether the bytes lie in a file already, so that {@link #file} costs nothing. */
  boolean isFile();

  /** All the bytes, from the first. {@code available()} is zero when a read may have to wait. */
  InputStream stream();

  /** All the bytes as a file, which for a stream is a temporary copy. */
  Path file() throws IOException;

  /** The share that {@link #stream} has delivered, or NaN where the length is unknown. */
  double fraction();

  /** Has a resource closed when the input is, and returns it. */
  <T extends Closeable> T closeLater(T resource);

  /** The exception for bad content; {@code problem} continues a sentence after the input's name. */
  default InputException fault(String problem) {
    return new InputException(name() + " " + problem);
  }

  /** The exception for content that ends early or makes no sense. */
  default InputException damaged(String detail) {
    return fault("is truncated or damaged (" + detail + "); copy or save it again");
  }
}
