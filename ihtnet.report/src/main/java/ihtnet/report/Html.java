package ihtnet.report;

import java.util.List;
import java.util.Map;

/** Builds a page. Whatever does not go through {@link #markup} stays text. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Adds markup of our own. */
  Html markup(String markup) {
    page.append(markup).append('\n');
    return this;
  }

  /** Adds text in an element; {@code tag} may have attributes after its name. */
  Html element(String tag, String text) {
    return markup("<" + tag + ">" + escape(text) + "</" + tag.split(" ", 2)[0] + ">");
  }

  /** Adds a table whose first row is its headings. Columns of numbers align on the right. */
  Html table(List<List<String>> rows) {
    boolean[] numbers = new boolean[rows.get(0).size()];
    for (int column = 0; column < numbers.length; column++) {
      int at = column;
      numbers[at] = rows.stream().skip(1).allMatch(row -> row.get(at).matches("[-+.e\\d]*|-?inf"));
    }
    markup("<div class=\"table\"><table>");
    for (int row = 0; row < rows.size(); row++) {
      markup("<tr>");
      for (int column = 0; column < numbers.length; column++) {
        String tag = (row == 0 ? "th" : "td") + (numbers[column] ? " class=\"number\"" : "");
        element(tag, rows.get(row).get(column));
      }
      markup("</tr>");
    }
    return markup("</table></div>");
  }

  /** Adds names with their values. */
  Html facts(Map<String, String> facts) {
    markup("<dl>");
    facts.forEach((name, value) -> element("dt", name).element("dd", value));
    return markup("</dl>");
  }

  @Override
  public String toString() {
    return page.toString();
  }

  /** The text as it must be written in an element or a quoted attribute. */
  static String escape(String text) {
    return Labels.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
