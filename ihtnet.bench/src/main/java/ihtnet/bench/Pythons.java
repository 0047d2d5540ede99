package ihtnet.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps the Python peers at full strength: every Python gets its best kernel, and the best wins.
 */
final class Pythons {
  private static final PythonPeer DESCRIBE = PythonPeer.of("describe");

  private final Map<String, Installed> byDescription = new LinkedHashMap<>();

  private record Installed(Python python, Python.Answer facts) {}

  /** Tries out these commands, and leaves out those that are missing or lack NumPy. */
  Pythons(List<String> commands) throws InterruptedException {
    for (String command : commands) {
      List<Installed> tried = new ArrayList<>();
      for (String kernel : kernels()) {
        tryOut(new Python(command, kernel)).ifPresent(tried::add);
      }
      tried.stream()
          .min(Comparator.comparingDouble(one -> one.facts.timing().seconds()))
          .ifPresent(best -> byDescription.putIfAbsent(describe(best), best));
    }
    for (String array : List.of("sla18", "sla10")) {
      Sample sample = Sample.of(array);
      NpyFiles.write(Folders.scratch().resolve(array + "-observed.npy"), sample.observed(), 1);
      NpyFiles.write(Folders.scratch().resolve(array + "-clean.npy"), sample.clean(), 1);
    }
  }

  /** The Pythons in use, as the notes of timings number them. */
  List<String> descriptions() {
    return List.copyOf(byDescription.keySet());
  }

  /** The timing of the fastest Python that can run a peer; empty if none can. */
  Optional<Timing> measure(PythonPeer peer, double seconds)
      throws IOException, InterruptedException {
    List<Timing> timings = new ArrayList<>();
    int number = 0;
    for (Installed one : byDescription.values()) {
      number++;
      if (hasTorch(one) || !peer.task().equals(PythonPeer.TRAINING)) {
        Timing timing = one.python.run(peer, seconds).timing();
        String note = timing.note() + ", Python " + number;
        timings.add(new Timing(timing.seconds(), timing.best(), timing.spread(), note));
      }
    }
    return timings.stream()
        .min(Comparator.comparingDouble(Timing::seconds))
        .map(one -> new Timing(one.seconds(), Timing.bestOf(timings), one.spread(), one.note()));
  }

  private static Optional<Installed> tryOut(Python python) throws InterruptedException {
    try {
      return Optional.of(new Installed(python, python.run(DESCRIBE, 0.1)));
    } catch (IOException missingOrWithoutNumPy) {
      return Optional.empty();
    }
  }

  private static String describe(Installed one) {
    return one.facts.text("description") + (hasTorch(one) ? ", with PyTorch" : "");
  }

  private static boolean hasTorch(Installed one) {
    return !one.facts.text("torch").isEmpty();
  }

  /** An OpenBLAS older than the processor may fall back on a slow kernel unless it is told. */
  private static List<String> kernels() {
    Path cpu = Path.of("/proc/cpuinfo");
    if (System.getenv("OPENBLAS_CORETYPE") != null || !Files.isReadable(cpu)) {
      return List.of("");
    }
    try {
      String flags = Files.readString(cpu);
      if (flags.contains("avx512vl")) {
        return List.of("", "SkylakeX");
      }
      return flags.contains("avx2") ? List.of("", "Haswell") : List.of("");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
