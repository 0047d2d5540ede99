package ihtnet.shell.option;

import ihtnet.api.LinearArray;
import ihtnet.core.array.ArraySpec;
import ihtnet.core.array.Frontend;
import ihtnet.core.run.Choice;
import ihtnet.spi.InputException;
import ihtnet.spi.Limits;
import ihtnet.spi.training.RecipeChoices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to train, on which scenes and for how long. */
public final class RecipeOptions {
  @Option(
      names = "--keep",
      paramLabel = "A2",
      description = "Train for only the positions that this array lists.")
  private @Nullable String keep;

  @Option(
      names = "--solver",
      paramLabel = "S",
      description = "The network: ihtnet-lite (the default), ihtnet or ihtnet-paper.")
  private @Nullable String solver;

  @Option(
      names = "--recipe",
      paramLabel = "R",
      description = "aligned (the default), or paper for the paper's training exactly.")
  private @Nullable String method;

  @Option(
      names = "--sources",
      paramLabel = "P[:P]",
      description = "Sources in a scene: a number, or a range such as 1:3 (default 2).")
  private @Nullable String sources;

  @Option(
      names = "--snr",
      paramLabel = "DB[:DB]",
      description = "The range of the scenes' SNRs (default 10:30).")
  private @Nullable String snr;

  @Option(
      names = "--phases",
      paramLabel = "K",
      description = "Stages after the first (default 4 for ihtnet-lite, 8 for ihtnet).")
  private @Nullable Integer phases;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      description = "Epochs, each with a point on the curve (default 20; the paper has 100).")
  private @Nullable Integer epochs;

  @Option(
      names = "--scenes",
      paramLabel = "N",
      description = "Scenes in each epoch (the default depends on the network).")
  private @Nullable Long scenes;

  @Option(
      names = "--minutes",
      paramLabel = "T",
      description = "Train for this long, in place of a number of scenes.")
  private @Nullable Double minutes;

  @Option(
      names = "--rate",
      paramLabel = "R",
      description = "Adam's highest learning rate (the default depends on the network).")
  private @Nullable Double rate;

  @Option(
      names = "--seed",
      paramLabel = "K",
      description = "Chooses the first weights and the scenes (default 1).")
  private @Nullable Long seed;

  /** What the user chose, with the array and field of view of {@code arrays}. */
  public RecipeChoices choices(ArrayOptions arrays) {
    if (minutes != null && !(minutes > 0)) {
      throw new InputException("--minutes must be above 0, not " + minutes);
    }
    return new RecipeChoices(
        solver == null ? null : Choice.parse(solver).name(),
        arrays.isGiven() ? thinned(arrays.spec()) : null,
        method,
        phases,
        sources == null || sources.equals("auto") ? null : sourceCounts(sources),
        arrays.view().orElse(null),
        snr == null ? null : range("--snr", snr),
        seed,
        epochs,
        scenes,
        rate,
        minutes);
  }

  private LinearArray thinned(ArraySpec spec) {
    return keep == null ? spec.array() : Frontend.of(spec).keeping(ArraySpec.parse(keep)).array();
  }

  private static RecipeChoices.Range sourceCounts(String text) {
    RecipeChoices.Range range = range("--sources", text);
    if (range.min() < 1 || range.max() > Limits.SOURCES || range.min() % 1 + range.max() % 1 > 0) {
      throw new InputException(
          "--sources takes whole numbers from 1 to " + Limits.SOURCES + ", not '" + text + "'");
    }
    return range;
  }

  /**
   * The ends of a range. Scenes are drawn between them, so a step such as 10:5:30 means nothing.
   */
  private static RecipeChoices.Range range(String option, String text) {
    String[] parts = text.split("[:,]", -1);
    double[] values = new double[parts.length];
    for (int n = 0; n < parts.length; n++) {
      values[n] = Numbers.one(option, parts[n]);
    }
    if (values[0] > values[parts.length - 1]) {
      throw new InputException(option + " " + text + " must run upwards, as MIN:MAX");
    }
    return new RecipeChoices.Range(values[0], values[parts.length - 1]);
  }
}
