package ihtnet.solver.mle;

import ihtnet.api.LinearArray;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.fixtures.Fixture;
import ihtnet.sim.Scene;
import ihtnet.sim.SceneModel;
import ihtnet.sim.Scenes;
import ihtnet.sim.Waves;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Arrays of different kinds, and scenes on them. */
enum Layout {
  SLA18(Fixture.SLA18.array()),
  SLA10(Fixture.SLA10.array()),
  NESTED(LinearArray.of(0, 1, 2, 3, 4, 5, 6, 13, 20, 27, 34, 41)),
  COPRIME(LinearArray.of(0, 3, 5, 6, 9, 10, 12, 15, 20, 25)),
  MINIMUM_REDUNDANCY(LinearArray.of(0, 1, 3, 6, 13, 20, 27, 31, 35, 36)),
  MIMO(
      LinearArray.of(
          IntStream.of(0, 4, 20, 32)
              .flatMap(tx -> IntStream.of(0, 1, 3, 13, 46, 53).map(rx -> tx + rx))
              .toArray())),
  TWO_CLUSTERS(LinearArray.of(0, 1, 2, 3, 4, 5, 80, 81, 82, 83, 84, 85)),
  DEAD_ENDS(Fixture.SLA18.array().keeping(2, 4, 5, 6, 8, 10, 11, 13, 14, 15, 17, 18)),
  QUARTER_WAVE(Fixture.SLA10.array().withSpacing(0.25)),
  FULL_WAVE(Fixture.SLA10.array().withSpacing(1)),
  LONG(LinearArray.of(new SplittableRandom(1).ints(300, 0, 4096).toArray()));

  static final double NO_NOISE = Double.POSITIVE_INFINITY;

  final LinearArray array;

  Layout(LinearArray array) {
    this.array = array;
  }

  List<Scene> scenes(int sources, double snrDb, int count) {
    return scenes(SceneModel.DEFAULT.withSources(sources, sources).withSnr(snrDb, snrDb), count);
  }

  List<Scene> scenes(SceneModel model, int count) {
    return new Scenes(array, model, 1, Scenes.Use.TEST).range(0, count);
  }

  /** Noise-free sources at every grid point. */
  Snapshots signal(Source... sources) {
    return Snapshots.ofInterleaved(array.aperture(), Waves.synthesize(array, List.of(sources)));
  }

  /** The same with zeros in the holes. */
  Snapshots observed(Source... sources) {
    Snapshots signal = signal(sources);
    Snapshots.Builder observed = Snapshots.builder(1, array.aperture());
    for (int p : array.positions()) {
      observed.set(0, p, signal.re(0, p), signal.im(0, p));
    }
    return observed.build();
  }
}
