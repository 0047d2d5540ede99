package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Pipeline;
import ihtnet.api.Snapshots;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files come and go in the plug-in folder, by hand and by command. */
class PluginFolderTest {
  @TempDir static Path home;
  private static Path folder;
  private static InProcess ihtnet;
  private static int builtInBundles;

  @TempDir Path work;

  @BeforeAll
  static void start() {
    folder = home.resolve("not there yet");
    ihtnet = new InProcess(folder);
    builtInBundles = ihtnet.context().getBundles().length;
  }

  @AfterAll
  static void stop() {
    ihtnet.close();
  }

  @AfterEach
  void anEmptyFolderLeavesNoBundleBehind() throws IOException {
    for (File file : Files.exists(folder) ? folder.toFile().listFiles() : new File[0]) {
      Files.delete(file.toPath());
    }
    list().printed("No plug-ins");
    assertEquals(builtInBundles, ihtnet.context().getBundles().length);
  }

  private static Run list() {
    return ihtnet.run("plugin", "list").ok();
  }

  /** What the probe that serves under a name multiplies by. */
  private static int gain(String solver) {
    list();
    try (Pipeline pipeline = ihtnet.workbench().pipelines().open("ula:4", solver, "bf", 1)) {
      Snapshots ones = Snapshots.of(new double[] {1, 1, 1, 1}, new double[4]);
      return (int) pipeline.complete(ones).snapshots().re(0, 0);
    }
  }

  @Test
  void aJarGoesLiveIsReplacedAndVanishes() throws IOException {
    Path file = PluginJar.solver("probe", 1).writeTo(folder.resolve("probe.jar"));
    Files.writeString(folder.resolve("notes.txt"), "no plug-in");
    assertEquals(1, gain("probe"));

    FileTime first = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(PluginJar.solver("probe", 2).writeTo(file), first);
    assertEquals(2, gain("probe"));

    Files.delete(file);
    ihtnet.run("check", "probe").failed(2, "nothing installed is named 'probe'");
  }

  @Test
  void commandsTakeEffectBeforeTheyReturn() throws IOException {
    Path first = PluginJar.solver("probe", 1).writeTo(work.resolve("probe-1.jar"));
    Path second = PluginJar.solver("probe", 2).writeTo(work.resolve("probe-2.jar"));
    ihtnet.run("plugin", "update", first).failed(2, "use 'plugin install'");
    ihtnet.run("plugin", "install", first).ok().printed("probe-1.jar 1.0.0: solver probe");
    ihtnet.run("plugin", "install", first).ok();
    ihtnet.run("plugin", "install", second).failed(2, "probe-1.jar already", "'plugin update'");

    ihtnet.run("plugin", "update", second).ok();
    assertEquals(List.of("probe-2.jar"), List.of(folder.toFile().list()));
    assertEquals(2, gain("probe"));

    ihtnet.run("plugin", "remove", "probe").ok();
    assertEquals(0, folder.toFile().list().length);
    ihtnet.run("plugin", "remove", "probe").failed(2, "no plug-in is named 'probe'");
    ihtnet.run("plugin", "install", work.resolve("absent.jar")).failed(2, "no such file");
    ihtnet.run("plugin", "install", work).failed(2, "it is a folder");
  }

  static Stream<Arguments> brokenJars() throws IOException {
    byte[] whole = probe().bytes();
    byte[] damaged = whole.clone();
    damaged[whole.length / 2] ^= 1;
    String java99 = "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"";
    String api9 = "ihtnet.api;version=\"[9.1,10)\",org.osgi.framework";
    return Stream.of(
        Arguments.of("not a whole jar", Arrays.copyOf(whole, whole.length / 2)),
        Arguments.of("not a whole jar", new byte[0]),
        Arguments.of("not a whole jar", damaged),
        Arguments.of("a plain jar", PluginJar.plain().bytes()),
        Arguments.of("with @Component", PluginJar.bundle("probe", 2).bytes()),
        Arguments.of(
            "needs package org.acme 2.1", probe().importing("org.acme;version=2.1").bytes()),
        Arguments.of("version 9.1.0 of ihtnet.api", probe().header("Import-Package", api9).bytes()),
        Arguments.of("compiled for Java 99", probe().header("Require-Capability", java99).bytes()),
        Arguments.of("no licence file", probe().trait("stillborn").bytes()),
        Arguments.of("not written yet", probe().trait("speechless").bytes()),
        Arguments.of("is named 'a:b'", probe().header("Probe-Name", "a:b").bytes()),
        Arguments.of("fiht is built in", probe().header("Probe-Name", "fiht").bytes()));
  }

