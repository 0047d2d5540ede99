package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.api.Completions;
import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Status;
import ihtnet.testkit.Contract;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SvtSolverTest {
  /** The same checks as "ihtnet check svt:tolerance=0.1"; the default only iterates for longer. */
  @Test
  void keepsTheContract() throws InterruptedException {
    Contract.of(new SvtSolver()).withParameters(Map.of("tolerance", "0.1")).verify();
  }

  @Test
  void fillsTheHolesOfTwoWaves() {
    LinearArray array = LinearArray.of(0, 1, 2, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15, 17, 18, 19);
    Snapshots.Builder observed = Snapshots.builder(1, array.aperture());
    for (int p : array.positions()) {
      observed.set(0, p, re(p), im(p));
    }
    Setup setup = Setup.of(array, 2).withParameters(Map.of("tolerance", "1e-3"));

    Completions answer = new SvtSolver().prepare(setup).complete(observed.build());

    assertEquals(Status.OK, answer.statuses().get(0));
    // From the same iteration in NumPy, with a complex SVD.
    assertEquals(-0.206520551961, answer.snapshots().re(0, 3), 1e-9);
    assertEquals(0.764649757593, answer.snapshots().im(0, 3), 1e-9);
    // On so short an array the least nuclear norm is near the truth, but not at it.
    for (int p = 0; p < array.aperture(); p++) {
      assertEquals(re(p), answer.snapshots().re(0, p), 0.1);
      assertEquals(im(p), answer.snapshots().im(0, p), 0.1);
    }
  }

  private static double re(int p) {
    return Math.cos(0.4 * p) + 0.6 * Math.cos(1 - 1.3 * p);
  }

  private static double im(int p) {
    return Math.sin(0.4 * p) + 0.6 * Math.sin(1 - 1.3 * p);
  }
}
