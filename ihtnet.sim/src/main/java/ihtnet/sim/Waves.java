package ihtnet.sim;

import ihtnet.api.LinearArray;
import ihtnet.api.Source;
import java.util.List;

/** The signal model: plane waves on a grid. StrictMath keeps it the same on every JVM. */
public final class Waves {
  private Waves() {}

  /** The sum of the sources at every grid point, interleaved. */
  public static double[] synthesize(LinearArray array, List<Source> sources) {
    double[] signal = new double[2 * array.aperture()];
    for (Source source : sources) {
      double step = array.phaseStep(source.angleDeg());
      double stepRe = StrictMath.cos(step);
      double stepIm = StrictMath.sin(step);
      double phase = source.phaseDeg() * (Math.PI / 180);
      double re = source.amplitude() * StrictMath.cos(phase);
      double im = source.amplitude() * StrictMath.sin(phase);
      for (int at = 0; at < signal.length; at += 2) {
        signal[at] += re;
        signal[at + 1] += im;
        double next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
      }
    }
    return signal;
  }
}
