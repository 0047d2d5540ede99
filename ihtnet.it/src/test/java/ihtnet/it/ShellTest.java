package ihtnet.it;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.fixtures.Fixture;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;

/** Commands, scripts and piped input in the real framework. */
class ShellTest {
  private static InProcess ihtnet;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path plugins) {
    ihtnet = new InProcess(plugins);
  }

  @AfterAll
  static void stop() {
    ihtnet.close();
  }

  private Run scriptInFolder(String text) {
    return ihtnet.script("cd '" + folder + "'\n" + text);
  }

  private static Run piped(String text) {
    return ihtnet.runWithInput(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  @Test
  void theHeavyEnginesAreOfferedButNotInstalled() {
    ihtnet.run("solvers").ok().printed("onnx");
    for (Bundle bundle : ihtnet.context().getBundles()) {
      assertFalse(bundle.getSymbolicName().startsWith("ihtnet.engine."), bundle.toString());
    }
  }

  @Test
  void everyCommandIsListedAndHasHelpWithAnExample() {
    List<?> names = (List<?>) ihtnet.workbench().execute("help").value().orElseThrow();
    assertTrue(names.containsAll(List.of("estimate", "complete", "run")), names.toString());
    for (Object name : names) {
      Run help = ihtnet.run(name, "--help").ok().printed("Usage: ihtnet " + name, "Example");
      assertEquals(help, ihtnet.script("ihtnet:" + name + " --help"));
      assertEquals(help, ihtnet.run("help", name));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "estimat | did you mean estimate?",
        "estimate y.npy --aray sla18 | did you mean --array?",
        "--array sla18 estimate | the command comes first",
        "--threads 0 solvers | from 1 to",
        "--threads solvers | needs a number",
        "help nothing | no command 'nothing'",
        "run missing.gosh | no file",
        "study.gosh | ihtnet run study.gosh",
        "stop 9999 | wrong arguments for stop"
      })
  void wrongUsageExitsTwo(String words, String message) {
    assertEquals("", ihtnet.run((Object[]) words.split(" ")).failed(2, message).out());
  }

  @Test
  void theExampleScriptChangesTheSolverAndKeepsTheRest() {
    try (InProcess own = new InProcess(folder.resolve("plugins"))) {
      Run run =
          own.run("run", Fixture.checkout().resolve("examples/swap-solver.gosh"), folder).ok();
      Path snapshots = folder.resolve("swap-solver.npy");
      List<String> tables =
          List.of("fiht", "mle").stream()
              .map(
                  solver ->
                      ihtnet
                          .run(
                              "estimate",
                              snapshots,
                              "--array",
                              "sla10",
                              "--solver",
                              solver,
                              "--sources",
                              2)
                          .ok()
                          .out())
              .toList();
      assertTrue(run.out().indexOf(tables.get(0)) > 0, run.out());
      assertTrue(run.out().indexOf(tables.get(1)) > run.out().indexOf(tables.get(0)), run.out());
      assertEquals(
          -12, Double.parseDouble(run.out().replaceFirst("(?s).* is at (\\S+) .*", "$1")), 0.3);
    }
  }

  @Test
  void aScriptStopsAtItsFirstFailureAndNamesTheLine() throws Exception {
    Path script = folder.resolve("study.gosh");
    Files.writeString(
        script, "# a comment\necho before\neach [1] {\n  solvers --wrong\n}\necho after\n");
    assertEquals(
        "before",
        ihtnet.run("run", script).failed(2, "study.gosh:4: solvers has no option").out().strip());
  }

  @Test
  void nothingRunsOfAScriptThatDoesNotParse() {
    assertEquals("", ihtnet.script("echo a\necho )\n").failed(2, ":2: syntax error").out());
  }

  @Test
  void everyKindOfFailureReachesTheExitStatus() {
    ihtnet.script("cd /no/such/folder\necho after").failed(1, ":1: cd failed");
    ihtnet.script("solvers --wrong | wc").failed(2, "--wrong");
    ihtnet.script("throw 'my reason'").failed(1, "my reason");
    ihtnet.script("estimate $unset").failed(2, "no value");
    ihtnet.script("start 9999").failed(1, "9999");
    assertEquals(new Run(7, "", ""), ihtnet.script("exit 7\necho after"));
    ihtnet
        .script("try { solvers --wrong } catch { echo ($exception message) }")
        .ok()
        .printed("no option");
  }

  @Test
  void aScriptGetsItsArgumentsAsTheyAre() throws Exception {
    Path script =
        Files.writeString(folder.resolve("args.gosh"), "echo $1\r\necho $2 $3\r\n", UTF_16);
    Run run = ihtnet.run("run", script, "a $b; c", "--help", "-1.50").ok();
    assertEquals(List.of("a $b; c", "--help -1.50"), run.out().lines().toList());
  }

  @Test
  void aScriptThatRunsItselfIsStopped() throws Exception {
    ihtnet
        .run("run", Files.writeString(folder.resolve("loop.gosh"), "run $0"))
        .failed(2, "run itself");
  }

  @Test
  void wordsThatLookLikeNumbersStayAsTypedAndFilesFollowCd() {
    scriptInFolder(
            "simulate --array sla18 --out y.npy\nestimate y.npy --array sla18 --out 007\nname = 1.50\nestimate y.npy --array=sla18 --out $name")
        .ok();
    assertTrue(Files.exists(folder.resolve("007")) && Files.exists(folder.resolve("1.50")));
  }

  @Test
  void valuesServeScriptsAndAreNotEchoed() {
    Run run =
        scriptInFolder(
                """
            simulate --array sla18 --angles [-20 7] --snr 80 --out y.npy
            result = (estimate y.npy --array sla18 --sources 2)
            each ($result get rows) { echo (($it get angle_deg) toString) }
            """)
            .ok();
    assertEquals(
        List.of(-20L, 7L),
        run.out().lines().map(line -> Math.round(Double.parseDouble(line))).toList());
    String listing = ihtnet.run("arrays").out();
    assertEquals(listing, piped("arrays\n").ok().out());
    assertEquals(listing, piped("arrays | cat\n").ok().out());
    assertEquals("3", piped("x = [a b c]\n$x size\n").ok().out().strip());
  }

  @Test
  void pipedInputGoesOnButKeepsTheFirstFailure() {
    Run run = piped("each [a b] {\n echo $it\n}\nnonsense\nthrow later\necho \\\n  end");
    assertEquals(
        List.of("a", "b", "end"), run.failed(2, "line 4", "line 5: later").out().lines().toList());
  }

  @Test
  void aStoppedBundleTakesItsSolverAwayUntilItIsStarted() {
    ihtnet.run("stop", "ihtnet.solver.fiht").ok();
    assertFalse(ihtnet.run("solvers").ok().out().contains("ihtnet.solver.fiht"));
    ihtnet
        .script("lb -s fiht\nstart ihtnet.solver.fiht\nupdate ihtnet.solver.fiht")
        .ok()
        .printed("Resolved");
    ihtnet.run("solvers").ok().printed("ihtnet.solver.fiht");
  }
}
