package ihtnet.experiment;

import ihtnet.spi.AtomicFile;
import ihtnet.spi.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Writes tables of results so that pandas, Octave and spreadsheets read them alike. */
public final class Csv {
  private static final MathContext DIGITS = new MathContext(7);

  private Csv() {}

  /** Writes a header and rows of numbers and text, whole or not at all. */
  public static void write(Path file, List<String> header, List<? extends Collection<?>> rows) {
    StringBuilder text = new StringBuilder(line(header));
    rows.forEach(row -> text.append(line(row)));
    AtomicFile.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static String line(Collection<?> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }

  /** A value as it stands in the file. */
  static String cell(Object value) {
    if (value instanceof Double real) {
      return number(real);
    }
    return value instanceof Number
        ? value.toString()
        : Text.csvCell(Text.oneLine(value.toString()));
  }

  /** A number to seven significant digits; empty for NaN. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(value) < 1e7 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
