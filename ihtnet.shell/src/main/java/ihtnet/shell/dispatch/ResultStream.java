package ihtnet.shell.dispatch;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Standard output that ends the command when a write fails. A {@code PrintStream} swallows an
 * {@code IOException}, and the command would compute on for nobody and then report success.
 */
public final class ResultStream extends OutputStream {
  /** Results did not reach standard output. */
  public static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Lost(IOException cause) {
      super("cannot write to standard output: " + cause.getMessage(), cause);
    }

    /** Whether the reader has merely had enough, as {@code head} does. */
    public boolean readerLeft() {
      return String.valueOf(getMessage())
          .matches(".*(Broken pipe|Pipe closed|pipe is being closed).*");
    }
  }

  private final OutputStream target;
  private volatile @Nullable IOException failure;

  public ResultStream(OutputStream target) {
    this.target = target;
  }

  /** Whether a write has failed. */
  public boolean hasFailed() {
    return failure != null;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    check();
    try {
      target.write(bytes, offset, length);
    } catch (IOException e) {
      failure = e;
    }
    check();
  }

  @Override
  public void flush() {
    try {
      target.flush();
    } catch (IOException e) {
      failure = e;
    }
    check();
  }

  private void check() {
    IOException cause = failure;
    if (cause != null) {
      throw new Lost(cause);
    }
  }
}
