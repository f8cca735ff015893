package org.penaltylab.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Rows;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/**
 * Reads a data set from a CSV file with a header. A first pass sees every cell before anything is
 * decided about its numbers and labels; a second converts them.
 */
public final class Csv {
  private final Path path;
  private final DataFile file;
  private final Sheet sheet;
  private final int labelColumn;
  private final int features;
  private final NumberStyle style;
  private final TextLabels texts = new TextLabels();
  private boolean numericLabels;

  private Csv(Path path, String label) {
    this.path = path;
    file = new DataFile(path);
    sheet =
        new Sheet(
            file,
            cells -> Columns.called(label, cells).length > 0,
            "the column " + DataException.quoted(label));
    labelColumn = Columns.only(label, sheet.names(), path);
    features = sheet.names().size() - 1;
    style = new NumberStyle(sheet);
  }

  /** Every column but {@code label} is a feature. */
  public static Dataset read(Path path, String label) {
    return new Csv(path, CsvLines.tidy(Require.present(label, "label"))).read(Optional.empty());
  }

  /** With the decimal mark given, for a file whose numbers can be read in two ways. */
  public static Dataset read(Path path, String label, char decimalMark) {
    return new Csv(path, CsvLines.tidy(Require.present(label, "label")))
        .read(Optional.of(DecimalMark.of(decimalMark)));
  }

  private Dataset read(Optional<DecimalMark> decimalMark) {
    int rows = sheet.forEachRow(this::observe);
    style.decide(decimalMark);
    List<String> notes = sheet.notes();
    notes.addAll(style.notes());
    if (!numericLabels) {
      notes.add(texts.note(path));
    }
    double[] values = new double[Memory.requireDoubles((double) rows * features, path.toString())];
    double[] labels = new double[rows];
    sheet.forEachRow(
        row -> {
          int next = row.index() * features;
          for (int k = 0; k <= features; k++) {
            if (k != labelColumn) {
              values[next++] = style.read(row, k);
            }
          }
          labels[row.index()] =
              numericLabels ? style.read(row, labelColumn) : texts.value(row.cell(labelColumn));
        });
    return new Dataset(
        file.name(),
        Rows.wrap(rows, features, values),
        labels,
        new Dataset.Description(
            Columns.without(labelColumn, sheet.names()), List.of(), notes, false));
  }

  private void observe(Sheet.Row row) {
    Memory.requireDoubles((row.index() + 1.0) * (features + 4), file.name() + ", read so far,");
    for (int k = 0; k <= features; k++) {
      if (k != labelColumn) {
        style.observe(row, k);
      }
    }
    String label = row.cell(labelColumn);
    boolean number = DecimalMark.isNumber(label);
    numericLabels = row.index() == 0 ? number : numericLabels;
    if (number != numericLabels) {
      throw new DataException(
          row.at(labelColumn),
          "the label %s is %s, unlike those above it."
              .formatted(DataException.quoted(label), number ? "a number" : "no finite number"));
    }
    if (number) {
      style.observe(row, labelColumn);
    } else {
      texts.observe(label, () -> row.at(labelColumn));
    }
  }
}
