package ihtnet.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import ihtnet.spi.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Rows of a comma-separated table with a header, such as the workbench writes. */
public final class Sheet {
  private static final int MOST_ROWS = 200_000;

  private final Path file;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  private Sheet(Path file, List<String> header) {
    this.file = file;
    this.header = header;
  }

  /**
   * Reads the rows that have the given text, or number, in each of the given columns.
   *
   * @throws InputException if the file is no such table
   */
  public static Sheet read(Path file, Map<String, String> where) {
    if (!Files.isRegularFile(file)) {
      throw new InputException("there is no file " + file);
    }
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      Sheet sheet = null;
      Predicate<List<String>> wanted = row -> true;
      for (CsvRecord record : reader) {
        List<String> cells = record.getFields().stream().map(String::strip).toList();
        if (sheet == null) {
          sheet = new Sheet(file, cells);
          for (Map.Entry<String, String> condition : where.entrySet()) {
            int column = sheet.index(condition.getKey());
            wanted = wanted.and(row -> isSame(row.get(column), condition.getValue()));
          }
        } else if (wanted.test(cells)) {
          sheet.add(cells);
        }
      }
      if (sheet == null || sheet.rows.isEmpty()) {
        throw new InputException(file + " has no rows" + (where.isEmpty() ? "" : " with " + where));
      }
      return sheet;
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw new InputException(
          "cannot read "
              + file
              + " as a table: it needs a header, and as many comma-separated cells in each row",
          e);
    }
  }

  private void add(List<String> row) {
    if (rows.size() == MOST_ROWS) {
      throw new InputException(
          file + " has over " + MOST_ROWS + " rows to draw; choose some with --where");
    }
    rows.add(row);
  }

  private static boolean isSame(String cell, String wanted) {
    try {
      return cell.equals(wanted) || number(cell) == number(wanted);
    } catch (NumberFormatException text) {
      return false;
    }
  }

  private static double number(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "", "nan" -> Double.NaN;
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default -> Double.parseDouble(cell);
    };
  }

  /** Whether there is a column of this name. */
  boolean has(String column) {
    return header.contains(column);
  }

  /** A column of numbers, with NaN for an empty cell. */
  public List<Double> numbers(String column) {
    int at = index(column);
    try {
      return rows.stream().map(row -> number(row.get(at))).toList();
    } catch (NumberFormatException e) {
      throw new InputException(
          "column " + column + " of " + file + " holds text; name a column of numbers", e);
    }
  }

  /** The rows that agree in some columns, under their values there, in order of appearance. */
  Map<String, Sheet> groups(List<String> columns) {
    List<Integer> indices = columns.stream().map(this::index).toList();
    Map<String, Sheet> groups = new LinkedHashMap<>();
    for (List<String> row : rows) {
      String name = indices.stream().map(row::get).collect(Collectors.joining(", "));
      groups.computeIfAbsent(name, n -> new Sheet(file, header)).add(row);
    }
    return groups;
  }

  private int index(String column) {
    if (!has(column)) {
      throw new InputException(
          file
              + " has no column '"
              + column
              + "'; it has "
              + Labels.shortened(String.join(", ", header), 600));
    }
    return header.indexOf(column);
  }
}
