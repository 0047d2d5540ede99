package ihtnet.shell.print;

import ihtnet.spi.Text;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A table for the terminal. Columns of numbers align on the right, and others on the left. */
public final class Table {
  private static final Pattern NUMBER =
      Pattern.compile("|-|[+-]?(\\d[\\d.e+-]*|inf|Infinity|NaN)%?");

  private final List<List<String>> rows = new ArrayList<>();

  /** An empty table with these headings. */
  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** A number with a fixed count of decimals; a dash for NaN. */
  public static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Adds a row, with a cell for each heading. */
  public void add(Object... cells) {
    List<String> row = new ArrayList<>();
    for (Object cell : cells) {
      row.add(Text.oneLine(cell.toString()));
    }
    rows.add(row);
  }

  /** Prints the headings and the rows. */
  public void print(PrintStream out) {
    List<String> formats = new ArrayList<>();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      int width = rows.stream().mapToInt(row -> row.get(at).length()).max().orElse(0);
      boolean numbers =
          rows.stream().skip(1).allMatch(row -> NUMBER.matcher(row.get(at)).matches());
      formats.add("%" + (numbers ? "" : "-") + Math.max(1, width) + "s");
    }
    String format = String.join("  ", formats);
    rows.forEach(row -> out.println(String.format(format, row.toArray()).stripTrailing()));
  }
}
