package ihtnet.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SumsTest {
  private static final int REPEATS = 1000;

  private static Sums sums(double... values) {
    double[] blocks = new double[Math.min(values.length, Sums.BLOCKS)];
    for (int i = 0; i < values.length; i++) {
      blocks[i % Sums.BLOCKS] += values[i];
    }
    return new Sums(values.length, Arrays.stream(blocks).boxed().toList());
  }

  private static int covers(Interval interval, double truth) {
    return interval.low() <= truth && truth <= interval.high() ? 1 : 0;
  }

  /** The error of a fit with six real unknowns: gamma with shape 3, scaled to a mean of 1. */
  private static double error(SplittableRandom random) {
    return -Math.log(random.nextDouble() * random.nextDouble() * random.nextDouble()) / 3;
  }

  @Test
  void aRateHasWilsonsInterval() {
    // Newcombe, Statistics in Medicine 17 (1998): 81 of 263, and 0 of 20.
    Interval rate = sums(IntStream.range(0, 263).mapToDouble(i -> i < 81 ? 1 : 0).toArray()).rate();
    assertArrayEquals(new double[] {0.2553, 0.3662}, new double[] {rate.low(), rate.high()}, 1e-4);
    assertEquals(0.1611, sums(new double[20]).rate().high(), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 250, 1000})
  void pairedErrorsAreCovered(int scenes) {
    SplittableRandom random = new SplittableRandom(scenes);
    int paired = 0;
    int single = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      double[] a = new double[scenes];
      double[] b = new double[scenes];
      for (int i = 0; i < scenes; i++) {
        b[i] = error(random);
        a[i] = b[i] + error(random);
      }
      paired += covers(sums(a).decibelsOver(sums(b)), 10 * Math.log10(2));
      single += covers(sums(b).decibels(), 0);
    }
    assertEquals(0.95, (double) paired / REPEATS, 0.025);
    assertEquals(0.95, (double) single / REPEATS, 0.025);
  }

  @Test
  void errorsThatOutliersRuleAreCovered() {
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      double[] a = new double[2000];
      double[] b = new double[a.length];
      for (int i = 0; i < a.length; i++) {
        b[i] = error(random);
        a[i] = b[i] + (random.nextDouble() < 0.01 ? 300 * error(random) : 0);
      }
      covered += covers(sums(a).decibelsOver(sums(b)), 10 * Math.log10(4));
    }
    assertEquals(0.95, (double) covered / REPEATS, 0.025);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 250, 2000})
  void pairedRatesAreCovered(int scenes) {
    SplittableRandom random = new SplittableRandom(scenes);
    int covered = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      double[] draws = random.doubles(scenes).toArray();
      Sums a = sums(Arrays.stream(draws).map(u -> u < 0.9 ? 1 : 0).toArray());
      Sums b = sums(Arrays.stream(draws).map(u -> u < 0.85 || u > 0.99 ? 1 : 0).toArray());
      covered += covers(a.rateOver(b), 0.04);
    }
    // With a handful of disagreements the interval is rightly on the safe side.
    double coverage = (double) covered / REPEATS;
    assertTrue(coverage > 0.93 && coverage < (scenes < 100 ? 1 : 0.98), "coverage " + coverage);
  }

  @Test
  void pairingSeesWhatSeparateIntervalsCannot() {
    SplittableRandom random = new SplittableRandom(2);
    double[] b = random.doubles(200).toArray();
    double[] a = Arrays.stream(b).map(e -> e * (1 + 0.02 * random.nextDouble())).toArray();
    assertTrue(sums(a).decibels().low() < sums(b).decibels().high());
    assertTrue(sums(a).decibelsOver(sums(b)).low() > 0);
  }

  @Test
  void oneHugeOutlierDoesNotHideWhoLostEveryScene() {
    double[] b = new SplittableRandom(3).doubles(500, 1, 2).toArray();
    double[] a = Arrays.stream(b).map(e -> 2 * e).toArray();
    a[7] = 1e40;
    assertEquals(10 * Math.log10(2), sums(a).decibelsOver(sums(b)).low(), 1e-9);
  }

  @Test
  void aFewScenesGiveNoInterval() {
    Interval interval = sums(2, 2, 2).decibelsOver(sums(1, 1, 1));
    assertEquals(3.0103, interval.value(), 1e-4);
    assertTrue(Double.isNaN(interval.low()));
  }
}
