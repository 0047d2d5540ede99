package ihtnet.shell.option;

import ihtnet.api.FieldOfView;
import ihtnet.core.array.ArraySpec;
import ihtnet.spi.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which array, and where its sources can be. */
public final class ArrayOptions {
  @Option(
      names = "--array",
      paramLabel = "A",
      description =
          "A preset (sla18, ula:N, ...; see 'arrays'), positions in channel order (0,1,4,9), or mimo:TX,.../RX,...")
  private @Nullable String array;

  @Option(
      names = "--spacing",
      paramLabel = "D",
      description = "The grid's pitch in wavelengths (default 0.5).")
  private @Nullable Double spacing;

  @Option(
      names = "--fov",
      paramLabel = "DEG",
      description = "Field of view: 60 for -60 to 60 degrees, or MIN:MAX.")
  private @Nullable String fov;

  /** Whether there is an array. */
  public boolean isGiven() {
    return array != null;
  }

  /** The array, with its spacing. */
  public ArraySpec spec() {
    if (array == null) {
      throw new InputException(
          "name the array, as in --array sla18 or --array 0,1,4,9; 'arrays' lists the presets");
    }
    return spec(array);
  }

  /** An array that was named in another way, with the spacing given here. */
  public ArraySpec spec(String text) {
    ArraySpec spec = ArraySpec.parse(text);
    return spacing == null ? spec : spec.withSpacing(spacing);
  }

  /** The field of view, if the user gave one. */
  public Optional<FieldOfView> view() {
    return Optional.ofNullable(fov).map(ArrayOptions::parseView);
  }

  private static FieldOfView parseView(String text) {
    String[] limits = text.split("[:,]", 2);
    double max = Numbers.one("--fov", limits[limits.length - 1]);
    try {
      return new FieldOfView(limits.length == 1 ? -max : Numbers.one("--fov", limits[0]), max);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--fov "
              + text
              + " does not run upwards within -90 to 90 degrees; write 60 for +-60, or -20:45",
          e);
    }
  }
}
