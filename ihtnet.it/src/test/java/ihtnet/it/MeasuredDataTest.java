package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import ihtnet.fixtures.Fixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One snapshot of a TI cascade radar, in which its authors mark targets at 0° and 7°. */
class MeasuredDataTest {
  private static final Path FILE =
      Fixture.checkout().resolve("../shared/data/cascade-two-targets/realData_demo.mat");
  private static final String MIMO = "mimo:0,4,20,32/0,1,3,13,46,53";

  @TempDir static Path folder;
  private static InProcess workbench;

  @BeforeAll
  static void start() {
    workbench = new InProcess(folder);
  }

  @AfterAll
  static void stop() {
    workbench.close();
  }

  @BeforeEach
  void needsTheFile() {
    Subprocess.require(Files.exists(FILE), "the measured snapshot " + FILE);
  }

  private static Csv estimate(String keep, String solver, String sources) {
    return Csv.parse(
        workbench
            .run(
                "estimate",
                FILE,
                "--array",
                "ula:86",
                "--keep",
                keep,
                "--solver",
                solver,
                "--estimator",
                "music",
                "--sources",
                sources,
                "--format",
                "csv")
            .ok()
            .out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fiht", "mle", "ihtnet", "ihtnet-lite"})
  void theSmallArraysFindBothTargets(String solver) {
    for (String keep : List.of("sla10", "sla18")) {
      assertArrayEquals(
          new double[] {0, 7}, estimate(keep, solver, "2").numbers("angle_deg"), 0.75, keep);
    }
  }

  @Test
  void aQuarterOfTheElementsIsEnoughForFiht() {
    assertArrayEquals(new double[] {0, 7}, estimate(MIMO, "fiht", "2").numbers("angle_deg"), 0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ula:86", "sla18", "sla10", MIMO})
  void withoutACountTheTargetsComeOutStrongest(String keep) {
    Csv found = estimate(keep, "mle", "auto");
    double[] amplitudes = found.numbers("amplitude");
    double[] strongest =
        IntStream.range(0, amplitudes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -amplitudes[k]))
            .limit(2)
            .mapToDouble(k -> found.numbers("angle_deg")[k])
            .sorted()
            .toArray();
    assertArrayEquals(new double[] {0, 7}, strongest, 0.75);
  }
}
