package ihtnet.spi;

/** Shows how far one long task has come. */
@FunctionalInterface
public interface Progress extends AutoCloseable {
  /** Shows nothing. */
  Progress NONE = (fraction, note) -> {};

  /**
   * Reports the state; cheap enough to call for every batch.
   *
   * @param fraction the share done, from 0 to 1, or NaN where the end is unknown
   * @param note a few words beside the bar, such as a count
   */
  void update(double fraction, String note);

  @Override
  default void close() {}
}
