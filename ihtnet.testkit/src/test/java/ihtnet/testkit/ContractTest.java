package ihtnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Completions;
import ihtnet.api.DeclinedException;
import ihtnet.api.Estimate;
import ihtnet.api.Estimator;
import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.api.Source;
import ihtnet.api.SourceCounter;
import ihtnet.api.Status;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each check is shown to fail on an algorithm with that one fault. */
class ContractTest {
  private static final Solver.Prepared UNCHANGED = Completions::of;

  private record FakeSolver(String name, String description, Function<Setup, Prepared> body)
      implements Solver {
    @Override
    public Prepared prepare(Setup setup) {
      return body.apply(setup);
    }
  }

  private record FakeEstimator(String name, String description, Function<Setup, Prepared> body)
      implements Estimator {
    @Override
    public Prepared prepare(Setup setup) {
      return body.apply(setup);
    }
  }

  private record FakeCounter(String name, String description, Prepared body)
      implements SourceCounter {
    @Override
    public Prepared prepare(Setup setup) {
      return body;
    }
  }

  private static Contract solver(Function<Setup, Solver.Prepared> body) {
    return Contract.of(new FakeSolver("fake", "a fake", body));
  }

  private static Contract rowSolver(Solver.OneSnapshot body) {
    return solver(setup -> Solver.eachSnapshot(body));
  }

  /** An estimator that finds nothing in zeros, and otherwise what {@code body} says. */
  private static Contract estimator(Function<Setup, Estimate> body) {
    Estimate nothing = Estimate.of(List.of(), Status.noSource("zeros"));
    return Contract.of(
        new FakeEstimator(
            "fake",
            "a fake",
            setup -> Estimator.eachSnapshot((re, im) -> isZero(re) ? nothing : body.apply(setup))));
  }

  private static Contract counter(SourceCounter.Prepared body) {
    return Contract.of(new FakeCounter("fake", "a fake", body));
  }

  private static int[] counts(Snapshots batch, int count) {
    return IntStream.range(0, batch.count())
        .map(row -> isZero(batch.slice(row, row + 1).toInterleaved()) ? 0 : count)
        .toArray();
  }

