package ihtnet.api;

/**
 * Says that an algorithm cannot serve a {@link Setup}. The user sees the message alone, so it
 * should name the cause and the cure. Where only some snapshots are declined, their status shows
 * its first line.
 */
public final class DeclinedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Declines, with the words that the user will read. */
  public DeclinedException(String reason) {
    super(reason);
  }
}
