package ihtnet.doa.esprit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.api.Estimate;
import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.api.Status;
import ihtnet.fixtures.Fixture;
import ihtnet.sim.Waves;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EspritEstimatorTest {
  private static Estimate estimate(int aperture, int asked, List<Source> scene) {
    LinearArray array = LinearArray.of(IntStream.range(0, aperture).toArray());
    return new EspritEstimator()
        .prepare(Setup.of(array, asked))
        .estimate(Snapshots.ofInterleaved(aperture, Waves.synthesize(array, scene)))
        .get(0);
  }

  /** Equally spaced in sin θ, which makes the shift matrix cyclic: hard for the QR algorithm. */
  private static List<Source> fan(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k -> new Source(Math.toDegrees(Math.asin((2 * k + 0.7) / count - 1)), 1 + k % 3, k))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "4, 2", "7, 3", "16, 8", "21, 10", "128, 64", "4096, 5"})
  void recoversAsManyCleanSourcesAsTheApertureCarries(int aperture, int count) {
    List<Source> scene = fan(count);
    Estimate estimate = estimate(aperture, count, scene);
    assertEquals(Status.OK, estimate.status());
    for (int k = 0; k < count; k++) {
      Source found = estimate.sources().get(k);
      assertEquals(scene.get(k).angleDeg(), found.angleDeg(), 1e-7);
      assertEquals(scene.get(k).amplitude(), found.amplitude(), 1e-7);
      assertEquals(scene.get(k).phaseDeg(), found.phaseDeg(), 1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 500})
  void saysWhenThereAreFewerSources(int aperture) {
    assertEquals(Status.fewerPeaks(2, 4), estimate(aperture, 4, fan(2)).status());
  }

  @Test
  void staysWithinFiveDeviationsOfTheBoundOnNoisyScenes() {
    Fixture fixture = Fixture.SLA18;
    List<Estimate> found =
        new EspritEstimator()
            .prepare(Setup.of(fixture.array(), 2))
            .estimate(fixture.complex("fiht"));
    double[][] truth = fixture.real("angles");
    double[][] variance = fixture.real("angle_bound");
    for (int row = 0; row < Fixture.SCENES; row++) {
      for (int k = 0; k < 2; k++) {
        double angle = found.get(row).sources().get(k).angleDeg();
        assertEquals(truth[row][k], angle, 5 * Math.sqrt(variance[row][k]));
      }
    }
  }
}
