package ihtnet.solver.net.model;

import ihtnet.api.LinearArray;
import ihtnet.solver.net.network.Architecture.Kind;
import java.util.Arrays;
import java.util.Optional;

/** The models among which one of the built-in solvers chooses by the array. */
public enum ModelFamily {
  /** IHT-Net by any recipe. The shipped models are aligned. */
  IHTNET(Kind.IHTNET),
  /** The light network. */
  LITE(Kind.LITE),
  /** IHT-Net by the paper's recipe. */
  PAPER(Kind.IHTNET);

  private final Kind kind;

  ModelFamily(Kind kind) {
    this.kind = kind;
  }

  /** The family that a solver's name stands for. */
  public static Optional<ModelFamily> ofSolver(String name) {
    return Arrays.stream(values()).filter(family -> family.solver().equals(name)).findFirst();
  }

  /** The narrowest family of a recipe's model. */
  public static ModelFamily of(Recipe recipe) {
    if (recipe.isPaper()) {
      return PAPER;
    }
    return recipe.architecture().kind() == Kind.LITE ? LITE : IHTNET;
  }

  public Kind kind() {
    return kind;
  }

  /** The name of the solver, which {@code train} and {@code export} take too. */
  public String solver() {
    return this == PAPER ? kind.solver() + "-" + Recipe.PAPER : kind.solver();
  }

  /** Whether a recipe's model belongs to it. */
  public boolean includes(Recipe recipe) {
    return this == PAPER ? recipe.isPaper() : recipe.architecture().kind() == kind;
  }

  /** The options of {@code train} that make such a model for an array. */
  public String options(LinearArray array) {
    return Recipe.arrayOptions(array) + " --solver " + solver();
  }
}
