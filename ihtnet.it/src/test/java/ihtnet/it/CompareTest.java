package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Setup;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.ServiceRegistration;

/** The commands that score and draw, in the real framework. */
class CompareTest {
  @TempDir static Path plugins;
  private static InProcess workbench;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    workbench = new InProcess(plugins);
  }

  @AfterAll
  static void stop() {
    workbench.close();
  }

  /** Runs compare, with a path after the words if there is one, into the test's folder. */
  private Run compare(String words, Path... file) {
    List<Object> all = new ArrayList<>(List.of("compare", "--warm-up", "0", "--out", folder));
    all.addAll(List.of(words.split(" ")));
    all.addAll(List.of(file));
    return workbench.run(all.toArray());
  }

  private Csv table(String name) throws IOException {
    return Csv.parse(Files.readString(folder.resolve(name)));
  }

  @Test
  void theReferenceFiguresComeOut() throws IOException {
    compare("--array sla18 --solver fiht --solver mle --estimator bf --estimator music --snr 20")
        .ok()
        .printed("mle beats fiht by");
    Csv results = table("results.csv");
    assertEquals(
        "solver,estimator,snr_db,trials,failures,completion_db,bound_db,hit_rate,angle_mse,us_per_snapshot",
        String.join(",", results.columns().subList(0, 10)));
    // The NumPy reference, on 2,000 scenes of its own.
    assertArrayEquals(
        new double[] {-24.5, -24.5, -27.1, -27.1}, results.numbers("completion_db"), 0.25);
    assertEquals(-27.1, results.numbers("bound_db")[0], 0.1);
    assertArrayEquals(new double[] {0.86, 0.94, 0.86, 0.98}, results.numbers("hit_rate"), 0.02);
    assertEquals(
        1, results.numbers("angle_se_median")[3] / results.numbers("angle_bound_median")[3], 0.15);
    assertEquals("b", table("pairs.csv").texts("better").get(0));
    String report = Files.readString(folder.resolve("report.html"));
    assertTrue(report.indexOf("Verdict") < report.indexOf("<svg"));
    assertFalse(report.contains("src=") || report.contains("href=") || report.contains("url("));
  }

  @Test
  void theBeamformerResolvesOnlyWhatIsWiderThanItsBeam() throws IOException {
    String words =
        "--array ula:21 --solver none --estimator bf --estimator music --snr 40 --trials 100 --separation ";
    compare(words + "2").ok().printed("Probability of resolving: music beats bf");
    assertTrue(table("results.csv").numbers("resolve_rate")[0] < 0.2);
    compare(words + "20").ok();
    assertArrayEquals(new double[] {1, 1}, table("results.csv").numbers("resolve_rate"));
  }

  @Test
  void wrongUsageIsRefusedBeforeAnythingIsWritten() {
    compare("--array sla18 --solver fiht --solver fihtt").failed(2, "fihtt");
    compare("--array sla18 --estimator nobody").failed(2, "nobody");
    compare("--array sla18 --solver fiht:stepp=1").failed(2, "stepp");
    compare("--array sla18 --solver fiht --trials 0").failed(2, "--trials");
    compare("--array sla10 --sources 9").failed(2, "--sources");
    compare("--array sla18 --solver fiht", Fixture.file("sla18/input.npy")).failed(2, "--keep");
    compare("--array sla18 --snr 10", Fixture.file("sla18/input.npy")).failed(2, "--snr");
    workbench.run("rerun", folder).failed(2, "run.json");
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void scriptsGetTheRows() {
    workbench
        .script(
            """
            rows = (compare --array sla10 --solver fiht:step=1 --snr 10,20 --trials 5 --warm-up 0)
            echo got (($rows get 1) get solver) (($rows get 1) get snr_db)
            """)
        .ok()
        .printed("got fiht:step=1 20");
  }

  @Test
  void aPluginsWordsStayText() throws IOException {
    ServiceRegistration<Solver> rude =
        workbench.context().registerService(Solver.class, new Rude(), null);
    try {
      Run run = compare("--array sla10 --solver <i>x --solver none --snr 20 --trials 10").ok();
      assertTrue(run.err().contains("failed on 10 of 10 snapshots: =1+1<script>"), run.err());
    } finally {
      rude.unregister();
    }
    String report = Files.readString(folder.resolve("report.html"));
    assertFalse(report.contains("<script") || report.contains("<i>"));
    assertTrue(report.contains("&lt;i&gt;x") && report.contains("&lt;script&gt;"));
    assertEquals(List.of("'=1+1<script>", ""), table("results.csv").texts("failure_reason"));
  }

  @Test
  void measuredDataAreScoredByWhatWasLeftOut(@TempDir Path data) throws IOException {
    // Position 0 is outside the kept span, 3 is left out, and the second snapshot has no signal.
    Path file = Files.writeString(data.resolve("y.csv"), "9+0i,1,1,2,1,1\n0,0,0,0,0,0\n");
    Run run = compare("--array ula:6 --keep 1,2,4,5 --solver none --sources 1", file).ok();
    assertTrue(run.err().contains("1 snapshot: all zeros"), run.err());
    assertEquals(10 * Math.log10(4 / 1.6), table("results.csv").numbers("completion_db")[0], 1e-5);
    workbench.run("rerun", folder, "--warm-up", 0).ok().printed("The numbers are the same");
    Files.writeString(file, "9+0i,1,1,3,1,1\n");
    workbench
        .run("rerun", folder, "--warm-up", 0)
        .failed(1, "differ")
        .printed("input file sha256 was");
  }

  @Test
  void fihtPredictsTheElementsLeftOutOfTheRadarsSnapshot() throws IOException {
    Path file = Fixture.checkout().resolve("../shared/data/cascade-two-targets/realData_demo.mat");
    Subprocess.require(Files.exists(file), "the measured snapshot " + file);
    compare("--array ula:86 --keep mimo:0,4,20,32/0,1,3,13,46,53 --solver fiht --sources 2", file)
        .ok();
    assertTrue(table("results.csv").numbers("completion_db")[0] < -16);
    assertEquals(1, table("results.csv").numbers("hit_rate")[0]);
  }

  @Test
  void anotherProcessWithoutFontsRepeatsTheRunAndKeepsItsResults(@TempDir Path elsewhere)
      throws IOException, InterruptedException {
    compare("--array sla10 --solver fiht --solver mle --snr 10 --trials 30 --seed 5").ok();
    // Java's font system cannot start from an empty configuration, as it cannot without fontconfig.
    Files.createFile(elsewhere.resolve("no-fonts"));
    new Subprocess(elsewhere)
        .env("IHTNET_JAVA_OPTS", "-Dsun.awt.fontconfig=no-fonts")
        .run("rerun", folder, "--out", "again", "--threads", 1, "--warm-up", 0)
        .ok()
        .printed("The numbers are the same");
    String report = Files.readString(elsewhere.resolve("again/report.html"));
    assertTrue(report.contains("Verdict") && report.contains("<table>"));
    if (OS.LINUX.isCurrentOs()) {
      assertTrue(report.contains("No charts"));
    }
  }

  @Test
  void aSpectrumPeaksAtTheTrueAngle() throws IOException {
    Path y = folder.resolve("y.npy");
    Path truth = folder.resolve("t.csv");
    workbench
        .run(
            "simulate",
            "--array",
            "sla10",
            "--sources",
            1,
            "--snr",
            60,
            "--count",
            3,
            "--out",
            y,
            "--truth",
            truth)
        .ok();
    workbench
        .run(
            "spectrum",
            y,
            "--array",
            "sla10",
            "--solver",
            "fiht",
            "--snapshot",
            2,
            "--truth",
            truth,
            "--csv",
            folder.resolve("s.csv"),
            "--out",
            folder.resolve("s.svg"))
        .ok()
        .printed("true angles");
    Csv spectrum = table("s.csv");
    assertEquals(
        table("t.csv").numbers("angle_deg")[2],
        spectrum.numbers("angle_deg")[spectrum.texts("fiht").indexOf("0")],
        0.1);
    assertTrue(Files.readString(folder.resolve("s.svg")).contains("true angles"));
    workbench.run("spectrum", y, "--array", "sla10", "--snapshot", 3).failed(2, "3 snapshots");
    workbench
        .run("spectrum", y, "--array", "sla10", "--out", folder.resolve("s.jpg"))
        .failed(2, ".png");
  }

  @Test
  void anArrayIsDescribed() {
    workbench
        .run("array", "mimo:0,2/0,1,6", "--out", folder.resolve("a.png"))
        .ok()
        .printed("0, 1, 6, 2, 3, 8", "3: 4, 5, 7", "xxxx..x.x", "beamwidth", "peak sidelobe");
    assertTrue(Files.exists(folder.resolve("a.png")));
  }

  private static final class Rude implements Solver {
    @Override
    public String name() {
      return "<i>x";
    }

    @Override
    public String description() {
      return name();
    }

    @Override
    public Prepared prepare(Setup setup) {
      return Solver.eachSnapshot((re, im) -> Status.failed("=1+1<script>"));
    }
  }
}
