package ihtnet.doa.bf;

import ihtnet.api.Estimator;
import ihtnet.api.Setup;
import ihtnet.linalg.doa.Estimation;
import ihtnet.linalg.doa.Peaks;
import ihtnet.linalg.doa.SpectrumGrid;
import ihtnet.linalg.doa.View;
import ihtnet.linalg.doa.WaveFinder;
import org.osgi.service.component.annotations.Component;

/** The conventional beamformer: the highest peaks in view of |a(θ)ᴴ·x|², with no window. */
@Component
public final class BeamformingEstimator implements Estimator {
  @Override
  public String name() {
    return "bf";
  }

  @Override
  public String description() {
    return "Beamforming: the highest peaks of the beam pattern";
  }

  @Override
  public Prepared prepare(Setup setup) {
    SpectrumGrid grid = new SpectrumGrid(setup.array().aperture());
    View view = new View(setup);
    return Estimation.onSnapshot(setup, () -> finder(new Peaks(grid, 0), view, setup.sources()));
  }

  private static WaveFinder finder(Peaks peaks, View view, int sources) {
    return (snapshot, subspace, steps) -> {
      peaks.startOn(snapshot);
      // Where the number of waves is certain, any further peak is a sidelobe.
      int waves = subspace.isExact() ? subspace.rank() : Integer.MAX_VALUE;
      int inView = 0;
      int outOfView = 0;
      for (int taken = 0; taken < waves && inView < sources; taken++) {
        double step = peaks.next();
        if (Double.isNaN(step)) {
          break;
        }
        if (view.sees(step)) {
          steps[inView + outOfView] = step;
          inView++;
        } else if (sources + outOfView < steps.length) {
          steps[inView + outOfView] = step;
          outOfView++;
        }
      }
      return inView + outOfView;
    };
  }
}
