package ihtnet.shell.option;

import ihtnet.io.ReadOptions;
import ihtnet.io.SnapshotFiles;
import ihtnet.io.SnapshotReader;
import ihtnet.shell.Console;
import ihtnet.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to find the snapshots in a file, where its content does not say. */
public final class FileOptions {
  /** The help text of a command's FILE. */
  public static final String FILE_HELP =
      "Snapshots as .npy, .npz, .mat or text, one a row; - is standard input.";

  @Option(
      names = "--var",
      paramLabel = "NAME",
      description = "The variable to read, where several fit.")
  private @Nullable String variable;

  @Option(
      names = "--transpose",
      negatable = true,
      description = "The file has one snapshot a column (default: tell from its shape).")
  private @Nullable Boolean transposed;

  /** The variable that the user named. */
  public @Nullable String variable() {
    return variable;
  }

  /** Whether there is one snapshot a column, if the user said. */
  public @Nullable Boolean transposed() {
    return transposed;
  }

  /** Opens a file, or standard input for {@code -}. */
  public SnapshotReader open(SnapshotFiles files, Path file, int channels, Console console) {
    ReadOptions options =
        new ReadOptions(
            channels,
            Optional.ofNullable(variable),
            Optional.ofNullable(transposed),
            console::warn);
    return file.toString().equals("-")
        ? files.open(console.in(), "standard input", options)
        : files.open(file, options);
  }

  /** Refuses to write a result over the measurement that it comes from. */
  public static void checkApart(Path input, @Nullable Path output) throws IOException {
    if (output != null
        && Files.isRegularFile(input)
        && Files.exists(output)
        && Files.isSameFile(input, output)) {
      throw new InputException(
          "--out names the input file, which would be lost; choose another name");
    }
  }
}
