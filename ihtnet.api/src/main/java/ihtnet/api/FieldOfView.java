package ihtnet.api;

/**
 * The directions in which sources are sought.
 *
 * @param minDeg the lowest angle in degrees from broadside, at least −90
 * @param maxDeg the highest, at most 90
 */
public record FieldOfView(double minDeg, double maxDeg) {
  /** Every direction in front of the array. */
  public static final FieldOfView FULL = new FieldOfView(-90, 90);

  /** Checks that the limits ascend and lie within ±90°. */
  public FieldOfView {
    if (!(-90 <= minDeg && minDeg < maxDeg && maxDeg <= 90)) {
      throw new IllegalArgumentException(
          "a field of view runs upwards within -90 to 90 degrees, not " + minDeg + " to " + maxDeg);
    }
  }

  /** Whether an angle lies inside, the limits included. */
  public boolean contains(double angleDeg) {
    return minDeg <= angleDeg && angleDeg <= maxDeg;
  }
}
