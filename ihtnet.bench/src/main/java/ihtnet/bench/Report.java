package ihtnet.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Prints the tables as Markdown, each row as soon as it is measured. */
final class Report {
  private final PrintStream out;

  Report(PrintStream out) {
    this.out = out;
  }

  static String micros(double seconds) {
    return digits(seconds * 1e6) + " µs";
  }

  void startComparisons() {
    headings(
        "Work",
        "Time",
        "Accuracy",
        "Peer",
        "Its time",
        "Its accuracy",
        "Ratio",
        "Of best rounds",
        "Target",
        "Result");
  }

  void compare(Comparison row, Timing ours, Timing peer) {
    double ratio = peer.seconds() / ours.seconds();
    boolean rate = row.ours() == Job.PRODUCT;
    String result =
        row.target() == Comparison.NO_TARGET ? "" : ratio >= row.target() ? "met" : "**missed**";
    cells(
        row.work(),
        speed(ours, rate),
        ours.note(),
        row.against(),
        speed(peer, rate),
        peer.note(),
        ratio(ratio, rate),
        ratio(peer.best() / ours.best(), rate),
        target(row),
        result);
  }

  void notMeasured(Comparison row, String reason) {
    cells(row.work(), "", "", row.against(), "", "", "", "", target(row), reason);
  }

  void startApertures() {
    headings(
        "FIHT at aperture M",
        "One iteration",
        "Divided by M log₂ M",
        "The start",
        "Its error and allocation",
        "Both after iterating");
  }

  void aperture(int aperture, Timing start, Timing iterated) {
    double iteration = (iterated.best() - start.best()) / Algorithms.iterations(aperture);
    double size = aperture * Math.log(aperture) / Math.log(2);
    cells(
        String.format(Locale.ROOT, "%,d", aperture),
        micros(iteration),
        digits(iteration * 1e9 / size) + " ns",
        micros(start.best()),
        start.note(),
        iterated.note());
  }

  private static String ratio(double ratio, boolean share) {
    return share ? digits(100 * ratio) + "%" : digits(ratio) + "×";
  }

  private static String target(Comparison row) {
    return row.target() == Comparison.NO_TARGET
        ? ""
        : digits(row.target()).replaceFirst("\\.0*$|(?<=\\.\\d)0$", "") + "×";
  }

  private static String speed(Timing timing, boolean rate) {
    String value = rate ? digits(1e-9 / timing.seconds()) + " GFLOPS" : micros(timing.seconds());
    long percent = Math.round(100 * timing.spread());
    return percent == 0 ? value : value + " ±" + percent + "%";
  }

  /** Three significant digits, without an exponent. */
  private static String digits(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(3, RoundingMode.HALF_UP))
        .toPlainString();
  }

  private void headings(String... names) {
    out.println();
    cells(names);
    out.println("|---".repeat(names.length) + "|");
  }

  private void cells(String... texts) {
    out.println("| " + String.join(" | ", texts) + " |");
  }
}
