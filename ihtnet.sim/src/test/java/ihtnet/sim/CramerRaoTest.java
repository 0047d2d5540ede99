package ihtnet.sim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.LinearArray;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.fixtures.Fixture;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CramerRaoTest {
  @ParameterizedTest
  @EnumSource(Fixture.class)
  void signalsAndBoundsMatchTheReference(Fixture fixture) {
    Snapshots amplitudes = fixture.complex("amplitudes");
    for (int scene = 0; scene < Fixture.SCENES; scene++) {
      double[] angles = fixture.real("angles")[scene];
      List<Source> sources = new ArrayList<>();
      for (int k = 0; k < angles.length; k++) {
        sources.add(Source.ofComplex(angles[k], amplitudes.re(scene, k), amplitudes.im(scene, k)));
      }
      assertArrayEquals(
          fixture.complex("clean").slice(scene, scene + 1).toInterleaved(),
          Waves.synthesize(fixture.array(), sources),
          1e-12);
      CramerRao bound =
          CramerRao.of(fixture.array(), sources, fixture.real("noise_variance")[scene][0]);
      assertEquals(1, bound.completionError() / fixture.real("completion_bound")[scene][0], 1e-8);
      for (int k = 0; k < angles.length; k++) {
        assertEquals(1, bound.angleVariances()[k] / fixture.real("angle_bound")[scene][k], 1e-8);
      }
    }
  }

  /** Rife and Boorstyn's bound on a tone's frequency: 6σ² / (a²·M·(M² − 1)). */
  @Test
  void oneSourceOnAFullArrayHasTheClosedForm() {
    LinearArray array = LinearArray.of(IntStream.range(0, 12).toArray()).withSpacing(0.4);
    double stepVariance = 6 * 0.1 / (9 * 12 * 143.0);
    double perDegree = Math.toRadians(2 * Math.PI * 0.4 * 0.5);
    CramerRao bound = CramerRao.of(array, List.of(new Source(60, 3, 10)), 0.1);
    assertEquals(stepVariance / (perDegree * perDegree), bound.angleVariances()[0], 1e-12);
  }

  /** On a full array the error is σ²/2 for each of the 3P unknowns, wherever the sources are. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 1, 1e-2, 1e-3})
  void closeSourcesKeepTheCompletionBound(double gap) {
    LinearArray array = LinearArray.of(IntStream.range(0, 21).toArray());
    List<Source> sources = List.of(new Source(5, 1, 0), new Source(5 + gap, 0.5, 70));
    assertEquals(3.0 / 21, CramerRao.of(array, sources, 1).completionError(), 1e-4);
  }

  @Test
  void coincidingSourcesHaveNoAngleBound() {
    CramerRao bound =
        CramerRao.of(Fixture.SLA18.array(), List.of(new Source(5, 1, 0), new Source(5, 1, 70)), 1);
    assertEquals(Double.POSITIVE_INFINITY, bound.angleVariances()[0]);
    assertTrue(bound.completionError() < 1);
  }
}
