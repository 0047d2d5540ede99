package ihtnet.solver.mle;

import ihtnet.linalg.Fft;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evenly spaced frequencies around the circle, and the beams a(ω)ᴴ·r formed on them. */
final class BeamGrid {
  /** Up to this many products of a beam and an element, direct sums beat an FFT. */
  private static final int MOST_DIRECT = 20_000;

  final int size;

  /** The step from one frequency to the next. Beam g looks at g·pitch. */
  final double pitch;

  /** The beam nearest the lower edge of the view. */
  final int first;

  /** How many beams, from {@link #first} on around the circle, cover the view. */
  final int visible;

  private final Manifold manifold;
  private final double firstFrequency;
  private final @Nullable Fft fft;
  private final double[][] cosines;
  private final double[][] sines;

  /** A grid with at least this many beams for each grid point of the array's span. */
  BeamGrid(Manifold manifold, int oversampling) {
    this.manifold = manifold;
    int least = oversampling * manifold.span();
    fft = (long) least * manifold.elements > MOST_DIRECT ? new Fft(least) : null;
    size = fft == null ? least : fft.size();
    pitch = 2 * Math.PI / size;
    long from = Math.round(manifold.lowest / pitch);
    long to = Math.round(manifold.highest / pitch);
    first = Math.floorMod(from, size);
    firstFrequency = from * pitch;
    visible = manifold.wraps ? size : (int) Math.min(size, to - from + 1);
    int rows = fft == null ? size / 2 + 1 : 0;
    cosines = new double[rows][manifold.elements];
    sines = new double[rows][manifold.elements];
    double[] rotors = manifold.newRotors();
    for (int g = 0; g < cosines.length; g++) {
      manifold.steer(g * pitch, rotors, cosines[g], sines[g]);
    }
  }

  /** An index up to one turn off the grid, brought back. */
  int wrap(int beam) {
    return beam < 0 ? beam + size : beam >= size ? beam - size : beam;
  }

  boolean isVisible(int beam) {
    return wrap(beam - first) < visible;
  }

  /** The frequency in view at a fraction of a step from a visible beam. */
  double frequency(int beam, double shift) {
    return manifold.confine(firstFrequency + (wrap(beam - first) + shift) * pitch);
  }

  /** Forms every beam from values on the elements. */
  void form(double[] re, double[] im, double[] beamRe, double[] beamIm) {
    if (fft == null) {
      sum(re, im, beamRe, beamIm);
      return;
    }
    Arrays.fill(beamRe, 0);
    Arrays.fill(beamIm, 0);
    for (int n = 0; n < re.length; n++) {
      beamRe[manifold.offsets[n]] = re[n];
      beamIm[manifold.offsets[n]] = im[n];
    }
    fft.forward(beamRe, beamIm);
  }

  /** Opposite frequencies share their four real sums. */
  private void sum(double[] re, double[] im, double[] beamRe, double[] beamIm) {
    for (int g = 0; g < cosines.length; g++) {
      double[] cos = cosines[g];
      double[] sin = sines[g];
      double reCos = 0;
      double reSin = 0;
      double imCos = 0;
      double imSin = 0;
      for (int n = 0; n < re.length; n++) {
        reCos += re[n] * cos[n];
        reSin += re[n] * sin[n];
        imCos += im[n] * cos[n];
        imSin += im[n] * sin[n];
      }
      int opposite = wrap(-g);
      beamRe[opposite] = reCos - imSin;
      beamIm[opposite] = imCos + reSin;
      beamRe[g] = reCos + imSin;
      beamIm[g] = imCos - reSin;
    }
  }
}
