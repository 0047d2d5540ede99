package ihtnet.launcher;

import ihtnet.launcher.link.Streams;
import java.io.BufferedInputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/** The streams of this process, bare: {@code System.out} would hide a failed write. */
final class ProcessStreams {
  private ProcessStreams() {}

  /** The launch script says which streams are terminals, since Java cannot tell them apart. */
  static Streams open() {
    String terminals =
        Objects.requireNonNullElseGet(
            System.getProperty("ihtnet.terminals"), () -> hasConsole() ? "012" : "");
    int columns = Integer.getInteger("ihtnet.columns", 0);
    return new Streams(
        new BufferedInputStream(new InterruptibleInput(), 1 << 16),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        terminals.contains("0") && terminals.contains("1"),
        terminals.contains("2") && !"dumb".equals(System.getenv("TERM")),
        columns > 0 ? columns : Streams.USUAL_COLUMNS);
  }

  /** For a launch script that cannot say, as on Windows. */
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 and 25 alike.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      // Before Java 22 there is no such method, and only a terminal gives a console.
      return true;
    }
  }

  /** Standard input through its channel, where an interrupt ends the wait for a silent pipe. */
  private static final class InterruptibleInput extends InputStream {
    private final FileInputStream file = new FileInputStream(FileDescriptor.in);

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return file.getChannel().read(ByteBuffer.wrap(bytes, offset, length));
    }

    @Override
    public int available() throws IOException {
      return file.available();
    }
  }
}
