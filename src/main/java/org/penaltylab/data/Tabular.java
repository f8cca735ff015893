package org.penaltylab.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.linalg.Rows;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Data sets from arrays and tables in memory, which are copied. */
public final class Tabular {
  private Tabular() {}

  /** One sample a row. */
  public static Dataset of(double[][] samples, double[] labels) {
    return new Dataset(
        "your data", Rows.copyOf(samples, "samples"), labels, Dataset.Description.NONE);
  }

  /** Every column but {@code label} is a feature; true is 1 and false is 0. */
  public static Dataset of(Table table, String label) {
    String title = Require.present(table, "table").name();
    String name = title == null || title.isBlank() ? "your table" : title;
    int labelColumn = Columns.only(Require.present(label, "label"), table.columnNames(), name);
    int rows = table.rowCount();
    int features = table.columnCount() - 1;
    if (rows == 0 || features == 0) {
      throw new DataException(name, "the table needs a row, and a column beside the label.");
    }
    double[] values = new double[Memory.requireDoubles((double) rows * features, name)];
    for (int j = 0; j < features; j++) {
      Column<?> column = table.column(j < labelColumn ? j : j + 1);
      for (int i = 0; i < rows; i++) {
        values[i * features + j] = number(name, column, i);
      }
    }
    List<String> notes = new ArrayList<>();
    double[] labels = labels(name, table.column(labelColumn), notes);
    return new Dataset(
        name,
        Rows.wrap(rows, features, values),
        labels,
        new Dataset.Description(
            Columns.without(labelColumn, table.columnNames()), List.of(), notes, false));
  }

  private static double[] labels(String name, Column<?> column, List<String> notes) {
    double[] labels = new double[column.size()];
    if (column instanceof NumericColumn) {
      Arrays.setAll(labels, i -> number(name, column, i));
      return labels;
    }
    var texts = new TextLabels();
    for (int i = 0; i < labels.length; i++) {
      int row = i;
      texts.observe(text(column, i), () -> at(name, column, row));
    }
    notes.add(texts.note(name));
    Arrays.setAll(labels, i -> texts.value(text(column, i)));
    return labels;
  }

  private static String text(Column<?> column, int row) {
    return column.isMissing(row) ? "" : CsvLines.tidy(String.valueOf(column.get(row)));
  }

  private static double number(String name, Column<?> column, int row) {
    if (column.isMissing(row)) {
      throw new DataException(at(name, column, row), "the value is missing.");
    }
    if (column instanceof BooleanColumn flags) {
      return flags.getDouble(row);
    }
    if (column instanceof NumericColumn<?> numbers && Double.isFinite(numbers.getDouble(row))) {
      return numbers.getDouble(row);
    }
    throw new DataException(
        at(name, column, row),
        DataException.quoted(text(column, row))
            + " is no finite number. Convert the column, or leave it out with rejectColumns.");
  }

  private static String at(String name, Column<?> column, int row) {
    return "%s, row %s (from 0), column %s"
        .formatted(name, row, DataException.quoted(column.name()));
  }
}
