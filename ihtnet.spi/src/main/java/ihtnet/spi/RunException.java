package ihtnet.spi;

/** A foreseen failure that is not the input's fault: exit status 1, with the message alone. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunException(String message) {
    super(message);
  }

  public RunException(String message, Throwable cause) {
    super(message, cause);
  }
}
