package ihtnet.bench;

import ihtnet.api.Pipeline;
import ihtnet.api.Snapshots;
import ihtnet.launcher.Workbench;

/** A solver and MUSIC as bundles in Felix, through the class that programs embed. */
final class Container implements Workload {
  /** A radar frame's worth. */
  static final int SNAPSHOTS = 8 * Sample.BATCH;

  private final Workbench workbench;
  private final Pipeline pipeline;
  private final Sample sample;
  private final Snapshots channels;

  Container(String solver, String array) {
    workbench = Workbench.start(Folders.checkout(), Folders.scratch().resolve("no-plugins"));
    pipeline = workbench.pipelines().open(array, solver, "music", Sample.SOURCES);
    sample = Sample.of(array, SNAPSHOTS);
    channels = sample.channels();
  }

  @Override
  public long items() {
    return SNAPSHOTS;
  }

  @Override
  public Object run() {
    return pipeline.estimate(channels);
  }

  @Override
  public String accuracy() {
    return sample.hitRate(pipeline.estimate(channels));
  }

  @Override
  public void close() {
    pipeline.close();
    workbench.close();
  }
}
