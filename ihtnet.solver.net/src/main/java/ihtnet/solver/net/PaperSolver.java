package ihtnet.solver.net;

import ihtnet.api.Solver;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.network.Engines;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The solver {@code ihtnet-paper}. */
@Component(service = Solver.class)
public final class PaperSolver extends NetworkSolver {
  @Activate
  public PaperSolver(@Reference ModelStore store, @Reference Engines engines) {
    super(ModelFamily.PAPER, store, engines);
  }

  @Override
  public String description() {
    return "IHT-Net as Hu and Sun train it, for amplitudes near 1; has a model for sla18";
  }
}
