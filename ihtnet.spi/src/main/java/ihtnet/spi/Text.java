package ihtnet.spi;

import java.util.regex.Pattern;

/** Keeps text from users and plug-ins as text, wherever it is written. */
public final class Text {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");

  private Text() {}

  /** The text on one line, without the control characters that would steer a terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** A CSV cell of text: quoted where needed, and never a formula to a spreadsheet. */
  public static String csvCell(String text) {
    String cell = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    for (int at = 0; at < cell.length(); at++) {
      if (",;\"\n\r#".indexOf(cell.charAt(at)) >= 0) {
        return '"' + cell.replace("\"", "\"\"") + '"';
      }
    }
    return cell;
  }

  /** A count with its noun, such as "1 source" or "2 sources". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
