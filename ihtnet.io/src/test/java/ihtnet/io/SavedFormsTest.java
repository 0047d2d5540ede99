package ihtnet.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFormsTest {
  @ParameterizedTest
  @MethodSource("ihtnet.io.Samples#forms")
  void everyFormGivesTheSameMatrixWithNoOption(Path file) throws IOException {
    Reading reading = new Reading(18, file);
    assertEquals(Samples.matrix(), reading.fromFile());
    assertEquals(Samples.matrix(), reading.inBatchesOf(2).fromStream());
    assertEquals(Samples.matrix(), reading.fromTrickle());
    if (file.endsWith("pandas-no-header.csv")) {
      reading.warning("left out, as an index");
    } else {
      reading.silently();
    }
  }

  @ParameterizedTest
  @MethodSource("ihtnet.io.Samples#forms")
  void everyFormRefusesAnotherArray(Path file) throws IOException {
    new Reading(10, file).isRefused("10 channels", "--array");
  }

  @ParameterizedTest
  @MethodSource("ihtnet.io.Samples#forms")
  void theFractionEndsAtOne(Path file) {
    try (SnapshotReader reader = Reading.FILES.open(file, ReadOptions.of(18))) {
      reader.read(1);
      assertTrue(reader.fraction() > 0);
      reader.read(10);
      assertEquals(1, reader.fraction());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "struct.mat, run.radar.y",
    "v7.3-struct-compressed.mat, run.y",
    "v7.3-cell.mat, runs{1}",
    "h5py-lzf.h5, /radar/y",
    "octave.h5, y",
    "octave-struct.txt, s.inner.y"
  })
  void variablesHaveTheNamesAndTheOrientationThatTheirProgramShows(String file, String name)
      throws IOException {
    Reading reading = new Reading(18, Samples.FORMS.resolve(file)).variable(name);
    boolean columns = file.equals("struct.mat");
    assertEquals(Samples.matrix(), reading.transposed(columns).fromFile());
    reading.transposed(!columns).isRefused(columns ? "18 x 3" : "3 x 18", "leave out --");
    reading.variable("other").isRefused("no numeric variable 'other'", "--var");
  }
}
