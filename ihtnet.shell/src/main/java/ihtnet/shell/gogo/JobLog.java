package ihtnet.shell.gogo;

import ihtnet.shell.dispatch.Failure;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.Token;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.JobListener;
import org.apache.felix.service.command.Result;
import org.jspecify.annotations.Nullable;

/** What Gogo drops when a statement ends: the line of an exception, and failures without one. */
final class JobLog implements JobListener {
  private final IdentityHashMap<Throwable, Integer> lines = new IdentityHashMap<>();
  private int status;
  private @Nullable Throwable upstream;

  /** Inner statements end first, so the first line noted for an exception is where it arose. */
  @Override
  public synchronized void jobChanged(Job job, Job.Status previous, Job.Status current) {
    Result result = current == Job.Status.Done ? job.result() : null;
    if (result == null) {
      return;
    }
    status = result.error();
    if (result.exception() != null && job.command() instanceof Token statement) {
      lines.putIfAbsent(result.exception(), Step.lineOf(statement));
    }
    upstream =
        job.session().get(Closure.PIPE_EXCEPTION) instanceof Throwable all
            ? all.getSuppressed()[0]
            : null;
  }

  synchronized void reset() {
    lines.clear();
    status = 0;
    upstream = null;
  }

  synchronized Optional<Integer> lineOf(Throwable exception) {
    return Optional.ofNullable(lines.get(exception));
  }

  /** Fails if the last statement set a status, or a command early in its pipeline was refused. */
  synchronized void checkStatus(String command) {
    if (upstream != null) {
      throw new Failure(Failure.of(upstream).status(), "a command in the pipe failed", upstream);
    }
    if (status != 0) {
      throw new Failure(
          status == Failure.REFUSED ? status : Failure.FAILED,
          (command.isEmpty() ? "the pipe" : command) + " failed",
          null);
    }
  }
}
