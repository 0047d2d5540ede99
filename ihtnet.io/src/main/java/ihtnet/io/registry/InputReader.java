package ihtnet.io.registry;

import ihtnet.api.Snapshots;
import ihtnet.io.InputFormat.Batches;
import ihtnet.io.SnapshotReader;
import ihtnet.spi.InputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;

/** Reads a format's batches, and puts its I/O faults in the user's terms. */
final class InputReader implements SnapshotReader {
  private final String name;
  private final Batches batches;
  private final Closeable resources;

  InputReader(String name, Batches batches, Closeable resources) {
    this.name = name;
    this.batches = batches;
    this.resources = resources;
  }

  static RuntimeException failure(String name, IOException e) {
    if (Thread.currentThread().isInterrupted()) {
      return new CancellationException("interrupted");
    }
    if (e instanceof EOFException) {
      return new InputException(
          name + " is truncated (it ends before its data does); copy or save it again", e);
    }
    if (e instanceof ZipException) {
      return new InputException(
          name + " is truncated or damaged (" + e.getMessage() + "); copy or save it again", e);
    }
    return new InputException("cannot read " + name + ": " + e.getMessage(), e);
  }

  @Override
  public Snapshots read(int most) {
    if (most < 1) {
      throw new IllegalArgumentException("a batch has at least one snapshot, not " + most);
    }
    try {
      return batches.read(most);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  @Override
  public double fraction() {
    return batches.fraction();
  }

  @Override
  public void close() {
    try {
      resources.close();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }
}
