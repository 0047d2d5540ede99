package ihtnet.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Parses one cell: {@code 1.5}, {@code 1+2i}, {@code (1+2j)}, {@code 1 + 2*i}, {@code 1+j2}, {@code
 * -2i} or {@code (1,2)}, with a decimal point or comma. The results of the last call stay in its
 * fields, so that nothing is allocated.
 */
final class CellParser {
  /** What a cell holds. */
  enum Content {
    EMPTY,
    /** A real number, or a word for a missing one. */
    REAL,
    /** A number with an imaginary part alone. */
    IMAGINARY,
    COMPLEX,
    TEXT;

    boolean isNumber() {
      return this != EMPTY && this != TEXT;
    }

    boolean hasImaginaryPart() {
      return this == IMAGINARY || this == COMPLEX;
    }
  }

  private static final char MINUS_SIGN = '\u2212';

  /** Longer words come before those that they start with. */
  private static final String[] NOT_FINITE = {
    "nan(ind)", "nan", "na", "infinity", "inf", "n/a", "#n/a", "null", "none"
  };

  double re;
  double im;

  /** Whether any number so far had a decimal point, and whether any had a decimal comma. */
  boolean sawPoint;

  boolean sawComma;

  private char[] chars = new char[0];
  private int at;
  private int end;
  private boolean bracketed;
  private double term;
  private boolean termIsImaginary;

  /** Parses the characters of a range that has no space at either end. */
  Content parse(char[] text, int from, int to) {
    re = Double.NaN;
    im = 0;
    if (from == to) {
      return Content.EMPTY;
    }
    chars = text;
    bracketed = text[from] == '(' && text[to - 1] == ')';
    at = bracketed ? from + 1 : from;
    end = bracketed ? to - 1 : to;
    if (!readTerm()) {
      return Content.TEXT;
    }
    if (termIsImaginary) {
      re = 0;
      im = term;
      return at == end ? Content.IMAGINARY : Content.TEXT;
    }
    re = term;
    if (at == end) {
      // A lone number in brackets is how accountants write a negative one.
      return bracketed ? Content.TEXT : Content.REAL;
    }
    boolean pair = bracketed && take(',');
    if ((!pair && !isSign(chars[at])) || !readTerm() || termIsImaginary == pair || at != end) {
      return Content.TEXT;
    }
    im = term;
    return Content.COMPLEX;
  }

  /** The real number that a text holds, or NaN. */
  static double realValue(String text) {
    CellParser parser = new CellParser();
    return parser.parse(text.toCharArray(), 0, text.length()) == Content.REAL
        ? parser.re
        : Double.NaN;
  }

  static boolean isSign(char c) {
    return c == '+' || c == '-' || c == MINUS_SIGN;
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private boolean readTerm() {
    skipSpace();
    // A format such as "%f+%fi" puts two signs before a negative imaginary part.
    take('+');
    skipSpace();
    boolean negative = take('-') || take(MINUS_SIGN);
    skipSpace();
    if (readMagnitude()) {
      skipSpace();
      boolean times = take('*');
      skipSpace();
      termIsImaginary = takeUnit();
      if (times && !termIsImaginary) {
        return false;
      }
    } else if (takeUnit()) {
      termIsImaginary = true;
      term = 1;
      if ((take('*') || at < end) && !readMagnitude()) {
        return false;
      }
    } else {
      return false;
    }
    skipSpace();
    term = negative ? -term : term;
    return true;
  }

  private boolean readMagnitude() {
    int from = at;
    int digits = skipDigits();
    boolean plain = true;
    if (take('.')) {
      digits += skipDigits();
      sawPoint = true;
    } else if (!bracketed && digits > 0 && at + 1 < end && chars[at] == ',') {
      at++;
      plain = false;
      sawComma = true;
      if (skipDigits() == 0) {
        return false;
      }
    }
    if (digits == 0) {
      at = from;
      return readWord();
    }
    if (at < end && ((chars[at] | 0x20) == 'e' || (chars[at] | 0x20) == 'd')) {
      plain &= (chars[at++] | 0x20) == 'e';
      if (at < end && isSign(chars[at])) {
        plain &= chars[at++] != MINUS_SIGN;
      }
      if (skipDigits() == 0) {
        return false;
      }
    }
    term = plain ? JavaDoubleParser.parseDouble(chars, from, at - from) : parseRespelled(from);
    return true;
  }

  private double parseRespelled(int from) {
    char[] number = new char[at - from];
    for (int k = 0; k < number.length; k++) {
      number[k] =
          switch (chars[from + k]) {
            case ',' -> '.';
            case 'd', 'D' -> 'e';
            case MINUS_SIGN -> '-';
            default -> chars[from + k];
          };
    }
    return JavaDoubleParser.parseDouble(number);
  }

  private boolean readWord() {
    for (String word : NOT_FINITE) {
      int k = 0;
      while (k < word.length()
          && at + k < end
          && Character.toLowerCase(chars[at + k]) == word.charAt(k)) {
        k++;
      }
      if (k == word.length()) {
        at += k;
        term = Double.NaN;
        return true;
      }
    }
    return false;
  }

  private boolean takeUnit() {
    return at < end && (take('j') || take('i') || take('J') || take('I'));
  }

  private boolean take(char wanted) {
    boolean found = at < end && chars[at] == wanted;
    if (found) {
      at++;
    }
    return found;
  }

  private int skipDigits() {
    int k = at;
    while (k < end && isDigit(chars[k])) {
      k++;
    }
    int count = k - at;
    at = k;
    return count;
  }

  private void skipSpace() {
    while (at < end && Line.isSpace(chars[at])) {
      at++;
    }
  }
}
