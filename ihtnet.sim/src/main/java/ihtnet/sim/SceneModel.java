package ihtnet.sim;

import ihtnet.api.FieldOfView;
import java.util.List;

/**
 * How scenes are drawn. Amplitudes are uniform in [0.5, 1] and phases uniform.
 *
 * @param minSources the fewest sources; the count is uniform up to {@code maxSources}
 * @param view where the angles lie, uniformly and with no minimum separation
 * @param minSnrDb the lowest SNR: the scene's mean clean power per grid point over the complex
 *     noise variance. It is uniform in dB up to {@code maxSnrDb}; infinity means no noise.
 * @param separationDeg if above 0, neighbouring sources stand exactly this far apart
 * @param anglesDeg if not empty, the angles of every scene
 */
public record SceneModel(
    int minSources,
    int maxSources,
    FieldOfView view,
    double minSnrDb,
    double maxSnrDb,
    double separationDeg,
    List<Double> anglesDeg) {
  /** The lowest SNR at which scenes are drawn. */
  public static final int LOWEST_SNR_DB = -300;

  /** The paper's scenes: two sources within ±60°, at 10 to 30 dB. */
  public static final SceneModel DEFAULT =
      new SceneModel(2, 2, new FieldOfView(-60, 60), 10, 30, 0, List.of());

  /** Checks that such scenes exist. */
  public SceneModel {
    anglesDeg = anglesDeg.stream().sorted().toList();
    if (minSources < 1 || maxSources < minSources) {
      throw new IllegalArgumentException(
          "a scene needs at least 1 source, and a range must ascend");
    }
    if (!(minSnrDb <= maxSnrDb) || minSnrDb < LOWEST_SNR_DB) {
      throw new IllegalArgumentException("an SNR must be -300 dB or more, and a range must ascend");
    }
    if (!(separationDeg >= 0) || separationDeg * (maxSources - 1) > view.maxDeg() - view.minDeg()) {
      throw new IllegalArgumentException(
          maxSources + " sources " + separationDeg + " degrees apart do not fit the field of view");
    }
    if (!anglesDeg.stream().allMatch(FieldOfView.FULL::contains)) {
      throw new IllegalArgumentException("angles lie between -90 and 90 degrees");
    }
    if (!anglesDeg.isEmpty() && (minSources != anglesDeg.size() || maxSources != minSources)) {
      throw new IllegalArgumentException("the number of sources differs from the number of angles");
    }
  }

  /** This model with another range of source counts. */
  public SceneModel withSources(int min, int max) {
    return new SceneModel(min, max, view, minSnrDb, maxSnrDb, separationDeg, anglesDeg);
  }

  /** This model with another field of view. */
  public SceneModel withView(FieldOfView other) {
    return new SceneModel(
        minSources, maxSources, other, minSnrDb, maxSnrDb, separationDeg, anglesDeg);
  }

  /** This model with another range of SNRs. */
  public SceneModel withSnr(double minDb, double maxDb) {
    return new SceneModel(minSources, maxSources, view, minDb, maxDb, separationDeg, anglesDeg);
  }

  /** This model with a fixed separation. */
  public SceneModel withSeparation(double degrees) {
    return new SceneModel(minSources, maxSources, view, minSnrDb, maxSnrDb, degrees, anglesDeg);
  }

  /** This model with fixed angles, and as many sources. */
  public SceneModel withAngles(List<Double> degrees) {
    return new SceneModel(degrees.size(), degrees.size(), view, minSnrDb, maxSnrDb, 0, degrees);
  }
}
