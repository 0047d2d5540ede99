package ihtnet.solver.net;

import ihtnet.api.Parameter;
import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.solver.net.model.Model;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.model.Recipe;
import ihtnet.solver.net.network.Architecture;
import ihtnet.solver.net.network.Engines;
import ihtnet.solver.net.network.Inference;
import ihtnet.spi.Engine;
import ihtnet.spi.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model, and its weights in the layout of each engine, so that preparing again costs nothing. */
final class LoadedModel {
  static final Parameter<String> ENGINE =
      Parameter.text("engine", "What does the matrix operations: simd or nd4j.")
          .withDefault(Engine.DEFAULT);

  private record Loaded(Engine engine, Inference inference) {}

  private final Model model;
  private final Map<String, Loaded> byEngine = new HashMap<>();

  LoadedModel(Model model) {
    this.model = model;
  }

  Model model() {
    return model;
  }

  Architecture architecture() {
    return model.recipe().architecture();
  }

  @Override
  public String toString() {
    return architecture().kind().solver() + " for " + Recipe.arrayOptions(architecture().array());
  }

  /** The model as a solver, unless the setup has another array. */
  Solver.Prepared prepare(Setup setup, Engines engines) {
    Architecture architecture = architecture();
    if (!architecture.array().equals(setup.array())) {
      String reason = "the model is for " + Recipe.arrayOptions(architecture.array());
      throw Refusal.of(
          reason,
          ModelFamily.of(model.recipe()),
          setup.array(),
          setup.sources(),
          List.of(architecture.array()));
    }
    int trained = model.recipe().scenes().maxSources();
    if (setup.sources() > trained) {
      setup.warn(
          "the "
              + architecture.kind().solver()
              + " model was trained on at most "
              + Text.count(trained, "source")
              + ", so expect poor results for "
              + setup.sources()
              + "; train one with --sources 1:"
              + setup.sources());
    }
    return new PreparedNetwork(model, inference(engines.find(setup.get(ENGINE))), setup);
  }

  private synchronized Inference inference(Engine engine) {
    Loaded loaded = byEngine.get(engine.name());
    if (loaded == null || !loaded.engine().equals(engine)) {
      loaded = new Loaded(engine, new Inference(model.network(), engine));
      byEngine.put(engine.name(), loaded);
    }
    return loaded.inference();
  }
}
