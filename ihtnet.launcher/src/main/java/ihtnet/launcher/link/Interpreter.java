package ihtnet.launcher.link;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shell's service to the launcher. */
public interface Interpreter {
  /** The exit status of a command line, and the value of its command. */
  record Outcome(int status, @Nullable Object value) {}

  /** Returns when the plug-ins are in service and Gogo knows every command. */
  void prepare();

  /**
   * Runs the arguments of the launch script: a command, or with none, what standard input brings.
   * Failures are explained on standard error, not thrown. An interrupt stops the work.
   */
  Outcome execute(List<String> words, Streams streams);
}
