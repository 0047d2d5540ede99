package ihtnet.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.LinearArray;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.fixtures.Fixture;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScenesTest {
  private static final LinearArray ARRAY = Fixture.SLA10.array();

  private static Scenes scenes(SceneModel model) {
    return new Scenes(ARRAY, model, 3, Scenes.Use.TEST);
  }

  @Test
  void aSceneDependsOnSeedUseAndIndexAlone() {
    Scene seventh = scenes(SceneModel.DEFAULT).scene(7);
    assertEquals(seventh, scenes(SceneModel.DEFAULT).range(5, 4).get(2));
    assertEquals(seventh.sources(), scenes(SceneModel.DEFAULT.withSnr(0, 0)).scene(7).sources());
    assertNotEquals(seventh, new Scenes(ARRAY, SceneModel.DEFAULT, 4, Scenes.Use.TEST).scene(7));
    assertNotEquals(
        seventh, new Scenes(ARRAY, SceneModel.DEFAULT, 3, Scenes.Use.TRAINING).scene(7));
  }

  @Test
  void theNoiseHasTheStatedPowerAndTheSourcesTheStatedSpread() {
    int count = 4000;
    double ratio = 0;
    double squaredAngle = 0;
    double amplitude = 0;
    for (Scene scene : scenes(SceneModel.DEFAULT.withSnr(10, 10)).range(0, count)) {
      double[] clean = scene.clean().toInterleaved();
      double[] noisy = scene.noisy().toInterleaved();
      ratio +=
          IntStream.range(0, clean.length).mapToDouble(k -> Math.pow(noisy[k] - clean[k], 2)).sum()
              / Arrays.stream(clean).map(v -> v * v).sum();
      for (Source source : scene.sources()) {
        squaredAngle += source.angleDeg() * source.angleDeg();
        amplitude += source.amplitude();
      }
    }
    assertEquals(0.1, ratio / count, 0.0012);
    assertEquals(120.0 * 120 / 12, squaredAngle / count / 2, 40);
    assertEquals(0.75, amplitude / count / 2, 0.006);
  }

  @Test
  void aFixedSeparationStaysInView() {
    for (Scene scene : scenes(SceneModel.DEFAULT.withSeparation(100)).range(0, 50)) {
      assertEquals(
          100, scene.sources().get(1).angleDeg() - scene.sources().get(0).angleDeg(), 1e-12);
      assertTrue(scene.sources().stream().allMatch(s -> Math.abs(s.angleDeg()) <= 60));
    }
  }

  @Test
  void channelsOnOnePositionHaveTheirOwnNoise() {
    Scenes sequence = scenes(SceneModel.DEFAULT);
    List<Scene> batch = sequence.range(0, 1);
    Snapshots channels = sequence.channels(0, batch, new int[] {4, 0, 4});
    assertEquals(batch.get(0).observed().re(0, 4), channels.re(0, 0));
    assertNotEquals(channels.re(0, 0), channels.re(0, 2));
    assertEquals(0, batch.get(0).observed().re(0, 2));
  }
}
