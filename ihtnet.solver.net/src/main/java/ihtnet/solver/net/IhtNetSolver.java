package ihtnet.solver.net;

import ihtnet.api.Solver;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.network.Engines;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The solver {@code ihtnet}. */
@Component(service = Solver.class)
public final class IhtNetSolver extends NetworkSolver {
  @Activate
  public IhtNetSolver(@Reference ModelStore store, @Reference Engines engines) {
    super(ModelFamily.IHTNET, store, engines);
  }

  @Override
  public String description() {
    return "IHT-Net (Hu and Sun) with alignment; has models for sla18 and sla10";
  }
}
