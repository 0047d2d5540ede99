package ihtnet.experiment;

import java.util.List;
import java.util.Objects;

/**
 * A comparison and its results so far.
 *
 * @param rows by solver, then estimator, then SNR
 */
public record Run(Comparison comparison, Environment environment, List<Row> rows) {
  /** Copies the rows. */
  public Run {
    Objects.requireNonNull(comparison, "comparison");
    Objects.requireNonNull(environment, "environment");
    rows = List.copyOf(rows);
  }

  /** The number of rows that the comparison asks for. */
  public int plannedRows() {
    return comparison.solvers().size() * comparison.estimators().size() * comparison.snrDb().size();
  }

  /** Whether every row is there. */
  public boolean isFinished() {
    return rows.size() == plannedRows();
  }

  /** The rows of one estimator. */
  public List<Row> rowsOf(String estimator) {
    return rows.stream().filter(row -> row.estimator().choice().equals(estimator)).toList();
  }

  /** One row for each solver and SNR, for scores in which the estimator has no part. */
  public List<Row> solverRows() {
    return rowsOf(comparison.estimators().get(0));
  }
}
