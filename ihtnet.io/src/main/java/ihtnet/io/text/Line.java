package ihtnet.io.text;

import java.util.regex.Pattern;

/** A line without its ending. It is a view, valid until the next one is read, unless copied. */
final class Line {
  /** A spreadsheet's #DIV/0! or #### in the first cell, which must not hide a row. */
  private static final Pattern ERROR_CELL =
      Pattern.compile("#(N/A|[A-Z/0]+[!?]|[A-Z]+[,;\t]|#+[,;\t])");

  final char[] chars;
  final int from;
  final int to;
  final long number;

  Line(char[] chars, int from, int to, long number) {
    this.chars = chars;
    this.from = from;
    this.to = to;
    this.number = number;
  }

  Line copy() {
    return withText(toString());
  }

  /** A line with the same number and other content. */
  Line withText(String text) {
    return new Line(text.toCharArray(), 0, text.length(), number);
  }

  /** White space, with what spreadsheets, editors and joined files leave in its place. */
  static boolean isSpace(char c) {
    return c <= ' '
        ? c == ' ' || c == '\t' || c == '\f' || c == 0x1a
        : c == '\u00a0' || c == '\ufeff';
  }

  /** Whether the line is a comment in the style of Python, MATLAB or C, or a Markdown fence. */
  boolean isComment() {
    int at = from;
    while (at < to && isSpace(chars[at])) {
      at++;
    }
    if (at == to) {
      return false;
    }
    return switch (chars[at]) {
      case '#' -> !ERROR_CELL.matcher(new String(chars, at, to - at)).lookingAt();
      case '%' -> true;
      case '/', '`' -> at + 1 < to && chars[at + 1] == chars[at];
      default -> false;
    };
  }

  @Override
  public String toString() {
    return new String(chars, from, to - from);
  }
}
