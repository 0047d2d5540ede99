package ihtnet.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a run says about one score, in words.
 *
 * @param evidence at each SNR, the leader against the runner-up with their paired interval
 */
public record Verdict(String headline, List<String> evidence) {
  /** The verdicts on completion and on the rates. A lone solver's estimators are the rivals. */
  public static List<Verdict> of(Run run) {
    List<Verdict> verdicts = new ArrayList<>();
    Function<Row, String> solver = row -> row.solver().choice();
    boolean alone = run.rows().stream().map(solver).distinct().count() < 2;
    for (Score score : Score.of(run.comparison())) {
      if (score == Score.COMPLETION) {
        verdicts.add(judge(score, score.title(), run.solverRows(), solver));
      } else if (score.isRate() && alone) {
        verdicts.add(judge(score, score.title(), run.rows(), row -> row.estimator().choice()));
      } else if (score.isRate()) {
        for (String estimator : run.comparison().estimators()) {
          String title = score.title() + " with " + estimator;
          verdicts.add(judge(score, title, run.rowsOf(estimator), solver));
        }
      }
    }
    verdicts.removeIf(verdict -> verdict.evidence.isEmpty());
    return verdicts;
  }

  private static Verdict judge(
      Score score, String title, List<Row> rows, Function<Row, String> name) {
    List<String> evidence = new ArrayList<>();
    Map<String, List<Double>> findings = new LinkedHashMap<>();
    for (double snr : rows.stream().map(Row::snrDb).distinct().sorted().toList()) {
      List<Row> ranked =
          rows.stream()
              .filter(row -> row.isAt(snr))
              .sorted(Comparator.comparingDouble(score::loss))
              .toList();
      Row leader = ranked.get(0);
      List<Pair> pairs = ranked.stream().skip(1).map(row -> Pair.of(score, leader, row)).toList();
      String at = Double.isNaN(snr) ? "" : Csv.number(snr) + " dB: ";
      evidence.add(
          at
              + (pairs.isEmpty() ? standing(score, leader) : duel(pairs.get(0), name))
              + (score == Score.COMPLETION ? gapToBound(leader, name) : ""));
      findings.computeIfAbsent(finding(leader, pairs, name), f -> new ArrayList<>()).add(snr);
    }
    if (rows.stream().map(name).distinct().count() == 1) {
      String link = score.isRate() ? " with " : " of ";
      return new Verdict(title + link + name.apply(rows.get(0)) + ":", evidence);
    }
    String summary =
        findings.entrySet().stream()
            .map(entry -> entry.getKey() + where(entry.getValue(), evidence.size()))
            .collect(Collectors.joining("; "));
    return new Verdict(title + ": " + summary + ".", evidence);
  }

  private static String finding(Row leader, List<Pair> pairs, Function<Row, String> name) {
    if (pairs.isEmpty()) {
      return name.apply(leader) + " has no rival";
    }
    if (leader.trials() < Sums.FEWEST_SCENES) {
      return "no verdict, as that takes " + Sums.FEWEST_SCENES + " snapshots or more";
    }
    if (pairs.stream().allMatch(Pair::favoursA)) {
      return name.apply(leader)
          + (pairs.size() == 1 ? " beats " + name.apply(pairs.get(0).b()) : " beats all others");
    }
    List<String> level = new ArrayList<>(List.of(name.apply(leader)));
    pairs.stream()
        .filter(pair -> !pair.favoursA())
        .forEach(pair -> level.add(name.apply(pair.b())));
    return "no clear winner between " + listed(level.stream().sorted().toList());
  }

  private static String where(List<Double> snrs, int all) {
    if (Double.isNaN(snrs.get(0))) {
      return "";
    }
    return snrs.size() == all && all > 1
        ? " at every SNR"
        : " at " + listed(snrs.stream().map(Csv::number).toList()) + " dB";
  }

  private static String duel(Pair pair, Function<Row, String> name) {
    String a = name.apply(pair.a());
    String b = name.apply(pair.b());
    String margin = describe(pair.score(), pair.lead(), " points");
    if (pair.lead().value() == 0 || Double.isNaN(pair.lead().value())) {
      return a + " and " + b + " are level";
    }
    return pair.favoursA()
        ? a + " beats " + b + " by " + margin
        : a + " leads " + b + " by " + margin + ", which may be chance";
  }

  private static String standing(Score score, Row row) {
    return describe(score, score.of(row), "%");
  }

  private static String gapToBound(Row row, Function<Row, String> name) {

    Interval error = Score.COMPLETION.of(row);
    double bound = Sums.decibels(row.bounds().completion());
    if (error.low() <= bound && bound <= error.high()) {
      return "; " + name.apply(row) + " is level with the bound";
    }
    double gap = error.value() - bound;
    return Double.isFinite(gap)
        ? String.format(
            Locale.ROOT,
            "; %s is %.2f dB %s the bound",
            name.apply(row),
            Math.abs(gap),
            gap < 0 ? "below" : "above")
        : "";
  }

  /** A value and its interval: in dB, or for a rate in hundredths, which go by {@code unit}. */
  public static String describe(Score score, Interval interval, String unit) {
    double scale = score.isRate() ? 100 : 1;
    String value =
        String.format(
            Locale.ROOT, "%.2f%s", scale * interval.value(), score.isRate() ? unit : " dB");
    return Double.isNaN(interval.low())
        ? value
        : value
            + String.format(
                Locale.ROOT, " (%.2f to %.2f)", scale * interval.low(), scale * interval.high());
  }

  private static String listed(List<String> words) {
    int last = words.size() - 1;
    return (last == 0 ? "" : String.join(", ", words.subList(0, last)) + " and ") + words.get(last);
  }
}
