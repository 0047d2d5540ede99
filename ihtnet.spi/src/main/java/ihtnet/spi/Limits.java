package ihtnet.spi;

/** Sizes past which input is refused before anything is allocated. */
public final class Limits {
  /** Grid points from the first element to the last. */
  public static final int APERTURE = 16_384;

  /** Channels of an array, repeats included. */
  public static final int CHANNELS = 65_536;

  /** Sources in one snapshot. */
  public static final int SOURCES = 64;

  /** Threads of one command. */
  public static final int THREADS = 1024;

  private Limits() {}
}
