package ihtnet.it.probe;

import ihtnet.api.Completions;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.it.gain.Gain;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * The solver that tests pack into plug-ins. It multiplies its input by its bundle's major version,
 * so an answer shows both its snapshot and who gave it. The manifest gives its name and its fault.
 */
public final class ProbeSolver implements Solver {
  private final String name;
  private final String trait;
  private final int gain;
  private final ObjIntConsumer<ClassLoader> witness;

  /** A test that has registered an {@link ObjIntConsumer} is called from inside every batch. */
  @SuppressWarnings("unchecked")
  public ProbeSolver(BundleContext context) {
    name = context.getBundle().getHeaders().get("Probe-Name");
    trait = context.getBundle().getHeaders().get("Probe-Trait");
    gain = trait.equals("library") ? Gain.value() : context.getBundle().getVersion().getMajor();
    ServiceReference<?> test = context.getServiceReference(ObjIntConsumer.class.getName());
    witness =
        test == null ? (loader, n) -> {} : (ObjIntConsumer<ClassLoader>) context.getService(test);
    if (trait.equals("stillborn")) {
      throw new IllegalStateException("no licence file");
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    if (trait.equals("speechless")) {
      throw new UnsupportedOperationException("not written yet");
    }
    return "A probe";
  }

  @Override
  public Prepared prepare(Setup setup) {
    return this::complete;
  }

  private Completions complete(Snapshots observed) {
    witness.accept(getClass().getClassLoader(), gain);
    while (trait.equals("hangs") && !Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    return switch (trait) {
      case "throws" -> throw new ArithmeticException("singular matrix");
      case "nan" -> times(observed, Double.NaN);
      case "shape" -> Completions.of(Snapshots.builder(observed.count(), 1).build());
      default -> times(observed, gain);
    };
  }

  private static Completions times(Snapshots batch, double factor) {
    double[] values = Arrays.stream(batch.toInterleaved()).map(v -> v * factor).toArray();
    return Completions.of(Snapshots.ofInterleaved(batch.width(), values));
  }
}
