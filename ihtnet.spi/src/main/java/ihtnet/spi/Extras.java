package ihtnet.spi;

import java.util.List;

/** Heavy bundles that are fetched and started on first use. */
public interface Extras {
  /**
   * Something that a heavy bundle offers.
   *
   * @param kind {@code solver} or {@code engine}
   */
  record Offer(String kind, String name, String description) {}

  /** What can be loaded, whether or not it has been. */
  List<Offer> offers();

  /**
   * Starts the bundle behind an offer, and returns when its services are registered.
   *
   * @return false if nothing of that kind and name is on offer
   * @throws RunException if the bundle cannot be had
   */
  boolean load(String kind, String name);
}
