package ihtnet.shell.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ihtnet.spi.Progress;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressMeterTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final PrintStream err = new PrintStream(shown, true, UTF_8);
  private long nanos;

  private void report(Progress progress, double seconds, double fraction, String note) {
    nanos = (long) (seconds * 1e9);
    progress.update(fraction, note);
  }

  @Test
  void aShortTaskShowsNothing() {
    try (Progress bar = ProgressMeter.bar("work", new StatusLine(err), 80, () -> nanos)) {
      report(bar, 0.1, 0.5, "");
      report(bar, 0.2, 1, "");
    }
    assertEquals("", shown.toString(UTF_8));
  }

  @Test
  void theBarFitsTheTerminalAndIsWipedAtTheEnd() {
    try (Progress bar = ProgressMeter.bar("work", new StatusLine(err), 50, () -> nanos)) {
      report(bar, 0, 0, "");
      report(bar, 30, 0.25, "a note for which there is no room");
    }
    assertEquals(
        "\rwork [#####---------------] 25%, 1 min 30 s left,\r" + " ".repeat(49) + "\r",
        shown.toString(UTF_8));
  }

  @Test
  void aLogGetsFewLinesAndAResumedTaskItsOwnPace() {
    Progress log = ProgressMeter.lines("train", err, () -> nanos);
    for (int second = 0; second < 25; second++) {
      report(log, second, 0.5 + second / 128.0, "");
    }
    report(log, 40, Double.NaN, "7 rows");
    assertEquals(
        List.of("train 53%, 59 s left", "train 65%, 44 s left", "train, 7 rows"),
        shown.toString(UTF_8).lines().toList());
  }
}
