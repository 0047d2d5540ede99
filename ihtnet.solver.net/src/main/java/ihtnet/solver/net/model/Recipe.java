package ihtnet.solver.net.model;

import ihtnet.api.LinearArray;
import ihtnet.sim.SceneModel;
import ihtnet.solver.net.network.Architecture;
import ihtnet.solver.net.network.Loss;
import java.math.BigDecimal;

/**
 * All that decides the weights of a model. There are two methods, told apart by the architecture:
 *
 * <ul>
 *   <li>{@value #ALIGNED}: fresh scenes in every batch, the log loss, gradients clipped to norm 1,
 *       and a rate that warms up and then falls along a cosine.
 *   <li>{@value #PAPER}: no alignment, the same scenes in every epoch, the squared loss, and a rate
 *       that is halved every 10 epochs.
 * </ul>
 *
 * @param rate Adam's highest learning rate
 * @param minutes a limit on the time, or 0 for none. Only a run without one is repeatable.
 */
public record Recipe(
    Architecture architecture,
    SceneModel scenes,
    long seed,
    int epochs,
    long scenesPerEpoch,
    double rate,
    double minutes) {
  /** The name of our method. */
  public static final String ALIGNED = "aligned";

  /** The name of the paper's method. */
  public static final String PAPER = "paper";

  /** The scenes of one step. The paper does not give its own. */
  public static final int BATCH = 256;

  /** The most epochs. */
  public static final int MAX_EPOCHS = 10_000;

  /** The most scenes in an epoch; in effect, no limit but the time. */
  public static final long MAX_SCENES = 1_000_000_000_000L;

  private static final double WARM_UP = 0.02;
  private static final int EPOCHS_TO_HALVE = 10;

  /** Checks that the recipe can be followed. */
  public Recipe {
    if (!architecture.aligned() && architecture.kind() != Architecture.Kind.IHTNET) {
      throw new IllegalArgumentException(
          "the paper's recipe is for " + Architecture.Kind.IHTNET.solver() + " alone");
    }
    if (epochs < 1 || epochs > MAX_EPOCHS) {
      throw new IllegalArgumentException("--epochs is from 1 to " + MAX_EPOCHS + ", not " + epochs);
    }
    if (scenesPerEpoch < 1 || scenesPerEpoch > MAX_SCENES) {
      throw new IllegalArgumentException("--scenes is from 1 to 10^12, not " + scenesPerEpoch);
    }
    if (!(rate > 0) || Double.isInfinite(rate)) {
      throw new IllegalArgumentException("--rate must be above 0, not " + rate);
    }
    if (!(minutes >= 0) || Double.isInfinite(minutes)) {
      throw new IllegalArgumentException("--minutes must be above 0, not " + minutes);
    }
    if (scenes.maxSnrDb() > 100) {
      throw new IllegalArgumentException("the loss needs noise: give an --snr of at most 100 dB");
    }
    int elements = architecture.array().elements();
    if (scenes.maxSources() >= elements) {
      throw new IllegalArgumentException(
          elements + " elements cannot carry " + scenes.maxSources() + " sources; lower --sources");
    }
  }

  /** Whether this is the paper's method. */
  public boolean isPaper() {
    return !architecture.aligned();
  }

  /** The name of the method, as {@code --recipe} takes it. */
  public String method() {
    return isPaper() ? PAPER : ALIGNED;
  }

  public Loss loss() {
    return isPaper() ? Loss.SQUARED : Loss.LOG;
  }

  /** The norm to which a longer gradient is shortened. */
  public double clipNorm() {
    return isPaper() ? Double.POSITIVE_INFINITY : 1;
  }

  /** The learning rate when a share of an epoch, counted from 0, is done. */
  public double rateAt(int epoch, double share) {
    if (isPaper()) {
      return Math.scalb(rate, -(epoch / EPOCHS_TO_HALVE));
    }
    double done = (epoch + share) / epochs;
    return rate * Math.min(1, done / WARM_UP + 0.01) * (1 + StrictMath.cos(Math.PI * done)) / 2;
  }

  /**
   * Whether a run begun under this recipe can go on under another. The paper's rate does not depend
   * on the length of the run, so such a run can be made longer.
   */
  public boolean continuesAs(Recipe other) {
    Recipe longer =
        new Recipe(architecture, scenes, seed, other.epochs, scenesPerEpoch, rate, other.minutes);
    return other.equals(isPaper() ? longer : this);
  }

  /** The recipe as the options of {@code train}. */
  @Override
  public String toString() {
    return String.join(
            " ",
            arrayOptions(architecture.array()),
            "--solver " + architecture.kind().solver(),
            "--recipe " + method(),
            "--phases " + architecture.phases(),
            "--sources " + range(scenes.minSources(), scenes.maxSources()),
            "--fov " + range(scenes.view().minDeg(), scenes.view().maxDeg()),
            "--snr " + range(scenes.minSnrDb(), scenes.maxSnrDb()),
            "--seed " + seed,
            "--epochs " + epochs,
            "--rate " + brief(rate))
        + (scenesPerEpoch == MAX_SCENES ? "" : " --scenes " + scenesPerEpoch)
        + (minutes == 0 ? "" : " --minutes " + brief(minutes));
  }

  /** The options that name an array. */
  public static String arrayOptions(LinearArray array) {
    return "--array " + array + (array.spacing() == 0.5 ? "" : " --spacing " + array.spacing());
  }

  private static String range(double min, double max) {
    return min == max ? brief(min) : brief(min) + ":" + brief(max);
  }

  private static String brief(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
