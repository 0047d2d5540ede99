package ihtnet.experiment.run;

import ihtnet.experiment.Csv;
import ihtnet.experiment.Experiments;
import ihtnet.experiment.Pair;
import ihtnet.experiment.Run;
import ihtnet.experiment.Tables;
import ihtnet.spi.AtomicFile;
import ihtnet.spi.InputException;
import ihtnet.spi.RunException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files of a comparison. The record is the truth, and the others follow from it. */
record RunFolder(Path path) {
  private static final String RESULTS = "results.csv";
  private static final String PAIRS = "pairs.csv";

  /**
   * Checks that the folder can be written without harm to anything but an earlier run.
   *
   * @return that run
   */
  Optional<Run> claim() {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path + " is a file; give --out a folder");
    }
    Path record = path.resolve(RunFile.NAME);
    Optional<Run> earlier =
        Files.exists(record) ? Optional.of(RunFile.read(record)) : Optional.empty();
    for (String name : List.of(RESULTS, PAIRS, Experiments.REPORT)) {
      if (earlier.isEmpty() && Files.exists(path.resolve(name))) {
        throw new InputException(
            path.resolve(name)
                + " is not part of a recorded run and would be lost; move it or choose another --out");
      }
    }
    AtomicFile.create(record).close();
    return earlier;
  }

  /** Saves a run that has at least one row. */
  void save(Run run) {
    RunFile.write(path.resolve(RunFile.NAME), run);
    for (Path stale : List.of(path.resolve(PAIRS), path.resolve(Experiments.REPORT))) {
      try {
        Files.deleteIfExists(stale);
      } catch (IOException e) {
        throw new RunException(
            "cannot replace " + stale + "; remove it or choose another --out", e);
      }
    }
    List<Map<String, Object>> rows = Tables.cells(run);
    Csv.write(
        path.resolve(RESULTS),
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(Map::values).toList());
  }

  /** Saves a run that has ended, with its pairs. */
  void conclude(Run run) {
    save(run);
    Csv.write(
        path.resolve(PAIRS),
        Tables.PAIR_COLUMNS,
        Pair.all(run).stream().map(Tables::cells).toList());
  }
}
