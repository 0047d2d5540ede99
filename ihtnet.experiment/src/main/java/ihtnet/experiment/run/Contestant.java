package ihtnet.experiment.run;

import ihtnet.api.DeclinedException;
import ihtnet.api.Snapshots;
import ihtnet.core.run.Chain;
import ihtnet.core.run.Choice;
import ihtnet.core.run.Installed;
import ihtnet.core.run.Plan;
import ihtnet.core.run.RemovedException;
import ihtnet.core.run.RunSettings;
import ihtnet.experiment.Build;
import ihtnet.experiment.Row;
import ihtnet.spi.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** One solver with the estimators behind it: scores them, and times them. */
final class Contestant implements AutoCloseable {
  private static final long ROUND_NANOS = 50_000_000;

  private static final Row.Times UNTIMED = new Row.Times(Double.NaN, Double.NaN);

  private record Marked(List<Scorecard.Marks> marks, Stopwatch.Lap lap) {}

  private final Plan plan;
  private final Chain chain;
  private final Inventory inventory;
  private final RunSettings settings;
  private final WarmUp warming;

  /** The versions that the builds describe. */
  private List<Installed> versions = List.of();

  private List<Build> builds = List.of();

  Contestant(Plan plan, Chain chain, Inventory inventory, RunSettings settings, Duration warmUp) {
    this.plan = plan;
    this.chain = chain;
    this.inventory = inventory;
    this.settings = settings;
    this.warming = new WarmUp(warmUp);
  }

  String name() {
    return plan.solver().text();
  }

  /** Whether a row of this solver was made by the very algorithms that serve now. */
  boolean wouldRepeat(Row row) throws RemovedException, InterruptedException {
    pin();
    return builds.contains(row.solver())
        && builds.contains(row.estimator())
        && (row.counter() == null || builds.contains(row.counter()));
  }

  /**
   * Makes the rows of one SNR, one an estimator. If an algorithm is updated meanwhile they start
   * again, so that no row mixes versions.
   *
   * @param sink gets the rows as soon as they are scored, and again if their timing improves
   */
  void run(Cases cases, double snrDb, DoubleConsumer progress, Consumer<List<Row>> sink)
      throws RemovedException, InterruptedException {
    Row.Bounds bounds = cases.bounds(snrDb);
    while (!new Attempt(snrDb, bounds).run(cases, progress, sink)) {
      settings
          .warnings()
          .accept(name() + " or its estimator was updated, so its unfinished row starts again");
    }
  }

  private void pin() throws RemovedException, InterruptedException {
    List<Chain.Used> used;
    try {
      used = chain.used();
    } catch (InputException e) {
      throw new DeclinedException("after an update, " + e.getMessage());
    }
    List<Installed> serving = used.stream().map(Chain.Used::installed).toList();
    if (!serving.equals(versions)) {
      List<Choice> choices = new ArrayList<>(plan.counter().stream().toList());
      choices.add(plan.solver());
      choices.addAll(plan.estimators());
      builds =
          IntStream.range(0, used.size())
              .mapToObj(i -> inventory.describe(choices.get(i), used.get(i), settings.directory()))
              .toList();
      versions = serving;
    }
  }

  @Override
  public void close() {
    chain.close();
  }

  /** One pass over the cases, on one version of each algorithm. */
  private final class Attempt {
    private final double snrDb;
    private final Row.Bounds bounds;
    private final int estimators = plan.estimators().size();
    private final Scorecard card = new Scorecard(estimators);
    private final Stopwatch stopwatch = new Stopwatch(estimators);

    Attempt(double snrDb, Row.Bounds bounds) {
      this.snrDb = snrDb;
      this.bounds = bounds;
    }

    /** False if a version changed. */
    boolean run(Cases cases, DoubleConsumer progress, Consumer<List<Row>> sink)
        throws RemovedException, InterruptedException {
      pin();
      warming.start(versions);
      long start = System.nanoTime();
      Snapshots sample = null;
      try (Cases.Pass pass = cases.pass(snrDb)) {
        Optional<Cases.Batch> batch = pass.next(chain.batchRows());
        while (batch.isPresent()) {
          sample = sample == null ? batch.get().grid() : sample;
          if (!score(batch.get())) {
            return false;
          }
          progress.accept(pass.fraction());
          batch = pass.next(chain.batchRows());
        }
      }
      List<Row> rows = IntStream.range(0, estimators).mapToObj(this::row).toList();
      sink.accept(rows);
      // What has failed may hang or throw again, and would not be timed at its real work.
      boolean sound = rows.stream().allMatch(row -> row.troubles().failures() == 0);
      if (sample != null && sound && warming.isWanted()) {
        settle(sample, System.nanoTime() - start < ROUND_NANOS);
        sink.accept(
            IntStream.range(0, estimators)
                .mapToObj(i -> rows.get(i).withTimes(stopwatch.times(i)))
                .toList());
      }
      return true;
    }

    private boolean score(Cases.Batch batch) throws RemovedException, InterruptedException {
      Chain.Outcome<Marked> outcome =
          chain.run(
              batch.grid(),
              rows -> rows,
              chunk -> new Marked(Scorecard.mark(batch, chunk), Stopwatch.Lap.of(chunk)));
      outcome.chunks().forEach(chunk -> chunk.marks().forEach(card::add));
      stopwatch.add(outcome.chunks().stream().map(Marked::lap).toList());
      return outcome.versions().equals(versions);
    }

    private Row row(int estimator) {
      int solverAt = plan.counter().isPresent() ? 1 : 0;
      Row.Completion completion = card.completion();
      Row.Troubles troubles = card.troubles(estimator);
      // Batches after an overrun fail at once, and would pass for the fastest.
      Row.Times times = stopwatch.times(estimator);
      boolean timed =
          troubles.failures() == 0
              || (troubles.failures() < completion.error().count()
                  && times.solverUs() > 0
                  && times.estimatorUs() > 0);
      return new Row(
          builds.get(solverAt),
          builds.get(solverAt + 1 + estimator),
          solverAt == 0 ? null : builds.get(0),
          snrDb,
          completion,
          card.angles(estimator),
          bounds,
          troubles,
          timed ? times : UNTIMED);
    }

    /**
     * Repeats a batch, unscored, until the code is compiled: Vector API code is a hundred times
     * slower before that. A short pass gets one round in any case, since one reading is noise.
     */
    private void settle(Snapshots sample, boolean brief) throws InterruptedException {
      boolean again = brief || warming.hasTime();
      while (again) {
        List<Row.Times> before = IntStream.range(0, estimators).mapToObj(stopwatch::times).toList();
        again =
            round(sample)
                && warming.hasTime()
                && (warming.awaitCompiler() || !stopwatch.isLevelWith(before));
      }
    }

    /** False if an algorithm has been updated or removed, which the next row will meet. */
    private boolean round(Snapshots sample) throws InterruptedException {
      long start = System.nanoTime();
      try {
        while (System.nanoTime() - start < ROUND_NANOS) {
          Chain.Outcome<Stopwatch.Lap> outcome = chain.run(sample, rows -> rows, Stopwatch.Lap::of);
          if (!outcome.versions().equals(versions)) {
            return false;
          }
          stopwatch.add(outcome.chunks());
        }
        return true;
      } catch (RemovedException e) {
        return false;
      }
    }
  }
}
