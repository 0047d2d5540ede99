package ihtnet.io;

import ihtnet.api.Snapshots;

/** Reads snapshots in order, on one thread at a time. */
public interface SnapshotReader extends AutoCloseable {
  /**
   * The next snapshots, one column a channel, with NaN for a dead element. It gives at most {@code
   * most}, fewer when a stream has no more ready or the batch would pass 16 MiB, and none only at
   * the end.
   */
  Snapshots read(int most);

  /** The share of the input read so far, from 0 to 1, or NaN where its length is unknown. */
  double fraction();

  @Override
  void close();
}
