package ihtnet.io.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the names in a header say about their columns. */
final class ColumnNames {
  private static final Pattern HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z])");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
  private static final Pattern REAL = word("re|real");
  private static final Pattern IMAGINARY = word("im|imag|imaginary");
  private static final List<List<Pattern>> SPELLINGS =
      List.of(
          List.of(REAL, IMAGINARY), List.of(word("i"), word("q")), List.of(word("r"), word("i")));
  private static final Pattern MAGNITUDE = word("mag|magnitude|abs|amp|ampl|amplitude|db");
  private static final Pattern PHASE = word("ph|phi|phase|arg|ang|angle|deg|rad");
  private static final Pattern INDEX =
      Pattern.compile(
          "|#|unnamed: \\d+|(index|idx|id|n|no|nr|row|snapshot|sample|frame|t|time|timestamp|date"
              + "|channel|element|antenna|position)([ _]?[(\\[].*|[ _][a-z]+)?");

  /**
   * The columns that hold real and imaginary parts, each in the order of the file.
   *
   * @param real the columns of real parts
   * @param imaginary the columns of imaginary parts
   */
  record Parts(List<Integer> real, List<Integer> imaginary) {
    int count() {
      return real.size() + imaginary.size();
    }
  }

  private ColumnNames() {}

  private static Pattern word(String choices) {
    return Pattern.compile("(?<![a-z])(" + choices + ")(?![a-z])");
  }

  /** A line's cells as one name for each cell of a row, or none if they cannot be that. */
  static List<String> align(Line header, Cells row) {
    // numpy.savetxt writes a header as it is given, whatever separates the numbers.
    for (char separator : new char[] {row.separator, ',', Cells.SPACES}) {
      List<String> names = new ArrayList<>(new Cells(separator).split(header).texts());
      if (names.size() == row.count() + 1 && names.get(row.count()).isEmpty()) {
        names.remove(row.count());
      } else if (names.size() == row.count() - 1 && row.isEmpty(names.size())) {
        names.add("");
      } else if (names.size() == row.count() - 1 && row.text(0).matches("[01]")) {
        names.add(0, "");
      }
      boolean title = 2 * Collections.frequency(names, "") > names.size();
      boolean prose = separator == Cells.SPACES && !isPatterned(names);
      if (names.size() == row.count() && !title && !prose) {
        return List.copyOf(names);
      }
    }
    return List.of();
  }

  /** Tells names from a sentence that happens to have a word for each column. */
  private static boolean isPatterned(List<String> names) {
    return nameParts(names)
        || 2 * names.stream().filter(name -> number(name) >= 0).count() >= names.size();
  }

  /** Whether most names are those of real and imaginary parts. */
  static boolean nameParts(List<String> names) {
    return 2 * parts(names).count() > names.size();
  }

  /** Finds the parts under the spelling that explains most names: re/im, I/Q or r/i. */
  static Parts parts(List<String> names) {
    Parts best = new Parts(List.of(), List.of());
    for (List<Pattern> spelling : SPELLINGS) {
      Parts parts = new Parts(matching(names, spelling.get(0)), matching(names, spelling.get(1)));
      boolean both = !parts.real.isEmpty() && !parts.imaginary.isEmpty();
      if (both && parts.count() > best.count()) {
        best = parts;
      }
    }
    return best;
  }

  /** Whether the columns come as magnitudes and phases. */
  static boolean arePolar(List<String> names) {
    return 3 * Math.min(matching(names, MAGNITUDE).size(), matching(names, PHASE).size())
        > names.size();
  }

  private static List<Integer> matching(List<String> names, Pattern word) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      if (word.matcher(normal(names.get(column))).find()) {
        columns.add(column);
      }
    }
    return columns;
  }

  private static String normal(String name) {
    return HUMP.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  /** Whether a name is that of an index, a time stamp or the like. */
  static boolean isIndex(String name) {
    return INDEX.matcher(normal(name)).matches();
  }

  /** A name without its numbers, which the columns of a series share. */
  static String stem(String name) {
    return DIGITS.matcher(normal(name)).replaceAll("0");
  }

  /** The number in a name, or -1 unless there is just one. */
  static int number(String name) {
    Matcher digits = DIGITS.matcher(name);
    int number = digits.find() ? Integer.parseInt(digits.group()) : -1;
    return number >= 0 && digits.find() ? -1 : number;
  }
}
