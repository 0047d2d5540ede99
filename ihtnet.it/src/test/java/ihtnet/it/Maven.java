package ihtnet.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** Builds a project outside the checkout, as a lab would. */
final class Maven {
  private Maven() {}

  static Run run(Path project, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(OS.WINDOWS.isCurrentOs() ? "mvn.cmd" : "mvn", "-B"));
    String repository = System.getProperty("localRepository");
    if (repository != null) {
      command.add("-Dmaven.repo.local=" + repository);
    }
    command.addAll(List.of(arguments));
    return new Subprocess(project)
        .env(
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1 " + System.getenv().getOrDefault("MAVEN_OPTS", ""))
        .runProgram(command.toArray());
  }

  /** Copies a file, or a folder without what has been built in it. */
  static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path relative = from.relativize(file);
        if (!relative.startsWith("target")) {
          Files.createDirectories(to.resolve(relative).getParent());
          Files.copy(file, to.resolve(relative));
        }
      }
    }
    return to;
  }
}
