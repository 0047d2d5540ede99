package ihtnet.shell;

import ihtnet.spi.Progress;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The surroundings of one call of a command. */
public interface Console {
  /** Standard input, or the pipe that feeds the command. */
  InputStream in();

  /** Where results go. */
  PrintStream out();

  /** Where progress and remarks go. */
  PrintStream err();

  /** The working directory. */
  Path directory();

  /** The width of the terminal in characters, or a usual width where there is none. */
  int columns();

  /** Prints a warning on standard error, once for each call of a command. Thread-safe. */
  void warn(String message);

  /** Starts a progress bar with the time left on a terminal, or occasional lines elsewhere. */
  Progress progress(String task);

  /** Runs another command with these words, which are passed as they are, and gives its value. */
  @Nullable Object execute(List<String> words);
}
