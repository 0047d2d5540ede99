package ihtnet.solver.mle;

import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.SourceCounter;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Counts sources by generalised likelihood-ratio tests between fits of more and more of them. */
@Component
public final class GlrtCounter implements SourceCounter {
  private static final Parameter<Double> FALSE_ALARM =
      Parameter.real("false-alarm", "chance that noise is counted as a source", 1e-12, 0.2)
          .withDefault(0.01);

  private static final Parameter<Double> RANGE =
      Parameter.real("range", "dB below the strongest source at which counting stops", 0, 120)
          .withDefault(120.0);

  @Override
  public String name() {
    return "glrt";
  }

  @Override
  public String description() {
    return "Likelihood-ratio tests at a set false-alarm rate, with no noise level given";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FALSE_ALARM, RANGE);
  }

  @Override
  public Prepared prepare(Setup setup) {
    Manifold manifold = new Manifold(setup);
    int most = Math.min(setup.sources(), manifold.capacity());
    double[] next = new double[most + 1];
    double[] leap = new double[most + 1];
    double[] hint = new double[most + 1];
    for (int k = 1; k <= most; k++) {
      next[k] = NoiseFit.ratio(manifold, k - 1, 0.6 * setup.get(FALSE_ALARM));
      leap[k] = NoiseFit.ratio(manifold, k - 1, 0.02 * setup.get(FALSE_ALARM));
      hint[k] = NoiseFit.ratio(manifold, k - 1, 0.3);
    }
    double range = Math.pow(10, -setup.get(RANGE) / 10);
    BeamPattern grid = BeamPattern.of(manifold);
    return observed -> count(observed, new Search(manifold, grid, most), next, leap, hint, range);
  }

  private static int[] count(
      Snapshots observed,
      Search search,
      double[] next,
      double[] leap,
      double[] hint,
      double range) {
    int[] counts = new int[observed.count()];
    for (int row = 0; row < counts.length; row++) {
      search.load(observed, row);
      int count = 0;
      for (int pass = 0; pass < 2 && !search.isClear(search.best(count)); pass++) {
        int top = 0;
        for (int dull = 0; dull < 2 && top + 1 < next.length; ) {
          top++;
          if (pass == 0 || top > 4) {
            search.extend(top);
          } else {
            search.widen(top, 4, false);
          }
          dull = search.best(top).misfit < hint[top] * search.best(top - 1).misfit ? 0 : dull + 1;
        }
        for (int k = top - 1; k > 0; k--) {
          search.prune(k);
        }
        count = 0;
        for (int k = 1; k <= top; k++) {
          Fit fit = search.best(k);
          double bar = (k == count + 1 ? next[k] : leap[k]) * search.best(k - 1).misfit;
          if (fit.sources() == k && fit.misfit < bar && isWithin(fit, range)) {
            count = k;
          }
        }
      }
      counts[row] = count;
    }
    return counts;
  }

  private static boolean isWithin(Fit fit, double range) {
    double strongest = 0;
    for (double contribution : fit.contributions) {
      strongest = Math.max(strongest, contribution);
    }
    return fit.contributions[fit.weakest()] >= range * strongest;
  }
}
