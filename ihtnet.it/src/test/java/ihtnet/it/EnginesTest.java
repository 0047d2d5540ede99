package ihtnet.it;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.fixtures.Fixture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two heavy engines, loaded on first use into the real framework. */
class EnginesTest {
  private static final Path INPUT = Fixture.file("sla18/input.npy");

  @TempDir Path folder;

  @Test
  void thePapersNetworkIsExportedByItsName() throws IOException {
    Path exported = folder.resolve("paper.onnx");
    try (InProcess workbench = new InProcess(folder.resolve("plugins"))) {
      workbench.run("export", "ihtnet-paper", "--array=sla18", "--out", exported).ok();
      workbench.run(complete("ihtnet-paper", "ours.npy")).ok();
      workbench.run(complete("onnx:model=" + exported, "file.npy")).ok();
      assertArrayEquals(values("ours.npy"), values("file.npy"), 1e-4);
    }
  }

  @Test
  void anExportedNetworkComesBackAsAFileAndAsAPlugIn() throws IOException {
    Path model = folder.resolve("lab.ihtm");
    Path exported = folder.resolve("lite.onnx");
    try (InProcess workbench = new InProcess(folder.resolve("plugins"))) {
      workbench
          .run(
              "train",
              "--array=sla18",
              "--solver=ihtnet-lite",
              "--epochs=1",
              "--scenes=256",
              "--out",
              model)
          .ok();
      workbench.run("export", model, "--out", exported).ok();
      assertFalse(isLoaded(workbench, "ihtnet.engine.onnx"), "export needs no runtime");

      workbench.run(complete("lab", "ours.npy")).ok();
      workbench.run(complete("onnx:model=" + exported, "file.npy")).ok();
      workbench.run("plugin", "install", exported).ok();
      workbench.run(complete("lite", "plug-in.npy")).ok();
      assertTrue(isLoaded(workbench, "ihtnet.engine.onnx"));
      assertArrayEquals(values("ours.npy"), values("file.npy"), 1e-5);
      assertArrayEquals(values("file.npy"), values("plug-in.npy"));

      workbench.run("check", "lite").ok();
      workbench
          .run(
              "estimate",
              Fixture.file("sla10/input.npy"),
              "--array=sla10",
              "--solver=lite",
              "--sources=2")
          .failed(2, "lite.onnx is for the array 0,1,2,4,");
      workbench.run(complete("onnx:model=" + INPUT, "none.npy")).failed(2, "not an ONNX model");
      workbench.run("export", "ihtnet", "--out", exported).failed(2, "--array");
      workbench.run("export", "ihtnet", "--array=ula:9", "--out", exported).failed(2, "train");
      workbench.run("export", model, "--array=sla10", "--out", exported).failed(2, "leave out");
      workbench.run("export", INPUT, "--out", exported).failed(2, INPUT.toString());
      workbench.run("export", model, "--out", model).failed(2, ".onnx");
    }
  }

  /** A process of its own, since what ND4J and its native code print must be seen too. */
  @Test
  void aModelTrainedOnNd4jRunsOnEitherEngineAndNd4jStaysQuiet() throws Exception {
    String input = "'" + INPUT.toString().replace('\\', '/') + "' --array sla18 --sources 2";
    String train = "train --array sla18 --solver ihtnet-lite --epochs 1 --scenes 512";
    Run run =
        new Subprocess(folder)
            .input(
                String.join(
                    "\n",
                    train + " --engine nd4j --out a.ihtm",
                    train + " --engine simd --out b.ihtm",
                    "complete " + input + " --solver a --out aa.npy",
                    "complete " + input + " --solver a --engine nd4j --out an.npy",
                    "compare --array sla18 --solver a --solver b:engine=simd --solver fiht --engine nd4j"
                        + " --snr 20 --trials 20 --warm-up 0 --out ab",
                    "rerun ab --warm-up 0 --out again",
                    "complete " + input + " --solver b --out b.npy",
                    ""))
            .run("run", "-")
            .ok();

    assertArrayEquals(values("aa.npy"), values("an.npy"), 1e-5);
    assertArrayEquals(values("aa.npy"), values("b.npy"), 1e-2);
    assertEquals(
        List.of("nd4j", "nd4j", "simd"),
        Pattern.compile("\"engine\": \"(\\w+)\"")
            .matcher(Files.readString(folder.resolve("again/run.json")))
            .results()
            .map(match -> match.group(1))
            .toList());
    String printed =
        (run.out() + run.err())
            .replace(folder.toString(), "")
            .replace("warning: the machine was busy", "");
    assertFalse(printed.matches("(?is).*(slf4j|org\\.nd4j|javacpp|blas|warning).*"), run::toString);
  }

  private Object[] complete(String solver, String out) {
    return new Object[] {
      "complete",
      INPUT,
      "--array=sla18",
      "--sources=2",
      "--solver",
      solver,
      "--out",
      folder.resolve(out)
    };
  }

  private static boolean isLoaded(InProcess workbench, String bundle) {
    return Arrays.stream(workbench.context().getBundles())
        .anyMatch(one -> bundle.equals(one.getSymbolicName()));
  }

  /** The 20 × 21 complex values at the end of a NumPy file. */
  private double[] values(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    double[] values = new double[2 * Fixture.SCENES * 21];
    int size = Double.BYTES * values.length;
    ByteBuffer.wrap(bytes, bytes.length - size, size)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(values);
    assertEquals(0, Arrays.stream(values).filter(v -> !Double.isFinite(v)).count(), name);
    return values;
  }
}
