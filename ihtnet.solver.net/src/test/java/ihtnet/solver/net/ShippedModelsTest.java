package ihtnet.solver.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.fixtures.Fixture;
import ihtnet.sim.Scene;
import ihtnet.sim.SceneModel;
import ihtnet.sim.Scenes;
import ihtnet.solver.net.kernel.SimdEngine;
import ihtnet.solver.net.model.Model;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.network.Architecture.Kind;
import ihtnet.solver.net.train.Recipes;
import ihtnet.spi.Engine;
import ihtnet.testkit.Contract;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShippedModelsTest {
  private static final int SCENES = 2000;
  private static final Engine ENGINE = new SimdEngine();
  private static final ModelStore STORE = new ModelStore(Path.of("no such folder"));
  private static final Solver PAPER = new PaperSolver(STORE, name -> ENGINE);

  private static Solver solver(Kind kind) {
    return kind == Kind.LITE
        ? new LiteSolver(STORE, name -> ENGINE)
        : new IhtNetSolver(STORE, name -> ENGINE);
  }

  @ParameterizedTest
  @CsvSource({
    "IHTNET, SLA18, -14.5, -25, -32",
    "IHTNET, SLA10, -11, -21, -27",
    "LITE, SLA18, -16.2, -26.4, -35.7",
    "LITE, SLA10, -13.2, -23.8, -33"
  })
  void meetTheirTargetsAtAnyScale(Kind kind, Fixture on, double at10, double at20, double at30) {
    Solver.Prepared network = solver(kind).prepare(Setup.of(on.array(), 2));
    double[] targets = {at10, at20, at30};
    double[] scales = {1, 1e-30, 1e30};
    for (int n = 0; n < targets.length; n++) {
      SceneModel model = SceneModel.DEFAULT.withSnr(10 * (n + 1), 10 * (n + 1));
      Scenes scenes = new Scenes(on.array(), model, 1, Scenes.Use.TEST);
      double error = errorDb(network, scenes.range(0, SCENES), scales[n]);
      assertTrue(error <= targets[n], error + " dB at " + model.minSnrDb() + " dB");
    }
  }

  @Test
  void thePapersModelHasAllTheEpochsOfItsRecipe() {
    LinearArray array = Fixture.SLA18.array();
    Model model = STORE.choose(ModelFamily.PAPER, Setup.of(array, 2)).model();
    assertEquals(Recipes.usual("ihtnet", array, "paper"), model.recipe());
    assertEquals(100, model.curve().size());
    assertEquals(100 * 700_000, model.curve().get(99).scenes());
  }

  /** Training ran the unfolded network in float32, and on other scenes. */
  @Test
  void thePapersModelHasTheErrorThatItsTrainingEndedOn() {
    Setup setup = Setup.of(Fixture.SLA18.array(), 2);
    Scenes scenes = new Scenes(setup.array(), SceneModel.DEFAULT, 1, Scenes.Use.TEST);
    assertEquals(
        STORE.choose(ModelFamily.PAPER, setup).model().curve().get(99).validationErrorDb(),
        errorDb(PAPER.prepare(setup), scenes.range(0, SCENES), 1),
        0.3);
  }

  private static double errorDb(Solver.Prepared network, List<Scene> scenes, double scale) {
    Snapshots observed = Scene.stack(scenes, Scene::observed);
    double[] scaled = Arrays.stream(observed.toInterleaved()).map(v -> v * scale).toArray();
    double[] completed =
        network
            .complete(Snapshots.ofInterleaved(observed.width(), scaled))
            .snapshots()
            .toInterleaved();
    double[] clean = Scene.stack(scenes, Scene::clean).toInterleaved();
    double sum = 0;
    for (int i = 0; i < clean.length; i++) {
      sum += Math.pow(completed[i] / scale - clean[i], 2);
    }
    return 10 * Math.log10(2 * sum / clean.length);
  }

  @Test
  void keepTheContract() throws InterruptedException {
    for (Kind kind : Kind.values()) {
      Contract.of(solver(kind)).withArray(Fixture.SLA10.array(), 2).verify();
    }
    Contract.of(PAPER).verify();
  }

  @Test
  void warnOfMoreSourcesThanTheyKnow() {
    List<String> warnings = new ArrayList<>();
    for (int sources = 1; sources <= 3; sources++) {
      solver(Kind.LITE)
          .prepare(Setup.of(Fixture.SLA18.array(), sources).withWarnings(warnings::add));
    }
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("--sources 1:3"), warnings.toString());
  }
}
