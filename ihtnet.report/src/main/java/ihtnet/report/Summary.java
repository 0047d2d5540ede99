package ihtnet.report;

import ihtnet.api.FieldOfView;
import ihtnet.experiment.Comparison;
import ihtnet.experiment.Csv;
import ihtnet.experiment.Row;
import ihtnet.experiment.Run;
import ihtnet.experiment.Score;
import ihtnet.experiment.Sums;
import ihtnet.experiment.Tables;
import ihtnet.spi.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A run in the words and figures that the terminal and the report both show. */
public final class Summary {
  private Summary() {}

  /** What was compared, on one line. */
  public static String setting(Run run) {
    Comparison comparison = run.comparison();
    Comparison.Simulation simulation = comparison.simulation();
    String sources = Text.count(comparison.sources(), "source");
    if (simulation == null) {
      Comparison.Measurement measurement = Objects.requireNonNull(comparison.measurement());
      return comparison.arrayName()
          + ": "
          + Text.count(run.rows().get(0).trials(), "snapshot")
          + " from "
          + Path.of(measurement.file()).getFileName()
          + ", "
          + (measurement.counter() == null ? sources : "sources counted");
    }
    return comparison.arrayName()
        + ": "
        + Text.count(simulation.trials(), "scene")
        + " at each SNR, "
        + sources
        + " "
        + placing(simulation)
        + ", seed "
        + simulation.seed();
  }

  private static String placing(Comparison.Simulation simulation) {
    if (!simulation.anglesDeg().isEmpty()) {
      return simulation.anglesDeg().stream()
          .map(Csv::number)
          .collect(Collectors.joining(", ", "at ", " degrees"));
    }
    double gap = simulation.separationDeg();
    return (gap > 0 ? Csv.number(gap) + " degrees apart " : "")
        + "within "
        + span(simulation.view());
  }

  static String span(FieldOfView view) {
    return Csv.number(view.minDeg()) + " to " + Csv.number(view.maxDeg()) + " degrees";
  }

  /** The headings, and then the chief scores of each row. */
  public static List<List<String>> scores(Run run) {
    boolean simulated = run.comparison().simulation() != null;
    Map<String, Function<Row, String>> columns = new LinkedHashMap<>();
    columns.put("solver", row -> row.solver().choice());
    columns.put("estimator", row -> row.estimator().choice());
    if (simulated) {
      columns.put("SNR dB", row -> Csv.number(row.snrDb()));
    }
    columns.put(
        simulated ? "error dB" : "left-out error dB",
        row -> decibels(row.completion().error().mean()));
    columns.put("median", row -> decibels(row.completion().median()));
    if (simulated) {
      columns.put("bound", row -> decibels(row.bounds().completion()));
    }
    columns.put("hit rate", row -> Labels.fixed(Score.HITS.of(row).value(), 3));
    if (run.comparison().testsResolution()) {
      columns.put("resolved", row -> Labels.fixed(Score.RESOLUTION.of(row).value(), 3));
    }
    if (simulated) {
      columns.put("angle MSE", row -> Labels.number(row.angles().squaredError().mean(), 3));
      columns.put("median SE", row -> Labels.number(row.angles().medianSquaredError(), 3));
      columns.put("SE bound", row -> Labels.number(row.bounds().angleMedian(), 3));
    } else {
      String which = run.rows().get(0).trials() > 1 ? "first angles" : "angles";
      columns.put(which, row -> Tables.angles(row.angles().firstFoundDeg()));
      columns.put("full array", row -> Tables.angles(row.angles().firstTrueDeg()));
    }
    columns.put("failed", row -> Long.toString(row.troubles().failures()));
    if (run.rows().stream().anyMatch(row -> row.troubles().notConverged() > 0)) {
      columns.put("unconverged", row -> Long.toString(row.troubles().notConverged()));
    }
    columns.put("time us", row -> Labels.fixed(row.times().totalUs(), 1));
    List<List<String>> table = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    for (Row row : run.rows()) {
      table.add(columns.values().stream().map(column -> column.apply(row)).toList());
    }
    return table;
  }

  /** For each solver and estimator that failed at all: how often, and the first reason. */
  public static List<String> failures(Run run) {
    List<String> lines = new ArrayList<>();
    byPipeline(run.rows())
        .forEach(
            (name, rows) -> {
              long failed = rows.stream().mapToLong(row -> row.troubles().failures()).sum();
              long all = rows.stream().mapToLong(Row::trials).sum();
              rows.stream()
                  .filter(row -> row.troubles().failures() > 0)
                  .limit(1)
                  .map(
                      row ->
                          name
                              + " failed on "
                              + failed
                              + " of "
                              + Text.count(all, "snapshot")
                              + ": "
                              + row.troubles().firstReason())
                  .forEach(lines::add);
            });
    return lines;
  }

  private static Map<String, List<Row>> byPipeline(List<Row> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(Summary::pipeline, LinkedHashMap::new, Collectors.toList()));
  }

  static String pipeline(Row row) {
    return row.solver().choice() + " with " + row.estimator().choice();
  }

  private static String decibels(double power) {
    return Labels.fixed(Sums.decibels(power), 2);
  }
}
