package ihtnet.io.matlab;

import static ihtnet.io.matlab.Mat5Format.TAG;

import ihtnet.api.Snapshots;
import ihtnet.io.OutputFormat;
import ihtnet.io.array.ChannelOutput;
import ihtnet.io.array.FileLimits;
import ihtnet.io.array.Numbers;
import ihtnet.io.array.ScratchFile;
import ihtnet.spi.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/**
 * Writes a level 5 file with one complex matrix, {@code snapshots}. MFL would need the matrix in
 * memory. Here the rows wait in a temporary file until their number fixes where each column starts.
 */
final class Mat5Encoder implements OutputFormat.Encoder {
  private static final String VARIABLE = "snapshots";

  // Data types and array flags, from MathWorks' "MAT-File Format".
  private static final int MI_INT8 = 1;
  private static final int MI_INT32 = 5;
  private static final int MI_UINT32 = 6;
  private static final int MI_DOUBLE = 9;
  private static final int MI_MATRIX = 14;
  private static final int COMPLEX_DOUBLE = 0x0806;

  /** The flags, the dimensions and the padded name, each after its tag. */
  private static final int MATRIX_HEADER = 3 * TAG + 8 + 8 + 16;

  private final FileChannel channel;
  private final ChannelOutput output;
  private final int width;
  private final ScratchFile waiting = new ScratchFile();
  private int rows;

  Mat5Encoder(FileChannel channel, int width) {
    this.channel = channel;
    this.output = new ChannelOutput(channel);
    this.width = width;
  }

  @Override
  public void write(Snapshots batch) throws IOException {
    if (matrixBytes((long) rows + batch.count()) > Integer.MAX_VALUE) {
      throw new InputException("a .mat variable holds at most 2 GiB; write a .npy file instead");
    }
    for (double value : batch.toInterleaved()) {
      waiting.append(value);
    }
    rows += batch.count();
  }

  private long matrixBytes(long count) {
    return MATRIX_HEADER + 2 * (TAG + count * width * Double.BYTES);
  }

  @Override
  public void finish() throws IOException {
    int plane = rows * width * Double.BYTES;
    output.write(header());
    long[] starts = new long[2];
    for (int part = 0; part < 2; part++) {
      channel.position(Mat5Format.HEADER + TAG + MATRIX_HEADER + part * (TAG + (long) plane));
      output.write(allocate(TAG).putInt(MI_DOUBLE).putInt(plane).flip());
      starts[part] = channel.position();
    }
    Numbers numbers = waiting.numbers();
    int step = FileLimits.batchRows(rows, width);
    double[] block = new double[2 * width * step];
    double[] column = new double[step];
    for (int first = 0; first < rows; first += step) {
      int count = Math.min(step, rows - first);
      numbers.read(2L * width * first, block, 2 * width * count);
      for (int place = 0; place < 2 * width; place++) {
        for (int row = 0; row < count; row++) {
          column[row] = block[2 * width * row + place];
        }
        channel.position(starts[place % 2] + ((long) (place / 2) * rows + first) * Double.BYTES);
        output.write(column, count);
      }
    }
  }

  private ByteBuffer header() {
    String title = "MATLAB 5.0 MAT-file, written by ihtnet";
    String text = title + " ".repeat(Mat5Format.VERSION_AT - title.length());
    ByteBuffer header = allocate(Mat5Format.HEADER + TAG + MATRIX_HEADER);
    header.put((text + Mat5Format.LITTLE_ENDIAN).getBytes(StandardCharsets.ISO_8859_1));
    header.putInt(MI_MATRIX).putInt((int) matrixBytes(rows));
    header.putInt(MI_UINT32).putInt(8).putInt(COMPLEX_DOUBLE).putInt(0);
    header.putInt(MI_INT32).putInt(8).putInt(rows).putInt(width);
    header.putInt(MI_INT8).putInt(VARIABLE.length());
    return header.put(VARIABLE.getBytes(StandardCharsets.ISO_8859_1)).rewind();
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    waiting.close();
  }
}
