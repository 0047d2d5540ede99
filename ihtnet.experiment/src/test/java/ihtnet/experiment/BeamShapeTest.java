package ihtnet.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.LinearArray;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.sim.Waves;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BeamShapeTest {
  private static LinearArray uniform(int elements) {
    return LinearArray.of(IntStream.range(0, elements).toArray());
  }

  @Test
  void aLongUniformArrayHasTheBeamOfASinc() {
    BeamShape beam = BeamShape.of(uniform(200));
    assertEquals(Math.toDegrees(0.88589 / 100), beam.widthDeg(), 1e-4);
    assertEquals(-13.26, beam.sidelobeDb(), 0.005);
    assertEquals(Math.toDegrees(1.4303 / 100), beam.sidelobeDeg(), 1e-3);
  }

  @Test
  void twoElementsHaveACosineAndNoSidelobe() {
    BeamShape beam = BeamShape.of(uniform(2));
    assertEquals(60, beam.widthDeg(), 1e-6);
    assertTrue(Double.isNaN(beam.sidelobeDb()));
  }

  @Test
  void aGratingLobeIsASidelobeOfFullHeight() {
    BeamShape beam = BeamShape.of(uniform(8).withSpacing(2));
    assertEquals(0, beam.sidelobeDb(), 1e-6);
    assertEquals(30, beam.sidelobeDeg(), 1e-3);
  }

  @Test
  void aPeakNarrowerThanTheStepsOfACurveKeepsItsSideAndHeight() {
    LinearArray array = uniform(1024);
    double[] signal =
        Waves.synthesize(array, List.of(new Source(-20, 1, 0), new Source(30.4, 0.5, 0)));
    double[] levels =
        Beams.of(array, Snapshots.ofInterleaved(1024, signal)).levelsDb(Beams.angles(-90, 90, 181));
    assertEquals(0, levels[70]);
    assertEquals(-6.02, levels[120], 0.1);
    assertTrue(levels[110] < -30);
  }
}