  private static PluginJar probe() throws IOException {
    return PluginJar.solver("probe", 2);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("brokenJars")
  void aBrokenJarIsExplainedAndTheWorkingVersionStays(String words, byte[] content)
      throws IOException {
    Path broken = Files.write(work.resolve("probe.jar"), content);
    Path installed = folder.resolve("probe.jar");
    ihtnet.run("plugin", "install", broken).failed(2, words);
    assertFalse(Files.exists(installed));

    byte[] working = Files.readAllBytes(PluginJar.solver("probe", 1).writeTo(installed));
    ihtnet.run("plugin", "update", broken).failed(2, words, "Version 1.0.0 stays in service");
    assertArrayEquals(working, Files.readAllBytes(installed));
    assertEquals(1, gain("probe"));

    Files.write(installed, content);
    list().printed("update refused", words);
    assertEquals(1, gain("probe"));

    PluginJar.solver("probe", 3).writeTo(installed);
    assertEquals(3, gain("probe"));
  }

  @Test
  void aDuplicateWaitsUntilItsNameIsFree() throws IOException {
    Path first = PluginJar.solver("probe", 1).writeTo(folder.resolve("z.jar"));
    list();
    PluginJar.solver("probe", 2).writeTo(folder.resolve("a.jar"));
    list().printed("duplicate name: z.jar already provides the solver probe");
    assertEquals(1, gain("probe"));
    Files.delete(first);
    assertEquals(2, gain("probe"));
  }

  @Test
  void aLibraryMayComeLateChangeAndGo() throws IOException {
    PluginJar.solver("probe", 1)
        .trait("library")
        .importing(PluginJar.GAIN_PACKAGE + ";version=\"[5,7)\"")
        .writeTo(folder.resolve("probe.jar"));
    list().printed("needs package " + PluginJar.GAIN_PACKAGE);
    Path library = PluginJar.library(5).writeTo(folder.resolve("gain.jar"));
    assertEquals(5, gain("probe"));

    PluginJar.library(6).writeTo(library);
    assertEquals(6, gain("probe"));
    PluginJar.library(7).writeTo(library);
    list().printed("this version no longer provides");
    assertEquals(6, gain("probe"));

    ihtnet.run("plugin", "remove", "gain").ok();
    list().printed("not loaded: it needs package " + PluginJar.GAIN_PACKAGE);
  }

  @Test
  void anUpdateRunsItsOwnCodeThoughItImportsWhatTheOldOneExports() throws IOException {
    for (int version = 1; version <= 2; version++) {
      PluginJar.solver("probe", version)
          .trait("library")
          .exportingGain(1)
          .importing(PluginJar.GAIN_PACKAGE)
          .header("Bundle-SymbolicName", "lab.probe;singleton:=true")
          .writeTo(folder.resolve("probe.jar"));
      assertEquals(version, gain("probe"));
    }
  }

  @Test
  void anotherCopyStartsWithTheFolderReadyAndExplainsOnce() throws Exception {
    PluginJar.solver("probe", 1).writeTo(folder.resolve("probe.jar"));
    PluginJar.solver("bad", 1).trait("stillborn").writeTo(folder.resolve("bad.jar"));
    assertEquals(1, gain("probe"));

    Run other =
        new Subprocess(work)
            .env("IHTNET_PLUGINS", folder)
            .input("check probe\nplugin remove probe\n")
            .run();

    other.ok().printed("probe keeps the contract");
    assertEquals(1, other.err().lines().count(), other::toString);
    assertTrue(other.err().startsWith("warning: plug-in bad.jar is not loaded"), other::toString);
    ihtnet.run("check", "probe").failed(2, "nothing installed");
  }

  @Test
  void nothingGoesLiveIfTheFolderCannotBeWritten() throws IOException {
    Path jar = PluginJar.solver("probe", 1).writeTo(work.resolve("probe.jar"));
    try (InProcess other = new InProcess(jar.resolve("below a file"))) {
      other.run("plugin", "install", jar).failed(2, "cannot write");
      other.run("check", "probe").failed(2, "nothing installed");
    }
  }

  @Test
  void aLibraryCannotStandInForTheApi() throws IOException {
    PluginJar.bundle("api", 1)
        .header("Import-Package", "org.osgi.framework")
        .header("Export-Package", "ihtnet.api;version=1.9")
        .writeTo(folder.resolve("api.jar"));
    list().printed("library");
    PluginJar.solver("probe", 1).writeTo(folder.resolve("probe.jar"));
    assertEquals(1, gain("probe"));
  }

  @Test
  void checkFailsAFaultySolver() throws IOException {
    PluginJar.solver("probe", 1).trait("nan").writeTo(folder.resolve("probe.jar"));
    ihtnet.run("check", "probe").failed(1, "honest status").printed("FAILED  honest status");
    ihtnet.run("check", "probe:step=1").failed(2, "no parameter 'step'");
  }
}
