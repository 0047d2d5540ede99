package ihtnet.io;

import ihtnet.api.Snapshots;

/** Writes snapshots in order. The file appears on {@link #commit}, or not at all. */
public interface SnapshotWriter extends AutoCloseable {
  /** Appends a batch. */
  void write(Snapshots batch);

  /** Finishes the file and puts it in place. */
  void commit();

  /** Discards whatever was not committed. */
  @Override
  void close();
}
