package ihtnet.io;

import ihtnet.api.Snapshots;
import ihtnet.fixtures.Fixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files to read: those that other programs saved, and small ones made without the product. */
final class Samples {
  static final Path FORMS = Fixture.checkout().resolve("ihtnet.io/src/test/resources/forms");

  private Samples() {}

  /** Files that all hold {@link #matrix}. */
  static List<Path> forms() throws IOException {
    try (Stream<Path> shared = Files.list(Fixture.file("saved-forms"));
        Stream<Path> own = Files.list(FORMS)) {
      return Stream.concat(shared, own).sorted().toList();
    }
  }

  /** Three scenes of sla18 in whole ADC counts. */
  static Snapshots matrix() {
    double[] scenes = Fixture.SLA18.complex("input").slice(0, 3).toInterleaved();
    return Snapshots.ofInterleaved(
        18, Arrays.stream(scenes).map(v -> Math.rint(4000 * v)).toArray());
  }

  /** A .npy file of doubles that count 0, 1, 2 and so on. */
  static byte[] counting(String type, String shape, int numbers) {
    return npy(
        "'<" + type + "'",
        false,
        shape,
        doubles(IntStream.range(0, numbers).asDoubleStream().toArray()));
  }

  static byte[] doubles(double... values) {
    ByteBuffer data = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asDoubleBuffer().put(values);
    return data.array();
  }

  static byte[] npy(String descr, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(descr, fortran ? "True" : "False", shape);
    return ByteBuffer.allocate(10 + header.length() + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(latin("\u0093NUMPY\1\0"))
        .putShort((short) header.length())
        .put(latin(header))
        .put(data)
        .array();
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : entries.keySet().stream().sorted().toList()) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(entries.get(name));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] latin(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
