package ihtnet.bench;

import java.nio.file.Path;

/** The places that the run and its forks share, by system properties. */
final class Folders {
  static final String CHECKOUT = "ihtnet.checkout";
  static final String SCRATCH = "ihtnet.bench.scratch";

  private Folders() {}

  static Path checkout() {
    return Path.of(System.getProperty(CHECKOUT, "."));
  }

  /** For files that last as long as the run. */
  static Path scratch() {
    return Path.of(System.getProperty(SCRATCH));
  }
}
