package ihtnet.solver.fiht;

import ihtnet.api.Completions;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import org.osgi.service.component.annotations.Component;

/** The baseline that completes nothing: x̂ = xₛ, with zeros in the holes. */
@Component
public final class NoneSolver implements Solver {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public String description() {
    return "No completion: leaves zeros in the holes";
  }

  @Override
  public Prepared prepare(Setup setup) {
    return Completions::of;
  }
}
