package ihtnet.sim;

import ihtnet.api.LinearArray;
import ihtnet.api.Source;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/**
 * Cramér-Rao bounds for one snapshot with unknown angles, amplitudes and phases.
 *
 * <p>With J the real Jacobian of the observed values and σ² the complex noise variance, the
 * parameters' covariance is at least (σ²/2)·(JᵀJ)⁻¹. That inverse is taken as R⁻¹R⁻ᵀ from J = QR,
 * since forming JᵀJ loses all digits when two sources nearly coincide.
 */
public final class CramerRao {
  private static final double RANK_TOLERANCE = 1e-13;

  private final LinearArray array;
  private final List<Source> sources;
  private final double noiseVariance;

  /** W, with covariance (σ²/2)·W·Wᵀ. */
  private final DMatrixRMaj root;

  private final boolean identifiable;

  private CramerRao(LinearArray array, List<Source> sources, double noiseVariance) {
    this.array = array;
    this.sources = sources;
    this.noiseVariance = noiseVariance;
    DMatrixRMaj jacobian = jacobian(array.positions());
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    boolean decomposed = jacobian.numRows >= jacobian.numCols && qr.decompose(jacobian);
    root = decomposed ? qr.getR(null, true) : new DMatrixRMaj(1, 1);
    identifiable = decomposed && hasFullRank(root);
    if (identifiable) {
      TriangularSolver_DDRM.invertLower(transposed(root).data, root.numRows);
      transposed(root);
    } else {
      root.reshape(jacobian.numCols, jacobian.numRows);
      CommonOps_DDRM.pinv(jacobian, root);
    }
  }

  /** The bounds for these sources, seen by an array in noise of the given complex variance. */
  public static CramerRao of(LinearArray array, List<Source> sources, double noiseVariance) {
    return new CramerRao(array, sources, noiseVariance);
  }

  /** The bound on the completion error |x̂ − x|², averaged over all grid points. */
  public double completionError() {
    DMatrixRMaj full = jacobian(IntStream.range(0, array.aperture()).toArray());
    double norm = NormOps_DDRM.fastNormF(CommonOps_DDRM.mult(full, root, null));
    return norm * norm * noiseVariance / 2 / array.aperture();
  }

  /**
   * The bound on each angle's variance in deg²; infinite where the sources cannot be told apart.
   */
  public double[] angleVariances() {
    double[] variances = new double[sources.size()];
    if (!identifiable) {
      Arrays.fill(variances, Double.POSITIVE_INFINITY);
      return variances;
    }
    for (int k = 0; k < variances.length; k++) {
      double sum = 0;
      for (int column = 0; column < root.numCols; column++) {
        sum += root.get(3 * k, column) * root.get(3 * k, column);
      }
      Source source = sources.get(k);
      double stepPerRadian =
          2 * Math.PI * array.spacing() * Math.cos(Math.toRadians(source.angleDeg()));
      double scale = Math.toDegrees(1 / (stepPerRadian * source.amplitude()));
      variances[k] = sum * noiseVariance / 2 * scale * scale;
    }
    return variances;
  }

  /**
   * Three columns for each source: by amplitude × phase step, and by the two parts of its complex
   * amplitude. Unit amplitudes and centred positions keep the columns alike in size.
   */
  private DMatrixRMaj jacobian(int[] positions) {
    DMatrixRMaj jacobian = new DMatrixRMaj(2 * positions.length, 3 * sources.size());
    double centre = (array.aperture() - 1) / 2.0;
    for (int k = 0; k < sources.size(); k++) {
      Source source = sources.get(k);
      double[] wave =
          Waves.synthesize(array, List.of(new Source(source.angleDeg(), 1, source.phaseDeg())));
      for (int n = 0; n < positions.length; n++) {
        double re = wave[2 * positions[n]];
        double im = wave[2 * positions[n] + 1];
        double lever = positions[n] - centre;
        jacobian.unsafe_set(2 * n, 3 * k, -lever * im);
        jacobian.unsafe_set(2 * n + 1, 3 * k, lever * re);
        jacobian.unsafe_set(2 * n, 3 * k + 1, re);
        jacobian.unsafe_set(2 * n + 1, 3 * k + 1, im);
        jacobian.unsafe_set(2 * n, 3 * k + 2, -im);
        jacobian.unsafe_set(2 * n + 1, 3 * k + 2, re);
      }
    }
    return jacobian;
  }

  private static boolean hasFullRank(DMatrixRMaj triangle) {
    double floor = RANK_TOLERANCE * CommonOps_DDRM.elementMaxAbs(triangle);
    return IntStream.range(0, triangle.numRows).allMatch(k -> Math.abs(triangle.get(k, k)) > floor);
  }

  private static DMatrixRMaj transposed(DMatrixRMaj square) {
    CommonOps_DDRM.transpose(square);
    return square;
  }
}