  private static boolean isZero(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  private static List<Source> sourcesAt(double... angles) {
    return Arrays.stream(angles).mapToObj(angle -> new Source(angle, 1, 0)).toList();
  }

  private static List<String> failures(Contract contract) throws InterruptedException {
    return contract.check().stream().filter(f -> !f.passed()).map(Finding::check).toList();
  }

  private static void assertFailsOnly(String check, Contract contract) throws InterruptedException {
    assertEquals(List.of(check), failures(contract));
  }

  @Test
  void soundAlgorithmsPass() throws InterruptedException {
    solver(setup -> UNCHANGED).verify();
    estimator(setup -> Estimate.of(sourcesAt(5), setup.sources())).verify();
    counter(batch -> counts(batch, 1)).verify();
  }

  @Test
  void namesAndParameters() throws InterruptedException {
    String check = "name and parameters";
    assertFailsOnly(check, Contract.of(new FakeSolver("my solver", "text", setup -> UNCHANGED)));
    assertFailsOnly(check, solver(setup -> UNCHANGED).withParameters(Map.of("step", "1")));
  }

  @Test
  void decliningSomeSetupsPassesButNotAll() throws InterruptedException {
    LinearArray own = LinearArray.of(0, 1, 4, 9, 11);
    Contract choosy =
        solver(
            setup -> {
              if (!setup.array().equals(own)) {
                throw new DeclinedException("trained for another array");
              }
              return UNCHANGED;
            });
    choosy.withArray(own, 1).verify();
    String message = assertThrows(AssertionError.class, choosy::verify).getMessage();
    assertTrue(message.contains("trained for another array"), message);
  }

  @Test
  void shapes() throws InterruptedException {
    Solver.Prepared narrow = batch -> Completions.of(Snapshots.builder(batch.count(), 3).build());
    for (Contract contract :
        List.of(
            solver(setup -> narrow),
            solver(setup -> batch -> null),
            estimator(setup -> Estimate.of(sourcesAt(1, 2, 3, 4), Status.OK)),
            counter(batch -> new int[1]))) {
      assertEquals("shapes", failures(contract).get(0));
    }
  }

  @Test
  void inputUnchanged() throws ReflectiveOperationException, InterruptedException {
    Field storage = Snapshots.class.getDeclaredField("values");
    storage.setAccessible(true);
    Solver.Prepared vandal =
        batch -> {
          try {
            Arrays.fill((double[]) storage.get(batch), 0);
          } catch (IllegalAccessException e) {
            throw new AssertionError(e);
          }
          return Completions.of(batch);
        };
    assertFailsOnly("input unchanged", solver(setup -> vandal));
  }

  @Test
  void determinismAcrossCalls() throws InterruptedException {
    AtomicInteger calls = new AtomicInteger();
    Contract drifting =
        rowSolver(
            (re, im) -> {
              re[1] *= 1 + 1e-12 * calls.incrementAndGet();
              return Status.OK;
            });
    assertEquals("determinism", failures(drifting).get(0));
  }

  @Test
  void determinismAcrossSetups() throws InterruptedException {
    AtomicInteger lastSources = new AtomicInteger();
    Contract forgetful =
        solver(
            setup -> {
              lastSources.set(setup.sources());
              return Solver.eachSnapshot(
                  (re, im) -> {
                    re[1] *= lastSources.get();
                    return Status.OK;
                  });
            });
    assertEquals("determinism", failures(forgetful).get(0));
  }

  @Test
  void batchEqualsOneByOne() throws InterruptedException {
    Solver.Prepared scaledByBatch =
        batch -> {
          double[] values =
              Arrays.stream(batch.toInterleaved()).map(v -> v / batch.count()).toArray();
          return Completions.of(Snapshots.ofInterleaved(batch.width(), values));
        };
    assertFailsOnly("batch equals one by one", solver(setup -> scaledByBatch));
  }

  @Test
  void threadSafety() throws InterruptedException {
    double[] scratch = new double[1];
    assertFailsOnly(
        "thread safety",
        rowSolver(
            (re, im) -> {
              scratch[0] = re[1];
              LockSupport.parkNanos(1000);
              re[1] = scratch[0];
              return Status.OK;
            }));
  }

  @Test
  void zeroInput() throws InterruptedException {
    assertFailsOnly(
        "zero input",
        rowSolver(
            (re, im) -> {
              re[1] *= re[1] / Math.abs(re[1]);
              return Status.OK;
            }));
    Function<Setup, Estimator.Prepared> inventive =
        setup -> Estimator.eachSnapshot((re, im) -> Estimate.of(sourcesAt(0), setup.sources()));
    assertFailsOnly("zero input", Contract.of(new FakeEstimator("fake", "a fake", inventive)));
    assertFailsOnly(
        "zero input", counter(batch -> IntStream.generate(() -> 1).limit(batch.count()).toArray()));
  }

  @Test
  void honestStatusOfSolvers() throws InterruptedException {
    for (double wrong : new double[] {Double.NaN, 1e200}) {
      assertFailsOnly(
          "honest status",
          rowSolver(
              (re, im) -> {
                re[0] = isZero(re) ? 0 : wrong;
                return Status.OK;
              }));
    }
    assertFailsOnly("honest status", rowSolver((re, im) -> Status.failed("always")));
  }

  @Test
  void honestStatusOfEstimatorsAndCounters() throws InterruptedException {
    Source source = new Source(0, 1, 0);
    for (Contract contract :
        List.of(
            estimator(setup -> Estimate.of(sourcesAt(5), Status.OK)),
            estimator(setup -> Estimate.of(sourcesAt(80), setup.sources())),
            estimator(
                setup -> Estimate.of(Collections.nCopies(setup.sources(), source), Status.OK)),
            counter(batch -> counts(batch, 9)))) {
      assertFailsOnly("honest status", contract);
    }
  }

  @Test
  void closeThatThrows() throws InterruptedException {
    Solver.Prepared leaky =
        new Solver.Prepared() {
          @Override
          public Completions complete(Snapshots observed) {
            return Completions.of(observed);
          }

          @Override
          public void close() {
            throw new IllegalStateException("closed twice");
          }
        };
    assertTrue(failures(solver(setup -> leaky)).contains("close"));
  }

  @Test
  void hangingEndsTheChecks() throws InterruptedException {
    Contract stuck =
        rowSolver(
            (re, im) -> {
              while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
              }
              return Status.OK;
            });
    List<Finding> findings = stuck.withTimeLimit(Duration.ofSeconds(1)).check();
    Finding last = findings.get(findings.size() - 1);
    assertFalse(last.passed());
    assertTrue(last.detail().startsWith("not done after 1.0 s"), last.detail());
  }
}
