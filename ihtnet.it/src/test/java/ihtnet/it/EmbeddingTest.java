package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ihtnet.fixtures.Fixture;
import ihtnet.launcher.Workbench;
import java.io.File;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in which other programs use the workbench. */
class EmbeddingTest {
  private static final Path EXAMPLES = Fixture.checkout().resolve("examples/embedding");
  private static final String[] BOTH_SOURCES = {
    "-12.00 degrees, amplitude 1.00", "25.00 degrees, amplitude 1.00"
  };

  @TempDir Path folder;

  @Test
  void aPlainJavaProgramFindsTheSourcesAndEnds() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = Subprocess.RUNTIME.resolve("lib") + File.separator + "*";
    new Subprocess(folder)
        .runProgram(
            java, "-cp", classPath, EXAMPLES.resolve("FindSources.java"), Fixture.checkout())
        .ok()
        .printed(BOTH_SOURCES)
        .printed("esprit");
  }

  @Test
  void pythonFindsTheSources() throws Exception {
    Optional<String> python =
        Stream.of("python3", "/usr/bin/python3")
            .filter(name -> Subprocess.succeeds(name, "-c", "import numpy"))
            .findFirst();
    Subprocess.require(python.isPresent(), "Python with NumPy");
    new Subprocess(folder)
        .runProgram(python.orElseThrow(), EXAMPLES.resolve("ihtnet_estimate.py"))
        .ok()
        .printed(BOTH_SOURCES);
  }

  @Test
  void octaveFindsTheSources() throws Exception {
    Subprocess.require(Subprocess.succeeds("octave", "--version"), "Octave");
    String program =
        """
        Y = sum(exp(1j * pi * sind([-12; 25]) * [0 1 4 6 9 13 14 17 19 20]));
        found = ihtnet_estimate([Y; 0 * Y], 'sla10', '--sources', 2);
        fprintf('%.2f degrees, amplitude %.2f\\n', [found.angle_deg, found.amplitude]');
        """;
    new Subprocess(folder)
        .runProgram("octave", "--norc", "--no-history", "--path", EXAMPLES, "--eval", program)
        .ok()
        .printed(BOTH_SOURCES)
        .printed("NaN degrees");
  }

  @Test
  void aClosedWorkbenchGivesTheHostItsStreamsBack() {
    PrintStream before = System.out;
    Workbench workbench = Workbench.start(Fixture.checkout(), folder);
    assertEquals(2, workbench.execute("nonsense").status());
    workbench.close();
    assertSame(before, System.out);
    assertThrows(IllegalStateException.class, () -> workbench.execute("help"));
  }

  @Test
  void aFolderWithoutAWorkbenchIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Workbench.start(folder));
  }
}
