package ihtnet.io.registry;

import ihtnet.api.Snapshots;
import ihtnet.io.OutputFormat;
import ihtnet.io.SnapshotWriter;
import ihtnet.spi.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;

/** Has a format write to a draft, which becomes the file only when it is whole. */
final class AtomicWriter implements SnapshotWriter {
  private final int width;
  private final AtomicFile file;
  private final OutputFormat.Encoder encoder;

  AtomicWriter(Path path, int width, OutputFormat format) {
    this.width = width;
    this.file = AtomicFile.create(path);
    try {
      this.encoder = format.start(file.channel(), width);
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public void write(Snapshots batch) {
    if (batch.width() != width) {
      throw new IllegalArgumentException("a row has " + width + " values, not " + batch.width());
    }
    try {
      encoder.write(batch);
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  @Override
  public void commit() {
    try {
      encoder.finish();
    } catch (IOException e) {
      throw file.failure(e);
    }
    file.commit();
  }

  @Override
  public void close() {
    try (file) {
      encoder.close();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }
}
