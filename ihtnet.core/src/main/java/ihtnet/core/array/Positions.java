package ihtnet.core.array;

import ihtnet.spi.InputException;
import ihtnet.spi.Limits;
import java.util.stream.IntStream;

/** Lists of whole numbers in an array's text, with the limits on their size. */
final class Positions {
  /** Sums of two such numbers still fit an int. */
  private static final int LARGEST = 1_000_000_000;

  private Positions() {}

  /** Reads {@code 0,1,4}, also with spaces, brackets and MATLAB's ranges, as in {@code 0:4:32}. */
  static int[] list(String text) {
    String bare = text.strip().replaceAll("^[\\[(]|[\\])]$", "").strip();
    IntStream.Builder positions = IntStream.builder();
    long count = 0;
    for (String item : bare.split("\\s*,\\s*|\\s+", -1)) {
      String[] parts = item.split(":", -1);
      int first = whole(parts[0]);
      int step = parts.length == 3 ? whole(parts[1]) : 1;
      int last = whole(parts[parts.length - 1]);
      if (parts.length > 3 || step == 0 || (long) (last - first) * step < 0) {
        throw new InputException("'" + item + "' is no range; write FIRST:LAST or FIRST:STEP:LAST");
      }
      int length = (last - first) / step + 1;
      count += length;
      checkChannels(count);
      IntStream.range(0, length).forEach(k -> positions.add(first + k * step));
    }
    return positions.build().toArray();
  }

  static int whole(String text) {
    if (!text.matches("[+-]?[0-9]+")) {
      throw new InputException(
          "an array is written in whole numbers, such as 0,1,4,9, and '"
              + text
              + "' is not one"
              + (text.contains(".") ? "; for a finer grid use --spacing" : ""));
    }
    if (Math.abs(Double.parseDouble(text)) > LARGEST) {
      throw new InputException(
          text + " is too large for an array; the limit on the aperture is " + Limits.APERTURE);
    }
    return Integer.parseInt(text);
  }

  /** The virtual array of a MIMO radar: all receivers of the first transmitter come first. */
  static int[] mimo(int[] transmitters, int[] receivers) {
    checkChannels((long) transmitters.length * receivers.length);
    return IntStream.of(transmitters)
        .flatMap(tx -> IntStream.of(receivers).map(rx -> tx + rx))
        .toArray();
  }

  static void checkAperture(long aperture) {
    if (aperture > Limits.APERTURE) {
      throw new InputException(
          "an aperture of "
              + aperture
              + " grid points is past the limit of "
              + Limits.APERTURE
              + "; use a smaller array, or a coarser grid with --spacing");
    }
  }

  private static void checkChannels(long channels) {
    if (channels > Limits.CHANNELS) {
      throw new InputException(
          "an array of "
              + channels
              + " channels is past the limit of "
              + Limits.CHANNELS
              + "; use a smaller one");
    }
  }
}
