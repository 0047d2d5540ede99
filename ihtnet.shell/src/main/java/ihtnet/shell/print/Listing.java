package ihtnet.shell.print;

import ihtnet.api.Parameter;
import ihtnet.core.run.Catalog;
import ihtnet.core.run.Installed;
import ihtnet.core.run.Role;
import ihtnet.spi.Extras;
import ihtnet.spi.Text;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** The list of what serves in one role. */
public final class Listing {
  private Listing() {}

  /**
   * Prints each algorithm with its bundle, version and parameters, and gives the installed names.
   */
  public static List<String> print(Catalog catalog, Role role, PrintStream out) {
    List<String> names = new ArrayList<>();
    for (Installed algorithm : catalog.list(role)) {
      names.add(algorithm.name());
      String origin = algorithm.origin().bundle() + " " + algorithm.origin().version();
      boolean usual = algorithm.name().equals(role.defaultChoice().name());
      heading(
          out, algorithm.name(), algorithm.description(), usual ? "default; " + origin : origin);
      for (Parameter<?> parameter : algorithm.parameters()) {
        String fallback = parameter.defaultValue().map(value -> "; default " + value).orElse("");
        out.printf(
            "    %-11s %s%n",
            parameter.name(),
            Text.oneLine(parameter.description() + " (" + parameter.accepts() + fallback + ")"));
      }
    }
    for (Extras.Offer offer : catalog.onDemand(role)) {
      heading(out, offer.name(), offer.description(), "loads on first use");
    }
    return names;
  }

  private static void heading(PrintStream out, String name, String description, String remark) {
    out.printf("%-12s %s%n", Text.oneLine(name), Text.oneLine(description + "  [" + remark + "]"));
  }
}
