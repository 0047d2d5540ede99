package ihtnet.report;

import java.util.Arrays;
import java.util.List;

/** Draws a chart in plain ASCII, which every terminal and log file can hold. */
public final class TerminalPlot {
  private static final int ROWS = 17;
  private static final int Y_GAPS = 5;
  private static final int X_GAPS = 6;
  private static final int MARGIN = 9;
  private static final String GLYPHS = "*o+x#@%&=~";

  private final Chart chart;
  private final int width;
  private final char[][] cells;

  private TerminalPlot(Chart chart, int columns) {
    this.chart = chart;
    int room = Math.max(40, Math.min(columns, 132)) - MARGIN - 5;
    width = room - room % X_GAPS + 1;
    cells = new char[ROWS][width];
    for (char[] row : cells) {
      Arrays.fill(row, ' ');
    }
  }

  /** The chart as lines of text that fit a terminal of so many columns, or of 40. */
  public static String render(Chart chart, int columns) {
    TerminalPlot plot = new TerminalPlot(chart.fitted(), columns);
    // The first series is drawn last, so that nothing hides it.
    for (int index = chart.series().size() - 1; index >= 0; index--) {
      plot.draw(index);
    }
    return plot.text();
  }

  private char glyph(int index) {
    return switch (chart.series().get(index).kind()) {
      case LINE, POINTS -> GLYPHS.charAt(chart.rank(index) % GLYPHS.length());
      case REFERENCE -> chart.rank(index) % 2 == 0 ? '.' : ',';
      case UPRIGHTS -> ':';
    };
  }

  private void draw(int index) {
    Series series = chart.series().get(index);
    List<Series.Point> path = series.path(chart.y());
    char glyph = glyph(index);
    boolean joined = series.kind() != Series.Kind.POINTS;
    for (int i = 0; i < path.size(); i++) {
      Series.Point to = path.get(i);
      if (isShown(to)) {
        line(joined && i > 0 && isShown(path.get(i - 1)) ? path.get(i - 1) : to, to, glyph);
      }
    }
  }

  private boolean isShown(Series.Point point) {
    return chart.x().shows(point.x()) && chart.y().shows(point.y());
  }

  private void line(Series.Point from, Series.Point to, char glyph) {
    double column = chart.x().share(from.x()) * (width - 1);
    double row = (1 - chart.y().share(from.y())) * (ROWS - 1);
    double across = chart.x().share(to.x()) * (width - 1) - column;
    double down = (1 - chart.y().share(to.y())) * (ROWS - 1) - row;
    int steps = (int) Math.min(Math.max(Math.abs(across), Math.abs(down)) + 1, 10 * width);
    for (int step = 0; step <= steps; step++) {
      long c = Math.round(column + across * step / steps);
      long r = Math.round(row + down * step / steps);
      if (0 <= c && c < width && 0 <= r && r < ROWS) {
        cells[(int) r][(int) c] = glyph;
      }
    }
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    if (!chart.title().isBlank()) {
      text.append(Labels.printable(chart.title())).append('\n');
    }
    text.append(Labels.printable(chart.y().label())).append('\n');
    String[] margins = new String[ROWS];
    Arrays.fill(margins, " ".repeat(MARGIN - 1) + "|");
    for (double tick : chart.y().ticks(Y_GAPS)) {
      margins[(int) Math.round((1 - chart.y().share(tick)) * (ROWS - 1))] =
          String.format("%7s +", Labels.number(tick, 5));
    }
    for (int row = 0; row < ROWS; row++) {
      text.append(margins[row]).append(new String(cells[row]).stripTrailing()).append('\n');
    }
    StringBuilder rule = new StringBuilder(" ".repeat(MARGIN) + "-".repeat(width) + "\n");
    StringBuilder ticks = new StringBuilder();
    for (double tick : chart.x().ticks(X_GAPS)) {
      int column = MARGIN + (int) Math.round(chart.x().share(tick) * (width - 1));
      String number = Labels.number(tick, 5);
      int space = column - number.length() / 2 - ticks.length();
      rule.setCharAt(column, '+');
      if (space > 0) {
        ticks.append(" ".repeat(space)).append(number);
      }
    }
    String label = Labels.printable(chart.x().label());
    text.append(rule).append(ticks).append('\n');
    text.append(" ".repeat(Math.max(0, MARGIN + (width - label.length()) / 2)) + label + "\n");
    for (int index = 0; index < chart.series().size(); index++) {
      text.append(" ".repeat(MARGIN) + glyph(index) + " ");
      text.append(Labels.printable(chart.series().get(index).name())).append('\n');
    }
    return text.toString();
  }
}
