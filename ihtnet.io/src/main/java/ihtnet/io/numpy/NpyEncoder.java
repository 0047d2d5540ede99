package ihtnet.io.numpy;

import ihtnet.api.Snapshots;
import ihtnet.io.OutputFormat;
import ihtnet.io.array.ChannelOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** Writes complex128 rows after a header of fixed size, which gets its row count at the end. */
final class NpyEncoder implements OutputFormat.Encoder {
  private static final int HEADER = 128;

  /** Numbers in one write: few enough to stay in the processor's cache. */
  private static final int BLOCK = 1 << 15;

  private final FileChannel channel;
  private final ChannelOutput output;
  private final int width;
  private final double[] block;
  private int filled;
  private long rows;

  NpyEncoder(FileChannel channel, int width) throws IOException {
    this.channel = channel;
    this.output = new ChannelOutput(channel);
    this.width = width;
    this.block = new double[Math.max(BLOCK, 2 * width)];
    output.write(header());
  }

  private ByteBuffer header() {
    String start = NpyHeader.MARK + "\1\0" + (char) (HEADER - 10) + "\0";
    String text =
        start
            + "{'descr': '<c16', 'fortran_order': False, 'shape': ("
            + rows
            + ", "
            + width
            + "), }";
    return StandardCharsets.ISO_8859_1.encode(text + " ".repeat(HEADER - 1 - text.length()) + "\n");
  }

  @Override
  public void write(Snapshots batch) throws IOException {
    for (int row = 0; row < batch.count(); row++) {
      if (filled + 2 * width > block.length) {
        output.write(block, filled);
        filled = 0;
      }
      batch.copyRow(row, block, filled);
      filled += 2 * width;
    }
    rows += batch.count();
  }

  @Override
  public void finish() throws IOException {
    output.write(block, filled);
    channel.position(0);
    output.write(header());
  }
}
