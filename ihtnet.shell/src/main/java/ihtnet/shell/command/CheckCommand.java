package ihtnet.shell.command;

import ihtnet.api.Estimator;
import ihtnet.api.LinearArray;
import ihtnet.api.Solver;
import ihtnet.api.SourceCounter;
import ihtnet.core.array.ArraySpec;
import ihtnet.core.array.Geometry;
import ihtnet.core.run.Catalog;
import ihtnet.core.run.Choice;
import ihtnet.core.run.Installed;
import ihtnet.core.run.Role;
import ihtnet.shell.CommandName;
import ihtnet.shell.Console;
import ihtnet.shell.ShellCommand;
import ihtnet.spi.Extras;
import ihtnet.spi.InputException;
import ihtnet.spi.RunException;
import ihtnet.spi.Text;
import ihtnet.testkit.Contract;
import ihtnet.testkit.Finding;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the contract kit on an installed algorithm. */
@Component(service = ShellCommand.class, scope = ServiceScope.PROTOTYPE)
@CommandName("check")
@Command(
    name = "check",
    description = {
      "Check that a solver, estimator or source counter keeps the contract.",
      "The checks are shapes, input unchanged, determinism, batch equals one by one, thread safety, zero input and honest status. The exit status is 1 if any fails."
    },
    footer = {"%nExample:", "  ihtnet check fiht:step=1 --array sla10"})
public final class CheckCommand implements ShellCommand {
  private final BundleContext context;

  @Reference private Catalog catalog;

  @Parameters(paramLabel = "NAME", description = "name[:key=value,...]")
  private String typed = "";

  @Option(
      names = "--array",
      paramLabel = "A",
      description = "Check on this array instead of the kit's own, as for a trained network.")
  private @Nullable String array;

  @Option(
      names = "--spacing",
      paramLabel = "D",
      description = "That array's pitch in wavelengths (default 0.5).")
  private @Nullable Double spacing;

  @Option(names = "--sources", paramLabel = "P", description = "Sources on that array (default 2).")
  private @Nullable Integer sources;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Fail a check that takes longer (default 60).")
  private double timeout = 60;

  @Activate
  public CheckCommand(BundleContext context) {
    this.context = context;
  }

  @Override
  public Object run(Console console) throws InterruptedException {
    Choice choice = Choice.parse(typed);
    List<Finding> findings = new ArrayList<>();
    for (Installed algorithm : named(choice.name())) {
      Contract contract =
          configure(contractOf(algorithm))
              .withParameters(choice.resolve(algorithm, console.directory()));
      Installed.Origin origin = algorithm.origin();
      console.out().println(algorithm + " (" + origin.bundle() + " " + origin.version() + ")");
      for (Finding finding : contract.check()) {
        console.out().println("  " + Text.oneLine(finding.toString()));
        findings.add(finding);
      }
    }
    List<String> failed = findings.stream().filter(f -> !f.passed()).map(Finding::check).toList();
    if (!failed.isEmpty()) {
      throw new RunException(choice.name() + " did not pass: " + String.join(", ", failed));
    }
    console.out().println(choice.name() + " keeps the contract.");
    return findings.stream().map(Finding::check).toList();
  }

  /** A solver and an estimator may share a name. */
  private List<Installed> named(String name) {
    List<Installed> found =
        Stream.of(Role.values())
            .filter(role -> names(role).anyMatch(name::equals))
            .map(role -> catalog.find(role, name))
            .toList();
    if (found.isEmpty()) {
      List<String> all = Stream.of(Role.values()).flatMap(this::names).sorted().toList();
      throw new InputException(
          "nothing installed is named '" + name + "'; choose from " + String.join(", ", all));
    }
    return found;
  }

  private Stream<String> names(Role role) {
    return Stream.concat(
        catalog.list(role).stream().map(Installed::name),
        catalog.onDemand(role).stream().map(Extras.Offer::name));
  }

  /** The catalog guards its algorithms against their faults, so the kit takes the bare service. */
  private Contract contractOf(Installed algorithm) {
    ServiceReference<?>[] found;
    try {
      String filter = "(service.id=" + algorithm.origin().serviceId() + ")";
      found = context.getServiceReferences((String) null, filter);
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
    Object service = found == null ? null : context.getService(found[0]);
    if (service == null) {
      throw new RunException(algorithm + " has just been replaced or removed; check again");
    }
    return switch (algorithm.role()) {
      case SOLVER -> Contract.of((Solver) service);
      case ESTIMATOR -> Contract.of((Estimator) service);
      case COUNTER -> Contract.of((SourceCounter) service);
    };
  }

  private Contract configure(Contract contract) {
    if (!(timeout >= 1e-3 && timeout <= 1e9)) {
      throw new InputException("--timeout is in seconds, at least 0.001, not " + timeout);
    }
    Contract limited = contract.withTimeLimit(Duration.ofMillis(Math.round(timeout * 1e3)));
    if (array == null) {
      if (spacing != null || sources != null) {
        throw new InputException("--spacing and --sources go with --array");
      }
      return limited;
    }
    ArraySpec spec = ArraySpec.parse(array);
    LinearArray grid = (spacing == null ? spec : spec.withSpacing(spacing)).array();
    int count = sources == null ? Math.max(1, Math.min(2, Geometry.capacity(grid))) : sources;
    Geometry.checkSources(grid, count);
    return limited.withArray(grid, count);
  }
}
