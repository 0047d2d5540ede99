package ihtnet.shell.print;

import ihtnet.spi.AtomicFile;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Text on its way to a file, which appears whole on {@link #commit}, or to standard output. */
public interface TextOutput extends AutoCloseable {
  /** Appends text. */
  void write(String text);

  /** Declares the text complete. */
  default void commit() {}

  @Override
  default void close() {}

  /** Passes each piece on at once, since a live feed may be waiting for it. */
  static TextOutput to(PrintStream out) {
    return text -> {
      out.print(text);
      out.flush();
    };
  }

  /** Starts a file. */
  static TextOutput to(Path path) {
    AtomicFile file = AtomicFile.create(path);
    return new TextOutput() {
      @Override
      public void write(String text) {
        try {
          file.stream().write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
          throw file.failure(e);
        }
      }

      @Override
      public void commit() {
        file.commit();
      }

      @Override
      public void close() {
        file.close();
      }
    };
  }
}
