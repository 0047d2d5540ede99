package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projects are built by plain Maven outside the checkout, dropped in and compared. */
class CreatedProjectTest {
  @TempDir static Path folder;
  private static InProcess ihtnet;

  @TempDir Path work;

  @BeforeAll
  static void start() {
    ihtnet = new InProcess(folder);
  }

  @AfterAll
  static void stop() {
    ihtnet.close();
  }

  private static void buildAndDropIn(Path project, String jar) throws Exception {
    Run build = Maven.run(project, "package", "-DargLine=-XX:TieredStopAtLevel=1").ok();
    assertFalse(build.out().contains("[WARNING]"), build::toString);
    assertTrue(build.out().matches("(?s).*Tests run: [1-9].*"), build::toString);
    Files.copy(project.resolve("target").resolve(jar), folder.resolve(jar));
  }

  /** One column of a comparison: the row of zero filling, then that of the solver. */
  private double[] compare(String solver, String estimator, String column) throws IOException {
    Path out = work.resolve("results");
    ihtnet
        .script(
            "compare --array sla18 --snr 30 --trials 50 --warm-up 0 --solver none"
                + " --solver %s --estimator '%s' --out '%s'".formatted(solver, estimator, out))
        .ok();
    Csv results = Csv.parse(Files.readString(out.resolve("results.csv")));
    assertEquals(List.of("none", solver), results.texts("solver"));
    assertEquals(List.of("0", "0"), results.texts("failures"));
    return results.numbers(column);
  }

  @Test
  void aNewSolverBeatsZeroFilling() throws Exception {
    Path project = work.resolve("my lab");
    ihtnet.run("create", "solver", "my-solver", "--dir", project).ok().printed("plugin install");
    assertFalse(
        Files.readString(project.resolve("pom.xml")).contains(Fixture.checkout().toString()));
    buildAndDropIn(project, "my-solver.jar");

    double[] errors = compare("my-solver", "music", "completion_db");

    assertTrue(errors[1] < errors[0] - 2, Arrays.toString(errors));
  }

  @Test
  void aNewEstimatorFindsTheSources() throws Exception {
    Path project = work.resolve("project");
    ihtnet.run("create", "estimator", "2d.scan", "--dir", project).ok();
    buildAndDropIn(project, "2d.scan.jar");

    double hitRate = compare("mle", "2d.scan", "hit_rate")[1];

    assertTrue(hitRate > 0.7, "hit rate " + hitRate);
  }

  @Test
  void theSvtExampleUsesOurEjmlAndCarriesItsOwnLibrary() throws Exception {
    Path project = Maven.copy(Fixture.checkout().resolve("examples/svt"), work.resolve("svt"));
    buildAndDropIn(project, "svt.jar");
    try (JarFile jar = new JarFile(folder.resolve("svt.jar").toFile())) {
      assertNotNull(jar.getEntry("org/apache/commons/numbers/core/Norm.class"));
      assertTrue(jar.stream().noneMatch(entry -> entry.getName().startsWith("org/ejml")));
    }

    // The same iteration in NumPy, on other scenes, gives -28.5 dB.
    assertEquals(-28.5, compare("svt", "music", "completion_db")[1], 1.5);
  }

  @Test
  void createRefusesBadNamesAndNeverOverwrites() throws IOException {
    Path pom = Files.writeString(work.resolve("pom.xml"), "mine");
    ihtnet.run("create", "solver", "good", "--dir", work).failed(2, "is not empty");
    ihtnet.run("create", "solver", "good", "--dir", pom).failed(2, "is a file");
    Path fresh = work.resolve("fresh");
    ihtnet.run("create", "solver", "../up", "--dir", fresh).failed(2, "a letter or digit");
    ihtnet.run("create", "solver", "fiht", "--dir", fresh).failed(2, "built in");
    ihtnet.run("create", "filter", "good", "--dir", fresh).failed(2, "a solver or an estimator");
    assertEquals("mine", Files.readString(pom));
    assertEquals(List.of("pom.xml"), List.of(work.toFile().list()));
  }
}
