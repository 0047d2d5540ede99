package ihtnet.io.text;

import ihtnet.api.Snapshots;
import ihtnet.io.OutputFormat;
import ihtnet.io.array.ChannelOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/**
 * Writes a snapshot a line as {@code 1.5+2.0j,...}, with no header and with digits enough to give
 * each double back: the one form that both {@code numpy.loadtxt} and Octave's {@code csvread} take.
 */
final class CsvEncoder implements OutputFormat.Encoder {
  private static final int BLOCK = 1 << 16;

  private final ChannelOutput output;
  private final StringBuilder text = new StringBuilder();

  CsvEncoder(FileChannel channel) {
    output = new ChannelOutput(channel);
  }

  @Override
  public void write(Snapshots batch) throws IOException {
    for (int row = 0; row < batch.count(); row++) {
      for (int column = 0; column < batch.width(); column++) {
        append(batch.re(row, column), "");
        append(batch.im(row, column), "+");
        text.append(column + 1 < batch.width() ? "j," : "j\n");
      }
      if (text.length() >= BLOCK) {
        finish();
      }
    }
  }

  private void append(double part, String plus) {
    text.append(Double.compare(part, 0) < 0 ? "-" : plus);
    if (Double.isInfinite(part)) {
      text.append("Inf");
    } else {
      text.append(Math.abs(part));
    }
  }

  @Override
  public void finish() throws IOException {
    output.write(ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.US_ASCII)));
    text.setLength(0);
  }
}
