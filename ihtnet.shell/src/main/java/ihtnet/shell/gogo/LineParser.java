package ihtnet.shell.gogo;

import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.DefaultParser;

/** Splits a line into words for completion, and lets Gogo say whether it needs another line. */
final class LineParser extends DefaultParser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && Step.isUnfinished(line + "\n")) {
      throw new EOFError(-1, -1, "the statement goes on");
    }
    return super.parse(line, cursor, context);
  }

  @Override
  public boolean isDelimiterChar(CharSequence line, int position) {
    return super.isDelimiterChar(line, position) || "(){};|".indexOf(line.charAt(position)) >= 0;
  }
}
