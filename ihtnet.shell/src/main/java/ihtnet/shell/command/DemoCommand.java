package ihtnet.shell.command;

import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;

/** Runs the example script that a newcomer sees first. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("demo")
@Command(
    name = "demo",
    description = {
      "Compare FIHT with IHT-Net on simulated scenes.",
      "It runs examples/demo.gosh, and writes no file."
    },
    footer = {"%nExample:", "  ihtnet demo"})
public final class DemoCommand implements ShellCommand {
  private final Path script;

  @Activate
  public DemoCommand(BundleContext context) {
    script = Path.of(context.getProperty("ihtnet.home"), "examples", "demo.gosh");
  }

  @Override
  public @Nullable Object run(Console console) {
    return console.execute(List.of("run", script.toString()));
  }
}
