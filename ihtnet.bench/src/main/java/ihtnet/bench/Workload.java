package ihtnet.bench;

import java.util.function.Function;
import java.util.function.Supplier;

/** Work that is ready to be timed. */
interface Workload extends AutoCloseable {
  /** The number of snapshots, scenes or operations in one run. */
  long items();

  /** Does the work once, and gives its result so that the JIT cannot drop it. */
  Object run();

  /** How good the results are, in a few words. It is asked after the timing. */
  String accuracy();

  @Override
  default void close() {}

  /** Work whose accuracy shows in its result. */
  static <T> Workload of(long items, Supplier<T> work, Function<T, String> judge) {
    return new Workload() {
      @Override
      public long items() {
        return items;
      }

      @Override
      public Object run() {
        return work.get();
      }

      @Override
      public String accuracy() {
        return judge.apply(work.get());
      }
    };
  }
}
