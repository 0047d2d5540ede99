package ihtnet.solver.mle;

import java.util.Arrays;

/**
 * Finds where one more source would explain most of a residual: the peaks of |a(ω)ᴴ·r|²/N. It is
 * scratch space for one thread.
 */
final class Beamformer {
  /** A peak's frequency, and the misfit that a lone source there would remove. */
  record Peak(double frequency, double energy) {}

  private final Manifold manifold;
  private final BeamGrid grid;
  private final double[] power;
  private final double[] scratch;

  Beamformer(Manifold manifold, BeamGrid grid) {
    this.manifold = manifold;
    this.grid = grid;
    power = new double[grid.size];
    scratch = grid.newScratch();
  }

  /** The highest peaks in view, highest first: at least one, and at most {@code most}. */
  Peak[] peaks(Fit fit, int most) {
    grid.power(fit.residualRe, fit.residualIm, scratch, power);
    int size = grid.size;
    double pitch = 2 * Math.PI / size;
    int first = (int) Math.round(manifold.lowest / pitch);
    int last = manifold.wraps ? first + size - 1 : (int) Math.round(manifold.highest / pitch);
    Peak[] peaks = new Peak[most];
    int found = 0;
    double bar = -1;
    int at = Math.floorMod(first, size);
    double here = power[at == 0 ? size - 1 : at - 1];
    double right = power[at];
    for (int g = first; g <= last; g++) {
      double left = here;
      here = right;
      at = at + 1 == size ? 0 : at + 1;
      right = power[at];
      boolean rises = here >= left || (g == first && !manifold.wraps);
      boolean falls = here >= right || (g == last && !manifold.wraps);
      if (here > 0.8 * bar && rises && falls) {
        // The vertex of the parabola through three points, unless this is a slope cut by an edge.
        double bend = 2 * here - left - right;
        double shift =
            here >= left && here >= right && bend > 0
                ? (right - left) / (2 * bend)
                : Math.signum(right - left) / 2;
        double height = here + (right - left) * shift / 4;
        if (height > bar) {
          found = Math.min(found + 1, most);
          double frequency = manifold.confine((g + shift) * pitch);
          insert(peaks, found, new Peak(frequency, height / manifold.elements));
          bar = found == most ? peaks[most - 1].energy * manifold.elements : -1;
        }
      }
    }
    return found == most ? peaks : Arrays.copyOf(peaks, found);
  }

  private static void insert(Peak[] peaks, int count, Peak peak) {
    int at = count - 1;
    for (; at > 0 && peaks[at - 1].energy < peak.energy; at--) {
      peaks[at] = peaks[at - 1];
    }
    peaks[at] = peak;
  }
}
