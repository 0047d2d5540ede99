package ihtnet.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.api.Snapshots;
import ihtnet.fixtures.Fixture;
import ihtnet.io.matlab.Mat5Format;
import ihtnet.io.numpy.NpyFormat;
import ihtnet.io.numpy.NpzFormat;
import ihtnet.io.registry.FormatRegistry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "big-endian.npy",
        "complex128.npy",
        "complex64.npy",
        "fortran-order.npy",
        "int16-iq-last-axis.npy",
        "transposed.npy",
        "with-other-arrays.npz",
        "scipy.mat",
        "octave-v7.mat"
      })
  void readsAndWrites(String name, @TempDir Path folder) {
    SnapshotFiles files =
        FormatRegistry.of(
            List.of(new NpyFormat(), new NpzFormat(), new Mat5Format()),
            List.of(new NpyFormat(), new Mat5Format()));
    double[] counts =
        Arrays.stream(Fixture.SLA18.complex("input").slice(0, 3).toInterleaved())
            .map(v -> Math.rint(4000 * v))
            .toArray();
    Snapshots expected = Snapshots.ofInterleaved(18, counts);
    Path copy = folder.resolve(name.replace(".npz", ".npy"));
    try (SnapshotWriter writer = files.create(copy, 18)) {
      writer.write(expected);
      writer.commit();
    }
    for (Path file : List.of(Fixture.file("saved-forms/" + name), copy)) {
      try (SnapshotReader reader = files.open(file, ReadOptions.of(18))) {
        assertEquals(expected, reader.read(10));
      }
    }
  }
}
