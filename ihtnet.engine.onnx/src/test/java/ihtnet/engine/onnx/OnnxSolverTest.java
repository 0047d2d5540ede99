package ihtnet.engine.onnx;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Completions;
import ihtnet.api.DeclinedException;
import ihtnet.api.LinearArray;
import ihtnet.api.Setup;
import ihtnet.api.Snapshots;
import ihtnet.api.Solver;
import ihtnet.api.Status;
import ihtnet.fixtures.Fixture;
import ihtnet.spi.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files exported by PyTorch, against PyTorch's own answers; {@code make.py} wrote both. */
class OnnxSolverTest {
  private static final Path FILES =
      Fixture.checkout().resolve("ihtnet.engine.onnx/src/test/resources/pytorch");
  private static final LinearArray ARRAY = LinearArray.of(0, 1, 3, 4, 6);

  private final Solver solver = new OnnxSolver();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "planes",
        "flat",
        "pairs",
        "elements-only",
        "batch-of-1",
        "batch-of-3",
        "two-outputs",
        "float64"
      })
  void everyLayoutGivesPyTorchsAnswer(String name) throws IOException {
    assertPyTorchsAnswer(prepare(FILES.resolve(name + ".onnx"), ARRAY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "two-inputs.onnx    | has the inputs [y, mask]",
        "short-output.onnx  | answers a batch of 2 with [2, 2, 3]; it must return all 7 grid points",
        "whole-numbers.onnx | is not a tensor of float32 or float64",
        "input.txt          | is not an ONNX model",
        "missing.onnx       | there is no file",
        ".                  | there is no file"
      })
  void unsuitableFilesAreDeclined(String name, String words) {
    assertDeclined(FILES.resolve(name), ARRAY, words);
  }

  @Test
  void anotherApertureIsDeclinedWithTheShapesThatWouldFit() {
    assertDeclined(
        FILES.resolve("planes.onnx"),
        Fixture.SLA10.array(),
        "takes [batch, 2, 7], but this array has 21 grid points and needs [batch, 2, 21]");
  }

  @Test
  void aFileCutShortAnywhereIsDeclined() throws IOException {
    byte[] whole = Files.readAllBytes(FILES.resolve("planes.onnx"));
    for (int length = 0; length < whole.length; length += 37) {
      Path part = Files.write(folder.resolve(length + ".onnx"), Arrays.copyOf(whole, length));
      assertDeclined(part, ARRAY, "only part of one");
      assertThrows(InputException.class, () -> new OnnxLoader().load("part", part));
    }
  }

  @Test
  void anOutputThatIsNotFiniteFailsItsRowAlone() {
    Snapshots batch = Snapshots.builder(2, 7).set(0, 0, -5, 0).set(1, 0, 5, 0).build();
    Completions result = prepare(FILES.resolve("logarithm.onnx"), ARRAY).complete(batch);
    assertEquals(List.of(true, false), result.statuses().stream().map(Status::isFailed).toList());
    assertEquals(Math.log(6), result.snapshots().re(1, 0), 1e-6);
  }

  @Test
  void provenanceHasTheHashThatSha256sumGives() {
    assertEquals(
        "b0cc96caa938ef500c8685321b2adebc4a9a00a5cb6bb44a9c4d5259e1ced85b",
        prepare(FILES.resolve("planes.onnx"), ARRAY).provenance().get("model_sha256"));
  }

  @Test
  void aRewrittenFileIsReadAgainAndSpoilsNothingThatIsPrepared() throws IOException {
    Path file = Files.copy(FILES.resolve("planes.onnx"), folder.resolve("mine.onnx"));
    Solver.Prepared before = prepare(file, ARRAY);
    Solver loaded = new OnnxLoader().load("mine", file);
    Files.copy(FILES.resolve("logarithm.onnx"), file, REPLACE_EXISTING);

    assertNotEquals(before.provenance(), prepare(file, ARRAY).provenance());
    assertPyTorchsAnswer(before);
    assertPyTorchsAnswer(loaded.prepare(Setup.of(ARRAY, 1)));
  }

  @Test
  void weightsInAFileOfTheirOwnAreReadHashedAndKept() throws IOException {
    Path file = Files.copy(FILES.resolve("outside.onnx"), folder.resolve("outside.onnx"));
    assertDeclined(file, ARRAY, "must be whole and named outside.onnx.data");
    Path weights = Files.copy(FILES.resolve("outside.onnx.data"), OnnxFile.weightsOf(file));
    Solver.Prepared tripling = prepare(file, ARRAY);
    Files.write(weights, new byte[14 * Float.BYTES]);
    Solver.Prepared zeroing = prepare(file, ARRAY);

    Snapshots two = Snapshots.builder(1, 7).set(0, 0, 2, 0).build();
    assertEquals(6, tripling.complete(two).snapshots().re(0, 0));
    assertEquals(0, zeroing.complete(two).snapshots().re(0, 0));
    assertNotEquals(tripling.provenance(), zeroing.provenance());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,1,3,4,6", "[0, 1, 3, 4, 6]", "[1 2 4 5 7]"})
  void positionsInTheMetadataKeepAModelToItsArray(String positions) throws IOException {
    Path file = withMetadata("ihtnet.positions", positions);
    assertPyTorchsAnswer(prepare(file, ARRAY));
    assertDeclined(file, LinearArray.of(0, 2, 3, 4, 6), "the array 0,1,3,4,6, not 0,2,3,4,6");
    assertDeclined(file, ARRAY.keeping(0, 1, 3, 4), "not 0,1,3,4;");
  }

  @ParameterizedTest
  @CsvSource({
    "ihtnet.format, 2, from a newer ihtnet",
    "ihtnet.spacing, 0.7, a spacing of 0.7 wavelengths",
    "ihtnet.positions, sla10, 'sla10'' as its ihtnet.positions'",
    "ihtnet.positions, '', as its ihtnet.positions"
  })
  void otherMetadataIsChecked(String key, String value, String words) throws IOException {
    assertDeclined(withMetadata(key, value), ARRAY, words);
  }

  /** Protobuf fields may simply be appended: number 14 is a pair of metadata. */
  private Path withMetadata(String key, String value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(Files.readAllBytes(FILES.resolve("planes.onnx")));
    String pair = field(1, key) + field(2, value);
    bytes.writeBytes(field(14, pair).getBytes(StandardCharsets.US_ASCII));
    return Files.write(folder.resolve("described.onnx"), bytes.toByteArray());
  }

  private static String field(int number, String text) {
    return "" + (char) (number << 3 | 2) + (char) text.length() + text;
  }

  private Solver.Prepared prepare(Path file, LinearArray array) {
    return solver.prepare(Setup.of(array, 1).withParameters(Map.of("model", file.toString())));
  }

  private void assertDeclined(Path file, LinearArray array, String words) {
    String message = assertThrows(DeclinedException.class, () -> prepare(file, array)).getMessage();
    assertTrue(message.contains(words), message);
    assertFalse(message.contains("\n"), message);
  }

  private static void assertPyTorchsAnswer(Solver.Prepared prepared) throws IOException {
    Completions result = prepared.complete(Snapshots.ofInterleaved(7, numbers("input.txt")));
    assertArrayEquals(numbers("expected.txt"), result.snapshots().toInterleaved(), 1e-6);
    assertTrue(result.statuses().stream().allMatch(Status.OK::equals));
  }

  private static double[] numbers(String name) throws IOException {
    return Arrays.stream(Files.readString(FILES.resolve(name)).strip().split("\\s+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
