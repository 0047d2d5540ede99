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

/** Lists the estimators, and the source counters. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("estimators")
@Command(
    name = "estimators",
    description = "List the estimators and source counters, with bundle, version and parameters.",
    footer = {"%nExample:", "  ihtnet estimators"})
public final class EstimatorsCommand implements ShellCommand {
  @Reference private Catalog catalog;

  @Override
  public List<String> run(Console console) {
    List<String> names = Listing.print(catalog, Role.ESTIMATOR, console.out());
    console.out().printf("%nSource counters (--counter):%n");
    Listing.print(catalog, Role.COUNTER, console.out());
    return names;
  }
}
