package ihtnet.report;

import ihtnet.spi.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a {@link Sheet} make a chart.
 *
 * @param y a line for each; one with {@code _low} and {@code _high} beside it gets intervals
 * @param by a line for each value in these columns; if empty, for each solver and estimator
 * @param references drawn once, in black
 */
public record ColumnPlot(String x, List<String> y, List<String> by, List<String> references) {
  private static final int MOST_LINES = 42;

  private static final Map<String, String> LABELS =
      Map.of(
          "snr_db", "SNR (dB)",
          "completion_db", "Mean completion error (dB)",
          "completion_median_db", "Median completion error (dB)",
          "hit_rate", "Hit rate (share of scenes)",
          "resolve_rate", "Probability of resolving",
          "angle_mse", "Angle MSE (deg²)",
          "angle_se_median", "Median squared angle error (deg²)",
          "us_per_snapshot", "Time for a snapshot (µs)",
          "bound_db", "Cramér-Rao bound",
          "angle_bound_median", "Cramér-Rao bound");

  /** Words and unit for a column of {@code results.csv}; any other column keeps its name. */
  public static String label(String column) {
    return LABELS.getOrDefault(column, column);
  }

  /** The lines, each in the order of x. */
  public List<Series> series(Sheet sheet) {
    Map<String, Sheet> groups = sheet.groups(by.isEmpty() ? varying(sheet) : by);
    if ((long) groups.size() * y.size() > MOST_LINES) {
      throw new InputException(
          "that makes over "
              + MOST_LINES
              + " lines, which cannot be told apart; choose rows with --where");
    }
    List<Series> series = new ArrayList<>();
    for (String column : y) {
      groups.forEach(
          (group, rows) -> {
            String name = group.isEmpty() ? column : y.size() > 1 ? group + ", " + column : group;
            series.add(new Series(name, Series.Kind.LINE, points(rows, column)));
          });
    }
    for (String column : references) {
      series.add(new Series(label(column), Series.Kind.REFERENCE, points(sheet, column)));
    }
    return series;
  }

  private static List<String> varying(Sheet sheet) {
    return Stream.of("solver", "estimator")
        .filter(sheet::has)
        .filter(column -> column.equals("solver") || sheet.groups(List.of(column)).size() > 1)
        .toList();
  }

  private List<Series.Point> points(Sheet rows, String column) {
    List<Double> across = rows.numbers(x);
    List<Double> up = rows.numbers(column);
    boolean ranged = rows.has(column + "_low") && rows.has(column + "_high");
    List<Double> none = Collections.nCopies(up.size(), Double.NaN);
    List<Double> low = ranged ? rows.numbers(column + "_low") : none;
    List<Double> high = ranged ? rows.numbers(column + "_high") : none;
    return IntStream.range(0, up.size())
        .mapToObj(i -> new Series.Point(across.get(i), up.get(i), low.get(i), high.get(i)))
        .distinct()
        .sorted(Comparator.comparingDouble(Series.Point::x))
        .toList();
  }
}
