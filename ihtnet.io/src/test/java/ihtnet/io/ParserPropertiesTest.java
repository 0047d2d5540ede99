package ihtnet.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.api.Snapshots;
import ihtnet.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class ParserPropertiesTest {
  @Provide
  Arbitrary<Snapshots> matrices() {
    return Arbitraries.longs()
        .map(Random::new)
        .map(
            random -> {
              int width = random.nextInt(2, 9);
              double[] values = new double[2 * width * random.nextInt(1, 12)];
              Arrays.setAll(
                  values, k -> Math.scalb(random.nextGaussian(), random.nextInt(-1070, 1020)));
              int dead = 2 * random.nextInt(values.length / 2);
              Arrays.fill(values, dead, dead + 2, Double.NaN);
              return Snapshots.ofInterleaved(width, values);
            });
  }

  @Provide
  Arbitrary<Path> forms() throws IOException {
    return Arbitraries.of(Samples.forms());
  }

  @Provide
  Arbitrary<String> endings() {
    return Arbitraries.of(".npy", ".mat", ".csv");
  }

  @Property(seed = "1", tries = 60)
  void whatIsWrittenIsReadBack(
      @ForAll("matrices") Snapshots matrix,
      @ForAll("endings") String ending,
      @ForAll @IntRange(min = 1, max = 5) int batch)
      throws IOException {
    Path file = Files.createTempFile("written", ending);
    WritingTest.write(file, matrix);
    Reading reading = new Reading(matrix.width(), file).inBatchesOf(batch);
    Files.delete(file);
    assertEquals(matrix, reading.fromFile());
    assertEquals(matrix, reading.fromTrickle());
  }

  @Property(seed = "2", tries = 100)
  void npyIsReadInEveryOrder(
      @ForAll("matrices") Snapshots matrix, @ForAll boolean fortran, @ForAll boolean transposed) {
    double[] data = matrix.toInterleaved();
    for (int k = 0; fortran != transposed && k < data.length / 2; k++) {
      data[2 * k] = matrix.re(k % matrix.count(), k / matrix.count());
      data[2 * k + 1] = matrix.im(k % matrix.count(), k / matrix.count());
    }
    String shape = (transposed ? "%2$s, %1$s" : "%s, %s").formatted(matrix.count(), matrix.width());
    byte[] file = Samples.npy("'<c16'", fortran, shape, Samples.doubles(data));
    Reading reading = new Reading(matrix.width(), file).transposed(transposed).inBatchesOf(3);
    assertEquals(matrix, reading.fromFile());
    assertEquals(matrix, reading.fromStream());
  }

  @Property(seed = "3", tries = 300)
  void textIsReadInEveryDialect(@ForAll("matrices") Snapshots matrix, @ForAll long seed) {
    Random random = new Random(seed);
    String separator = pick(random, ",", ", ", ";", "\t", " ", "   ");
    String style =
        pick(
            random,
            "%.17e%+.17ei",
            "(%.17e%+.17ej)",
            "%.17E + %.17Ei",
            "%.17e" + separator + "%.17e");
    boolean commas = !separator.contains(",") && !style.startsWith("(") && random.nextBoolean();
    String ending = pick(random, "\n", "\r\n", "\r", "\n\n# a remark\n");
    StringBuilder text = new StringBuilder(pick(random, "", "\ufeff", "Bench run 7" + ending));
    for (int row = 0; row < matrix.count(); row++) {
      for (int k = 0; k < matrix.width(); k++) {
        String cell =
            String.format(
                commas ? Locale.GERMANY : Locale.ROOT, style, matrix.re(row, k), matrix.im(row, k));
        text.append(Double.isNaN(matrix.re(row, k)) && style.contains("+") ? "NaN" : cell);
        text.append(k + 1 < matrix.width() ? separator : ending);
      }
    }
    assertEquals(matrix, new Reading(matrix.width(), text.toString()).fromStream());
  }

  @Property(seed = "4", tries = 50)
  void octaveTextIsReadBack(@ForAll("matrices") Snapshots matrix) {
    StringBuilder text = new StringBuilder("# name: y\n# type: complex matrix\n");
    text.append("# rows: " + matrix.count() + "\n# columns: " + matrix.width() + "\n");
    for (int row = 0; row < matrix.count(); row++) {
      for (int k = 0; k < matrix.width(); k++) {
        text.append(" (" + matrix.re(row, k) + "," + matrix.im(row, k) + ")");
      }
      text.append("\n");
    }
    assertEquals(matrix, new Reading(matrix.width(), text.toString()).fromStream());
  }

  @Property(seed = "5", tries = 500)
  void decimalsAreRoundedAsTheJdkRoundsThem(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder digits = new StringBuilder("0.");
    random.ints(random.nextInt(1, 40), 0, 10).forEach(digits::append);
    String number = digits + "e" + random.nextInt(-330, 300);
    Snapshots read = new Reading(2, number + "+1i,1i").fromStream();
    assertEquals(Double.parseDouble(number), read.re(0, 0));
  }

  @Property(seed = "6", tries = 600)
  void aTruncatedBinaryFileIsRefusedOrLacksOnlyOtherVariables(
      @ForAll("forms") Path form, @ForAll long seed) throws IOException {
    byte[] whole = Files.readAllBytes(form);
    byte[] cut = Arrays.copyOf(whole, new Random(seed).nextInt(whole.length));
    Optional<Snapshots> read = readOrRefuse(cut, seed % 2 == 0);
    if (form.toString().matches(".*\\.(np[yz]|h5|mat|gz)") && whole[0] != '#') {
      read.ifPresent(snapshots -> assertEquals(Samples.matrix(), snapshots));
    }
  }

  @Property(seed = "7", tries = 2000)
  void aCorruptFileIsReadOrRefusedAndNothingElse(@ForAll("forms") Path form, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    byte[] bytes = Files.readAllBytes(form);
    byte[] syntax = Samples.latin("\"'(),;\t\n #+-.09eij");
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(200, bytes.length));
      bytes[at] =
          random.nextBoolean() ? (byte) random.nextInt() : syntax[random.nextInt(syntax.length)];
    }
    readOrRefuse(bytes, random.nextBoolean());
  }

  @Property(seed = "8", tries = 2000)
  void anyTextIsReadOrRefusedAndNothingElse(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "0", "1", "2.5", "3i", "i", "e", "nan", "re", "im", "t", "+", "-", "(", ")", "\"", "#",
            ",", ",", ",", ";", "\t", " ", " ", "\n", "\n");
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(24), 0, pieces.size()).forEach(k -> text.append(pieces.get(k)));
    readOrRefuse(new Reading(random.nextInt(1, 4), text.toString()), false);
  }

  private static Optional<Snapshots> readOrRefuse(byte[] content, boolean asFile) {
    return readOrRefuse(new Reading(18, content), asFile);
  }

  private static Optional<Snapshots> readOrRefuse(Reading reading, boolean asFile) {
    try {
      return Optional.of(asFile ? reading.fromFile() : reading.fromStream());
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
