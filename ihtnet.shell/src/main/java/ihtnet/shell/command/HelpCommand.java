package ihtnet.shell.command;

import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.dispatch.Commands;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the commands, or explains one. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("help")
@Command(
    name = "help",
    description = "List the commands, or explain one.",
    footer = {"%nExample:", "  ihtnet help estimate"})
public final class HelpCommand implements ShellCommand {
  private static final String HEAD =
      """
      Usage: ihtnet [--threads N] [COMMAND [ARGUMENT...]]
      Directions of arrival from one snapshot of a sparse linear array.
      With no command it gives a prompt, or reads commands from a pipe.

      Commands:""";

  private static final String FOOT =
      """

      'ihtnet COMMAND --help' gives a command's options and an example; 'ihtnet --version' the version.
      Gogo's commands (echo, cd, ls, each, if, exit) and Felix's (lb, stop, start, update) work too;
      'felix:help' lists them. Exit status: 0, or 2 for wrong usage or input, or 1 for other failures.

      Example:
        ihtnet demo""";

  @Reference private Commands commands;

  @Parameters(paramLabel = "COMMAND", description = "The command to explain.")
  private List<String> topic = new ArrayList<>();

  @Override
  public @Nullable Object run(Console console) {
    if (!topic.isEmpty()) {
      List<String> words = new ArrayList<>(topic);
      words.add("--help");
      return console.execute(words);
    }
    List<String> names = List.copyOf(commands.names());
    HEAD.lines().forEach(console.out()::println);
    names.forEach(name -> console.out().printf("  %-11s %s%n", name, commands.summary(name)));
    FOOT.lines().forEach(console.out()::println);
    return names;
  }
}
