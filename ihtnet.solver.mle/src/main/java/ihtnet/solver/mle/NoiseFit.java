package ihtnet.solver.mle;

/** How much of pure noise one more source can fit: the null distribution of the count's test. */
final class NoiseFit {
  private NoiseFit() {}

  /**
   * The share of the misfit that is left, with the given probability or less, after a source is
   * added to a fit that already holds all there are.
   *
   * <p>The residual then has n = N − 1.5·fitted complex dimensions, and Rice's formula for the
   * crossings of a level gives the chance that a source anywhere in view leaves less than q of it:
   *
   * <pre>qⁿ⁻¹ + L·√((1 − q)/π)·Γ(n)/Γ(n − ½)·q^(n − 3/2)</pre>
   *
   * where L is the view's width in frequency times the spread of the elements. The first term is
   * for the view's edge. The noise level cancels.
   */
  static double ratio(Manifold manifold, int fitted, double probability) {
    double n = manifold.freedom(fitted);
    double length = (manifold.highest - manifold.lowest) * manifold.spread;
    double gammaRatio = Math.sqrt(n - 0.75 + 1 / (16 * n - 12));
    double low = Math.log(Double.MIN_NORMAL);
    double high = 0;
    for (int halvings = 0; halvings < 48; halvings++) {
      double logQ = (low + high) / 2;
      double crossings = length * Math.sqrt(-Math.expm1(logQ) / Math.PI) * gammaRatio;
      double edge = manifold.wraps ? 0 : Math.exp(logQ / 2);
      if ((edge + crossings) * Math.exp((n - 1.5) * logQ) > probability) {
        high = logQ;
      } else {
        low = logQ;
      }
    }
    return Math.exp(low);
  }
}
