package ihtnet.solver.fiht;

import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Fast IHT: a projection onto the tangent space leaves only a 2r × 2r SVD in each iteration. */
@Component
public final class FihtSolver implements Solver {
  @Override
  public String name() {
    return "fiht";
  }

  @Override
  public String description() {
    return "Fast iterative hard thresholding, on the tangent space";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Problem.PARAMETERS;
  }

  @Override
  public Prepared prepare(Setup setup) {
    return Problem.of(setup, Problem.Method.FIHT).solver();
  }
}
