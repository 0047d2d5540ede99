package lab;

import ihtnet.api.DeclinedException;
import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import java.util.List;
import org.apache.commons.numbers.core.Norm;
import org.osgi.service.component.annotations.Component;

/**
 * Singular value thresholding (Cai, Candès and Shen, 2010) on the snapshot's Hankel matrix H(x). It
 * seeks the matrix X of least τ‖X‖* + ½‖X‖² whose anti-diagonals agree with the data y, by
 *
 * <pre>x = H†(shrink(H(d), τ)),   d ← d + δ·P_Ω(y − x),</pre>
 *
 * <p>and stops at the noise level. It is not told the number of sources.
 */
@Component
public class SvtSolver implements Solver {
  private static final int LARGEST_APERTURE = 512;

  private static final Parameter<Double> THRESHOLD =
      Parameter.real(
              "threshold", "tau, in singular values of one wave of the data's power", 0.1, 100)
          .withDefault(3.0);
  private static final Parameter<Double> STEP =
      Parameter.real("step", "delta; below 2 it converges", 0.01, 1.99).withDefault(1.9);
  private static final Parameter<Double> TOLERANCE =
      Parameter.real("tolerance", "Relative misfit to stop at: about 10^(-SNR/20)", 0, 1)
          .withDefault(0.03);
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "The most to take", 1, 100_000).withDefault(500);

  @Override
  public String name() {
    return "svt";
  }

  @Override
  public String description() {
    return "Singular value thresholding of the Hankel matrix";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(THRESHOLD, STEP, TOLERANCE, ITERATIONS);
  }

  @Override
  public Prepared prepare(Setup setup) {
    if (setup.array().aperture() > LARGEST_APERTURE) {
      throw new DeclinedException(
          "a full SVD in each step is too slow past an aperture of "
              + LARGEST_APERTURE
              + "; use fiht");
    }
    return Solver.eachSnapshot(
        new Iteration(
            setup.array().positions(),
            setup.get(THRESHOLD),
            setup.get(STEP),
            setup.get(TOLERANCE),
            setup.get(ITERATIONS)));
  }

  private record Iteration(
      int[] observed, double threshold, double step, double tolerance, int limit)
      implements OneSnapshot {
    @Override
    public Status complete(double[] re, double[] im) {
      double size = norm(re, im);
      if (size == 0) {
        return Status.OK;
      }
      int aperture = re.length;
      double[] dataRe = re.clone();
      double[] dataIm = im.clone();
      // A wave of amplitude a gives the Hankel matrix one singular value, a·(M + 1)/2.
      double tau = threshold * size / Math.sqrt(observed.length) * (aperture + 1) / 2;
      // Starting from 0, the first steps would only scale the data up towards τ; skip them.
      double[] dualRe = new double[aperture];
      double[] dualIm = new double[aperture];
      for (int p : observed) {
        dualRe[p] = threshold * re[p];
        dualIm[p] = threshold * im[p];
      }
      double[] misfitRe = new double[aperture];
      double[] misfitIm = new double[aperture];
      HankelShrinkage shrinkage = new HankelShrinkage(aperture);
      for (int iteration = 0; iteration < limit; iteration++) {
        if (!shrinkage.apply(dualRe, dualIm, tau, re, im)) {
          return Status.failed("the SVD did not converge");
        }
        for (int p : observed) {
          misfitRe[p] = dataRe[p] - re[p];
          misfitIm[p] = dataIm[p] - im[p];
          dualRe[p] += step * misfitRe[p];
          dualIm[p] += step * misfitIm[p];
        }
        if (norm(misfitRe, misfitIm) <= tolerance * size) {
          return Status.OK;
        }
      }
      return Status.notConverged("still above the tolerance after " + limit + " iterations");
    }

    /** From Commons Numbers, which this plug-in carries. It cannot overflow, whatever the units. */
    private static double norm(double[] re, double[] im) {
      return Norm.L2.of(Norm.L2.of(re), Norm.L2.of(im));
    }
  }
}
