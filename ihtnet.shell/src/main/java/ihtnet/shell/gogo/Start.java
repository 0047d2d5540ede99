package ihtnet.shell.gogo;

import ihtnet.spi.RunException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/**
 * Felix's {@code start}, made the mirror of its {@code stop}: it takes a bundle's name as well as
 * its number, and fails instead of returning the reason as text.
 */
record Start(BundleContext context) implements Function {
  @Override
  public @Nullable Object execute(CommandSession session, List<Object> words) throws Exception {
    List<Object> numbered = new ArrayList<>(words);
    numbered.replaceAll(this::number);
    Object complaint = ((Function) session.get("felix:start")).execute(session, numbered);
    if (complaint != null && !complaint.toString().isBlank()) {
      throw new RunException("cannot start " + words + ": " + complaint.toString().strip());
    }
    return null;
  }

  private Object number(Object word) {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> word.equals(bundle.getSymbolicName()))
        .<Object>map(bundle -> Long.toString(bundle.getBundleId()))
        .findFirst()
        .orElse(word);
  }
}
