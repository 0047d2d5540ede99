package ihtnet.shell;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One command: a picocli {@code @Command} that is also a prototype-scoped component marked with
 * {@link CommandName}. Each call gets a new instance, with its options parsed into its fields.
 * {@code --help} is added to every command, and {@code Path} options arrive resolved against the
 * working directory.
 */
public interface ShellCommand {
  /**
   * Does the work. An interrupt asks it to stop.
   *
   * @return a value for scripts, made of lists, maps, strings and numbers; it is never printed
   */
  @Nullable Object run(Console console) throws IOException, InterruptedException;
}
