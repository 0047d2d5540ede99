package ihtnet.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @Test
  void arraysThatDifferByShiftOrOrderAreEqual() {
    LinearArray array = LinearArray.of(7, 3, 4, 7, 12);
    assertEquals(LinearArray.of(0, 1, 4, 9), array);
    assertEquals(10, array.aperture());
    assertNotEquals(array, array.withSpacing(0.6));
  }

  @Test
  void deadEndsKeepTheGrid() {
    LinearArray alive = LinearArray.of(0, 1, 4, 9).keeping(1, 4);
    assertEquals(10, alive.aperture());
    assertArrayEquals(new int[] {1, 4}, alive.positions());
    assertThrows(IllegalArgumentException.class, () -> alive.keeping(2));
  }

  @Test
  void thirtyDegreesIsAQuarterTurnAtHalfAWavelength() {
    LinearArray array = LinearArray.of(0, 1);
    assertEquals(Math.PI / 2, array.phaseStep(30), 1e-15);
    assertEquals(-30, array.angleDeg(-Math.PI / 2), 1e-12);
  }

  @Test
  void aBatchCannotBeChangedFromOutside() {
    double[] values = {1, 2, 3, 4};
    Snapshots batch = Snapshots.ofInterleaved(1, values);
    values[0] = 9;
    batch.toInterleaved()[0] = 9;
    assertEquals(1, batch.re(0, 0));
    Snapshots.Builder builder = Snapshots.builder(1, 1);
    builder.build();
    assertThrows(IllegalStateException.class, () -> builder.set(0, 0, 1, 1));
  }

  @Test
  void aSliceSeesOnlyItsRows() {
    Snapshots middle = Snapshots.ofInterleaved(1, new double[] {1, 2, 3, 4, 5, 6}).slice(1, 2);
    assertEquals(Snapshots.of(new double[] {3}, new double[] {4}), middle);
    assertThrows(IndexOutOfBoundsException.class, () -> middle.re(1, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> middle.im(0, 1));
  }

  @Test
  void anEstimateSortsItsSourcesAndAdmitsAShortfall() {
    Estimate estimate = Estimate.of(List.of(new Source(7, 1, 0), Source.ofComplex(-3, 0, 2)), 3);
    assertEquals(List.of(new Source(-3, 2, 90), new Source(7, 1, 0)), estimate.sources());
    assertEquals("fewer peaks: found 2 of 3", estimate.status().toString());
  }

  @Test
  void theOneSnapshotFormWorksOnCopies() {
    Snapshots input = Snapshots.ofInterleaved(1, new double[] {1, 2, 3, 4});
    Completions answer =
        Solver.eachSnapshot(
                (re, im) -> {
                  re[0] = -re[0];
                  return im[0] > 3 ? Status.notConverged("slow") : Status.OK;
                })
            .complete(input);
    assertArrayEquals(new double[] {-1, 2, -3, 4}, answer.snapshots().toInterleaved());
    assertEquals(List.of(Status.OK, Status.notConverged("slow")), answer.statuses());
    assertEquals(1, input.re(0, 0));
  }

  @Test
  void aParameterGivesTheUsersValueOrItsDefault() {
    Parameter<Integer> steps = Parameter.integer("steps", "most steps", 1, 5000);
    Setup setup = Setup.of(LinearArray.of(0, 1), 1);
    assertEquals(Optional.empty(), setup.find(steps));
    assertEquals(5, setup.get(steps.withDefault(5)));
    assertEquals(1000, setup.withParameters(Map.of("steps", "1e3")).get(steps.withDefault(5)));
    assertThrows(DeclinedException.class, () -> setup.get(steps));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "1.5", "2d", "NaN", "0x10", "1e999", "10"})
  void aParameterRefusesWhatItDoesNotAccept(String text) {
    Parameter<Integer> rank = Parameter.integer("rank", "the rank", 1, 9);
    assertEquals(
        "rank must be a whole number from 1 to 9, not '" + text + "'",
        assertThrows(DeclinedException.class, () -> rank.parse(text)).getMessage());
  }
}
