package ihtnet.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Writes bytes and little-endian doubles to a channel, at its position. */
public final class ChannelOutput {
  private final FileChannel channel;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  /** Writes to {@code channel}, and leaves it open. */
  public ChannelOutput(FileChannel channel) {
    this.channel = channel;
  }

  /** Writes all that remains of a buffer. */
  public void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Writes the first {@code count} values. */
  public void write(double[] values, int count) throws IOException {
    if (buffer.capacity() < count * Double.BYTES) {
      buffer = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
    buffer.clear().asDoubleBuffer().put(values, 0, count);
    write(buffer.limit(count * Double.BYTES));
  }
}
