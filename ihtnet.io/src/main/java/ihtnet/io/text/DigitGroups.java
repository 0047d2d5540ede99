package ihtnet.io.text;

/**
 * Watches for thousands separators, which would otherwise pass as decimal marks: {@code
 * 1.459;2.053;-4.613;792}. The first number that could not have been written so ends the watch.
 */
final class DigitGroups {
  /** So many groups of exactly three digits beside a whole number are no coincidence. */
  private static final int TELLING = 3;

  private final char separator;
  private boolean watching;
  private int grouped;
  private boolean sawHundreds;
  private String example = "";

  DigitGroups(char separator) {
    this.separator = separator;
    this.watching = separator != Cells.SPACES;
  }

  boolean isWatching() {
    return watching;
  }

  /** Looks at a real number as it is written. */
  void observe(String number) {
    int start = CellParser.isSign(number.charAt(0)) ? 1 : 0;
    int mark = start;
    while (mark < number.length() && CellParser.isDigit(number.charAt(mark))) {
      mark++;
    }
    int digits = mark - start;
    if (digits == 0) {
      return;
    }
    if (mark == number.length()) {
      sawHundreds |= digits == 3;
      watching = digits <= 3;
    } else if (digits <= 3
        && number.charAt(start) != '0'
        && number.substring(mark).matches(separator == ',' ? ",\\d{3}" : "[.,]\\d{3}")) {
      grouped++;
      example = number;
    } else {
      watching = false;
    }
  }

  /** Whether the numbers so far look grouped. */
  boolean areSuspect() {
    return watching && sawHundreds && grouped >= TELLING;
  }

  /** One of the numbers that look grouped. */
  String example() {
    return example;
  }
}
