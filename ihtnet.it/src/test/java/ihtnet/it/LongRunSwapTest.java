package ihtnet.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleReference;

/** What users see of {@code estimate} and {@code compare} when a solver changes or misbehaves. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongRunSwapTest {
  /**
   * A wave of amplitude 1 from broadside, which comes out with the probe's version as amplitude.
   */
  private static final String SNAPSHOT = "1+0j,1+0j,1+0j,1+0j\n";

  private static final String ESTIMATE =
      "--array ula:4 --solver probe --estimator bf --sources 1 --format csv";

  @TempDir Path work;

  private Path folder() {
    return work.resolve("plugins");
  }

  @Test
  void aStreamCarriesOnWhileTheJarIsOverwritten() throws Exception {
    Path jar = PluginJar.solver("probe", 1).writeTo(folder().resolve("probe.jar"));
    Process process =
        new Subprocess(work)
            .builder(words("estimate - " + ESTIMATE))
            .redirectError(work.resolve("err.txt").toFile())
            .start();
    List<String> lines = new ArrayList<>();
    int sent = 0;
    try (BufferedReader out = process.inputReader(UTF_8)) {
      try (Writer in = process.outputWriter(UTF_8)) {
        for (int version = 1; version == 1; version = amplitude(lines.get(sent))) {
          in.write(SNAPSHOT.repeat(10));
          in.flush();
          sent += 10;
          while (lines.size() <= sent) {
            lines.add(out.readLine());
          }
          if (sent == 10) {
            PluginJar.solver("probe", 2).writeTo(jar);
          }
          Thread.sleep(20);
        }
      }
      out.lines().forEach(lines::add);
      assertEquals(0, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
    assertEquals(sent, snapshotsInOrder(lines));
    List<Integer> versions = lines.stream().skip(1).map(LongRunSwapTest::amplitude).toList();
    assertEquals(versions.stream().sorted().toList(), versions);
    assertEquals(List.of(1, 2), versions.stream().distinct().toList());
  }

  @Test
  void aRemovalKeepsFinishedResultsAndNamesTheSolver() throws Exception {
    Path input = Files.writeString(work.resolve("y.csv"), SNAPSHOT.repeat(5000));
    Path output = work.resolve("angles.csv");
    try (InProcess ihtnet = new InProcess(folder())) {
      FutureTask<Run> removal =
          duringThirdCall(
              ihtnet, new AtomicInteger(), () -> ihtnet.run("plugin", "remove", "probe"));

      Run run = ihtnet.run(words("estimate " + ESTIMATE + " --threads 1", input, "--out", output));

      run.failed(1, "solver probe", "removed");
      removal.get().ok();
    }
    int kept = snapshotsInOrder(Files.readAllLines(output));
    assertTrue(0 < kept && kept < 5000, kept + " snapshots");
  }

  @Test
  void aCompareRowNeverMixesVersions() throws Exception {
    String compare =
        "compare --warm-up 0 --array sla18 --solver probe --snr 20 --trials 1000 --threads 1 --out";
    try (InProcess ihtnet = new InProcess(folder())) {
      Path next = PluginJar.solver("probe", 2).writeTo(work.resolve("probe.jar"));
      Path first = work.resolve("first");
      Path during = work.resolve("during");
      Path second = work.resolve("second");
      AtomicInteger calls = new AtomicInteger(-1_000_000);
      FutureTask<Run> update =
          duringThirdCall(ihtnet, calls, () -> ihtnet.run("plugin", "update", next));

      ihtnet.run(words(compare, first)).ok();
      calls.set(0);
      ihtnet.run(words(compare, during)).ok();
      update.get().ok();
      ihtnet.run(words(compare, second)).ok();

      assertEquals(List.of("2.0.0"), column(during, "solver_version"));
      assertEquals(List.of("1000"), column(during, "trials"));
      assertEquals(column(second, "completion_db"), column(during, "completion_db"));
      assertNotEquals(column(first, "completion_db"), column(during, "completion_db"));
    }
  }

  @Test
  void faultySolversAreCountedAsFailedAndTheRestGoesOn() throws IOException {
    List<String> faults = List.of("throws", "nan", "shape", "hangs");
    for (String fault : faults) {
      PluginJar.solver(fault, 1).trait(fault).writeTo(folder().resolve(fault + ".jar"));
    }
    PluginJar.solver("probe", 1).writeTo(folder().resolve("probe.jar"));
    String compare =
        "compare --warm-up 0 --array ula:4 --sources 1 --estimator bf --snr 20 --trials 8 --timeout 2 --solver "
            + String.join(" --solver ", faults)
            + " --solver probe --out";
    try (InProcess ihtnet = new InProcess(folder())) {
      ihtnet.run(words(compare, work.resolve("out"))).ok();
      ihtnet.run("plugin", "remove", "hangs").ok();
    }
    assertEquals(List.of("8", "8", "8", "8", "0"), column(work.resolve("out"), "failures"));
  }

  /** Installs the probe, whose third call lasts until {@code change} has begun to stop it. */
  private FutureTask<Run> duringThirdCall(
      InProcess ihtnet, AtomicInteger calls, Callable<Run> change) throws IOException {
    FutureTask<Run> task = new FutureTask<>(change);
    ObjIntConsumer<ClassLoader> witness =
        (loader, version) -> {
          if (calls.incrementAndGet() == 3) {
            new Thread(task).start();
            while (((BundleReference) loader).getBundle().getState() == Bundle.ACTIVE) {
              LockSupport.parkNanos(1_000_000);
            }
            LockSupport.parkNanos(100_000_000);
          }
        };
    ihtnet.context().registerService(ObjIntConsumer.class.getName(), witness, null);
    PluginJar.solver("probe", 1).writeTo(folder().resolve("probe.jar"));
    return task;
  }

  /** Asserts that the lines after the header answer snapshots 0, 1, 2, ..., and counts them. */
  private static int snapshotsInOrder(List<String> lines) {
    for (int row = 1; row < lines.size(); row++) {
      assertTrue(lines.get(row).startsWith((row - 1) + ",0,"), lines.get(row));
      assertFalse(lines.get(row).contains("failed"), lines.get(row));
    }
    return lines.size() - 1;
  }

  private static int amplitude(String line) {
    return (int) Math.round(Double.parseDouble(line.split(",", -1)[3]));
  }

  private static List<String> column(Path results, String name) throws IOException {
    return Csv.parse(Files.readString(results.resolve("results.csv"))).texts(name);
  }

  private static Object[] words(String line, Object... more) {
    List<Object> words = new ArrayList<>(Arrays.asList(line.split(" ", -1)));
    words.addAll(List.of(more));
    return words.toArray();
  }
}
