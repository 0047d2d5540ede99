package ihtnet.io;

import ihtnet.api.Snapshots;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;

/** A file format that can be written. Each is a service, and is thread-safe. */
public interface OutputFormat {
  /** The ending that asks for this format, in lower case and with its dot. */
  String ending();

  /**
   * Starts writing snapshots of {@code width} complex values to a channel, which it leaves open.
   */
  Encoder start(FileChannel channel, int width) throws IOException;

  /** Writes one file, whose number of snapshots is not known until the end. */
  interface Encoder extends Closeable {
    /** Appends a batch. */
    void write(Snapshots batch) throws IOException;

    /** Writes whatever is still missing. */
    void finish() throws IOException;

    /** Releases what the encoder holds, finished or not. */
    @Override
    default void close() throws IOException {}
  }
}
