package ihtnet.solver.mle;

import ihtnet.api.Completions;
import ihtnet.api.DeclinedException;
import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Fits the sources by maximum likelihood, and synthesises the full array from them. */
@Component
public final class MleSolver implements Solver {
  private static final Parameter<Integer> STARTS =
      Parameter.integer("starts", "rival fits followed when the first is in doubt", 1, 1000);

  private static final Status UNSETTLED = Status.notConverged("the fit was still improving");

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
    return List.of(STARTS);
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
    int starts = setup.find(STARTS).orElse(sources > 8 ? 1 : sources > 2 ? 12 : 4);
    return new Fitter(manifold, new BeamGrid(manifold), sources, starts);
  }

  private record Fitter(Manifold manifold, BeamGrid grid, int sources, int starts)
      implements Prepared {
    @Override
    public Completions complete(Snapshots observed) {
      Search search = new Search(manifold, grid, sources + 1);
      Snapshots.Builder completed = Snapshots.builder(observed.count(), observed.width());
      List<Status> statuses = new ArrayList<>(observed.count());
      double[] signal = new double[2 * observed.width()];
      for (int row = 0; row < observed.count(); row++) {
        double scale = search.load(observed, row);
        Fit fit = find(search);
        Arrays.fill(signal, 0);
        manifold.synthesize(fit, scale, signal);
        completed.setRow(row, signal, 0);
        statuses.add(fit.converged ? Status.OK : UNSETTLED);
      }
      return Completions.of(completed.build(), statuses);
    }

    private Fit find(Search search) {
      for (int k = 1; k <= sources; k++) {
        search.extend(k);
      }
      if (!search.isClear(search.best(sources))) {
        for (int k = 1; k <= sources; k++) {
          search.widen(k, starts, k == sources);
        }
        if (sources < manifold.capacity()) {
          do {
            search.extend(sources + 1);
          } while (search.prune(sources));
        }
      }
      return search.best(sources);
    }
  }
}
