package ihtnet.api;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A solver's answer to a batch: the signal at every grid point, and a status for each snapshot. */
public final class Completions {
  private final Snapshots snapshots;
  private final List<Status> statuses;

  private Completions(Snapshots snapshots, List<Status> statuses) {
    this.snapshots = snapshots;
    this.statuses = statuses;
  }

  /** An answer in which every snapshot is {@link Status#OK}. */
  public static Completions of(Snapshots snapshots) {
    return new Completions(snapshots, Collections.nCopies(snapshots.count(), Status.OK));
  }

  /** An answer with one status for each snapshot, in order. */
  public static Completions of(Snapshots snapshots, List<Status> statuses) {
    if (statuses.size() != snapshots.count()) {
      throw new IllegalArgumentException(
          statuses.size() + " statuses for " + snapshots.count() + " snapshots");
    }
    return new Completions(snapshots, List.copyOf(statuses));
  }

  /** The completed snapshots, one column for each grid point. */
  public Snapshots snapshots() {
    return snapshots;
  }

  /** The status of each snapshot. */
  public List<Status> statuses() {
    return statuses;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Completions that
        && snapshots.equals(that.snapshots)
        && statuses.equals(that.statuses);
  }

  @Override
  public int hashCode() {
    return snapshots.hashCode() * 31 + statuses.hashCode();
  }

  @Override
  public String toString() {
    return "Completions[" + snapshots.count() + " x " + snapshots.width() + "]";
  }
}
