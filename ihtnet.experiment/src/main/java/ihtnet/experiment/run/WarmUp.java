package ihtnet.experiment.run;

import ihtnet.core.run.Installed;
import java.time.Duration;
import java.util.List;

/**
 * The allowance of one solver for getting compiled. It is counted in the JVM's CPU time, which a
 * busy machine does not use up, and the scored passes count towards it.
 */
final class WarmUp {
  /** A few ticks of the system's CPU clock. */
  private static final long PAUSE_MILLIS = 30;

  private final Duration allowance;
  private List<Installed> versions = List.of();
  private long startNanos;

  WarmUp(Duration allowance) {
    this.allowance = allowance;
  }

  boolean isWanted() {
    return !allowance.isZero();
  }

  /** Starts the allowance, unless it has been started for these versions. */
  void start(List<Installed> serving) {
    if (isWanted() && !serving.equals(versions)) {
      versions = serving;
      startNanos = cpuNanos();
    }
  }

  boolean hasTime() {
    return cpuNanos() - startNanos < allowance.toNanos();
  }

  /**
   * Leaves the cores to the compiler. It shows itself by the CPU time that the JVM takes while we
   * take none.
   *
   * @return whether it had work
   */
  boolean awaitCompiler() throws InterruptedException {
    boolean worked = false;
    while (hasTime()) {
      long before = cpuNanos();
      Thread.sleep(PAUSE_MILLIS);
      if (cpuNanos() == before) {
        break;
      }
      worked = true;
    }
    return worked;
  }

  /** Where the system does not tell, the wall clock stands in, and the whole allowance is used. */
  private static long cpuNanos() {
    return ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .map(Duration::toNanos)
        .orElseGet(System::nanoTime);
  }
}
