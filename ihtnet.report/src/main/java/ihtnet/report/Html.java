package ihtnet.report;

/** Puts text into HTML and SVG. */
final class Html {
  private Html() {}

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
