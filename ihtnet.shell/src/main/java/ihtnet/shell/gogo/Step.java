package ihtnet.shell.gogo;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.Parser.Executable;
import org.apache.felix.gogo.runtime.Parser.Program;
import org.apache.felix.gogo.runtime.Parser.Statement;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;

/** One outermost statement or pipeline, with any others that && and || tie to it. */
record Step(Program program) {
  /** Gogo counts lines from 0. */
  private static final int FIRST_LINE = 1;

  /** Splits a text, which is parsed whole so that nothing runs if its end is wrong. */
  static List<Step> parse(String text) {
    List<Step> steps = new ArrayList<>();
    List<Executable> parts = new ArrayList<>();
    for (Executable part : new Parser(text).program().tokens()) {
      parts.add(part);
      if (part instanceof Parser.Operator && !Token.eq("&&", part) && !Token.eq("||", part)) {
        steps.add(new Step(new Program(parts.get(0), parts)));
        parts = new ArrayList<>();
      }
    }
    if (!parts.isEmpty()) {
      steps.add(new Step(new Program(parts.get(0), parts)));
    }
    return steps;
  }

  /** Whether more lines must follow, as after an opening brace or a backslash. */
  static boolean isUnfinished(String text) {
    try {
      new Parser(text).program();
      return text.endsWith("\\\n");
    } catch (SyntaxError e) {
      return e instanceof EOFError;
    }
  }

  static int lineOf(SyntaxError error) {
    return error.line() + FIRST_LINE;
  }

  static int lineOf(Token token) {
    return token.line() + FIRST_LINE;
  }

  int line() {
    return lineOf(program);
  }

  /** The first word, or nothing for a pipeline. */
  String command() {
    return word(0);
  }

  boolean isAssignment() {
    return word(1).equals("=");
  }

  private String word(int index) {
    return program.tokens().get(0) instanceof Statement statement
            && index < statement.tokens().size()
        ? statement.tokens().get(index).toString()
        : "";
  }
}
