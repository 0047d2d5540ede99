package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import ihtnet.api.Completions;
import ihtnet.api.Pipeline;
import ihtnet.api.Snapshots;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model file in the plug-in folder is a solver under the file's name. */
class ModelPluginTest {
  private static final String ARRAY = "0,1,2,4,7,9";

  @TempDir static Path work;
  @TempDir static Path folder;
  private static InProcess ihtnet;

  @BeforeAll
  static void start() {
    ihtnet = new InProcess(folder);
  }

  @AfterAll
  static void stop() {
    ihtnet.close();
  }

  private static Path train(Path file, int seed) {
    ihtnet
        .script(
            "train --array %s --solver ihtnet-lite --phases 1 --epochs 1 --scenes 512 --seed %d --out '%s'"
                .formatted(ARRAY, seed, file))
        .ok();
    return file;
  }

  private static Completions answer(String solver) {
    ihtnet.run("plugin", "list").ok();
    try (Pipeline pipeline = ihtnet.workbench().pipelines().open(ARRAY, solver, "bf", 2)) {
      return pipeline.complete(Snapshots.of(new double[] {1, 2, 0, -1, 1, 3}, new double[6]));
    }
  }

  private static void truncate(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
  }

  @Test
  void aModelGoesLiveIsReplacedAndVanishes() throws IOException {
    Path file = train(folder.resolve("bench.ihtm"), 1);
    Completions first = answer("bench");
    ihtnet.run("check", "bench").failed(1, "prepare").printed("declined every setup");
    ihtnet.run("check", "bench", "--array", ARRAY).ok();

    truncate(file);
    ihtnet.run("plugin", "list").ok().printed("update refused");
    assertEquals(first, answer("bench"));

    ihtnet.run("plugin", "update", train(work.resolve("bench.ihtm"), 2)).ok();
    assertNotEquals(first, answer("bench"));

    Path usurper = Files.copy(file, work.resolve("fiht.ihtm"));
    ihtnet.run("plugin", "install", usurper).failed(2, "built in", "rename the file");
    Files.delete(file);
    ihtnet.run("check", "bench").failed(2, "nothing installed");
  }

  @Test
  void anOnnxFileLoadsItsEngineOnlyWhenUsed() throws IOException {
    Path file = folder.resolve("exported.onnx");
    ihtnet.run("export", train(work.resolve("source.ihtm"), 3), "--out", file).ok();
    ihtnet.run("solvers").ok().printed("exported");
    assertFalse(
        Arrays.stream(ihtnet.context().getBundles())
            .anyMatch(bundle -> "ihtnet.engine.onnx".equals(bundle.getSymbolicName())));

    truncate(file);
    ihtnet.run("plugin", "list").ok().printed("update refused");
    ihtnet.run("check", "exported", "--array", ARRAY).ok();
    ihtnet.run("plugin", "remove", "exported").ok();
  }
}
