package ihtnet.io.matlab;

import ihtnet.io.Input;
import java.io.EOFException;
import java.util.concurrent.CancellationException;

/**
 * MFL and jHDF trust what a file says of itself, so on a damaged one they may throw anything, ask
 * for absurd amounts of memory, or recurse without end.
 */
final class LibraryFaults {
  private LibraryFaults() {}

  /** The exception that tells the user of whatever a library threw. */
  static RuntimeException explain(Input input, Throwable thrown) {
    if (Thread.currentThread().isInterrupted()) {
      return new CancellationException("interrupted");
    }
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    RuntimeException fault =
        input.damaged(
            cause instanceof EOFException
                ? "it ends before its data does"
                : cause instanceof OutOfMemoryError
                    ? "it claims more data than fits in memory"
                    : "its structure makes no sense");
    fault.addSuppressed(thrown);
    return fault;
  }
}
