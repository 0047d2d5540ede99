package ihtnet.experiment.run;

import ihtnet.api.Estimate;
import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.core.run.RemovedException;
import ihtnet.experiment.Row;
import java.util.List;
import java.util.Optional;

/** The snapshots that every solver is given, with what its answers are judged by. */
interface Cases extends AutoCloseable {
  /**
   * Starts a pass over all snapshots at an SNR. Every pass gives the same ones in the same order.
   */
  Pass pass(double snrDb);

  /** The bounds over those snapshots. */
  Row.Bounds bounds(double snrDb) throws InterruptedException;

  @Override
  void close();

  /** One pass. */
  interface Pass extends AutoCloseable {
    /** The next snapshots, at most so many and at least one; empty at the end. */
    Optional<Batch> next(int most) throws InterruptedException, RemovedException;

    /** The share given so far. */
    double fraction();

    @Override
    default void close() {}
  }

  /** Snapshots and their truth. Any thread may use it. */
  interface Batch {
    /** The solver's input, with NaN at dead elements. */
    Snapshots grid();

    /** The error of a completion of one row, given interleaved. */
    double error(int row, double[] completion);

    /** The sources that an estimator should have found in a row, angles ascending. */
    List<Source> truth(int row, int estimator, Estimate found);
  }
}
