package ihtnet.solver.net;

import ihtnet.api.DeclinedException;
import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.network.Engines;
import ihtnet.spi.InputException;
import java.nio.file.Path;
import java.util.List;

/** A family of models as a solver. It runs the model that the user names, or finds one. */
abstract class NetworkSolver implements Solver {
  private static final Parameter<Path> MODEL =
      Parameter.file(
          "model", "A file from 'train', or its name; by default the model for the array.");

  private final ModelFamily family;
  private final ModelStore store;
  private final Engines engines;

  NetworkSolver(ModelFamily family, ModelStore store, Engines engines) {
    this.family = family;
    this.store = store;
    this.engines = engines;
  }

  @Override
  public String name() {
    return family.solver();
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MODEL, LoadedModel.ENGINE);
  }

  @Override
  public Prepared prepare(Setup setup) {
    try {
      return setup
          .find(MODEL)
          .map(store::load)
          .orElseGet(() -> store.choose(family, setup))
          .prepare(setup, engines);
    } catch (InputException e) {
      throw new DeclinedException(String.valueOf(e.getMessage()));
    }
  }
}
