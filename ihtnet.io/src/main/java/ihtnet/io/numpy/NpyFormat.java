package ihtnet.io.numpy;

import ihtnet.io.Input;
import ihtnet.io.InputFormat;
import ihtnet.io.OutputFormat;
import ihtnet.io.ReadOptions;
import ihtnet.io.array.Numbers;
import ihtnet.io.array.Variable;
import ihtnet.io.array.Variables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import org.osgi.service.component.annotations.Component;

/** NumPy's file of one array. */
@Component
public final class NpyFormat implements InputFormat, OutputFormat {
  @Override
  public String name() {
    return "NumPy .npy";
  }

  @Override
  public boolean recognises(Input input) {
    return input.hasMark(0, NpyHeader.MARK);
  }

  @Override
  public Batches open(Input input, ReadOptions options) throws IOException {
    Variables.warnIfNamed(input, options);
    InputStream stream = input.stream();
    NpyHeader header = NpyHeader.read(stream, input);
    NpyHeader.Array array = header.array().orElseThrow(() -> input.fault(header.refusal()));
    Variable.Content content = inOrder -> array.numbers(stream, inOrder, input);
    if (input.isFile()) {
      FileChannel channel = input.closeLater(FileChannel.open(input.file()));
      long present = channel.size() - header.size();
      if (present < array.bytes()) {
        throw input.damaged(
            array.shape() + " values take " + array.bytes() + " bytes, and it has " + present);
      }
      content = inOrder -> Numbers.inFile(channel, header.size(), array.type(), array.order());
    }
    return Variables.readSingle(array.shape(), content, input, options);
  }

  @Override
  public String ending() {
    return ".npy";
  }

  @Override
  public Encoder start(FileChannel channel, int width) throws IOException {
    return new NpyEncoder(channel, width);
  }
}
