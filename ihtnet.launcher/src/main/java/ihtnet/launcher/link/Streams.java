package ihtnet.launcher.link;

import java.io.InputStream;
import java.io.OutputStream;

/**
 * The standard streams of a command line. Nobody who is given them closes them.
 *
 * @param interactive whether a person types the input and reads the output at a terminal
 * @param liveErr whether standard error is a terminal, on which a line can be redrawn
 * @param columns the width of the terminal
 */
public record Streams(
    InputStream in,
    OutputStream out,
    OutputStream err,
    boolean interactive,
    boolean liveErr,
    int columns) {
  /** The width assumed where there is no terminal. */
  public static final int USUAL_COLUMNS = 100;

  /** Streams that lead to no terminal. */
  public static Streams plain(InputStream in, OutputStream out, OutputStream err) {
    return new Streams(in, out, err, false, false, USUAL_COLUMNS);
  }
}
