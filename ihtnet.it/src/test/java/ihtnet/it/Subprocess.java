package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.OS;

/**
 * The launch script as a user runs it, on the runtime that Maven has just built. It works in the
 * given folder, whose {@code plugins} is its plug-in folder.
 */
final class Subprocess {
  static final Path SCRIPT =
      Fixture.checkout().resolve(OS.WINDOWS.isCurrentOs() ? "ihtnet.cmd" : "ihtnet");
  static final Path RUNTIME = Fixture.checkout().resolve("ihtnet.dist/target/runtime");

  private static final long PATIENCE_SECONDS = 300;

  private final Path directory;
  private final Map<String, String> environment = new HashMap<>();
  private String input = "";

  Subprocess(Path directory) {
    this.directory = directory;
    env("JAVA_HOME", System.getProperty("java.home"));
    env("IHTNET_RUNTIME", RUNTIME);
    env("IHTNET_PLUGINS", directory.resolve("plugins"));
  }

  /** Skips the test where something beyond a JDK and Maven is missing, or fails it under CI. */
  static void require(boolean present, String what) {
    assertTrue(present || !"true".equals(System.getenv("CI")), what + " is missing");
    assumeTrue(present, what + " is missing");
  }

  /** Whether a program is there and ends well. */
  static boolean succeeds(String... command) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      return builder
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }

  Subprocess env(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  /** Sets the text on standard input. */
  Subprocess input(String text) {
    input = text;
    return this;
  }

  /** Runs the launch script to its end. */
  Run run(Object... words) throws IOException, InterruptedException {
    return finish(builder(words));
  }

  /** Runs another program to its end, in the same folder and environment. */
  Run runProgram(Object... command) throws IOException, InterruptedException {
    return finish(builder().command(InProcess.text(command)));
  }

  /** The launch script, not yet started, for tests that talk to it or signal it. */
  ProcessBuilder builder(Object... words) {
    List<String> command = new ArrayList<>(List.of(SCRIPT.toString()));
    command.addAll(InProcess.text(words));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().putAll(environment);
    return builder;
  }

  private Run finish(ProcessBuilder builder) throws IOException, InterruptedException {
    Path in = Files.writeString(Files.createTempFile("in", ".txt"), input);
    Path out = Files.createTempFile("out", ".txt");
    Path err = Files.createTempFile("err", ".txt");
    Process process =
        builder
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), builder.command() + " hangs");
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      for (Path file : List.of(in, out, err)) {
        Files.deleteIfExists(file);
      }
    }
  }
}
