package ihtnet.shell.option;

import ihtnet.core.array.ArraySpec;
import ihtnet.core.array.CalibrationFile;
import ihtnet.core.array.Frontend;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is done to measured channels before a solver sees them. */
public final class ChannelOptions {
  @Option(
      names = "--keep",
      paramLabel = "A2",
      description = "Use only the positions that this array lists.")
  private @Nullable String keep;

  @Option(
      names = "--calibration",
      paramLabel = "CAL",
      description = "Divide the channels by the gains that 'calibrate' found.")
  private @Nullable Path calibration;

  @Option(
      names = "--conjugate",
      description = "The data have the other sign convention (angles come out mirrored).")
  private boolean conjugate;

  /** The array to thin to, as typed. */
  public @Nullable String keep() {
    return keep;
  }

  /** The calibration file. */
  public @Nullable Path calibration() {
    return calibration;
  }

  /** Whether the data have the other sign convention. */
  public boolean conjugate() {
    return conjugate;
  }

  /** The way from the channels of {@code spec} to the grid. */
  public Frontend frontend(ArraySpec spec) {
    Frontend frontend = Frontend.of(spec);
    if (keep != null) {
      frontend = frontend.keeping(ArraySpec.parse(keep));
    }
    if (calibration != null) {
      frontend = frontend.calibrated(CalibrationFile.read(calibration));
    }
    return conjugate ? frontend.conjugated() : frontend;
  }
}
