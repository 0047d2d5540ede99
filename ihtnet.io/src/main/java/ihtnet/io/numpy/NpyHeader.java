package ihtnet.io.numpy;

import ihtnet.io.Input;
import ihtnet.io.array.NumberType;
import ihtnet.io.array.Numbers;
import ihtnet.io.array.PartNames;
import ihtnet.io.array.Shape;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a .npy file, versions 1 to 3, as {@code numpy.lib.format} defines it.
 *
 * @param size the bytes before the data
 * @param descr the data type, as written
 * @param array what the data is; empty unless it is numbers
 */
record NpyHeader(int size, String descr, Optional<Array> array) {
  static final String MARK = "\u0093NUMPY";

  private static final int LONGEST = 1 << 16;
  private static final int MOST_AXES = 64;
  private static final Pattern DESCR = entry("descr", "\\[.*]|'[^']*'");
  private static final Pattern ORDER = entry("fortran_order", "True|False");
  private static final Pattern SHAPE = entry("shape", "\\([^)]*\\)");
  private static final Pattern TYPE = Pattern.compile("'([<>|=]?)([iufc])(\\d{1,2})'");
  private static final Pattern FIELD = Pattern.compile("\\(\\s*'([^']*)'\\s*,([^)]*)\\)");

  /** An array of numbers. */
  record Array(Shape shape, NumberType type, ByteOrder order) {
    long bytes() {
      return shape.bytes(type.bytes());
    }

    /** The numbers that follow in a stream; unless they are read in order, by way of a file. */
    Numbers numbers(InputStream stream, boolean inOrder, Spool spool) throws IOException {
      return inOrder
          ? Numbers.inStream(stream, type, order)
          : Numbers.inFile(spool.fill(stream, bytes()), 0, type, order);
    }
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("'" + key + "'\\s*:\\s*(" + value + ")");
  }

  /** Reads a header, and leaves the stream at the first byte of the data. */
  static NpyHeader read(InputStream stream, Input input) throws IOException {
    ByteBuffer start = take(stream, MARK.length() + 2);
    if (!new String(start.array(), StandardCharsets.ISO_8859_1).startsWith(MARK)) {
      throw input.damaged("an array does not start as .npy does");
    }
    int version = Byte.toUnsignedInt(start.get(MARK.length()));
    if (version < 1 || version > 3) {
      throw input.fault(
          "has .npy version " + version + ", and only 1 to 3 are known; save it with numpy.save");
    }
    ByteBuffer field = take(stream, version == 1 ? 2 : 4);
    int length = version == 1 ? field.getChar() : field.getInt();
    if (length < 0 || length > LONGEST) {
      throw input.damaged("its header claims " + Integer.toUnsignedString(length) + " bytes");
    }
    String text = new String(take(stream, length).array(), StandardCharsets.ISO_8859_1);
    String descr = value(DESCR, text, input);
    boolean fortran = value(ORDER, text, input).equals("True");
    long[] lengths = lengths(value(SHAPE, text, input), input);
    return new NpyHeader(
        start.capacity() + field.capacity() + length, descr, array(descr, fortran, lengths));
  }

  private static ByteBuffer take(InputStream stream, int count) throws IOException {
    byte[] bytes = new byte[count];
    if (stream.readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String value(Pattern entry, String text, Input input) {
    Matcher matcher = entry.matcher(text.replace('"', '\''));
    if (!matcher.find()) {
      throw input.damaged("its header lacks the type, the order or the shape");
    }
    return matcher.group(1);
  }

  private static long[] lengths(String tuple, Input input) {
    List<String> words =
        Arrays.stream(tuple.split("[(),\\sL]+")).filter(word -> !word.isEmpty()).toList();
    if (words.size() > MOST_AXES || !words.stream().allMatch(word -> word.matches("\\d{1,18}"))) {
      throw input.damaged("its header has an impossible shape");
    }
    return words.stream().mapToLong(Long::parseLong).toArray();
  }

  private static Optional<Array> array(String descr, boolean fortran, long[] lengths) {
    boolean structured = descr.startsWith("[");
    Matcher type = TYPE.matcher(structured ? typeOfParts(descr) : descr);
    if (!type.matches()) {
      return Optional.empty();
    }
    boolean complexType = type.group(2).equals("c");
    if (structured && complexType) {
      return Optional.empty();
    }
    boolean complex = structured || complexType;
    Shape shape = fortran ? Shape.columnMajor(complex, lengths) : Shape.rowMajor(complex, lengths);
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int bytes = Integer.parseInt(type.group(3));
    return (complexType
            ? NumberType.of('f', bytes / 2)
            : NumberType.of(type.group(2).charAt(0), bytes))
        .map(number -> new Array(shape, number, order));
  }

  /** The type that the fields of a real and then an imaginary part share; empty for all else. */
  private static String typeOfParts(String descr) {
    List<MatchResult> fields = FIELD.matcher(descr).results().toList();
    boolean parts =
        fields.size() == 2
            && PartNames.areRealAndImaginary(fields.get(0).group(1), fields.get(1).group(1))
            && fields.get(0).group(2).equals(fields.get(1).group(2));
    return parts ? fields.get(0).group(2).strip() : "";
  }

  /** Why the data cannot be read, to follow the file's name in a message. */
  String refusal() {
    String what =
        descr.contains("'|O'")
            ? "pickled Python objects, which are never loaded"
            : "values of type " + descr.substring(0, Math.min(descr.length(), 80));
    return "holds "
        + what.replaceAll("[^ -~]", "?")
        + "; save a plain complex array, as with numpy.save(file, numpy.asarray(y, complex))";
  }
}
