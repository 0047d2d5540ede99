package ihtnet.io.numpy;

import ihtnet.api.Snapshots;
import ihtnet.io.Input;
import ihtnet.io.InputFormat.Batches;
import ihtnet.io.ReadOptions;
import ihtnet.io.array.Numbers;
import ihtnet.io.array.Variable;
import ihtnet.io.array.Variables;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads a .npy array and any that follow it, as a recorder leaves them that calls {@code
 * numpy.save} on one open file or pipe for each frame.
 */
final class NpyBatches implements Batches {
  private final Input input;
  private final ReadOptions options;
  private final @Nullable FileChannel file;
  private final PushbackInputStream stream;
  private final Spool spool;
  private final long length;
  private long start;
  private long end;
  private Batches current;

  NpyBatches(Input input, ReadOptions options) throws IOException {
    this.input = input;
    this.options = options;
    this.file = input.isFile() ? input.closeLater(FileChannel.open(input.file())) : null;
    this.stream =
        new PushbackInputStream(file == null ? input.stream() : Channels.newInputStream(file));
    this.spool = new Spool(input);
    this.length = file == null ? 0 : file.size();
    this.current = nextArray();
  }

  private Batches nextArray() throws IOException {
    NpyHeader header = NpyHeader.read(stream, input);
    NpyHeader.Array array = header.array().orElseThrow(() -> input.fault(header.refusal()));
    Variable.Content content = inOrder -> array.numbers(stream, inOrder, spool);
    FileChannel channel = file;
    if (channel != null) {
      long data = end + header.size();
      if (length - data < array.bytes()) {
        throw input.damaged(
            array.shape()
                + " values take "
                + array.bytes()
                + " bytes, and it has "
                + (length - data));
      }
      start = end;
      end = data + array.bytes();
      channel.position(end);
      content = inOrder -> Numbers.inFile(channel, data, array.type(), array.order());
    }
    return Variables.readSingle(array.shape(), content, input, options);
  }

  @Override
  public Snapshots read(int most) throws IOException {
    Snapshots batch = current.read(most);
    for (int next; batch.count() == 0 && (next = stream.read()) >= 0; batch = current.read(most)) {
      stream.unread(next);
      current = nextArray();
    }
    return batch;
  }

  @Override
  public double fraction() {
    if (file == null) {
      return input.fraction();
    }
    return ((double) start + current.fraction() * (double) (end - start)) / (double) length;
  }
}
