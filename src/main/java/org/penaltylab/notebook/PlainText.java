package org.penaltylab.notebook;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.figures.Tables;
import org.penaltylab.work.Numbers;
import tech.tablesaw.api.Table;

/** Arrays and tables as plain text. Long ones lose their middle. */
final class PlainText {
  private static final int DIGITS = 8;
  private static final int MOST_ENTRIES = 20;
  private static final int LONGEST_LINE = 400;

  private PlainText() {}

  /** Tablesaw's own text has no exponents, and depends on the locale. */
  static String of(Table table) {
    String rest =
        table.rowCount() > MOST_ENTRIES ? "… " + Numbers.count(table.rowCount()) + " rows" : "";
    return Tables.csv(table.first(MOST_ENTRIES))
        .lines()
        .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "…" : line)
        .collect(Collectors.joining("\n", "", "\n" + rest));
  }

  static String of(double[] vector) {
    return list(vector.length, i -> Numbers.text(vector[i], DIGITS), ", ", "entries");
  }

  static String of(int[] vector) {
    return list(vector.length, i -> Integer.toString(vector[i]), ", ", "entries");
  }

  static String of(double[][] matrix) {
    return list(matrix.length, i -> matrix[i] == null ? "null" : of(matrix[i]), ",\n ", "rows");
  }

  private static String list(int length, IntFunction<String> entry, String separator, String unit) {
    if (length <= MOST_ENTRIES) {
      return "[" + join(0, length, entry, separator) + "]";
    }
    String head = join(0, MOST_ENTRIES / 2, entry, separator);
    String tail = join(length - 3, length, entry, separator);
    return "[%s] (%s %s)"
        .formatted(String.join(separator, head, "…", tail), Numbers.count(length), unit);
  }

  private static String join(int from, int to, IntFunction<String> entry, String separator) {
    return IntStream.range(from, to).mapToObj(entry).collect(Collectors.joining(separator));
  }
}
