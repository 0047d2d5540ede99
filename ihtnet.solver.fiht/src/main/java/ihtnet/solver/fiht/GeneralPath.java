package ihtnet.solver.fiht;

import static ihtnet.linalg.Matrices.adjointTimes;
import static ihtnet.linalg.Matrices.beside;
import static ihtnet.linalg.Matrices.insert;
import static ihtnet.linalg.Matrices.minus;
import static ihtnet.linalg.Matrices.qr;
import static ihtnet.linalg.Matrices.times;
import static ihtnet.linalg.Matrices.transpose;
import static org.ejml.dense.row.NormOps_ZDRM.normF;

import ihtnet.api.Completions;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import ihtnet.linalg.Hankel;
import ihtnet.linalg.Lanczos;
import ihtnet.linalg.LowRank;
import ihtnet.linalg.Matrices.Qr;
import ihtnet.linalg.Operator;
import ihtnet.linalg.Scaling;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/**
 * IHT and FIHT for any aperture and rank, one snapshot at a time, on EJML. No Hankel matrix is
 * formed, so memory grows as M·r, and an iteration of FIHT takes r·M log M + r²·M operations.
 */
final class GeneralPath implements Solver.Prepared {
  private final Problem problem;
  private final Hankel hankel;
  private final double[] steps;

  GeneralPath(Problem problem) {
    this.problem = problem;
    this.hankel = new Hankel(problem.shape());
    this.steps = problem.mask(problem.step());
  }

  @Override
  public Completions complete(Snapshots observed) {
    Snapshots.Builder completed = Snapshots.builder(observed.count(), observed.width());
    List<Status> statuses = new ArrayList<>(observed.count());
    ZMatrixRMaj snapshot = new ZMatrixRMaj(observed.width(), 1);
    for (int row = 0; row < observed.count(); row++) {
      double scale = Scaling.copyRow(observed, row, snapshot.data);
      statuses.add(iterate(snapshot));
      Scaling.multiply(snapshot.data, snapshot.getDataLength(), scale);
      completed.setRow(row, snapshot.data, 0);
    }
    return Completions.of(completed.build(), statuses);
  }

  /** Overwrites xₛ with its completion. */
  private Status iterate(ZMatrixRMaj observed) {
    LowRank lowRank = start(observed);
    ZMatrixRMaj x = hankel.inverse(lowRank);
    Status status = problem.verdictAtStart();
    for (int done = 1; status == null; done++) {
      Operator updated = gradientUpdate(x, observed);
      lowRank =
          switch (problem.method()) {
            case IHT -> hardThreshold(updated);
            case FIHT -> hardThresholdOnTangentSpace(updated, lowRank);
          };
      ZMatrixRMaj next = hankel.inverse(lowRank);
      status = problem.verdict(done, normF(minus(next, x)), normF(x));
      x = next;
    }
    observed.setTo(x);
    return status;
  }

  /** T_r(H(xₛ·M/|Ω|)): one thresholding of the scaled data. */
  private LowRank start(ZMatrixRMaj observed) {
    ZMatrixRMaj scaled = observed.copy();
    Scaling.multiply(scaled.data, scaled.getDataLength(), problem.startGain());
    return hardThreshold(hankel.of(scaled));
  }

  /**
   * The gradient update, Xᵢ = H(xᵢ + β·m_Ω ⊙ (xₛ − xᵢ)). Hu and Sun print it without the mask,
   * which would pull the holes towards zero.
   */
  private Operator gradientUpdate(ZMatrixRMaj x, ZMatrixRMaj observed) {
    ZMatrixRMaj updated = x.copy();
    for (int at = 0; at < updated.getDataLength(); at++) {
      updated.data[at] += steps[at / 2] * (observed.data[at] - x.data[at]);
    }
    return hankel.of(updated);
  }

  /** Hard thresholding, T_r(X) = Σₖ σₖ·uₖ·vₖᴴ over the r largest singular values. */
  private LowRank hardThreshold(Operator matrix) {
    return Lanczos.truncate(matrix, problem.rank());
  }

  /**
   * T_r(P(X)), where P projects onto the tangent space of the rank-r matrices at U·Σ·Wᵀ.
   *
   * <p>With C = Uᴴ·X·conj(W) and the thin QRs Q₁·R₁ = X·conj(W) − U·C and Q₂·R₂ = Xᵀ·conj(U) −
   * W·Cᵀ, P(X) = [U Q₁]·K·[W Q₂]ᵀ for the core K = [C, R₂ᵀ; R₁, 0]. Only K needs an SVD.
   */
  private LowRank hardThresholdOnTangentSpace(Operator matrix, LowRank previous) {
    // Where the data lack rank, Q₁ and Q₂ are arbitrary and spoil the spare columns of the factors.
    ZMatrixRMaj u = qr(previous.left()).q();
    ZMatrixRMaj w = qr(previous.right()).q();
    ZMatrixRMaj product = matrix.timesConjugate(w);
    ZMatrixRMaj c = adjointTimes(u, product);
    Qr left = qr(minus(product, times(u, c)));
    Qr right = qr(minus(matrix.transposeTimesConjugate(u), times(w, transpose(c))));
    int rank = problem.rank();
    ZMatrixRMaj core = new ZMatrixRMaj(2 * rank, 2 * rank);
    insert(c, core, 0, 0);
    insert(left.r(), core, rank, 0);
    insert(transpose(right.r()), core, 0, rank);
    return hardThreshold(Operator.of(core)).inBases(beside(u, left.q()), beside(w, right.q()));
  }
}
