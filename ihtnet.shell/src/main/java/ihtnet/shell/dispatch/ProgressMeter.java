package ihtnet.shell.dispatch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import ihtnet.spi.Progress;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Progress with the time left. A task that ends before the first report is due shows nothing. */
final class ProgressMeter implements Progress {
  private static final int BAR_CELLS = 20;

  /** When and how to report; times are in nanoseconds. */
  private record Style(
      long first, long interval, int cells, Consumer<String> show, Runnable clear) {}

  private final String task;
  private final Style style;
  private final LongSupplier clock;
  private long due;
  private long baseTime;
  private double baseFraction = Double.NaN;

  private ProgressMeter(String task, Style style, LongSupplier clock) {
    this.task = task;
    this.style = style;
    this.clock = clock;
    due = clock.getAsLong() + style.first();
  }

  /** A bar that is redrawn in place, cut so that it never wraps. */
  static Progress bar(String task, StatusLine line, int columns, LongSupplier clock) {
    Consumer<String> show =
        text -> line.show(text.substring(0, Math.min(text.length(), columns - 1)));
    return new ProgressMeter(
        task,
        new Style(
            MILLISECONDS.toNanos(400), MILLISECONDS.toNanos(100), BAR_CELLS, show, line::clear),
        clock);
  }

  /** A line now and then, for a log. */
  static Progress lines(String task, PrintStream log, LongSupplier clock) {
    return new ProgressMeter(
        task, new Style(SECONDS.toNanos(5), SECONDS.toNanos(15), 0, log::println, () -> {}), clock);
  }

  @Override
  public synchronized void update(double fraction, String note) {
    long now = clock.getAsLong();
    // The pace counts from the first report, since a resumed task does not start at zero.
    if (Double.isNaN(baseFraction)) {
      baseFraction = fraction;
      baseTime = now;
    }
    if (now - due >= 0) {
      due = now + style.interval();
      style.show().accept(describe(fraction, note, now));
    }
  }

  @Override
  public void close() {
    style.clear().run();
  }

  private String describe(double fraction, String note, long now) {
    StringBuilder text = new StringBuilder(task);
    if (!Double.isNaN(fraction)) {
      double done = Math.max(0, Math.min(1, fraction));
      if (style.cells() > 0) {
        int filled = (int) (done * style.cells());
        text.append(" [")
            .append("#".repeat(filled))
            .append("-".repeat(style.cells() - filled))
            .append(']');
      }
      text.append(' ').append((int) (100 * done)).append('%');
      if (done > baseFraction) {
        double seconds = (now - baseTime) * 1e-9 * (1 - done) / (done - baseFraction);
        text.append(", ").append(duration(Math.round(seconds))).append(" left");
      }
    }
    return note.isEmpty() ? text.toString() : text + ", " + note;
  }

  private static String duration(long seconds) {
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d min %02d s", seconds / 60, seconds % 60)
        : String.format(Locale.ROOT, "%d h %02d min", seconds / 3600, seconds / 60 % 60);
  }
}
