package ihtnet.solver.mle;

import ihtnet.api.DeclinedException;
import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Fits the sources by maximum likelihood, and synthesises the full array from them. */
@Component
public final class MleSolver implements Solver {
  private static final Parameter<Integer> STARTS =
      Parameter.integer(
          "starts",
          "rival fits followed at each step (default 16; fewer past 128 elements)",
          1,
          1000);

  private static final Parameter<Boolean> AVERAGE =
      Parameter.flag("average", "average fits that are nearly as likely as the best")
          .withDefault(true);

  @Override
  public String name() {
    return "mle";
  }

  @Override
  public String description() {
    return "Maximum likelihood: fits the sources directly, on any array, with no training";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(STARTS, AVERAGE);
  }

  @Override
  public Prepared prepare(Setup setup) {
    Manifold manifold = new Manifold(setup);
    int sources = setup.sources();
    if (sources > manifold.capacity()) {
      throw new DeclinedException(
          manifold.elements
              + " elements can carry at most "
              + manifold.capacity()
              + " sources, not "
              + sources
              + "; lower --sources");
    }
    // Many elements make each start dear, and wrong minima rare.
    int starts = setup.find(STARTS).orElse(Math.max(2, Math.min(16, 2048 / manifold.elements)));
    return new Fitter(manifold, sources, starts, setup.get(AVERAGE));
  }
}
