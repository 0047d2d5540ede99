package ihtnet.solver.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.DeclinedException;
import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.fixtures.Fixture;
import ihtnet.solver.net.kernel.SimdEngine;
import ihtnet.solver.net.model.ModelFile;
import ihtnet.solver.net.model.Recipe;
import ihtnet.solver.net.network.Parameters;
import ihtnet.solver.net.train.Recipes;
import ihtnet.spi.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnModelsTest {
  private static final LinearArray ARRAY = LinearArray.of(0, 1, 4, 6);

  private final List<String> warnings = new ArrayList<>();
  private final Setup setup = Setup.of(ARRAY, 2).withWarnings(warnings::add);
  private final Path folder;
  private final Solver solver;

  OwnModelsTest(@TempDir Path folder) {
    this.folder = folder;
    solver = new IhtNetSolver(new ModelStore(folder.resolve("plugins")), name -> new SimdEngine());
  }

  /** Writes an untrained model, and gives its hash. */
  private String write(String file, String kind, String method, long seed) {
    Recipe recipe = Recipes.usual(kind, ARRAY, method);
    byte[] bytes =
        ModelFile.encode(recipe, List.of(), Parameters.initial(recipe.architecture(), seed).fold());
    AtomicFile.write(folder.resolve(file), bytes);
    return ModelFile.decode(bytes, file).sha256();
  }

  private Setup naming(String model, Setup base) {
    return base.withParameters(Map.of("model", folder.resolve(model).toString()));
  }

  private String hash(Setup chosen) {
    return solver.prepare(chosen).provenance().get("model_sha256");
  }

  private List<String> refusal(Setup chosen) {
    return assertThrows(DeclinedException.class, () -> solver.prepare(chosen))
        .getMessage()
        .lines()
        .toList();
  }

  @Test
  void readsAFileWhateverItsEndingAndNoticesANewOne() {
    assertEquals(write("net.bin", "ihtnet", "aligned", 1), hash(naming("net.bin", setup)));
    assertEquals(write("net.bin", "ihtnet", "aligned", 2), hash(naming("net.bin", setup)));
  }

  @Test
  void findsAModelInThePluginFolderByNameOrByArray() throws IOException {
    write("plugins/another-kind.ihtm", "ihtnet-lite", "aligned", 1);
    Files.writeString(folder.resolve("plugins/damaged.ihtm"), "ihtnet model 1\n");
    String lab = write("plugins/lab.ihtm", "ihtnet", "aligned", 1);
    assertEquals(lab, hash(setup));
    assertEquals(List.of(), warnings);
    String second = write("plugins/second.ihtm", "ihtnet", "aligned", 2);
    assertEquals(second, hash(naming("second", setup)));
    assertEquals(lab, hash(setup));
    assertTrue(warnings.get(0).contains("lab, second"), warnings.toString());
    assertTrue(refusal(naming("typo/lab", setup)).get(0).contains("no model file"));
  }

  @Test
  void declinesAnotherArrayWithTheCommandThatTrainsForIt() {
    assertEquals(
        "To make a model for this array: ihtnet train --array 0,1,4,6 --solver ihtnet --out lab.ihtm",
        refusal(setup).get(1));
    write("m.ihtm", "ihtnet", "aligned", 1);
    List<String> lines = refusal(naming("m.ihtm", Setup.of(ARRAY.withSpacing(0.4), 3)));
    assertEquals("the model is for --array 0,1,4,6", lines.get(0));
    assertTrue(lines.get(1).contains("--spacing 0.4 --solver ihtnet --sources 1:3"), lines.get(1));
  }

  @Test
  void thePapersSolverTakesOnlyModelsOfThePapersRecipe() {
    Solver paper =
        new PaperSolver(new ModelStore(folder.resolve("plugins")), name -> new SimdEngine());
    write("plugins/aligned.ihtm", "ihtnet", "aligned", 1);
    assertEquals(
        List.of(
            "it has no model for this array, and ships with one only for sla18",
            "To make a model for this array: ihtnet train --array 0,1,4,6 --solver ihtnet-paper --out lab.ihtm"),
        assertThrows(DeclinedException.class, () -> paper.prepare(setup))
            .getMessage()
            .lines()
            .toList());
    String own = write("plugins/own.ihtm", "ihtnet", "paper", 1);
    assertEquals(own, paper.prepare(setup).provenance().get("model_sha256"));
    assertEquals(List.of(), warnings);
  }

  @Test
  void namesDeadElements() {
    LinearArray dead = Fixture.SLA10.array().keeping(0, 1, 4, 9, 13, 14, 17, 19);
    assertEquals(
        "its model cannot work round dead or absent elements (at 6 20)",
        refusal(Setup.of(dead, 2)).get(0));
  }

  @Test
  void thePapersModelWarnsOfAScaleThatItDoesNotKnow() {
    write("paper.ihtm", "ihtnet", "paper", 1);
    Solver.Prepared network = solver.prepare(naming("paper.ihtm", setup));
    network.complete(Snapshots.builder(1, 7).set(0, 1, 1, 0).build());
    assertEquals(List.of(), warnings);
    Snapshots huge = Snapshots.builder(1, 7).set(0, 1, 1e60, 0).build();
    assertTrue(network.complete(huge).statuses().get(0).isFailed());
    assertTrue(warnings.get(0).contains("amplitudes near 1"), warnings.toString());
  }
}
