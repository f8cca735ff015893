package org.penaltylab.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A file's cells as numbers, text and gaps. */
final class CsvSource implements Source {
  private final TableFile file;
  private final Sheet sheet;
  private final Optional<DecimalMark> mark;
  private final NumberStyle style;
  private final Request request;
  private int label = -1;

  /**
   * What the user's call asked for.
   *
   * @param features empty for all columns
   * @param withMark writes that call with a decimal mark
   */
  record Request(List<String> features, Function<DecimalMark, String> withMark) {}

  /** A row that also has its row name. */
  final class NamedRow implements Row {
    private final Sheet.Row row;

    private NamedRow(Sheet.Row row) {
      this.row = row;
      row.refuseStrays(cell -> request.features.isEmpty(), cell -> true);
    }

    String name() {
      return row.name();
    }

    @Override
    public int index() {
      return row.index();
    }

    @Override
    public boolean isMissing(int column) {
      return row.isMissing(column);
    }

    @Override
    public String text(int column) {
      return row.cell(column);
    }

    @Override
    public double probe(int column) {
      return column != label && sheet.holdsLevels(column) ? Double.NaN : style.observe(row, column);
    }

    @Override
    public double number(int column) {
      return style.read(row, column);
    }

    @Override
    public String at(int column) {
      return row.at(column);
    }
  }

  CsvSource(TableFile file, Header header, Optional<DecimalMark> mark, Request request) {
    this.file = file;
    this.mark = mark;
    this.request = request;
    sheet = new Sheet(file, header);
    style = new NumberStyle(sheet, false);
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public DataException error(String cause) {
    return file.error(cause);
  }

  @Override
  public List<String> names() {
    return sheet.names();
  }

  /** Numbers in this column stay numbers, though the file may declare them as categories. */
  CsvSource labelledBy(LabelColumn column) {
    label = column.column();
    return this;
  }

  String title() {
    return sheet.title();
  }

  boolean hasRowNames() {
    return sheet.hasRowNames();
  }

  @Override
  public int forEachRow(Consumer<Row> action) {
    return forEachNamedRow(action::accept);
  }

  int forEachNamedRow(Consumer<NamedRow> action) {
    return sheet.forEachRow(row -> action.accept(new NamedRow(row)));
  }

  @Override
  public List<String> settle(int[] numericColumns) {
    style.decide(numericColumns, mark, request.withMark);
    List<String> notes = sheet.notes();
    notes.addAll(style.notes());
    return notes;
  }

  @Override
  public String call(String label, List<String> features) {
    String rest = features.isEmpty() ? "" : ", " + Columns.literals(features);
    return "readCsv(%s, %s%s%s)"
        .formatted(file.asArgument(), Columns.literal(label), markArgument(), rest);
  }

  @Override
  public String asTable() {
    return "readTable(" + file.asArgument() + markArgument() + ")";
  }

  private String markArgument() {
    return mark.map(given -> ", " + given.literal()).orElse("");
  }
}
