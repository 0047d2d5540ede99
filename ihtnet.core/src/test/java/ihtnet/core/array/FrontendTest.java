package ihtnet.core.array;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.Snapshots;
import ihtnet.spi.InputException;
import org.junit.jupiter.api.Test;

class FrontendTest {
  private static final double DEAD = Double.NaN;

  private static double[] grid(Frontend frontend, double... channels) {
    return frontend.toGrid(Snapshots.ofInterleaved(channels.length / 2, channels)).toInterleaved();
  }

  @Test
  void averagesTheLiveChannelsOfEachPosition() {
    Frontend frontend = Frontend.of(ArraySpec.parse("2,0,2"));
    assertArrayEquals(new double[] {3, 4, 0, 0, 3, 4}, grid(frontend, 1, 2, 3, 4, 5, 6));
    assertArrayEquals(
        new double[] {DEAD, DEAD, 0, 0, 5, 6}, grid(frontend, DEAD, 2, 3, DEAD, 5, 6));
    assertArrayEquals(
        new double[] {3, -4, 0, 0, 3, -4}, grid(frontend.conjugated(), 1, 2, 3, 4, 5, 6));
  }

  @Test
  void keepsThePositionsAsListed() {
    Frontend fromOne = Frontend.of(ArraySpec.parse("1:4"));
    double[] channels = {1, 0, 2, 0, 3, 0, 4, 0};
    assertArrayEquals(
        new double[] {2, 0, 0, 0, 4, 0}, grid(fromOne.keeping(ArraySpec.parse("2,4")), channels));
    assertArrayEquals(
        new double[] {1, 0, 2, 0}, grid(fromOne.keeping(ArraySpec.parse("ula:2")), channels));
    assertEquals(1, fromOne.keeping(ArraySpec.parse("2,4")).offset());
    assertTrue(
        assertThrows(InputException.class, () -> fromOne.keeping(ArraySpec.parse("2,5")))
            .getMessage()
            .contains("position 5"));
  }
}
