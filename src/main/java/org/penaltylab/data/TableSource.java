package org.penaltylab.data;

import java.util.List;
import java.util.function.Consumer;
import org.penaltylab.work.Interrupts;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/** A table's cells as numbers, text and gaps, by the types of its columns. */
record TableSource(String name, List<String> names, List<Column<?>> columns, int label)
    implements Source {
  private final class TableRow implements Row {
    private final int index;

    TableRow(int index) {
      this.index = index;
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public boolean isMissing(int k) {
      Column<?> column = columns.get(k);
      return column.isMissing(index)
          || (!(column instanceof NumericColumn) && Cells.isMissing(text(k)));
    }

    @Override
    public String text(int k) {
      return CsvLines.tidy(String.valueOf(columns.get(k).get(index)));
    }

    @Override
    public double probe(int k) {
      return number(k);
    }

    @Override
    public double number(int k) {
      Column<?> column = columns.get(k);
      // As labels, true and false are two classes, and become +1 and −1.
      if (column instanceof BooleanColumn flags && k != label) {
        return flags.getDouble(index);
      }
      return column instanceof NumericColumn<?> numbers && Double.isFinite(numbers.getDouble(index))
          ? numbers.getDouble(index)
          : Double.NaN;
    }

    @Override
    public String at(int k) {
      return "%s, row %s (from 0), column %s"
          .formatted(name, index, DataException.quoted(names.get(k)));
    }
  }

  @Override
  public DataException error(String cause) {
    return new DataException(name, cause);
  }

  @Override
  public int forEachRow(Consumer<Row> action) {
    int rows = columns.get(0).size();
    for (int i = 0; i < rows; i++) {
      Interrupts.check();
      action.accept(new TableRow(i));
    }
    return rows;
  }

  @Override
  public List<String> settle(int[] numericColumns) {
    return List.of();
  }

  @Override
  public String call(String label, List<String> features) {
    return "dataset(table, %s%s)"
        .formatted(
            Columns.literal(label), features.isEmpty() ? "" : ", " + Columns.literals(features));
  }

  @Override
  public String asTable() {
    return "table";
  }
}
