package ihtnet.api;

/**
 * One plane wave.
 *
 * @param angleDeg its direction in degrees from broadside, from −90 to 90
 * @param amplitude its magnitude at one element, in the units of the data
 * @param phaseDeg its phase at grid position 0, in degrees
 */
public record Source(double angleDeg, double amplitude, double phaseDeg) {
  /** The source whose complex value at grid position 0 is {@code re + j·im}. */
  public static Source ofComplex(double angleDeg, double re, double im) {
    return new Source(angleDeg, Math.hypot(re, im), Math.toDegrees(Math.atan2(im, re)));
  }
}
