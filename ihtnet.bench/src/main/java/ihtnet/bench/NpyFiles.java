package ihtnet.bench;

import ihtnet.api.Snapshots;
import ihtnet.io.ReadOptions;
import ihtnet.io.SnapshotFiles;
import ihtnet.io.SnapshotReader;
import ihtnet.io.SnapshotWriter;
import ihtnet.io.numpy.NpyFormat;
import ihtnet.io.registry.FormatRegistry;
import java.nio.file.Path;
import java.util.List;

/** NumPy files, through the workbench's own readers and writers. */
final class NpyFiles {
  private static final int BATCHES = 64;
  private static final SnapshotFiles FILES =
      FormatRegistry.of(List.of(new NpyFormat()), List.of(new NpyFormat()));

  private NpyFiles() {}

  /** Writes a file that holds a batch so many times. */
  static void write(Path file, Snapshots batch, int times) {
    try (SnapshotWriter writer = FILES.create(file, batch.width())) {
      for (int n = 0; n < times; n++) {
        writer.write(batch);
      }
      writer.commit();
    }
  }

  /** The file work of {@code complete} on {@code sla18}: 21 columns written, and 18 read. */
  static Workload readAndWrite() {
    Sample sample = Sample.of("sla18");
    Snapshots channels = sample.channels();
    Snapshots completed = sample.clean();
    Path in = Folders.scratch().resolve("in.npy");
    write(in, channels, BATCHES);
    return Workload.of(
        (long) BATCHES * Sample.BATCH,
        () -> {
          write(Folders.scratch().resolve("out.npy"), completed, BATCHES);
          return lastBatch(in, channels.width());
        },
        last -> last.equals(channels) ? "exact" : "MISREAD");
  }

  private static Snapshots lastBatch(Path file, int width) {
    try (SnapshotReader reader = FILES.open(file, ReadOptions.of(width))) {
      Snapshots last = reader.read(Sample.BATCH);
      for (Snapshots next = last; next.count() > 0; next = reader.read(Sample.BATCH)) {
        last = next;
      }
      return last;
    }
  }
}
