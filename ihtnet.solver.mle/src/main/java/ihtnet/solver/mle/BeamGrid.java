package ihtnet.solver.mle;

/** The beam power |a(ω)ᴴ·r|² at evenly spaced frequencies around the circle. */
final class BeamGrid {
  private static final int OVERSAMPLING = 4;

  final int size;
  private final int[] offsets;
  private final double[] cosines;
  private final double[] sines;

  BeamGrid(Manifold manifold) {
    size = OVERSAMPLING * manifold.span();
    offsets = manifold.offsets;
    cosines = new double[size];
    sines = new double[size];
    for (int g = 0; g < size; g++) {
      cosines[g] = Math.cos(2 * Math.PI * g / size);
      sines[g] = Math.sin(2 * Math.PI * g / size);
    }
  }

  double[] newScratch() {
    return new double[0];
  }

  /** Writes the power at 2π·g/size for every g. Opposite frequencies share their four sums. */
  void power(double[] re, double[] im, double[] scratch, double[] power) {
    for (int g = 0; 2 * g <= size; g++) {
      double reCos = 0;
      double reSin = 0;
      double imCos = 0;
      double imSin = 0;
      for (int n = 0; n < offsets.length; n++) {
        int at = g * offsets[n] % size;
        reCos += re[n] * cosines[at];
        reSin += re[n] * sines[at];
        imCos += im[n] * cosines[at];
        imSin += im[n] * sines[at];
      }
      power[g == 0 ? 0 : size - g] = square(reCos - imSin) + square(imCos + reSin);
      power[g] = square(reCos + imSin) + square(imCos - reSin);
    }
  }

  private static double square(double x) {
    return x * x;
  }
}
