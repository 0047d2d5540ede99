package ihtnet.solver.net;

import static java.util.stream.Collectors.joining;

import ihtnet.api.DeclinedException;
import ihtnet.api.LinearArray;
import ihtnet.sim.SceneModel;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.spi.training.NetworkService;
import java.util.Arrays;
import java.util.List;

/** The words for an array that no model serves: a short reason, and on a second line the cure. */
final class Refusal {
  private Refusal() {}

  /**
   * Declines an array.
   *
   * @param reason given unless the array is one of those {@code served} less some elements
   */
  static DeclinedException of(
      String reason, ModelFamily family, LinearArray array, int sources, List<LinearArray> served) {
    String cause =
        served.stream()
            .filter(whole -> isPartOf(array, whole))
            .findFirst()
            .map(
                whole ->
                    "its model cannot work round dead or absent elements " + lost(array, whole))
            .orElse(reason);
    return new DeclinedException(
        cause
            + "\nTo make a model for this array: ihtnet train "
            + family.options(array)
            + (sources > SceneModel.DEFAULT.maxSources() ? " --sources 1:" + sources : "")
            + " --out lab"
            + NetworkService.EXTENSION);
  }

  private static boolean isPartOf(LinearArray part, LinearArray whole) {
    return part.aperture() == whole.aperture()
        && part.spacing() == whole.spacing()
        && Arrays.stream(part.positions()).allMatch(whole::observes);
  }

  private static String lost(LinearArray part, LinearArray whole) {
    return Arrays.stream(whole.positions())
        .filter(position -> !part.observes(position))
        .mapToObj(Integer::toString)
        .collect(joining(" ", "(at ", ")"));
  }
}
