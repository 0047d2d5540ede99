package ihtnet.solver.net;

import ihtnet.api.Completions;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import ihtnet.solver.net.model.Model;
import ihtnet.solver.net.network.Inference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A network, ready for batches. */
final class PreparedNetwork implements Solver.Prepared {
  private static final Status OVERFLOW = Status.failed("the values overflow the network");

  /** Training scenes have a mean power per element between these, all but always. */
  private static final double LEAST_POWER = 1e-4;

  private static final double MOST_POWER = 100;

  private final Model model;
  private final Inference inference;
  private final Setup setup;

  PreparedNetwork(Model model, Inference inference, Setup setup) {
    this.model = model;
    this.inference = inference;
    this.setup = setup;
  }

  @Override
  public Completions complete(Snapshots observed) {
    Snapshots completed = inference.complete(observed);
    List<Status> statuses = new ArrayList<>(observed.count());
    double[] values = new double[2 * observed.width()];
    for (int row = 0; row < observed.count(); row++) {
      completed.copyRow(row, values, 0);
      Status status = isFinite(values) ? Status.OK : OVERFLOW;
      if (model.recipe().isPaper()) {
        observed.copyRow(row, values, 0);
        status = checkScale(values, status);
      }
      statuses.add(status);
    }
    return Completions.of(completed, statuses);
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Without alignment a network is accurate only at the amplitudes that it was trained on. */
  private Status checkScale(double[] observed, Status status) {
    double power = 0;
    for (double value : observed) {
      power += value * value / setup.array().elements();
    }
    if (power == 0) {
      return Status.noSource("all zeros");
    }
    if (power < LEAST_POWER || power > MOST_POWER) {
      setup.warn(
          "a model from the paper's recipe knows only amplitudes near 1; scale the data, or use an aligned model such as that of ihtnet");
    }
    return status;
  }

  @Override
  public Map<String, String> provenance() {
    return Map.of("model_sha256", model.sha256());
  }
}
