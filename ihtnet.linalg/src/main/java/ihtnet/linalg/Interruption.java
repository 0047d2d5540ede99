package ihtnet.linalg;

import java.util.concurrent.CancellationException;

/** Lets Ctrl-C and time limits end a long iteration. */
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if this thread has been interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
