package ihtnet.core.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Snapshots;
import ihtnet.api.Source;
import ihtnet.spi.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final ArraySpec SPEC = ArraySpec.parse("mimo:3,0/0,1,3,7");

  @TempDir Path folder;

  /** A reflector seen through gains from 0.01 to 100 with any phase, 180° flips among them. */
  private static Snapshots measure(double angleDeg, int sign, int count, int deadChannel) {
    Random scenes = new Random(5);
    int[] positions = SPEC.channelPositions();
    Snapshots.Builder batch = Snapshots.builder(count, positions.length);
    for (int row = 0; row < count; row++) {
      Random gains = new Random(9);
      double drift = 7 * scenes.nextDouble();
      for (int k = 0; k < positions.length; k++) {
        double size = k == deadChannel ? 0 : Math.pow(10, 4 * gains.nextDouble() - 2);
        double error = k % 2 == 0 ? Math.PI : 7 * gains.nextDouble();
        double phase =
            error + drift + sign * Math.PI * positions[k] * Math.sin(Math.toRadians(angleDeg));
        batch.set(
            row,
            k,
            count > 1 && k == row ? Double.NaN : size * Math.cos(phase),
            size * Math.sin(phase));
      }
    }
    return batch.build();
  }

  private static Calibration calibrate(Snapshots reference, double angleDeg, boolean conjugate) {
    Calibrator calibrator = new Calibrator(SPEC);
    calibrator.add(reference.slice(0, 12));
    calibrator.add(reference.slice(12, reference.count()));
    assertEquals(0, calibrator.unexplainedShare(), 1e-9);
    return calibrator.finish(angleDeg, conjugate);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void curesAnyGainsInEitherSignConvention(int sign) {
    Path file = folder.resolve("cal.json");
    CalibrationFile.write(calibrate(measure(-12, sign, 20, -1), -12, sign < 0), file);
    Frontend frontend = Frontend.of(SPEC).calibrated(CalibrationFile.read(file));
    Snapshots grid = (sign < 0 ? frontend.conjugated() : frontend).toGrid(measure(30, sign, 1, -1));
    Source first = Source.ofComplex(30, grid.re(0, 0), grid.im(0, 0));
    for (int p : SPEC.array().positions()) {
      double phase = Math.toRadians(first.phaseDeg()) + p * Math.PI / 2;
      assertEquals(Math.cos(phase), grid.re(0, p) / first.amplitude(), 1e-6);
      assertEquals(Math.sin(phase), grid.im(0, p) / first.amplitude(), 1e-6);
    }
  }

  @Test
  void aSilentChannelCountsAsDead() {
    Frontend frontend = Frontend.of(SPEC).calibrated(calibrate(measure(0, 1, 20, 1), 0, false));
    assertTrue(Double.isNaN(frontend.toGrid(measure(0, 1, 1, -1)).re(0, 4)));
  }

  @Test
  void refusesAnotherChannelOrder() {
    Calibration calibration = calibrate(measure(0, 1, 20, -1), 0, false);
    Frontend other = Frontend.of(ArraySpec.parse("mimo:0,3/0,1,3,7"));
    assertTrue(
        assertThrows(InputException.class, () -> other.calibrated(calibration))
            .getMessage()
            .contains("channel order"));
  }

  private static byte[] versionOne() throws IOException {
    return CalibrationTest.class.getResourceAsStream("/calibration-1.json").readAllBytes();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void opensVersionOne(String encoding) throws IOException {
    String text = new String(versionOne(), StandardCharsets.UTF_8);
    Calibration calibration =
        CalibrationFile.read(Files.write(folder.resolve("cal"), text.getBytes(encoding)));
    assertEquals(20, calibration.gainDb(1), 1e-12);
    assertEquals(-90, calibration.phaseDeg(1), 1e-12);
  }

  @Test
  void namesALaterVersion() throws IOException {
    String text =
        new String(versionOne(), StandardCharsets.UTF_8)
            .replace("\"version\": 1", "\"version\": 2");
    Path file = Files.writeString(folder.resolve("cal"), text);
    assertTrue(
        assertThrows(InputException.class, () -> CalibrationFile.read(file))
            .getMessage()
            .contains("version 2"));
  }

  @Property(seed = "3", tries = 300)
  void aDamagedFileIsReadWholeOrRefused(
      @ForAll @IntRange(max = 1000) int place, @ForAll byte value, @ForAll boolean cut)
      throws IOException {
    byte[] bytes = versionOne();
    bytes[place % bytes.length] = value;
    Path file =
        Files.write(
            Files.createTempFile("cal", ""),
            cut ? Arrays.copyOf(bytes, place % bytes.length) : bytes);
    try {
      assertEquals(2, CalibrationFile.read(file).channels());
    } catch (InputException e) {
      assertTrue(e.getMessage().contains(file.toString()));
    } finally {
      Files.delete(file);
    }
  }
}
