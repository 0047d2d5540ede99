package ihtnet.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** The real numbers of an array, in the order in which they are stored. */
public interface Numbers {
  /** Copies {@code count} numbers, from {@code index} on, to the start of {@code target}. */
  void read(long index, double[] target, int count) throws IOException;

  /** How many more numbers can be read without waiting for a sender. */
  default long ready() throws IOException {
    return Long.MAX_VALUE;
  }

  /** The numbers in a file from byte {@code start} on. */
  static Numbers inFile(FileChannel channel, long start, NumberType type, ByteOrder order) {
    return new Encoded(type, order) {
      @Override
      void fill(ByteBuffer bytes, long offset) throws IOException {
        while (bytes.hasRemaining()) {
          if (channel.read(bytes, start + offset + bytes.position()) < 0) {
            throw new EOFException();
          }
        }
      }
    };
  }

  /** The numbers in a stream, which must be read in order and without gaps. */
  static Numbers inStream(InputStream stream, NumberType type, ByteOrder order) {
    return new Encoded(type, order) {
      @Override
      void fill(ByteBuffer bytes, long offset) throws IOException {
        if (stream.readNBytes(bytes.array(), 0, bytes.limit()) < bytes.limit()) {
          throw new EOFException();
        }
      }

      @Override
      public long ready() throws IOException {
        return stream.available() / type.bytes();
      }
    };
  }

  /** Numbers of one binary type, back to back. */
  abstract class Encoded implements Numbers {
    private final NumberType type;
    private ByteBuffer buffer;

    private Encoded(NumberType type, ByteOrder order) {
      this.type = type;
      this.buffer = ByteBuffer.allocate(0).order(order);
    }

    abstract void fill(ByteBuffer bytes, long offset) throws IOException;

    @Override
    public void read(long index, double[] target, int count) throws IOException {
      int size = count * type.bytes();
      if (buffer.capacity() < size) {
        buffer = ByteBuffer.allocate(size).order(buffer.order());
      }
      fill(buffer.clear().limit(size), index * type.bytes());
      type.decode(buffer.rewind(), target, count);
    }
  }
}
