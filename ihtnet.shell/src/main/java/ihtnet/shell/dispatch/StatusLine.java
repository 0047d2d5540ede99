package ihtnet.shell.dispatch;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** The last line of a terminal, drawn over and over with nothing but carriage returns. */
final class StatusLine {
  private final PrintStream terminal;
  private volatile int shown;

  StatusLine(PrintStream terminal) {
    this.terminal = terminal;
  }

  synchronized void show(String text) {
    terminal.print("\r" + text + " ".repeat(Math.max(0, shown - text.length())));
    shown = Math.max(shown, text.length());
  }

  synchronized void clear() {
    if (shown > 0) {
      terminal.print("\r" + " ".repeat(shown) + "\r");
      shown = 0;
    }
  }

  /** A view of a stream that clears this line before each write. Closing it does nothing. */
  OutputStream yieldingTo(OutputStream target) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (shown > 0) {
          clear();
        }
        target.write(bytes, offset, length);
      }

      @Override
      public void flush() throws IOException {
        target.flush();
      }
    };
  }
}
