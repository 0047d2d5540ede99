package ihtnet.core.run;

import ihtnet.api.LinearArray;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.sim.CramerRao;
import ihtnet.sim.Waves;
import java.util.List;

/** How far the estimated angles of one snapshot can be trusted. */
public final class Uncertainty {
  private Uncertainty() {}

  /**
   * Each angle's standard deviation in degrees, from the Cramér-Rao bound at the fitted scene. The
   * noise variance is the misfit on the N live elements over N − 3P/2, as P sources use up 3P of
   * the 2N real values.
   */
  public static double[] angleDeviations(
      LinearArray array, Snapshots observed, int row, List<Source> sources) {
    double[] fitted = Waves.synthesize(array, sources);
    double misfit = 0;
    for (int p : array.positions()) {
      double re = observed.re(row, p) - fitted[2 * p];
      double im = observed.im(row, p) - fitted[2 * p + 1];
      misfit += re * re + im * im;
    }
    double noiseVariance = misfit / (array.elements() - 1.5 * sources.size());
    double[] deviations = CramerRao.of(array, sources, noiseVariance).angleVariances();
    for (int k = 0; k < deviations.length; k++) {
      deviations[k] = Math.sqrt(deviations[k]);
    }
    return deviations;
  }
}
