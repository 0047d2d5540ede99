package ihtnet.solver.fiht;

import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Iterative hard thresholding: a truncated SVD of the Hankel matrix in every iteration. */
@Component
public final class IhtSolver implements Solver {
  @Override
  public String name() {
    return "iht";
  }

  @Override
  public String description() {
    return "Iterative hard thresholding of the Hankel matrix";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Problem.PARAMETERS;
  }

  @Override
  public Prepared prepare(Setup setup) {
    return Problem.of(setup, Problem.Method.IHT).solver();
  }
}
