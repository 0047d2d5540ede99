package ihtnet.nn;

import ihtnet.sim.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The loss of a batch and its gradient by the raw weights, by an explicit backward pass. Threads
 * share the passes by rows and the gradients by layers, and every sum has a fixed order, so the
 * result does not depend on their number.
 */
public final class Backpropagation {
  private final Parameters gradient;
  private final Workers workers;
  private final List<TrainedLayer> layers = new ArrayList<>();
  private final List<Shard> shards = new ArrayList<>();
  private double gradientNorm;

  /**
   * Gets ready for batches of up to {@code batch} scenes.
   *
   * @param weights read in place; after changing a layer, call {@link #reload}
   */
  public Backpropagation(Parameters weights, Loss loss, int batch, Engine engine, Workers workers) {
    Architecture architecture = weights.architecture();
    this.gradient = new Parameters(architecture);
    this.workers = workers;
    List<LayerPlan> plans = architecture.plans();
    for (int n = 0; n < weights.layers().size(); n++) {
      LayerPlan plan = plans.get(n % plans.size());
      layers.add(
          new TrainedLayer(plan, engine, weights.layers().get(n), gradient.layers().get(n), batch));
    }
    layers.forEach(TrainedLayer::reload);
    List<List<TrainedLayer>> stages = new ArrayList<>();
    for (int n = 0; n < layers.size(); n += plans.size()) {
      stages.add(List.copyOf(layers.subList(n, n + plans.size())));
    }
    IntFunction<Frames> frames = Frames.factory(architecture, engine);
    for (int first = 0; first < batch; first += Shard.ROWS) {
      shards.add(new Shard(first, weights, loss, stages, frames.apply(Shard.ROWS)));
    }
  }

  /** Takes note of new weights in one of {@link Parameters#layers}; layers may go in parallel. */
  public void reload(int layer) {
    layers.get(layer).reload();
  }

  /** Scores scenes 0 to {@code count} − 1. */
  public Score evaluate(IntFunction<Scene> scenes, int count) {
    return pass(scenes, count, false);
  }

  /** Scores scenes 0 to {@code count} − 1, and finds the {@link #gradient} of their mean loss. */
  public Score differentiate(IntFunction<Scene> scenes, int count) {
    Score score = pass(scenes, count, true);
    double[] squares = new double[layers.size()];
    workers.run(layers.size(), n -> squares[n] = layers.get(n).findGradient(count));
    double sum = 0;
    for (double square : squares) {
      sum += square;
    }
    for (int k = 0; k < gradient.architecture().stages(); k++) {
      double beta = 0;
      double gamma = 0;
      for (Shard shard : shards.subList(0, shardsFor(count))) {
        beta += shard.slopes.beta[k];
        gamma += shard.slopes.gamma[k];
      }
      gradient.beta()[k] = (float) beta;
      gradient.gamma()[k] = (float) gamma;
      sum += beta * beta + gamma * gamma;
    }
    gradientNorm = Math.sqrt(sum);
    return score;
  }

  private Score pass(IntFunction<Scene> scenes, int count, boolean backward) {
    Score[] scores = new Score[shardsFor(count)];
    workers.run(
        scores.length,
        n -> {
          scores[n] = shards.get(n).forward(scenes, count);
          if (backward) {
            shards.get(n).backward();
          }
        });
    return Arrays.stream(scores).reduce(Score.NONE, Score::plus);
  }

  private static int shardsFor(int count) {
    return (count + Shard.ROWS - 1) / Shard.ROWS;
  }

  /** What the last {@link #differentiate} found. The next one overwrites it. */
  public Parameters gradient() {
    return gradient;
  }

  /** The Euclidean norm of {@link #gradient}. */
  public double gradientNorm() {
    return gradientNorm;
  }
}
