package ihtnet.spi;

/** Wrong usage or input: exit status 2. The message names the cause and the cure. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
