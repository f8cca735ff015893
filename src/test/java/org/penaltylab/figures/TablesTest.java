package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TablesTest {
  private static final double[] NUMBERS = {
    -1.0 / 3e12, Double.NaN, 123456, Double.POSITIVE_INFINITY
  };

  private static Table table() {
    return Table.create(
        "<b>name</b>",
        StringColumn.create("=cmd()", "<script>$x$", "\\input{a}%", "@a,\"b\"\nc", "[λ_1]"),
        DoubleColumn.create("value", NUMBERS));
  }

  @Test
  void htmlShowsFourDigitsAndNoMarkupOfAUsers() {
    assertThat(Tables.html(table()))
        .contains("−3.333e−13", ">123456<", "∞", "&lt;script&gt;<span>$</span>x", "&lt;b&gt;name")
        .doesNotContain("<script", "<b>", "NaN");
  }

  @Test
  void htmlShowsTheEndsOfALongTable() {
    Table table = Table.create(IntColumn.create("k", IntStream.range(0, 5000).toArray()));
    assertThat(Tables.html(table))
        .contains(">0<", ">9<", "⋮", ">4990<", ">4999<", "5,000 rows")
        .doesNotContain(">10<", ">4989<");
  }

  @Test
  void csvReadsBackExactlyAndStartsNoFormula() throws IOException {
    try (var parser = CSVParser.parse(Tables.csv(table()), CSVFormat.RFC4180)) {
      List<CSVRecord> rows = parser.getRecords();
      assertThat(rows.stream().map(row -> row.get(0)))
          .containsExactly("'=cmd()", "<script>$x$", "\\input{a}%", "'@a,\"b\"\nc", "[λ_1]");
      assertThat(Double.parseDouble(rows.get(1).get(1))).isEqualTo(NUMBERS[0]);
      assertThat(rows.get(2).get(1)).isEmpty();
    }
  }

  @Test
  void latexSetsNumbersAndRunsNoCommandOfAUsers() {
    assertThat(Tables.latex(table()))
        .startsWith("\\begin{tabular}{lr}")
        .contains("$-3.333 \\times 10^{-13}$", "$\\infty$", "\\$x\\$")
        .contains("\\textbackslash{}input\\{a\\}\\%", "{[}\\ensuremath{\\lambda}\\_1]");
  }

  @Test
  void theLocaleChangesNothing() {
    String expected = Tables.html(table()) + Tables.csv(table()) + Tables.latex(table());
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(Tables.html(table()) + Tables.csv(table()) + Tables.latex(table()))
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theEndingChoosesTheFormat(@TempDir Path folder) {
    assertThat(Tables.save(table(), folder.resolve("a.tex"))).hasContent(Tables.latex(table()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.save(table(), folder.resolve("a.xls")))
        .withMessageContaining(".csv or .tex");
  }

  @Test
  void aWideTableContinuesBelowWithItsFirstColumn() {
    Table wide = Table.create("t", DoubleColumn.create("lambda", 1.0));
    for (int c = 0; c < 12; c++) {
      wide.addColumns(DoubleColumn.create("a_long_column_name_" + (char) ('a' + c), 1.0));
    }
    String[] parts = Tables.html(wide).split("</table>", -1);
    assertThat(parts).hasSizeBetween(4, 6);
    assertThat(List.of(parts).subList(0, parts.length - 1))
        .allMatch(part -> part.contains(">lambda<"));
    assertThat(String.join("", parts).split("a_long_column_name_", -1)).hasSize(13);
  }
}
