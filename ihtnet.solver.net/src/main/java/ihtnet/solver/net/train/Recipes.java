package ihtnet.solver.net.train;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import ihtnet.api.LinearArray;
import ihtnet.sim.SceneModel;
import ihtnet.solver.net.model.ModelFamily;
import ihtnet.solver.net.model.Recipe;
import ihtnet.solver.net.network.Architecture;
import ihtnet.solver.net.network.Architecture.Kind;
import ihtnet.spi.InputException;
import ihtnet.spi.training.RecipeChoices;
import java.util.Arrays;

/** Makes a {@link Recipe} from a user's choices. */
public record Recipes(RecipeChoices chosen) {
  private record Defaults(int phases, int epochs, long scenesPerEpoch, double rate) {}

  private static final Defaults PAPER = new Defaults(8, 100, 700_000, 1e-4);
  private static final Defaults ALIGNED = new Defaults(8, 20, 100_000, 1e-3);
  private static final Defaults LITE = new Defaults(4, 20, 1_000_000, 3e-3);

  /** The usual recipe of a solver and a method for an array. */
  public static Recipe usual(String solver, LinearArray array, String method) {
    return new Recipes(
            new RecipeChoices(
                solver, array, method, null, null, null, null, null, null, null, null, null))
        .recipe();
  }

  /**
   * The recipe, with defaults for what was not chosen.
   *
   * @throws InputException if there is no such recipe
   */
  public Recipe recipe() {
    LinearArray array = chosen.array();
    if (array == null) {
      throw new InputException("name the array, as in --array sla18 or --array 0,1,4,9");
    }
    boolean paper = isPaper(Recipe.ALIGNED);
    Kind kind = kind(paper ? Kind.IHTNET : Kind.LITE);
    Defaults usual = paper ? PAPER : kind == Kind.IHTNET ? ALIGNED : LITE;
    long scenes = chosen.minutes() != null && !paper ? Recipe.MAX_SCENES : usual.scenesPerEpoch;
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
              requireNonNullElse(chosen.array(), old.array()),
              requireNonNullElse(chosen.phases(), old.phases()),
              !isPaper(base.method())),
          scenes(base.scenes()),
          requireNonNullElse(chosen.seed(), base.seed()),
          requireNonNullElse(chosen.epochs(), base.epochs()),
          requireNonNullElse(chosen.scenesPerEpoch(), base.scenesPerEpoch()),
          requireNonNullElse(chosen.rate(), base.rate()),
          requireNonNullElse(chosen.minutes(), base.minutes()));
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private SceneModel scenes(SceneModel base) {
    RecipeChoices.Range sources = chosen.sources();
    RecipeChoices.Range snr = chosen.snrDb();
    SceneModel model = base.withView(requireNonNullElse(chosen.view(), base.view()));
    model = sources == null ? model : model.withSources((int) sources.min(), (int) sources.max());
    return snr == null ? model : model.withSnr(snr.min(), snr.max());
  }

  private boolean isPaper(String otherwise) {
    boolean implied = ModelFamily.PAPER.solver().equals(chosen.solver());
    String name = requireNonNullElse(chosen.method(), implied ? Recipe.PAPER : otherwise);
    if (!name.equals(Recipe.PAPER) && !name.equals(Recipe.ALIGNED)) {
      throw new InputException(
          "unknown recipe '" + name + "'; choose from " + Recipe.ALIGNED + ", " + Recipe.PAPER);
    }
    if (implied && !name.equals(Recipe.PAPER)) {
      throw new InputException(
          chosen.solver() + " has the paper's recipe; for the " + name + " one, --solver ihtnet");
    }
    return name.equals(Recipe.PAPER);
  }

  private Kind kind(Kind otherwise) {
    String name = requireNonNullElse(chosen.solver(), otherwise.solver());
    String known =
        Arrays.stream(ModelFamily.values()).map(ModelFamily::solver).collect(joining(", "));
    return ModelFamily.ofSolver(name)
        .map(ModelFamily::kind)
        .orElseThrow(
            () -> new InputException("cannot train '" + name + "'; choose --solver from " + known));
  }
}
