package ihtnet.bench;

import ihtnet.api.Estimate;
import ihtnet.api.Estimator;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import ihtnet.doa.music.MusicEstimator;
import ihtnet.sim.Scene;
import ihtnet.solver.fiht.FihtSolver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Solvers and estimators, called directly. */
final class Algorithms {
  private Algorithms() {}

  /** The iterations over which FIHT's time for one is averaged. At 86, the start is dear. */
  static int iterations(int aperture) {
    return aperture == 86 ? 48 : 16;
  }

  static Workload solver(Function<Setup, Solver.Prepared> solver, String array) {
    Sample sample = Sample.of(array);
    Solver.Prepared prepared = solver.apply(sample.setup());
    Snapshots observed = sample.observed();
    return Workload.of(
        sample.count(), () -> prepared.complete(observed).snapshots(), sample::error);
  }

  /** An estimator on FIHT's completions of {@code sla18}. */
  static Workload estimator(Estimator estimator) {
    Sample sample = Sample.of("sla18");
    Snapshots completed =
        new FihtSolver().prepare(sample.setup()).complete(sample.observed()).snapshots();
    Estimator.Prepared prepared = estimator.prepare(sample.setup());
    return Workload.of(sample.count(), () -> prepared.estimate(completed), sample::hitRate);
  }

  /** What {@link Container} does, without the container: a solver, then MUSIC, batch by batch. */
  static Workload withMusic(Solver solver, String array) {
    Sample sample = Sample.of(array, Container.SNAPSHOTS);
    Solver.Prepared first = solver.prepare(sample.setup());
    Estimator.Prepared second = new MusicEstimator().prepare(sample.setup());
    Snapshots observed = sample.observed();
    return Workload.of(
        sample.count(),
        () -> {
          List<Estimate> estimates = new ArrayList<>(observed.count());
          for (int from = 0; from < observed.count(); from += Sample.BATCH) {
            Snapshots batch = observed.slice(from, from + Sample.BATCH);
            estimates.addAll(second.estimate(first.complete(batch).snapshots()));
          }
          return estimates;
        },
        sample::hitRate);
  }

  /**
   * FIHT's start and a fixed number of iterations, on a random array as full as {@code sla18}. The
   * scenes are those that run for all of {@link #iterations}, whether or not they are iterated
   * here.
   */
  static Workload fixedIterations(int aperture, boolean iterated) {
    String array = "random:" + aperture + "," + aperture * 6 / 7 + ",1";
    Sample drawn = Sample.of(array, Math.max(4, 4096 / aperture / 16 * 16));
    List<Status> statuses = fiht(drawn, iterations(aperture)).complete(drawn.observed()).statuses();
    Status unfinished = fiht(drawn, 0).complete(drawn.observed().slice(0, 1)).statuses().get(0);
    List<Scene> kept = new ArrayList<>();
    for (int row = 0; row < drawn.count(); row++) {
      if (statuses.get(row).equals(unfinished)) {
        kept.add(drawn.scenes().get(row));
      }
    }
    Sample sample = new Sample(drawn.array(), kept);
    Solver.Prepared prepared = fiht(sample, iterated ? iterations(aperture) : 0);
    Snapshots observed = sample.observed();
    return Workload.of(
        sample.count(),
        () -> prepared.complete(observed).snapshots(),
        completed -> sample.error(completed) + ", " + allocation(prepared, observed));
  }

  private static Solver.Prepared fiht(Sample sample, int iterations) {
    Map<String, String> values = Map.of("iterations", String.valueOf(iterations), "tolerance", "0");
    return new FihtSolver().prepare(sample.setup().withParameters(values));
  }

  private static String allocation(Solver.Prepared solver, Snapshots observed) {
    var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    int count = solver.complete(observed).snapshots().count();
    double kilobytes = (thread.getCurrentThreadAllocatedBytes() - before) / 1e3 / count;
    return String.format(Locale.ROOT, "%,.1f kB", kilobytes);
  }
}
