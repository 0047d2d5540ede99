package ihtnet.experiment;

import ihtnet.api.FieldOfView;
import ihtnet.core.array.ArraySpec;
import ihtnet.core.array.Frontend;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a user chooses and that decides the results of a comparison. Texts are as typed.
 * The names of the components here, and in the other records of a {@link Run}, are the keys of
 * {@code run.json}.
 *
 * @param view where sources are sought
 * @param sources in each snapshot; with a counter, the most that it may report
 * @param solvers empty for all that accept the array
 * @param engine for the solvers that have one
 * @param simulation the scenes, unless there is a measurement
 */
public record Comparison(
    String array,
    double spacing,
    @Nullable String keep,
    FieldOfView view,
    int sources,
    List<String> solvers,
    @Nullable String engine,
    List<String> estimators,
    @Nullable Double timeoutSeconds,
    @Nullable Simulation simulation,
    @Nullable Measurement measurement) {

  /**
   * Simulated scenes, as {@link ihtnet.sim.SceneModel} draws them.
   *
   * @param trials scenes at each SNR
   * @param view where random angles lie
   */
  public record Simulation(
      List<Double> snrDb,
      int trials,
      long seed,
      FieldOfView view,
      double separationDeg,
      List<Double> anglesDeg) {
    /** Sorts the SNRs and drops repeats. */
    public Simulation {
      snrDb = snrDb.stream().map(snr -> snr + 0.0).distinct().sorted().toList();
      anglesDeg = List.copyOf(anglesDeg);
      Objects.requireNonNull(view, "view");
    }
  }

  /** A file of snapshots, and how to read it. Paths are absolute. */
  public record Measurement(
      String file,
      @Nullable String variable,
      @Nullable Boolean transposed,
      @Nullable String calibration,
      boolean conjugate,
      @Nullable String counter) {
    /** Checks that there is a file. */
    public Measurement {
      Objects.requireNonNull(file, "file");
    }

    /** This measurement with its files in other places. */
    public Measurement relocated(UnaryOperator<String> move) {
      String gains = calibration == null ? null : move.apply(calibration);
      return new Measurement(move.apply(file), variable, transposed, gains, conjugate, counter);
    }
  }

  /** Drops repeated names, and checks that there is one kind of data. */
  public Comparison {
    Objects.requireNonNull(array, "array");
    Objects.requireNonNull(view, "view");
    solvers = solvers.stream().map(String::strip).distinct().toList();
    estimators = estimators.stream().map(String::strip).distinct().toList();
    if ((simulation == null) == (measurement == null) || estimators.isEmpty()) {
      throw new IllegalArgumentException("a comparison needs an estimator and one kind of data");
    }
  }

  /** This comparison with other solvers. */
  public Comparison withSolvers(List<String> others) {
    return new Comparison(
        array,
        spacing,
        keep,
        view,
        sources,
        others,
        engine,
        estimators,
        timeoutSeconds,
        simulation,
        measurement);
  }

  /** This comparison on another file. */
  public Comparison withMeasurement(Measurement other) {
    return new Comparison(
        array,
        spacing,
        keep,
        view,
        sources,
        solvers,
        engine,
        estimators,
        timeoutSeconds,
        null,
        other);
  }

  /** The longest that one call of an algorithm may take. */
  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeoutSeconds).map(s -> Duration.ofNanos(Math.round(s * 1e9)));
  }

  /** The array and its thinning. */
  public Frontend layout() {
    Frontend whole = Frontend.of(ArraySpec.parse(array).withSpacing(spacing));
    return keep == null ? whole : whole.keeping(ArraySpec.parse(keep));
  }

  /** The array in words, with its thinning. */
  public String arrayName() {
    return keep == null ? array : array + " thinned to " + keep;
  }

  /** The SNRs in dB; a measurement has one, which is NaN. */
  public List<Double> snrDb() {
    return simulation == null ? List.of(Double.NaN) : simulation.snrDb();
  }

  /** Whether the user fixed how far apart the sources stand, and so asks how often they part. */
  public boolean testsResolution() {
    return simulation != null
        && sources > 1
        && (simulation.separationDeg() > 0 || !simulation.anglesDeg().isEmpty());
  }
}
