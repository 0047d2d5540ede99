package ihtnet.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Training, and the networks as solvers, in the real framework. */
class TrainTest {
  private static final String TINY = " --array 0,1,4,6 --phases 0 --epochs 2 --scenes 300";

  @TempDir static Path folder;
  private static InProcess workbench;

  @BeforeAll
  static void start() throws Exception {
    workbench = new InProcess(folder.resolve("plugins"));
  }

  @AfterAll
  static void stop() throws Exception {
    workbench.close();
  }

  private static Object[] words(String line, Object... more) {
    List<Object> words = new ArrayList<>(List.of(line.split(" +")));
    words.addAll(List.of(more));
    return words.toArray();
  }

  private static Run compare(String solver) throws Exception {
    return workbench.run(words("compare --array 0,1,4,6 --trials 8 --warm-up 0 --solver", solver));
  }

  @Test
  void aFreshModelServesByPathAndByName() throws Exception {
    compare("ihtnet-lite").failed(2, "ihtnet train --array 0,1,4,6 --solver ihtnet-lite --out");
    Path model = folder.resolve("fresh.ihtm");
    workbench.run(words("train" + TINY, "--out", model)).ok().printed("--solver fresh");
    for (String solver : List.of("fresh", "ihtnet-lite", "ihtnet-lite:model=" + model)) {
      compare(solver).ok();
    }
    workbench.run(words("train --seed 2" + TINY, "--out", model)).ok().printed("--solver fresh");
    workbench.run("plugin", "install", model).ok();
    compare("fresh").ok();
    List<String> curve = Files.readAllLines(folder.resolve("fresh.curve.csv"));
    assertTrue(
        curve.get(0).startsWith("epoch,scenes,train_loss,") && curve.get(2).startsWith("2,600,"));
  }

  @Test
  void aModelTrainedIntoThePluginFolderIsASolver() throws Exception {
    Path model = folder.resolve("plugins/installed.ihtm");
    workbench.run(words("train --solver ihtnet" + TINY, "--out", model)).ok();
    compare("installed").ok();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--solver fiht | cannot train 'fiht'",
        "--recipe best | unknown recipe",
        "--solver ihtnet-lite --recipe paper | paper's recipe",
        "--solver ihtnet-paper --recipe aligned | --solver ihtnet",
        "--sources 3:1 | upwards",
        "--sources 1.5 | whole numbers",
        "--sources 10 | cannot carry",
        "--minutes 0 | --minutes",
        "--epochs 0 | --epochs",
        "--engine gpu | unknown engine 'gpu'"
      })
  void refusesWrongOptions(String options, String message) throws Exception {
    Path model = folder.resolve("refused.ihtm");
    workbench.run(words("train --array sla10 " + options, "--out", model)).failed(2, message);
    assertFalse(Files.exists(folder.resolve("refused.ihtm.checkpoint")));
  }

  @Test
  void resumesAfterAKillToTheSameModel() throws Exception {
    String train = "train --array 0,1,4,6 --solver ihtnet --phases 1 --epochs 40 --scenes 2000";
    Path killed = folder.resolve("killed.ihtm");
    Path checkpoint = folder.resolve("killed.ihtm.checkpoint");
    Process process =
        new Subprocess(folder)
            .builder(words(train, "--out", killed))
            .redirectError(Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && !hasAnEpoch(checkpoint)) {
        Thread.sleep(5);
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    assertFalse(Files.exists(killed));
    Run resumed = workbench.run(words(train, "--resume", "--out", killed)).ok();
    assertTrue(resumed.err().contains("resumed after"), resumed.err());
    Path unbroken = folder.resolve("unbroken.ihtm");
    workbench.run(words(train, "--threads", 1, "--out", unbroken)).ok();
    assertArrayEquals(Files.readAllBytes(unbroken), Files.readAllBytes(killed));
  }

  private static boolean hasAnEpoch(Path checkpoint) throws IOException {
    return Files.exists(checkpoint)
        && Files.readString(checkpoint, ISO_8859_1).contains("epoch 1:");
  }

  /** Its authors mark the targets at 0 and 7 degrees. */
  @ParameterizedTest
  @CsvSource({
    "ihtnet,sla10",
    "ihtnet,sla18",
    "ihtnet-lite,sla10",
    "ihtnet-lite,sla18",
    "ihtnet-paper,sla18"
  })
  void findsTheTargetsInTheMeasuredSnapshot(String solver, String kept) throws Exception {
    Path data = Fixture.checkout().resolve("../shared/data/cascade-two-targets/realData_demo.mat");
    Subprocess.require(Files.exists(data), "the measured snapshot");
    String estimate = "estimate --array ula:86 --estimator music --sources 2 --format csv";
    Run run = workbench.run(words(estimate, data, "--keep", kept, "--solver", solver)).ok();
    List<String> rows = run.out().lines().toList();
    assertEquals(0, Double.parseDouble(rows.get(1).split(",")[2]), 0.75);
    assertEquals(7, Double.parseDouble(rows.get(2).split(",")[2]), 0.75);
  }
}
