package ihtnet.shell.command;

import ihtnet.core.run.Catalog;
import ihtnet.core.run.Role;
import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.shell.print.Listing;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;

/** Lists the solvers. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("solvers")
@Command(
    name = "solvers",
    description = "List the solvers, with bundle, version and parameters.",
    footer = {"%nExample:", "  ihtnet solvers"})
public final class SolversCommand implements ShellCommand {
  @Reference private Catalog catalog;

  @Override
  public List<String> run(Console console) {
    return Listing.print(catalog, Role.SOLVER, console.out());
  }
}
