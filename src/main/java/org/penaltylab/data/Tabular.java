package org.penaltylab.data;

import static org.penaltylab.data.Sheet.ROW_NAMES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Data sets from arrays and tables in memory, which are copied, and tables from files. */
public final class Tabular {
  /** Tablesaw's columns of text begin with several hash tables. */
  private static final int BYTES_A_COLUMN = 2000;

  private Tabular() {}

  /** One sample a row. */
  public static Dataset of(double[][] samples, double[] labels) {
    return new Dataset(
        "your data", Rows.copyOf(samples, "samples"), labels, Dataset.Description.NONE);
  }

  /** If no feature is named, every column but the label is one; true is 1 and false is 0. */
  public static Dataset of(Table table, String label, String... features) {
    String title = Require.present(table, "table").name();
    String name = title == null || title.isBlank() ? "your table" : title;
    List<Column<?>> columns =
        table.columns().stream()
            .filter(column -> !(column instanceof StringColumn && column.name().equals(ROW_NAMES)))
            .toList();
    List<String> names = columns.stream().map(Column::name).toList();
    LabelColumn target = LabelColumn.of(Require.present(label, "label"), names, name);
    if (table.rowCount() == 0 || columns.size() == 1) {
      throw new DataException(name, "the table needs a row, and a column beside the label.");
    }
    List<String> chosen =
        Stream.of(Require.present(features, "features"))
            .map(feature -> Require.present(feature, "A feature's name"))
            .toList();
    Dataset data =
        DesignMatrix.of(
            new TableSource(name, names, columns, target.column()), target, chosen, name);
    return columns.size() < table.columnCount()
        ? data.noting("The row names are no feature.")
        : data;
  }

  static Table table(CsvSource source) {
    List<String> names = distinct(source.names());
    boolean[] text = new boolean[names.size()];
    double[] bytes = {(double) BYTES_A_COLUMN * text.length};
    source.forEachRow(
        row -> {
          for (int k = 0; k < text.length; k++) {
            text[k] |= !row.isMissing(k) && Double.isNaN(row.probe(k));
            bytes[0] += text[k] ? 24 + row.text(k).length() : 16;
          }
          Memory.require(bytes[0], source.name() + ", read so far,");
        });
    source.settle(IntStream.range(0, text.length).filter(k -> !text[k]).toArray());
    var rowNames = StringColumn.create(ROW_NAMES);
    List<Column<?>> columns = new ArrayList<>();
    for (int k = 0; k < text.length; k++) {
      columns.add(text[k] ? StringColumn.create(names.get(k)) : DoubleColumn.create(names.get(k)));
    }
    source.forEachNamedRow(
        row -> {
          rowNames.append(row.name());
          for (int k = 0; k < text.length; k++) {
            if (row.isMissing(k)) {
              columns.get(k).appendMissing();
            } else if (columns.get(k) instanceof DoubleColumn numbers) {
              numbers.append(row.number(k));
            } else {
              ((StringColumn) columns.get(k)).append(row.text(k));
            }
          }
        });
    if (source.hasRowNames()) {
      columns.add(0, rowNames);
    }
    return Tablesaw.ofDistinctColumns(source.title(), columns);
  }

  /** Tablesaw takes no two names that differ only in case. */
  private static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>(Set.of(ROW_NAMES));
    Map<String, Integer> copies = new HashMap<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      String free = name;
      while (!taken.add(free.toLowerCase(Locale.ROOT))) {
        free = name + " (" + (1 + copies.merge(name, 1, Integer::sum)) + ")";
      }
      distinct.add(free);
    }
    return distinct;
  }
}
