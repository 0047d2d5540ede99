package ihtnet.solver.mle;

import ihtnet.api.Snapshots;
import ihtnet.solver.mle.Beamformer.Peak;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for the best fits of one snapshot, adding a source at a time (beam search). It is scratch
 * space for one thread.
 */
final class Search {
  private static final double CLEAR = 0.03;
  private static final double PEAKSHARE = 0.3;
  private static final double MARGIN = 3;
  private static final double FINAL = 6;
  private static final int BRANCH = 3;

  private final Manifold manifold;
  private final Refiner refiner;
  private final Beamformer beamformer;
  private final Fit data;

  /** For each number of sources, the distinct fits found so far, best first. */
  private final List<List<Fit>> levels = new ArrayList<>();

  Search(Manifold manifold, BeamGrid grid, int most) {
    this.manifold = manifold;
    refiner = new Refiner(manifold, most);
    beamformer = new Beamformer(manifold, grid);
    data = new Fit(0, manifold.elements);
    for (int sources = 0; sources <= most; sources++) {
      levels.add(new ArrayList<>());
    }
  }

  /**
   * Starts on a snapshot, scaled by a power of two so that squares neither overflow nor vanish.
   *
   * @return the factor that undoes the scaling
   */
  double load(Snapshots observed, int row) {
    double largest = 0;
    for (int n = 0; n < manifold.elements; n++) {
      data.residualRe[n] = observed.re(row, manifold.positions[n]);
      data.residualIm[n] = observed.im(row, manifold.positions[n]);
      largest = Math.max(largest, Math.abs(data.residualRe[n]) + Math.abs(data.residualIm[n]));
    }
    double scale = Math.scalb(1.0, Math.min(Math.getExponent(largest), Double.MAX_EXPONENT));
    data.misfit = 0;
    for (int n = 0; n < manifold.elements; n++) {
      double re = data.residualRe[n] / scale;
      double im = data.residualIm[n] / scale;
      data.residualRe[n] = re;
      data.residualIm[n] = im;
      data.misfit += re * re + im * im;
    }
    data.cost = data.misfit;
    data.converged = true;
    levels.forEach(List::clear);
    levels.get(0).add(data);
    return scale;
  }

  /** The distinct fits with this many sources, best first. */
  List<Fit> fits(int sources) {
    return levels.get(sources);
  }

  /** The best fit with at most this many sources. */
  Fit best(int sources) {
    return fits(sources).isEmpty() ? best(sources - 1) : fits(sources).get(0);
  }

  boolean isExact(Fit fit) {
    return fit.misfit <= Refiner.EXACT * data.misfit;
  }

  /** Adds a source to the best fit with one fewer, at the highest peak of its residual. */
  void extend(int sources) {
    Fit parent = best(sources - 1);
    if (parent.sources() == sources - 1 && !isExact(parent)) {
      offer(parent.with(beamformer.peaks(parent, 1)[0].frequency()), Double.POSITIVE_INFINITY);
    }
  }

  /** Adds a source to each of the best few fits with one fewer, at several peaks. */
  void widen(int sources, int width, boolean last) {
    List<Fit> parents = fits(sources - 1);
    for (int i = 0; i < Math.min(width, parents.size()) && !isExact(best(sources)); i++) {
      Fit parent = parents.get(i);
      Peak[] peaks = beamformer.peaks(parent, sources == 1 ? width : BRANCH);
      for (Peak peak : peaks) {
        if (peak.energy() < PEAKSHARE * peaks[0].energy()) {
          break;
        }
        List<Fit> level = fits(sources);
        double bar =
            last
                ? best(sources).cost * (1 + FINAL / manifold.elements)
                : level.size() < width ? Double.POSITIVE_INFINITY : level.get(width - 1).cost;
        if (parent.misfit - MARGIN * peak.energy() < bar) {
          offer(parent.with(peak.frequency()), bar);
        }
      }
    }
  }

  /** Tries the best fit with one more source than this, without its weakest. */
  boolean prune(int sources) {
    Fit before = best(sources);
    Fit larger = best(sources + 1);
    if (larger.sources() > sources && larger.weakest() != sources) {
      offer(larger.without(larger.weakest()), before.cost);
    }
    return best(sources).cost < 0.999 * before.cost;
  }

  /** Whether the weakest source stands so far above the residual that no rival is likely. */
  boolean isClear(Fit fit) {
    if (isExact(fit)) {
      return true;
    }
    if (fit.sources() == 0) {
      return false;
    }
    double bar = CLEAR * fit.contributions[fit.weakest()];
    return fit.misfit < bar || beamformer.peaks(fit, 1)[0].energy() < bar;
  }

  private void offer(double[] start, double bar) {
    Fit fit = refiner.refine(data, start, bar);
    if (fit == null) {
      return;
    }
    List<Fit> level = fits(fit.sources());
    for (int i = 0; i < level.size(); i++) {
      if (covers(level.get(i), fit) && covers(fit, level.get(i))) {
        if (level.get(i).cost <= fit.cost) {
          return;
        }
        level.remove(i);
        break;
      }
    }
    int at = 0;
    while (at < level.size() && level.get(at).cost <= fit.cost) {
      at++;
    }
    level.add(at, fit);
  }

  /** Whether each of b's sources has one of a's close by. */
  private boolean covers(Fit a, Fit b) {
    for (double sought : b.frequencies) {
      boolean found = false;
      for (double frequency : a.frequencies) {
        found |= manifold.distance(frequency, sought) < 0.2;
      }
      if (!found) {
        return false;
      }
    }
    return true;
  }
}
