package ihtnet.io.matlab;

import ihtnet.io.Input;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;

/**
 * Checks that every element of a level 5 file fits inside the one that holds it. MFL allocates
 * whatever size a tag claims, so one wrong byte could otherwise cost gigabytes.
 */
final class Mat5Sizes {
  private static final int DEEPEST = 256;
  private static final int BUFFER = 1 << 13;

  private final Input input;
  private final boolean littleEndian;
  private final DataInputStream stream;

  private Mat5Sizes(Input input, boolean littleEndian, InputStream stream) {
    this.input = input;
    this.littleEndian = littleEndian;
    this.stream = new DataInputStream(new BufferedInputStream(stream, BUFFER));
  }

  static void check(Input input, Path file) throws IOException {
    boolean littleEndian = input.hasMark(Mat5Format.VERSION_AT, Mat5Format.LITTLE_ENDIAN);
    try (FileChannel channel = FileChannel.open(file)) {
      for (long at = Mat5Format.HEADER; at < channel.size(); ) {
        Mat5Sizes root =
            new Mat5Sizes(input, littleEndian, Channels.newInputStream(channel.position(at)));
        int type = root.readInt();
        long size = root.readSize();
        at += Mat5Format.TAG + size;
        if (at > channel.size()) {
          throw new EOFException();
        }
        if (type == Mat5Type.Compressed.id()) {
          root.checkCompressed();
        } else {
          root.checkMatrix(size, 0);
        }
      }
    }
  }

  private void checkCompressed() throws IOException {
    Inflater inflater = new Inflater();
    try {
      Mat5Sizes content =
          new Mat5Sizes(input, littleEndian, new InflaterInputStream(stream, inflater, BUFFER));
      require(content.readInt() == Mat5Type.Matrix.id());
      content.checkMatrix(content.readSize(), 0);
      // Reading past the end has the checksum compared.
      content.stream.read();
    } finally {
      inflater.end();
    }
  }

  /** A matrix is its flags, dimensions and name, and then numbers or further matrices. */
  private void checkMatrix(long size, int depth) throws IOException {
    require(depth < DEEPEST);
    if (size > Integer.MAX_VALUE) {
      throw input.fault(
          "has a variable past the format's limit of 2 GiB; save with -v7.3 or as .npy");
    }
    int kind = 0;
    double entries = 1;
    int children = 0;
    long left = size;
    for (int element = 0; left > 0; element++) {
      if (element == 3 && depth == 0 && kind == MatlabType.Character.id()) {
        // Text is never loaded, and Octave miscounts the size of some.
        return;
      }
      int type = readInt();
      long bytes = readSize();
      boolean inTag = type >>> 16 != 0;
      long padded = inTag ? 0 : (bytes + 7) / 8 * 8;
      left -= Mat5Format.TAG + padded;
      require(left >= 0);
      if (type == Mat5Type.Matrix.id()) {
        checkMatrix(padded, depth + 1);
        children++;
        continue;
      }
      if (element == 0 && padded > 0) {
        kind = readInt() & 0xff;
        padded -= Integer.BYTES;
      }
      for (long k = 0; element == 1 && !inTag && k < bytes / Integer.BYTES; k++) {
        entries *= (double) readSize();
        padded -= Integer.BYTES;
      }
      stream.skipNBytes(padded);
    }
    boolean hasFields = kind == MatlabType.Structure.id() && children > 0;
    require(children >= entries || !(hasFields || kind == MatlabType.Cell.id()));
  }

  private int readInt() throws IOException {
    int bigEndian = stream.readInt();
    return littleEndian ? Integer.reverseBytes(bigEndian) : bigEndian;
  }

  private long readSize() throws IOException {
    return Integer.toUnsignedLong(readInt());
  }

  private void require(boolean sound) {
    if (!sound) {
      throw input.damaged("the sizes of a variable and its parts disagree");
    }
  }
}
