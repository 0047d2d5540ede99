package ihtnet.io.array;

import java.util.Locale;
import java.util.Set;

/** The names that files give to the two parts of a complex value. */
public final class PartNames {
  private static final Set<String> PAIRS =
      Set.of("re im", "real imag", "real imaginary", "r i", "i q", "inphase quadrature");

  private PartNames() {}

  /** Whether two names mean a real part and its imaginary part, in that order. */
  public static boolean areRealAndImaginary(String first, String second) {
    return PAIRS.contains((first + " " + second).toLowerCase(Locale.ROOT));
  }
}
