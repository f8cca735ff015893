package org.penaltylab.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

/**
 * Reads a CSV file, a workbook or an ARFF file as a data set or as a table. A decimal mark is '.'
 * or ','.
 */
public final class Csv {
  private Csv() {}

  /**
   * Without a header the names are "column 0" and so on. If no feature is named, every column but
   * the label is one.
   */
  public static Dataset read(Path path, String label, String... features) {
    return read(TableFile.open(path), label, Optional.empty(), features);
  }

  /** With the decimal mark given, for a file whose numbers can be read in two ways. */
  public static Dataset read(Path path, String label, char decimalMark, String... features) {
    return read(TableFile.open(path), label, Optional.of(DecimalMark.of(decimalMark)), features);
  }

  private static Dataset read(
      TableFile file, String given, Optional<DecimalMark> mark, String[] named) {
    String label = CsvLines.tidy(Require.present(given, "label"));
    List<String> features = Columns.tidied(named);
    String rest = features.isEmpty() ? "" : ", " + Columns.literals(features);
    var request =
        new CsvSource.Request(
            features,
            other ->
                "readCsv(%s, %s, %s%s)"
                    .formatted(file.asArgument(), Columns.literal(label), other.literal(), rest));
    var search = new HeaderSearch(file);
    Header header = headerWith(label, file, search);
    var source = new CsvSource(file, header, mark, request);
    LabelColumn target = LabelColumn.of(label, source.names(), file);
    Dataset data = DesignMatrix.of(source.labelledBy(target), target, features, file);
    return header.written() ? data : doubtingFirstRow(data, search);
  }

  private static Header headerWith(String label, TableFile file, HeaderSearch search) {
    Predicate<List<String>> hasLabel = cells -> LabelColumn.columnIn(label, cells).isPresent();
    Optional<Header> found = search.named(hasLabel);
    if (found.isEmpty()) {
      Optional<Header> numbered =
          search
              .unnamed(Header::isEvident)
              .filter(header -> !header.written() && hasLabel.test(header.cells()));
      if (numbered.isPresent()) {
        return numbered.get();
      }
      if (search.isLoneName(label)) {
        throw file.error("it has no named column beside the label, and so no feature.");
      }
      Optional<Header> none =
          search
              .unnamed(Csv::isLikely)
              .filter(header -> !header.written() && header.below().size() > 1);
      throw none.map(header -> noHeader(file, header.below().get(0).number(), -1))
          .orElseGet(() -> search.failure("the column " + DataException.quoted(label)));
    }
    Header header = found.get();
    String name = LabelColumn.columnIn(label, header.cells()).orElseThrow().strip();
    int[] places = Columns.called(name, header.cells());
    int position = places[places.length - 1];
    if (header.below().isEmpty()
        || header.quotedAsNames()
        || header.isNewWord(position)
        || header.hasWordOverNumbers()
        || header.isNumbering()) {
      return header;
    }
    Optional<Header> real = search.unnamed(Header::isEvident).filter(Header::written);
    throw real.isPresent() && real.get().line() < header.line()
        ? search.failure("the column " + DataException.quoted(label))
        : noHeader(file, header.line(), position);
  }

  private static DataException noTable(HeaderSearch search) {
    return search.failure("the two names that a table needs");
  }

  private static boolean isLikely(Header header) {
    return header.isEvident()
        || header.isNumbering()
        || IntStream.range(0, header.cells().size()).allMatch(header::isNewWord);
  }

  private static DataException noHeader(TableFile file, long line, int position) {
    return file.error(
        ("line %s looks like the rows below it, so the file has no header. Give the position of"
                + " the label's column, from 0 or from the end if negative: readCsv(%s, %s). To"
                + " choose features or a class, call the columns \"column 0\", \"column 1\" and so on."
                + " If the line is a header, put its names in quotes.")
            .formatted(line, file.asArgument(), position));
  }

  /** With the label's position, from 0 or from the end if negative. No header is needed. */
  public static Dataset read(Path path, int labelColumn) {
    return read(TableFile.open(path), labelColumn, Optional.empty());
  }

  public static Dataset read(Path path, int labelColumn, char decimalMark) {
    return read(TableFile.open(path), labelColumn, Optional.of(DecimalMark.of(decimalMark)));
  }

  private static Dataset read(TableFile file, int position, Optional<DecimalMark> mark) {
    var search = new HeaderSearch(file);
    Header header = search.unnamed(Header::isEvident).orElseThrow(() -> noTable(search));
    var request =
        new CsvSource.Request(
            List.of(),
            other -> "readCsv(%s, %s, %s)".formatted(file.asArgument(), position, other.literal()));
    var source = new CsvSource(file, header, mark, request);
    int count = source.names().size();
    if (position >= count || position < -count || count < 2) {
      throw file.error(
          "it has %s columns, so the label's position runs from %s to %s, but is %s."
              .formatted(count, -count, count - 1, position));
    }
    int column = Math.floorMod(position, count);
    var label = new LabelColumn(column, source.names().get(column), Optional.empty());
    Dataset data = DesignMatrix.of(source.labelledBy(label), label, List.of(), file);
    if (file instanceof ArffFile) {
      return data.noting("The label is " + DataException.quoted(label.name()) + ".");
    }
    if (header.written()) {
      return data.noting(
          "Line %s was taken as a header, so the label is %s."
              .formatted(header.line(), DataException.quoted(label.name())));
    }
    return doubtingFirstRow(data.noting("The label is " + label.name() + "."), search);
  }

  private static Dataset doubtingFirstRow(Dataset data, HeaderSearch search) {
    return search.unnamed(Header::isNumbering).filter(Header::written).isPresent()
        ? data.noting(
            "Beware: the first row was read as data, but may be a header. If it is, give the label's name.")
        : data;
  }

  /** All columns and rows, each column as doubles if it holds only numbers, and else as text. */
  public static Table readTable(Path path) {
    return readTable(TableFile.open(path), Optional.empty());
  }

  public static Table readTable(Path path, char decimalMark) {
    return readTable(TableFile.open(path), Optional.of(DecimalMark.of(decimalMark)));
  }

  /** One sheet of a workbook. */
  public static Table readTable(Path path, String sheet) {
    return readTable(TableFile.open(path, sheet), Optional.empty());
  }

  private static Table readTable(TableFile file, Optional<DecimalMark> mark) {
    var search = new HeaderSearch(file);
    Header header =
        search
            .singleColumn()
            .filter(
                single ->
                    !mark.equals(Optional.of(DecimalMark.POINT))
                        || search.unnamed(Csv::isLikely).isEmpty())
            .or(() -> search.unnamed(Csv::isLikely))
            .orElseThrow(() -> noTable(search));
    var request =
        new CsvSource.Request(
            List.of(), other -> "readTable(%s, %s)".formatted(file.asArgument(), other.literal()));
    return Tabular.table(new CsvSource(file, header, mark, request));
  }
}
