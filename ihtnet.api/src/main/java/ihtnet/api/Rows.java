package ihtnet.api;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The loop behind the one-snapshot forms of the service interfaces. */
final class Rows {
  private Rows() {}

  interface Action<T> {
    T apply(int row, double[] re, double[] im);
  }

  static <T> List<T> map(Snapshots batch, Action<T> action) {
    List<T> results = new ArrayList<>(batch.count());
    double[] re = new double[batch.width()];
    double[] im = new double[batch.width()];
    for (int row = 0; row < batch.count(); row++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      batch.copyRow(row, re, im);
      results.add(action.apply(row, re, im));
    }
    return List.copyOf(results);
  }
}
