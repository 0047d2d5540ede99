package ihtnet.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The sources found in one snapshot. */
public final class Estimate {
  private static final Comparator<Source> BY_ANGLE = Comparator.comparingDouble(Source::angleDeg);

  private final List<Source> sources;
  private final Status status;

  private Estimate(List<Source> sources, Status status) {
    this.sources = sources;
    this.status = Objects.requireNonNull(status, "status");
  }

  /** The sources found, in any order, with a status. */
  public static Estimate of(List<Source> sources, Status status) {
    Source[] sorted = sources.toArray(new Source[0]);
    Arrays.sort(sorted, BY_ANGLE);
    return new Estimate(List.of(sorted), status);
  }

  /** The sources found where {@code asked} were wanted; the status says so if there are fewer. */
  public static Estimate of(List<Source> sources, int asked) {
    return of(
        sources, sources.size() < asked ? Status.fewerPeaks(sources.size(), asked) : Status.OK);
  }

  /** The sources, angles ascending. */
  public List<Source> sources() {
    return sources;
  }

  /** What became of the snapshot. */
  public Status status() {
    return status;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Estimate that
        && sources.equals(that.sources)
        && status.equals(that.status);
  }

  @Override
  public int hashCode() {
    return sources.hashCode() * 31 + status.hashCode();
  }

  @Override
  public String toString() {
    return sources + " (" + status + ")";
  }
}
