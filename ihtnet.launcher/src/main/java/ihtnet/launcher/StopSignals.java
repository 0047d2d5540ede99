package ihtnet.launcher;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import sun.misc.Signal;

/**
 * Turns Ctrl-C and {@code kill} into an interrupt, so that a command can save its work. A shutdown
 * hook would not do: it would race the hooks that delete unfinished files.
 */
final class StopSignals {
  private static final long GRACE_MILLIS = 10_000;

  /** 128 plus the number of the first signal, as shells report it; 0 before any. */
  private final AtomicInteger status = new AtomicInteger();

  void interruptThisThread() {
    Thread worker = Thread.currentThread();
    for (String name : List.of("INT", "TERM")) {
      try {
        Signal.handle(new Signal(name), signal -> stop(worker, signal));
      } catch (IllegalArgumentException expected) {
        // Under -Xrs the signal keeps its usual meaning.
      }
    }
  }

  OptionalInt status() {
    return status.get() == 0 ? OptionalInt.empty() : OptionalInt.of(status.get());
  }

  /** Runs on a thread of its own for each signal. A second signal does not wait. */
  private void stop(Thread worker, Signal signal) {
    if (status.compareAndSet(0, 128 + signal.getNumber())) {
      worker.interrupt();
      try {
        worker.join(GRACE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    System.exit(status.get());
  }
}
