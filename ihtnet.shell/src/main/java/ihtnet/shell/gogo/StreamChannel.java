package ihtnet.shell.gogo;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;

/** Streams as a channel that never closes. The JDK's would close for good at the first Ctrl-C. */
record StreamChannel(InputStream in, OutputStream out) implements ByteChannel {
  @Override
  public int read(ByteBuffer target) throws IOException {
    byte[] bytes = new byte[target.remaining()];
    int count = in.read(bytes);
    target.put(bytes, 0, Math.max(count, 0));
    return count;
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    byte[] bytes = new byte[source.remaining()];
    source.get(bytes);
    out.write(bytes);
    out.flush();
    return bytes.length;
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {
    // The streams belong to whoever opened the session.
  }
}
