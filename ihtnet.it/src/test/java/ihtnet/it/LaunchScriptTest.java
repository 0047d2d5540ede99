package ihtnet.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ihtnet.fixtures.Fixture;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: its environment, its streams and signals. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LaunchScriptTest {
  private static final Path SNAPSHOTS = Fixture.file("sla18/input.npy");

  @TempDir Path folder;

  @Test
  void itRunsThroughALinkInSilenceAndLeavesNothingBehind() throws Exception {
    Path link = Files.createDirectories(folder.resolve("my bin")).resolve("radar");
    Files.createSymbolicLink(link, link.getParent().toRealPath().relativize(Subprocess.SCRIPT));
    Path temporary = Files.createDirectory(folder.resolve("my tmp"));
    Run run = new Subprocess(folder).env("TMPDIR", temporary).runProgram(link, "--version").ok();
    assertTrue(run.out().matches("ihtnet \\d+\\.\\d+\\.\\d+\\S*\n"), run.out());
    assertEquals("", run.err());
    assertEquals(List.of(), names(temporary));
  }

  @Test
  void solversRunOnTheVectorApi() throws Exception {
    new Subprocess(folder)
        .env("IHTNET_JAVA_OPTS", "-Xmx256m -Xlog:class+load:file=classes.txt")
        .input(
            "pipeline --array sla18 --solver fiht --sources 2; simulate --count 5000 --out y.npy; complete y.npy --out x.npy")
        .run()
        .ok();
    assertTrue(
        Files.readString(folder.resolve("classes.txt"))
            .contains("jdk.incubator.vector.DoubleVector "));
  }

  @Test
  void lettersBeyondAsciiSurviveTheCLocale() throws Exception {
    // In a file, since this test's own JVM may be unable to pass such a name on.
    Files.writeString(
        folder.resolve("try.sh"),
        "cp \"$2\" Mäßung.npy && \"$1\" estimate Mäßung.npy --array sla18 --solver ü");
    new Subprocess(folder)
        .env("LC_ALL", "C")
        .runProgram("sh", "try.sh", Subprocess.SCRIPT, SNAPSHOTS)
        .failed(2, "'ü'");
  }

  @Test
  void aFullStandardOutputIsAFailure() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
    new Subprocess(folder)
        .runProgram("sh", "-c", "\"$0\" solvers >/dev/full", Subprocess.SCRIPT)
        .failed(1, "standard output");
  }

  @Test
  void aMissingJdkIsNamed() throws Exception {
    new Subprocess(folder).env("JAVA_HOME", folder).run("help").failed(1, "JAVA_HOME");
  }

  @Test
  void aPipeIsAnsweredLineByLineAndASignalCleansUp() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Path results = Files.createDirectory(folder.resolve("results"));
    Process process = new Subprocess(folder).env("TMPDIR", temporary).builder().start();
    try (Writer in = process.outputWriter(UTF_8);
        BufferedReader out = process.inputReader(UTF_8)) {
      in.append("echo ready\n").flush();
      assertEquals("ready", out.readLine());
      in.append("simulate --array sla10 --count 100000000 --out results/y.npy\n").flush();
      while (names(results).isEmpty() && process.isAlive()) {
        Thread.sleep(20);
      }
      // A build that runs in the background hands an ignored SIGINT down; TERM takes the same path.
      process.toHandle().destroy();
      assertEquals(143, process.waitFor());
      assertTrue(
          new String(process.getErrorStream().readAllBytes(), UTF_8).contains("interrupted"));
      assertEquals(List.of(), names(results));
      assertEquals(List.of(), names(temporary));
    } finally {
      process.destroyForcibly();
    }
  }

  private static List<Path> names(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }
}
