package ihtnet.core.array;

import ihtnet.spi.InputException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The arrays that have names. */
public final class Presets {
  /**
   * One name.
   *
   * @param form how it is written, with capitals for its arguments
   * @param example a text that {@link ArraySpec#parse} accepts
   */
  public record Preset(String form, String example, String description) {}

  private record Family(Preset preset, Function<String, int[]> layout) {
    String name() {
      return preset.form().split(":", -1)[0];
    }
  }

  /** The longest arrays of 2, 3, … elements whose differences leave no lag out. */
  private static final List<String> MINIMUM_REDUNDANCY =
      List.of(
          "0,1",
          "0,1,3",
          "0,1,4,6",
          "0,1,4,7,9",
          "0,1,6,9,11,13",
          "0,1,8,11,13,15,17",
          "0,1,4,10,16,18,21,23",
          "0,1,4,10,16,22,24,27,29",
          "0,1,3,6,13,20,27,31,35,36",
          "0,1,3,6,13,20,27,34,38,42,43",
          "0,1,3,6,13,20,27,34,41,45,49,50",
          "0,1,2,8,15,16,26,36,46,49,53,55,58");

  private static final List<Family> FAMILIES =
      List.of(
          fixed("sla18", "0:2,4:8,10:15,17:20", "0 to 20 without 3, 9 and 16"),
          fixed("sla10", "0,1,4,6,9,13,14,17,19,20", "0,1,4,6,9,13,14,17,19,20"),
          fixed(
              "ti-cascade",
              "mimo:0:4:32/0:3,11:14,46:53",
              "TI four-chip cascade: Tx 0,4,...,32; Rx 0-3,11-14,46-53"),
          fixed("ti-1843", "mimo:0,4/0:3", "TI AWR1843, azimuth row: Tx 0,4; Rx 0-3"),
          fixed("ti-2944", "mimo:0,4,8/0:3", "TI AWR2944, azimuth row: Tx 0,4,8; Rx 0-3"),
          numbered("ula:N", "ula:21", "N elements without holes", n -> uniform(n[0])),
          numbered(
              "nested:A,B",
              "nested:3,3",
              "A elements 1 apart, then B elements A+1 apart",
              n -> nested(n[0], n[1])),
          numbered(
              "coprime:A,B",
              "coprime:3,5",
              "A elements B apart and B elements A apart",
              n -> coprime(n[0], n[1])),
          numbered(
              "mra:N",
              "mra:6",
              "minimum redundancy, 2 to 13 elements",
              n -> minimumRedundancy(n[0])),
          numbered(
              "random:M,N,SEED",
              "random:32,16,1",
              "N of M grid points, both ends among them",
              n -> random(n[0], n[1], n[2])),
          new Family(
              new Preset(
                  "mimo:TX,.../RX,...",
                  "mimo:0,8/0,1,4,6",
                  "all receivers of the first transmitter first"),
              Presets::mimo));

  private Presets() {}

  /** Every name, in the order in which to list them. */
  public static List<Preset> all() {
    return FAMILIES.stream().map(Family::preset).toList();
  }

  /** The channels' positions for a name or a list. */
  static int[] positions(String spec) {
    if (!spec.isEmpty() && !Character.isLetter(spec.charAt(0))) {
      return Positions.list(spec);
    }
    String[] parts = spec.split(":", 2);
    for (Family family : FAMILIES) {
      if (family.name().equals(parts[0].toLowerCase(Locale.ROOT))) {
        return family.layout().apply(parts.length == 2 ? parts[1] : "");
      }
    }
    throw new InputException(
        "unknown array '"
            + spec
            + "'; give positions such as 0,1,4,9, or one of "
            + all().stream().map(Preset::form).collect(Collectors.joining(" ")));
  }

  private static Family fixed(String name, String spec, String description) {
    return new Family(
        new Preset(name, name, description),
        arguments -> {
          require(arguments.isEmpty(), name + " takes nothing after its name");
          return positions(spec);
        });
  }

  private static Family numbered(
      String form, String example, String description, Function<int[], int[]> layout) {
    return new Family(
        new Preset(form, example, description),
        arguments -> {
          String[] words = arguments.split(",", -1);
          require(
              !arguments.isEmpty() && words.length == form.split(",", -1).length,
              "this array is written " + form + ", as in " + example);
          return layout.apply(
              Arrays.stream(words).map(String::strip).mapToInt(Positions::whole).toArray());
        });
  }

  private static int[] uniform(int elements) {
    require(elements >= 2, "ula:N needs at least 2 elements");
    Positions.checkAperture(elements);
    return IntStream.range(0, elements).toArray();
  }

  private static int[] nested(int inner, int outer) {
    require(inner >= 1 && outer >= 1, "nested:A,B needs A and B of at least 1");
    Positions.checkAperture((inner + 1L) * outer);
    return IntStream.concat(
            IntStream.range(0, inner),
            IntStream.rangeClosed(1, outer).map(k -> k * (inner + 1) - 1))
        .toArray();
  }

  private static int[] coprime(int a, int b) {
    require(
        a >= 2 && b >= 2 && BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).equals(BigInteger.ONE),
        "coprime:A,B needs A and B of at least 2 with no common factor, as in coprime:3,5");
    Positions.checkAperture((long) a * b - Math.min(a, b) + 1);
    return IntStream.concat(
            IntStream.range(0, a).map(k -> k * b), IntStream.range(1, b).map(k -> k * a))
        .sorted()
        .toArray();
  }

  private static int[] minimumRedundancy(int elements) {
    require(
        elements >= 2 && elements - 2 < MINIMUM_REDUNDANCY.size(),
        "mra:N is known for N from 2 to 13; for more elements use nested:A,B");
    return Positions.list(MINIMUM_REDUNDANCY.get(elements - 2));
  }

  /** Selection sampling on {@link Random}, whose sequence the Java specification fixes. */
  private static int[] random(int aperture, int elements, int seed) {
    require(
        2 <= elements && elements <= aperture,
        "random:M,N,SEED needs N from 2 to M, as in random:32,16,1");
    Positions.checkAperture(aperture);
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int[] positions = new int[elements];
    int chosen = 1;
    for (int p = 1; p < aperture - 1; p++) {
      if (random.nextInt(aperture - 1 - p) < elements - 1 - chosen) {
        positions[chosen++] = p;
      }
    }
    positions[chosen] = aperture - 1;
    return positions;
  }

  private static int[] mimo(String arguments) {
    String[] sides = arguments.split("/", -1);
    require(
        sides.length == 2, "a MIMO layout is written mimo:TX,.../RX,..., as in mimo:0,4/0,1,2,3");
    return Positions.mimo(Positions.list(sides[0]), Positions.list(sides[1]));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
