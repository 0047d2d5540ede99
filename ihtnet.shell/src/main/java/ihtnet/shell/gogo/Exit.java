package ihtnet.shell.gogo;

import ihtnet.spi.InputException;
import java.util.List;
import org.apache.felix.service.command.CommandSession;

/** Thrown by {@code exit [STATUS]}, to end the script or the session that it stands in. */
final class Exit extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int HIGHEST_STATUS = 255;

  private final int status;

  private Exit(int status) {
    super("exit " + status, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }

  /** The command itself. */
  @SuppressWarnings("DoNotCallSuggester") // It has the shape of a Gogo function.
  static Object request(CommandSession session, List<Object> arguments) {
    String text = arguments.isEmpty() ? "0" : String.valueOf(arguments.get(0));
    if (arguments.size() > 1
        || !text.matches("\\d{1,3}")
        || Integer.parseInt(text) > HIGHEST_STATUS) {
      throw new InputException("exit takes a status from 0 to " + HIGHEST_STATUS + ", or nothing");
    }
    throw new Exit(Integer.parseInt(text));
  }
}
