package ihtnet.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An array, a solver and an estimator, wired by name, for programs that embed the workbench. Each
 * batch goes to the versions installed at that moment, and uses all cores.
 *
 * <p>Batches have one column for each channel, in the array's channel order; NaN marks a dead
 * element. Calls block until the batch is done, and calls from several threads take turns.
 */
@ProviderType
public interface Pipeline extends AutoCloseable {
  /** The grid on which snapshots are completed. */
  LinearArray array();

  /**
   * Completes a batch. Failed rows hold NaN.
   *
   * @throws DeclinedException if the batch's width is not the number of channels, or an algorithm
   *     is no longer installed
   */
  Completions complete(Snapshots channels);

  /**
   * Completes a batch and finds its sources.
   *
   * @throws DeclinedException as {@link #complete} does
   */
  List<Estimate> estimate(Snapshots channels);

  /** Stops the pipeline's threads. */
  @Override
  void close();

  /** The service that wires pipelines. */
  @ProviderType
  interface Factory {
    /**
     * Wires a pipeline for a known number of sources. The texts are those of the command line, such
     * as {@code sla18}, {@code fiht:step=1} and {@code music}.
     *
     * @throws DeclinedException if a text names nothing installed, or an algorithm declines
     */
    Pipeline open(String array, String solver, String estimator, int sources);

    /** Like {@link #open(String, String, String, int)}, but counts the sources of each snapshot. */
    Pipeline open(String array, String solver, String estimator);
  }
}
