package ihtnet.shell.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import ihtnet.api.DeclinedException;
import ihtnet.spi.InputException;
import ihtnet.spi.RunException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Anything that went wrong, as an exit status and the words that the user reads, if any. */
public final class Failure extends RuntimeException {
  /** The exit status for anything but wrong usage or input. */
  public static final int FAILED = 1;

  /** The exit status for wrong usage or input. */
  public static final int REFUSED = 2;

  /** The exit status after Ctrl-C, as shells give it. */
  public static final int INTERRUPTED = 130;

  private static final long serialVersionUID = 1;

  private final int status;
  private final String reason;

  public Failure(int status, String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.status = status;
    this.reason = reason;
  }

  /** Sorts and words an exception. */
  public static Failure of(Throwable thrown) {
    Throwable fault = unwrap(thrown);
    if (fault instanceof Failure failure) {
      return failure;
    }
    for (Throwable cause : causes(fault)) {
      if (cause instanceof InterruptedException
          || cause instanceof CancellationException
          || cause instanceof InterruptedIOException
          || cause instanceof ClosedByInterruptException) {
        // A command that has caught the interrupt itself may say what it has kept.
        boolean worded =
            fault instanceof RunException && fault.getCause() instanceof InterruptedException;
        return new Failure(INTERRUPTED, worded ? message(fault) : "interrupted", fault);
      }
      if (cause instanceof ResultStream.Lost lost) {
        return new Failure(FAILED, lost.readerLeft() ? "" : message(lost), fault);
      }
      if (cause instanceof OutOfMemoryError) {
        return new Failure(FAILED, outOfMemory(), fault);
      }
    }
    if (fault instanceof InputException || fault instanceof DeclinedException) {
      return new Failure(REFUSED, message(fault), fault);
    }
    if (fault instanceof NoSuchFileException missing) {
      return new Failure(REFUSED, "there is no file " + missing.getFile(), fault);
    }
    if (fault instanceof AccessDeniedException denied) {
      return new Failure(REFUSED, "permission denied for " + denied.getFile(), fault);
    }
    boolean foreseen =
        fault instanceof RunException
            || fault instanceof IOException
            || fault.getClass() == Exception.class;
    return new Failure(
        FAILED, foreseen ? message(fault) : fault + " (IHTNET_DEBUG=1 shows where)", fault);
  }

  /** The exception inside the wrappers that threads and reflection put round it. */
  public static Throwable unwrap(Throwable thrown) {
    boolean wrapper =
        thrown instanceof ExecutionException
            || thrown instanceof CompletionException
            || thrown instanceof InvocationTargetException
            || thrown instanceof UncheckedIOException;
    return wrapper && thrown.getCause() != null ? unwrap(thrown.getCause()) : thrown;
  }

  public int status() {
    return status;
  }

  /** Whether the command ended because its results could not be written. */
  public boolean isLostOutput() {
    return causes(this).stream().anyMatch(ResultStream.Lost.class::isInstance);
  }

  /** The same failure, with the place where it happened in front. */
  public Failure at(String place) {
    return reason.isEmpty() ? this : new Failure(status, place + ": " + reason, getCause());
  }

  /** Tells the user, and gives the exit status. */
  public int report(OutputStream err) {
    PrintStream printer = new PrintStream(err, true, UTF_8);
    if (!reason.isEmpty()) {
      printer.println(status == INTERRUPTED ? reason : "error: " + reason);
    }
    if (getCause() != null && "1".equals(System.getenv("IHTNET_DEBUG"))) {
      getCause().printStackTrace(printer);
    }
    return status;
  }

  private static List<Throwable> causes(Throwable fault) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable link = fault; link != null && !chain.contains(link); link = link.getCause()) {
      chain.add(link);
    }
    return chain;
  }

  private static String message(Throwable fault) {
    return fault.getMessage() == null ? fault.toString() : fault.getMessage();
  }

  private static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory, with "
        + megabytes
        + " MB to use; ask for less, or allow more, as in IHTNET_JAVA_OPTS=-Xmx"
        + (megabytes / 512 + 1)
        + "g";
  }
}
