package ihtnet.nn.train;

import ihtnet.nn.Score;
import ihtnet.nn.model.Checkpoint;
import ihtnet.nn.model.ModelFile;
import ihtnet.nn.model.Recipe;
import ihtnet.spi.RunException;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/**
 * Takes a learner through its recipe: the schedule, the checkpoints and the watch for divergence.
 */
final class Run {
  /** The most work that a kill can lose. */
  private static final double CHECKPOINT_SECONDS = 20;

  /** The end of an epoch is saved too, unless epochs are so short that saving would dominate. */
  private static final double LEAST_CHECKPOINT_SECONDS = 1;

  /** An error this far above that of an untrained network means that training has blown up. */
  private static final double DIVERGED_DB = 30;

  private final Learner learner;
  private final Recipe recipe;
  private final Path checkpoint;
  private final Watcher watcher;
  private final DoubleSupplier seconds;
  private final double errorLimitDb;
  private double savedAt;

  /**
   * Gets ready to run.
   *
   * @param seconds the time spent on training, that before a resumption included
   */
  Run(Learner learner, Recipe recipe, Path checkpoint, Watcher watcher, DoubleSupplier seconds) {
    this.learner = learner;
    this.recipe = recipe;
    this.checkpoint = checkpoint;
    this.watcher = watcher;
    this.seconds = seconds;
    // An untrained network gives back noise at worst: the signal's power, over the SNR if below 1.
    errorLimitDb =
        DIVERGED_DB
            + 10 * Math.log10(recipe.scenes().maxSources())
            + Math.max(0, -recipe.scenes().minSnrDb());
  }

  /** Trains to the end, and gives the last state. */
  Checkpoint finish() throws InterruptedException {
    save();
    watcher.started(recipe, learner.scenes());
    while (learner.finishedEpochs() < recipe.epochs() && !outOfTime()) {
      Score score = learner.step(recipe.rateAt(learner.finishedEpochs(), epochShare()));
      requireSane(score);
      watcher.stepped(done(), learner.finishedEpochs() + 1, learner.epoch().errorDb());
      if (epochShare() >= 1) {
        endEpoch();
      }
      if (Thread.interrupted()) {
        requireSane(learner.validate());
        save();
        watcher.note("Stopped; with --resume, training goes on from " + checkpoint);
        throw new InterruptedException();
      }
      if (seconds.getAsDouble() - savedAt >= CHECKPOINT_SECONDS) {
        requireSane(learner.validate());
        save();
      }
    }
    if (learner.epoch().scenes() > 0) {
      // The time ran out inside an epoch, which the checkpoint keeps open.
      Score validation = learner.validate();
      requireSane(validation);
      save();
      learner.endEpoch(validation);
    } else if (recipe.isPaper()) {
      save();
    }
    return learner.state(seconds.getAsDouble());
  }

  /** The share of the time limit that is spent; 0 if there is none. */
  private double timeShare() {
    return recipe.minutes() == 0 ? 0 : seconds.getAsDouble() / (60 * recipe.minutes());
  }

  /** A time limit cuts the paper's recipe short. Ours is compressed to fit it instead. */
  private boolean outOfTime() {
    return recipe.isPaper() && timeShare() >= 1 && learner.scenes() > 0;
  }

  private double epochShare() {
    double byScenes = learner.epoch().scenes() / (double) recipe.scenesPerEpoch();
    double byTime = recipe.isPaper() ? 0 : timeShare() * recipe.epochs() - learner.finishedEpochs();
    return Math.min(1, Math.max(byScenes, byTime));
  }

  private double done() {
    double byEpochs = (learner.finishedEpochs() + epochShare()) / recipe.epochs();
    return Math.min(1, Math.max(byEpochs, timeShare()));
  }

  private void endEpoch() {
    Score validation = learner.validate();
    requireSane(validation);
    learner.endEpoch(validation);
    if (learner.finishedEpochs() == 1
        || seconds.getAsDouble() - savedAt >= LEAST_CHECKPOINT_SECONDS) {
      save();
    }
    watcher.epochEnded(learner.state(seconds.getAsDouble()).curve());
  }

  private void requireSane(Score score) {
    if (!(score.errorDb() < errorLimitDb) || !Double.isFinite(score.loss())) {
      throw new RunException(
          "training diverged in epoch "
              + (learner.finishedEpochs() + 1)
              + "; the last good state is kept in "
              + checkpoint
              + ". Train again with a --rate below "
              + recipe.rate());
    }
  }

  /**
   * An interrupt would close the file half written, so one that comes now waits for the next step.
   */
  private void save() {
    boolean interrupted = Thread.interrupted();
    try {
      ModelFile.write(checkpoint, learner.state(seconds.getAsDouble()));
    } catch (RunException e) {
      if (!Thread.interrupted()) {
        throw e;
      }
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    savedAt = seconds.getAsDouble();
  }
}
