package ihtnet.report;

import ihtnet.experiment.Csv;
import ihtnet.experiment.Interval;
import ihtnet.experiment.Row;
import ihtnet.experiment.Run;
import ihtnet.experiment.Score;
import ihtnet.experiment.Sums;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The charts of a comparison. A solver has the same look in each. */
record RunCharts(Run run) {
  private static final Axis SNR = Axis.linear("SNR (dB)");
  private static final String BOUND = "Cramér-Rao bound";

  /** The scores by SNR: completion first, then the angles of each estimator. */
  List<Chart> bySnr() {
    List<Chart> charts = new ArrayList<>();
    List<Series> errors =
        solvers(run.solverRows(), row -> point(row.snrDb(), Score.COMPLETION.of(row)));
    errors.add(bound(BOUND, row -> Sums.decibels(row.bounds().completion())));
    charts.add(new Chart("Completion error", SNR, Axis.linear("Mean error (dB)"), errors));
    for (String estimator : run.comparison().estimators()) {
      List<Row> rows = run.rowsOf(estimator);
      for (Score score : Score.of(run.comparison())) {
        if (score.isRate()) {
          charts.add(
              new Chart(
                  score.title() + " with " + estimator,
                  SNR,
                  Axis.linear("Share of scenes").between(Double.NaN, 1),
                  solvers(rows, row -> point(row.snrDb(), score.of(row)))));
        }
      }
      List<Series> angles =
          solvers(rows, row -> Series.Point.of(row.snrDb(), row.angles().medianSquaredError()));
      angles.add(bound(BOUND, row -> row.bounds().angleMedian()));
      charts.add(
          new Chart(
              "Angle error with " + estimator,
              SNR,
              Axis.log("Median squared error (deg²)"),
              angles));
    }
    return charts;
  }

  /** Completion error against the solver's time, at the middle SNR. */
  Chart byTime() {
    List<Double> snrs = run.comparison().snrDb();
    double snr = snrs.get(snrs.size() / 2);
    List<Row> rows = run.solverRows().stream().filter(row -> row.isAt(snr)).toList();
    return new Chart(
        "Accuracy against time" + (Double.isNaN(snr) ? "" : ", at " + Csv.number(snr) + " dB"),
        Axis.log("Solver's time for a snapshot, on one core (µs)"),
        Axis.linear("Mean completion error (dB)"),
        solvers(rows, row -> point(row.times().solverUs(), Score.COMPLETION.of(row))).stream()
            .map(series -> series.as(Series.Kind.POINTS))
            .toList());
  }

  private List<Series> solvers(List<Row> rows, Function<Row, Series.Point> point) {
    List<Series> series = new ArrayList<>();
    for (String solver : run.comparison().solvers()) {
      List<Series.Point> points =
          rows.stream().filter(row -> row.solver().choice().equals(solver)).map(point).toList();
      series.add(new Series(solver, Series.Kind.LINE, points));
    }
    return series;
  }

  private Series bound(String name, ToDoubleFunction<Row> value) {
    List<Series.Point> points = new ArrayList<>();
    for (double snr : run.comparison().snrDb()) {
      run.rows().stream()
          .filter(row -> row.isAt(snr))
          .findFirst()
          .ifPresent(row -> points.add(Series.Point.of(snr, value.applyAsDouble(row))));
    }
    if (points.size() == 1) {
      // One point makes no line, so the bound becomes a level across the chart.
      Series.Point only = points.remove(0);
      points.add(Series.Point.of(only.x() - 1, only.y()));
      points.add(Series.Point.of(only.x() + 1, only.y()));
    }
    return new Series(name, Series.Kind.REFERENCE, points);
  }

  private static Series.Point point(double x, Interval y) {
    return new Series.Point(x, y.value(), y.low(), y.high());
  }
}
