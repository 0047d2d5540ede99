package ihtnet.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/**
 * Runs work until the JIT has finished with it. No fixed time suits every job: the Vector API is a
 * thousand times slower until it is compiled, while a native peer is ready at once.
 */
final class WarmUp {
  /** The system property with the length of a round, in milliseconds. */
  static final String ROUND = "ihtnet.bench.round";

  private static final int LEAST_ROUNDS = 3;
  private static final int MOST_ROUNDS = 10;

  /** The JIT counts as finished when it takes less than this share of a round. */
  private static final double IDLE = 0.05;

  private WarmUp() {}

  static void run(Workload workload) {
    long millis = Long.getLong(ROUND, 500);
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      long compiled = compiler.getTotalCompilationTime();
      double nanos = meanNanos(workload, millis);
      boolean idle = compiler.getTotalCompilationTime() - compiled < IDLE * millis;
      if (round >= LEAST_ROUNDS && idle && nanos > 0.9 * previous) {
        return;
      }
      previous = nanos;
    }
  }

  private static double meanNanos(Workload workload, long millis) {
    long start = System.nanoTime();
    long runs = 0;
    do {
      workload.run();
      runs++;
    } while (System.nanoTime() - start < millis * 1_000_000);
    return (System.nanoTime() - start) / (double) runs;
  }
}
