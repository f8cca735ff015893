package org.penaltylab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;
import static org.penaltylab.data.Workbooks.rows;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  @TempDir Path folder;

  private Path save(Workbooks book) {
    return book.save(folder.resolve("book.xlsx"));
  }

  @Test
  void followsTheRulesOfCsvFiles() {
    Path file =
        save(
            Workbooks.of(
                rows(
                    "|Trial of 2024",
                    "",
                    "|a|soil|y",
                    "|kg||m",
                    "|1.234|clay|1",
                    "|2.345|sand|2",
                    "||clay|3",
                    "|4|clay|<c t='e'><v>#N/A</v></c>",
                    "|5|sand|5")));
    for (Dataset data :
        new Dataset[] {Csv.read(file, "y"), Csv.read(file, "y", ','), Csv.read(file, -1)}) {
      assertThat(matrix(data)).isEqualTo(new double[][] {{1.234, 0}, {2.345, 1}, {5, 1}});
      assertThat(data.featureNames()).containsExactly("a", "soil=sand");
      assertThat(data.summary()).contains("3 of 5 rows", "line 3", "taken as units");
    }
  }

  @Test
  void aLastColumnWithoutANameShiftsNoHeading() {
    Path file = save(Workbooks.of(rows("a|y", "u|1|5", "v|2|6")));
    assertThat(refusal(() -> Csv.read(file, "y"))).contains("has no name");
  }

  @Test
  void givesTheFirstSheetWithDataOrTheNamedOne() {
    Path file =
        save(
            new Workbooks()
                .sheet("Cover", "visible", rows("Read me"))
                .sheet("Old", "hidden", rows("a|y", "7|7"))
                .sheet("Data", "visible", rows("a|y", "1|2", "3|4"))
                .sheet("Rules", "visible", rows("x|y||rhs", "1|1/4|>=|2", "1||<=|3")));
    assertThat(Csv.read(file, "y").labels()).containsExactly(2, 4);
    assertThat(Csv.read(file, "y").summary()).contains("\"Data\" was read", "\"Rules\"");
    assertThat(Csv.readTable(file, "old").doubleColumn("y").asList()).containsExactly(7.0);
    LinearSystem rules = LinearSystem.readSheet(file, "Rules");
    assertThat(rules.rows().row(0)).containsExactly(1, 0.25);
    assertThat(rules.lower()).containsExactly(2, Double.NEGATIVE_INFINITY);
    assertThat(refusal(() -> Csv.readTable(file, "Sheet9"))).contains("\"Cover\", \"Old\"");
    assertThat(refusal(() -> LinearSystem.readCsv(file)))
        .contains("sheet \"Data\"", "sheet's name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | 14 | | 45295 | 2024-01-04
          1 | 14 | | 43833 | 2024-01-04
          0 | 14 | | 1 | 1900-01-01
          0 | 31 | | 45295.5 | 2024-01-04T12:00
          0 | 20 | | 0.75 | 18:00:00
          0 | 164 | [h]:mm | 1.5 | 36:00:00
          0 | 164 | [$-407]mmm\\ yy | 45295 | 2024-01-04
          0 | 164 | 0.0 "days";[Red]0 | 45295 | 45295.0
          0 | 164 | 0.0E+00\\ \\m | 3 | 3.0
          0 | 9 | | 0.09 | 0.09
          """)
  void tellsDatesFromNumbers(int from1904, int id, String code, String stored, String expected) {
    String formats =
        code == null ? "" : "<numFmts><numFmt numFmtId='164' formatCode='" + code + "'/></numFmts>";
    Path file =
        save(
            Workbooks.of(rows("t|y", "<c s='1'><v>" + stored + "</v></c>|1"))
                .setting("<workbookPr date1904='" + from1904 + "'/>")
                .with(
                    "xl/styles.xml",
                    "<styleSheet>"
                        + formats
                        + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='"
                        + id
                        + "'/></cellXfs></styleSheet>"));
    assertThat(Csv.readTable(file).column("t").get(0)).hasToString(expected);
  }

  @Test
  void readsSharedTextWithoutItsPhoneticGuide() {
    Path file =
        save(
            Workbooks.of(rows("<c t='s'><v>0</v></c>|y", "1|2"))
                .with(
                    "xl/sharedStrings.xml",
                    "<sst><si><r><t>a_x0020_</t></r> <r><t>b</t></r><rPh><t>c</t></rPh></si></sst>"));
    assertThat(Csv.readTable(file).columnNames()).containsExactly("a b", "y");
  }

  @Test
  void aFormulaCountsByItsStoredValue() {
    assertThat(Csv.read(formula("<v>6</v>", ""), "y").labels()).containsExactly(6);
    assertThat(Csv.read(formula("<v>0</v>", ""), "y").labels()).containsExactly(0);
    assertThat(refusal(() -> Csv.read(formula("<v/>", ""), "y")))
        .contains("cell B2", "no stored value");
    assertThat(refusal(() -> Csv.read(formula("<v>0</v>", "<calcPr fullCalcOnLoad='1'/>"), "y")))
        .contains("never computed");
  }

  private Path formula(String value, String setting) {
    return save(
        Workbooks.of(rows("a|y", "3|<c r='B2'><f>2*A2</f>" + value + "</c>")).setting(setting));
  }

  @Test
  void saysThatCellsAreMergedOrHidden() {
    String more = "<row hidden='1'><c><v>3</v></c><c><v>4</v></c></row><mergeCell ref='A2:A3'/>";
    assertThat(Csv.read(save(Workbooks.of(rows("a|y", "1|2") + more)), "y").summary())
        .contains("hidden rows", "merged cells");
  }

  @Test
  void refusesAnEntityAndAnOldWorkbook() {
    Path file =
        save(
            Workbooks.of("")
                .with(
                    "xl/sharedStrings.xml",
                    "<!DOCTYPE sst [<!ENTITY e 'x'>]><sst><si><t>&e;</t></si></sst>"));
    assertThat(refusal(() -> Csv.readTable(file))).contains("damaged");
    Path old =
        write(folder.resolve("old"), new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0});
    assertThat(refusal(() -> Csv.readTable(old))).contains(".xls");
  }

  @Test
  void aCellIsNoComment() {
    for (String name : new String[] {"# of rooms", "#rooms", "#"}) {
      Path file = save(Workbooks.of(rows("# A title", name + "|y", "1|2", "2|3", "3|5")));
      assertThat(Csv.readTable(file).columnNames()).containsExactly(name, "y");
      assertThat(Csv.read(file, "y").featureNames()).containsExactly(name);
      assertThat(Csv.read(file, -1).featureNames()).containsExactly(name);
    }
  }

  @Test
  void aRowOfErrorsIsNoHeader() {
    Path file =
        save(Workbooks.of(rows("a|y", "<c t='e'><v>#DIV/0!</v></c>|n/a", "1|2", "2|3", "3|5")));
    assertThat(Csv.readTable(file).columnNames()).containsExactly("a", "y");
  }

  @Test
  void aCellBeyondTheHeaderIsNotBlamedOnASeparator() {
    Path file = save(Workbooks.of(rows("a|b|y", "1|2|3|10", "2|5|4|11")));
    assertThat(refusal(() -> Csv.read(file, "y")))
        .contains("Name the column")
        .doesNotContain("separator");
  }
}
