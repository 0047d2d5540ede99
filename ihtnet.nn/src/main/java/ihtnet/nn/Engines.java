package ihtnet.nn;

import ihtnet.spi.InputException;

/** The service that finds engines by name. */
@FunctionalInterface
public interface Engines {
  /** The name of the built-in engine, which is the fastest. */
  String DEFAULT = "simd";

  /**
   * The engine of a name, fetched now if it comes on first use.
   *
   * @throws InputException if there is none
   */
  Engine find(String name);
}
