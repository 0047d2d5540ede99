package ihtnet.solver.net;

import ihtnet.api.Solver;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.network.Engines;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The solver {@code ihtnet-lite}. */
@Component(service = Solver.class)
public final class LiteSolver extends NetworkSolver {
  @Activate
  public LiteSolver(@Reference ModelStore store, @Reference Engines engines) {
    super(ModelFamily.LITE, store, engines);
  }

  @Override
  public String description() {
    return "A small, fast unrolled network; has models for sla18 and sla10";
  }
}
