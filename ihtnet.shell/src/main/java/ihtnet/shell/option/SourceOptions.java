package ihtnet.shell.option;

import ihtnet.api.FieldOfView;
import ihtnet.api.LinearArray;
import ihtnet.core.run.Choice;
import ihtnet.core.run.Plan;
import ihtnet.core.run.Role;
import ihtnet.spi.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How many sources a measured snapshot has, or how to find that out. */
public final class SourceOptions {
  @Option(
      names = "--sources",
      paramLabel = "P",
      description = "Sources in each snapshot, or auto (the default) to count them.")
  private String sources = "auto";

  @Option(
      names = "--max-sources",
      paramLabel = "P",
      description = "The most sources to count (default " + Plan.USUAL_MAX_SOURCES + ").")
  private int maxSources = Plan.USUAL_MAX_SOURCES;

  @Option(
      names = "--counter",
      paramLabel = "C",
      description = "What counts them: name[:key=value,...]; see 'estimators'.")
  private @Nullable String counter;

  /** The plan with these algorithms. */
  public Plan plan(LinearArray array, FieldOfView view, Choice solver, List<Choice> estimators) {
    if (sources.equals("auto")) {
      return Plan.counting(
          array, view, Role.COUNTER.choose(counter), maxSources, solver, estimators);
    }
    try {
      return Plan.of(array, view, Integer.parseInt(sources), solver, estimators);
    } catch (NumberFormatException e) {
      throw new InputException(
          "--sources takes a whole number from 1 up, or auto, not '" + sources + "'", e);
    }
  }
}
