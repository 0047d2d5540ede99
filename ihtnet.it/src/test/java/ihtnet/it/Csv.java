package ihtnet.it;

import java.util.List;

/** A command's CSV output, with cells by column name. */
record Csv(List<String> columns, List<List<String>> rows) {
  static Csv parse(String text) {
    List<List<String>> lines =
        text.lines()
            .map(line -> List.of(line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)))
            .toList();
    return new Csv(lines.get(0), lines.subList(1, lines.size()));
  }

  List<String> texts(String column) {
    return rows.stream().map(row -> row.get(columns.indexOf(column))).toList();
  }

  double[] numbers(String column) {
    return texts(column).stream()
        .mapToDouble(cell -> Double.parseDouble(cell.replace("inf", "Infinity")))
        .toArray();
  }
}
