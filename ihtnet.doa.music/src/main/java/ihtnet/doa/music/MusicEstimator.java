package ihtnet.doa.music;

import ihtnet.api.Estimator;
import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.linalg.doa.Estimation;
import ihtnet.linalg.doa.Peaks;
import ihtnet.linalg.doa.ShiftInvariance;
import ihtnet.linalg.doa.SpectrumGrid;
import ihtnet.linalg.doa.SubspaceSize;
import ihtnet.linalg.doa.WaveFinder;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Single-snapshot MUSIC (Liao and Fannjiang): the highest peaks of 1 / (n₁ − ‖Uᴴ·a(θ)‖²), where U
 * spans the signal subspace of the snapshot's Hankel matrix. They are the peaks of ‖Uᴴ·a(θ)‖² too.
 */
@Component
public final class MusicEstimator implements Estimator {
  @Override
  public String name() {
    return "music";
  }

  @Override
  public String description() {
    return "Single-snapshot MUSIC: parts sources closer than a beamwidth";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SubspaceSize.RANK);
  }

  @Override
  public Prepared prepare(Setup setup) {
    SubspaceSize size = SubspaceSize.of(setup);
    SpectrumGrid grid = new SpectrumGrid(size.shape().rows());
    return Estimation.onSubspace(setup, size, () -> finder(grid, size.rank()));
  }

  private static WaveFinder finder(SpectrumGrid grid, int rank) {
    ShiftInvariance roots = new ShiftInvariance(rank);
    Peaks peaks = new Peaks(grid, rank);
    return (snapshot, subspace, steps) -> {
      // Any grid merges peaks that are close enough. The roots lie beside them however close.
      peaks.startOn(subspace, steps, roots.phaseSteps(subspace, steps));
      int found = 0;
      while (found < subspace.rank()) {
        double step = peaks.next();
        if (Double.isNaN(step)) {
          break;
        }
        steps[found++] = step;
      }
      return found;
    };
  }
}
