package ihtnet.shell.gogo;

import static java.nio.charset.StandardCharsets.UTF_8;

import ihtnet.launcher.link.Streams;
import ihtnet.shell.dispatch.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Commands from a pipe, each run as soon as it has arrived, so that a program can hold a dialogue.
 * As at the prompt, a failure does not end the session; the first one decides the exit status.
 */
final class PipedInput {
  private PipedInput() {}

  static int run(Session session, Streams streams) throws IOException {
    int status = 0;
    int linesRead = 0;
    for (String text = readStatement(streams.in());
        !text.isEmpty();
        text = readStatement(streams.in())) {
      int before = linesRead;
      linesRead += (int) text.lines().count();
      try {
        session.run(text, Session.Showing.VALUES, line -> "line " + (before + line));
      } catch (Exit exit) {
        return exit.status() == 0 ? status : exit.status();
      } catch (Failure failure) {
        if (failure.status() == Failure.INTERRUPTED || session.hasLostOutput()) {
          throw failure;
        }
        failure.report(streams.err());
        status = status == 0 ? failure.status() : status;
      }
    }
    return status;
  }

  /** Reads no further than it must, since the command may read the rest. Empty at the end. */
  private static String readStatement(InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0; next = in.read()) {
      bytes.write(next);
      if (next == '\n' && !Step.isUnfinished(Scripts.tidy(bytes.toString(UTF_8)))) {
        break;
      }
    }
    return Scripts.tidy(bytes.toString(UTF_8));
  }
}
