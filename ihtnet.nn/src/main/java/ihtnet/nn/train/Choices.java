package ihtnet.nn.train;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import ihtnet.api.FieldOfView;
import ihtnet.api.LinearArray;
import ihtnet.nn.Architecture;
import ihtnet.nn.Architecture.Kind;
import ihtnet.nn.model.Recipe;
import ihtnet.sim.SceneModel;
import ihtnet.spi.InputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a user chose of a {@link Recipe}; null stands for no choice. */
public record Choices(
    @Nullable String solver,
    @Nullable LinearArray array,
    @Nullable String method,
    @Nullable Integer phases,
    @Nullable Range sources,
    @Nullable FieldOfView view,
    @Nullable Range snrDb,
    @Nullable Long seed,
    @Nullable Integer epochs,
    @Nullable Long scenesPerEpoch,
    @Nullable Double rate,
    @Nullable Double minutes) {
  /** The values from {@code min} to {@code max}. */
  public record Range(double min, double max) {}

  private record Defaults(int phases, int epochs, long scenesPerEpoch, double rate) {}

  private static final Defaults PAPER = new Defaults(8, 100, 700_000, 1e-4);
  private static final Defaults ALIGNED = new Defaults(8, 20, 100_000, 1e-3);
  private static final Defaults LITE = new Defaults(4, 20, 1_000_000, 3e-3);

  /** No choice but the solver, the array and the method. */
  public static Choices of(String solver, LinearArray array, String method) {
    return new Choices(solver, array, method, null, null, null, null, null, null, null, null, null);
  }

  /**
   * The recipe, with defaults for what was not chosen.
   *
   * @throws InputException if there is no such recipe
   */
  public Recipe recipe() {
    if (array == null) {
      throw new InputException("name the array, as in --array sla18 or --array 0,1,4,9");
    }
    boolean paper = isPaper(Recipe.ALIGNED);
    Kind kind = kind(paper ? Kind.IHTNET : Kind.LITE);
    Defaults usual = paper ? PAPER : kind == Kind.IHTNET ? ALIGNED : LITE;
    long scenes = minutes != null && !paper ? Recipe.MAX_SCENES : usual.scenesPerEpoch;
    try {
      Architecture architecture = new Architecture(kind, array, usual.phases, !paper);
      SceneModel model = scenes(SceneModel.DEFAULT);
      return over(new Recipe(architecture, model, 1, usual.epochs, scenes, usual.rate, 0));
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Like {@link #recipe}, with the values of another recipe for what was not chosen. */
  Recipe over(Recipe base) {
    Architecture old = base.architecture();
    try {
      return new Recipe(
          new Architecture(
              kind(old.kind()),
              requireNonNullElse(array, old.array()),
              requireNonNullElse(phases, old.phases()),
              !isPaper(base.method())),
          scenes(base.scenes()),
          requireNonNullElse(seed, base.seed()),
          requireNonNullElse(epochs, base.epochs()),
          requireNonNullElse(scenesPerEpoch, base.scenesPerEpoch()),
          requireNonNullElse(rate, base.rate()),
          requireNonNullElse(minutes, base.minutes()));
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private SceneModel scenes(SceneModel base) {
    SceneModel model = view == null ? base : base.withView(view);
    model = sources == null ? model : model.withSources((int) sources.min, (int) sources.max);
    return snrDb == null ? model : model.withSnr(snrDb.min, snrDb.max);
  }

  private boolean isPaper(String otherwise) {
    String name = requireNonNullElse(method, otherwise);
    if (!name.equals(Recipe.PAPER) && !name.equals(Recipe.ALIGNED)) {
      throw new InputException(
          "unknown recipe '" + name + "'; choose from " + Recipe.ALIGNED + ", " + Recipe.PAPER);
    }
    return name.equals(Recipe.PAPER);
  }

  private Kind kind(Kind otherwise) {
    String name = requireNonNullElse(solver, otherwise.solver());
    String known = Arrays.stream(Kind.values()).map(Kind::solver).collect(joining(", "));
    return Kind.ofSolver(name)
        .orElseThrow(
            () -> new InputException("cannot train '" + name + "'; choose --solver from " + known));
  }
}
