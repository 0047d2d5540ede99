package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's five experiments, in miniature. */
class PaperScriptsTest {
  private static final Path ALL = Fixture.checkout().resolve("examples/paper/all.gosh");

  @TempDir Path plugins;
  @TempDir Path parent;

  @Test
  void eachLeavesATableAndAPicture() throws IOException {
    Path folder = parent.resolve("my results");
    try (InProcess workbench = new InProcess(plugins)) {
      workbench.run("run", ALL, "slow", folder).failed(2).printed("mini, quick or full");
      workbench.run("run", ALL, "mini", folder).ok();
    }
    assertArrayEquals(
        new double[] {1, 2},
        table(folder, "1-training-loss/paper-mini.curve.csv").numbers("epoch"));
    assertArrayEquals(new double[] {1, 2}, table(folder, "2-phases.csv").numbers("phases"));
    assertEquals(8, table(folder, "3-completion-sla18/results.csv").rows().size());
    assertEquals(
        List.of("angle_deg", "fiht", "ihtnet"),
        table(folder, "4-spectra-sla10-30dB.csv").columns().subList(0, 3));
    assertEquals(
        List.of("angle_deg", "fiht", "ihtnet", "ihtnet-paper"),
        table(folder, "4-spectra-sla18-30dB.csv").columns().subList(0, 4));
    assertArrayEquals(
        new double[6], table(folder, "5-angles-sla10/results.csv").numbers("failures"));
    for (String name :
        List.of(
            "1-training-loss",
            "2-phases",
            "3-completion-sla10",
            "4-spectra-sla18-10dB",
            "5-angles-sla18")) {
      assertTrue(Files.readString(folder.resolve(name + ".svg")).contains("#0072b2"), name);
      assertTrue(Files.size(folder.resolve(name + ".png")) > 0, name);
    }
  }

  private static Csv table(Path folder, String name) throws IOException {
    return Csv.parse(Files.readString(folder.resolve(name)));
  }
}
