package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the launch script builds. Maven is a stand-in that notes each call and copies a runtime. */
@DisabledOnOs(OS.WINDOWS)
class BuildOnDemandTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo "$*" >>calls
      cat >/dev/null
      [ ! -e ihtnet.api/src/main/Broken.java ] || { echo 'Broken.java: no'; exit 1; }
      echo 'chatter of the build'
      mkdir -p ihtnet.dist/target ihtnet.engine.onnx/target
      cp -R "$BUILT" ihtnet.dist/target/
      cp ihtnet.engine.onnx/pom.xml ihtnet.engine.onnx/target/ihtnet.engine.onnx-1.0.0.jar
      """;

  private Path checkout;
  private Subprocess shell;

  @BeforeEach
  void makeCheckout(@TempDir Path folder) throws IOException {
    checkout = folder.resolve("my checkout");
    for (String file : List.of("ihtnet", "cnf/build-on-demand")) {
      write(file, Files.readString(Fixture.checkout().resolve(file)));
    }
    for (String file :
        List.of(
            "pom.xml",
            "bnd.bnd",
            ".mvn/jvm.config",
            "ihtnet.api/src/main/A.java",
            "ihtnet.dist/pom.xml",
            "ihtnet.engine.onnx/pom.xml")) {
      write(file, "first");
    }
    assertTrue(write("tools/mvn", MAVEN).toFile().setExecutable(true));
    shell =
        new Subprocess(folder)
            .env("IHTNET_RUNTIME", "")
            .env("BUILT", Subprocess.RUNTIME)
            .env("PATH", checkout.resolve("tools") + ":" + System.getenv("PATH"));
  }

  @Test
  void theFirstStartBuildsWithoutTouchingInputOrOutput() throws Exception {
    Run run = shell.input("echo piped\n").runProgram("sh", checkout.resolve("ihtnet")).ok();
    assertEquals("piped\n", run.out());
    assertTrue(run.err().startsWith("Building"), run.err());
    assertEquals(List.of("-B -q -Dmaven.test.skip=true -pl ihtnet.dist -am package"), calls());
  }

  @Test
  void onlyAChangeOfTheRuntimesSourcesRebuilds() throws Exception {
    Path first = build();
    write("ihtnet.api/src/test/ATest.java", "new");
    write("ihtnet.engine.onnx/pom.xml", "second");
    write("docs/page.md", "new");
    assertEquals(first, build());
    assertEquals(1, calls().size());

    Files.setLastModifiedTime(write("ihtnet.api/src/main/A.java", "later"), FileTime.fromMillis(0));
    assertNotEquals(first, build());
    Path leftover = write("ihtnet.api/target/classes/A.class", "");
    Files.delete(checkout.resolve("ihtnet.api/src/main/A.java"));
    build();
    assertEquals(3, calls().size());
    assertFalse(Files.exists(leftover));
    assertTrue(
        Files.exists(first.resolve("lib/ihtnet.launcher.jar")), "a running copy keeps its jars");
  }

  @Test
  void anEngineIsBuiltAgainWhenItsOwnSourcesChange() throws Exception {
    assertEquals(build("ihtnet.engine.onnx"), build("ihtnet.engine.onnx"));
    write("ihtnet.engine.onnx/pom.xml", "second");
    assertEquals("second", Files.readString(build("ihtnet.engine.onnx")));
    assertEquals(2, calls().size());
  }

  @Test
  void aFailedBuildIsShownAndNothingOlderRuns() throws Exception {
    build();
    write("ihtnet.api/src/main/Broken.java", "");
    Run run = shell.runProgram("sh", checkout.resolve("ihtnet"), "--version");
    assertEquals("", run.failed(1, "Broken.java: no", "the build failed").out());
  }

  @Test
  void copiesThatStartTogetherBuildOnce() throws Exception {
    ExecutorService copies = Executors.newCachedThreadPool();
    try {
      for (Future<Path> built :
          copies.invokeAll(Collections.<Callable<Path>>nCopies(4, this::build))) {
        assertTrue(Files.isDirectory(built.get().resolve("bundles")));
      }
    } finally {
      copies.shutdown();
    }
    assertEquals(1, calls().size());
  }

  @Test
  void theLockOfAKilledBuildIsBroken() throws Exception {
    String deadProcess = shell.runProgram("sh", "-c", "echo $$").out().strip();
    Path store = Files.createDirectories(checkout.resolve("target/builds"));
    Files.createSymbolicLink(store.resolve("lock"), Path.of(deadProcess));
    assertTrue(Files.isDirectory(build()));
  }

  private Path build() throws Exception {
    return build("");
  }

  private Path build(String engine) throws Exception {
    return Path.of(
        shell.runProgram("sh", checkout.resolve("cnf/build-on-demand"), engine).ok().out().strip());
  }

  private List<String> calls() throws IOException {
    return Files.readAllLines(checkout.resolve("calls"));
  }

  private Path write(String name, String text) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
