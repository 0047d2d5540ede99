package ihtnet.shell.command;

import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.gogo.Scripts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Runs a script. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("run")
@Command(
    name = "run",
    description = {
      "Run a script of commands.",
      "It stops at the first that fails, and names its line."
    },
    modelTransformer = RunCommand.ScriptTakesTheRest.class,
    footer = {"%nExample:", "  ihtnet run examples/swap-solver.gosh"})
public final class RunCommand implements ShellCommand {
  @Reference private Scripts scripts;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A Gogo script, or - for standard input.")
  private Path file = Path.of("-");

  @Parameters(
      index = "1..*",
      paramLabel = "ARG",
      description = "What the script sees as $1, $2, ... and $args.")
  private List<String> arguments = new ArrayList<>();

  @Override
  public @Nullable Object run(Console console) throws IOException {
    return scripts.run(file, arguments, console);
  }

  /** Whatever follows the file is the script's, even if it looks like an option. */
  static final class ScriptTakesTheRest implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      spec.parser().stopAtPositional(true);
      return spec;
    }
  }
}
