package ihtnet.plugins.project;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectWriterTest {
  @ParameterizedTest
  @CsvSource({
    "svt, SvtSolver",
    "my-solver, MySolver",
    "2d, Solver2d",
    "class, ClassSolver",
    "solver, MySolver",
    "a__b.c-, ABCSolver"
  })
  void everyNameMakesALegalClass(String name, String expected) {
    assertEquals(expected, ProjectWriter.className(name, "Solver"));
  }
}
