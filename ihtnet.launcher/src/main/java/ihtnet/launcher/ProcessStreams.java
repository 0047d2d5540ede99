package ihtnet.launcher;

import ihtnet.launcher.link.Streams;
import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The streams of this process, bare: {@code System.out} would hide a failed write. */
final class ProcessStreams {
  private ProcessStreams() {}

  /** The launch script says which streams are terminals, since Java cannot tell them apart. */
  static Streams open() {
    String terminals = System.getProperty("ihtnet.terminals", hasConsole() ? "012" : "");
    int columns = Integer.getInteger("ihtnet.columns", 0);
    return new Streams(
        new BufferedInputStream(new InterruptibleInput(), 1 << 16),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        terminals.contains("0") && terminals.contains("1"),
        terminals.contains("2") && !"dumb".equals(System.getenv("TERM")),
        columns > 0 ? columns : Streams.USUAL_COLUMNS);
  }

  @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 alone always have one; 17 cannot ask it.
  private static boolean hasConsole() {
    return System.getProperty("ihtnet.terminals") == null && System.console() != null;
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
