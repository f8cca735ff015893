package org.penaltylab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.PenaltyLab;

class CsvTest {
  @TempDir Path folder;

  private Path file(String content) {
    return write(folder.resolve("sample.csv"), content);
  }

  private Dataset read(String content) {
    return Csv.read(file(content), "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,y\n1.5,-1200,1\n2,0.25,-1\n",
        "a;b;y\r\n1,5;-1200;1\r\n2;0,25;-1",
        "a;b;y\n1,5;-1.2e3;1\n2;0.25;-1",
        "a;b;y\n1.5;-1200;+1\n2;.25;-1.0",
        "a;b;y\n1,5;-1.200,0;1\n2;2,5E-01;-1",
        "a;b;y\n1,5;−1\u202F200;1\n2;0,25;-1",
        "a,b,y\n\"1,5\",-1200,1\n2,\"0,25\",-1",
        "a,b,y\n1.5,\"-1,200\",1\n2,0.25,-1",
        "y\ta\tb\n1\t1,5\t-1200\n-1\t2\t0,25",
        "\uFEFF\"a\", \"y\" ,\"b\"\r 1.5 , 1, -1200\r2,-1,0.25\r",
        "sep=;\na;b;y\n1,5;-1200;1\n2;0,25;-1",
        "Trial 3, \"final\"; of y\n\nExported today;;\na;b;y;\n\n1,5;-1200;1;\n;;;\n2;0,25;-1;\n\n",
        ",a,b,Y\n,1.5,-1200,yes\n,2,0.25,no",
        "# y|a|b\n1|1.5|-1200\n-1|2|0.25",
        "\"\",\"a\",\"b\",\"y\"\n\"1\",1.5,-1200,1\n\"2\",2,0.25,-1",
        ",a,b,y\n0,1.5,-1200,1\n1,2,0.25,-1",
        "\"a\",\"b\",\"y\"\r\n\"1\",1.5,-1200,1\r\n\"2\",2,0.25,-1",
        "\"a\" \"b\" \"y\"\n\"Mazda \\\"RX4\\\" Wag\" 1.5 -1200 1\n\"Fiat 128\" 2 0.25 -1",
        "a\tb\ty\n7\t1.5\t-1200\t1\n9\t2\t0.25\t-1",
        "Fit of y by day and hour\n  a      b   y\n1.5  -1200   1 \n  2   0.25  -1",
        "a\tb\ty\n1.5  -1200\t1\n2  0.25\t-1",
        "# a b y\n1.5e+00 -1.2e+03 1.0e+00\n2.0e+00 2.5e-01 -1.0e+00\n# the end",
        "# a,b,y\n1.5 -1200 1\n2 0.25 -1",
        "# a b y\n1.5,-1200,1\n2,0.25,-1",
        "a,b,y\n1.5,-1200,1\nNA,3,1\n4,,1\n5,6,?\n2,0.25,-1\n7,8"
      })
  void everyFormGivesTheSameData(String content) {
    Dataset data = read(content);
    assertThat(matrix(data)).isEqualTo(new double[][] {{1.5, -1200}, {2, 0.25}});
    assertThat(data.labels()).containsExactly(1, -1);
    assertThat(data.featureNames()).containsExactly("a", "b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void readsEveryEncoding(String encoding) {
    byte[] content = "Preis €;Größe\n1,5;Zwerg\n2;älter".getBytes(Charset.forName(encoding));
    Dataset data = Csv.read(write(folder.resolve("coded.csv"), content), "Größe");
    assertThat(data.featureNames()).containsExactly("Preis €");
    assertThat(data.labels()).containsExactly(1, -1);
    assertThat(data.summary()).contains("\"Zwerg\" is +1");
  }

  @Test
  void whatComesAfterTenThousandRowsStillCounts() {
    String text = "a;y\n" + "7;a\n".repeat(20_000) + "1,5;é\n";
    Dataset data =
        Csv.read(
            write(folder.resolve("late"), text.getBytes(Charset.forName("windows-1252"))), "y");
    assertThat(data.rows()).isEqualTo(20_001);
    assertThat(data.matrix().row(20_000)).containsExactly(1.5);
    assertThat(data.summary()).contains("\"é\" is +1", "Windows-1252");
  }

  @Test
  void namesThatDifferInCaseAreDifferentColumns() {
    Path path = file("L,l,c\n1,2,3\n");
    assertThat(Csv.read(path, "l").labels()).containsExactly(2);
    assertThat(Csv.read(path, "L").labels()).containsExactly(1);
  }

  @Test
  void aNumberThatReadsTwoWaysNeedsItsDecimalMark() {
    Path path = file("a;y\n5;0\n1.234;1\n");
    assertThat(refusal(() -> Csv.read(path, "y")))
        .contains("line 3", "1.234", "decimal mark", "\"y\", '.')");
    assertThat(Csv.read(path, "y", '.').matrix().row(1)).containsExactly(1.234);
    assertThat(Csv.read(path, "y", ',').matrix().row(1)).containsExactly(1234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b,y@1,2 | no row is complete: "y" is missing in 1
          a b y@1 2 3@4 5@6 7 8 | line 3: the row has 2 of 3 cells
          a,y@1,5,1@2,5,0@3,5,1 | such as a decimal comma
          a,y@1,5,1 | line 2: "1" stands in column 3
          a,,y@0,5,1 | "5" stands in column 2, which has no name
          a,y@1,1@@1O,1 | line 4 (row 2), column "a": "1O" is no finite number
          a,y@5%,1 | "5%" is no finite number
          a,y@1,1@Total,1 | "Total" is no finite number
          a;y@1,5;1@2.5;1 | "1,5" has a decimal comma, but "2.5"
          a;y@1,5;1@1.234;1 | "1.234" may have
          a,y@"1,234",1 | "1,234" may have
          a;b;y@1,5;1.5;1,234 | "1,234" may have
          a;y@1.2.3;1 | "1.2.3" is no finite number
          a,y@1,1@2,two | line 3 (row 2), column "y": "two" is no finite number
          a,y@1,yes@2,no@3,Yes | has 3 classes ("no", "Yes", "yes")
          a,y@1,$1@2,$2@3,$3 | Write plain numbers
          a,y@oak,1@Oak,2@elm,3@elm,4 | "Oak" and "oak", which differ only in case
          ,y@1,5@2,6 | no named column beside the label
          a,y@u,1@u,2 | no feature is left
          a,y@1,yes@2,Yes | differ only in case
          a,y@1,yes | every label is "yes"
          a,y@1,1@"2,1@3,1 | line 3: a quotation mark is never closed
          1,1@a,y@2,1 | line 1: this looks like data
          Title@a;b@1;2 | Line 2 has "a", "b"
          y,y@1,2 | several columns are called "y"
          a,y | no rows
          @ | no data
          """)
  void refusesWithFileLineAndCause(String content, String expected) {
    assertThat(refusal(() -> read(content.replace('@', '\n')))).contains("sample.csv", expected);
  }

  @Test
  void readsConstraintsWithASense() {
    LinearSystem system =
        LinearSystem.readCsv(file("name;a;b;sense;rhs\nlow;1;0,5;>=;2\nsum;1;1;=;3\ntop;0;1;≤;4"));
    assertThat(system.rows().row(0)).containsExactly(1, 0.5);
    assertThat(system.lower()).containsExactly(2, 3, Double.NEGATIVE_INFINITY);
    assertThat(system.upper()).containsExactly(Double.POSITIVE_INFINITY, 3, 4);
  }

  @Test
  void aMinimumAloneIsALowerBoundAndADashIsZero() {
    LinearSystem system = LinearSystem.readCsv(file("vitamin,y,x,minimum\nA,7,5,8\nB,–,4,15"));
    assertThat(system.rows().row(0)).containsExactly(5, 7);
    assertThat(system.rows().row(1)).containsExactly(4, 0);
    assertThat(system.lower()).containsExactly(8, 15);
    assertThat(system.upper()).containsOnly(Double.POSITIVE_INFINITY);
  }

  @Test
  void aSavedTableReadsBack() {
    Path saved = folder.resolve("saved.csv");
    PenaltyLab.save(Csv.readTable(file("x,sense,rhs\n1,=,2")), saved);
    assertThat(LinearSystem.readCsv(saved).lower()).containsExactly(2);
    PenaltyLab.save(Csv.readTable(file(",a,y\noak,1,+\nelm,2,-")), saved);
    assertThat(Csv.read(saved, "y=+").labels()).containsExactly(1, -1);
    assertThat(Csv.read(saved, "y").featureNames()).containsExactly("a");
    assertThat(Csv.readTable(saved).columnNames()).containsExactly("row names", "a", "y");
  }

  @Test
  void aNameIsFoundInSingleQuotes() {
    assertThat(read("'a' 'y'\n1 2\n3 4").labels()).containsExactly(2, 4);
  }

  @Test
  void aBlankIsZeroOrAnOpenEnd() {
    LinearSystem system = LinearSystem.readCsv(file("x,y,lo,hi\n1,,2,\n,3,,4"));
    assertThat(system.rows().row(0)).containsExactly(1, 0);
    assertThat(system.rows().row(1)).containsExactly(0, 3);
    assertThat(system.lower()).containsExactly(2, Double.NEGATIVE_INFINITY);
    assertThat(system.upper()).containsExactly(Double.POSITIVE_INFINITY, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,sign,rhs\n1,>=,2", "x,Art,rhs\n1,≥,2", "type,x,rhs\nG,1,2"})
  void aRelationIsNeverTakenForARemark(String content) {
    assertThat(LinearSystem.readCsv(file(content)).lower()).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,b\n1,2,3",
        "x_2,rhs,x_1\n2,3,1",
        "y,x,b\n2,1,3",
        "width,depth,b\n1,2,3",
        "lo,x,y,hi\n-inf,1,2,3",
        "lo,x,y,hi\n,1,2,3",
        "x y sign rhs\n1 2 <= 3",
        "resource,x,y,kind,rhs,why\nland,1,2,≤,3,we own 3 ha",
        ",x,y,b,note\nland,1,2,3,",
        "id,x,y,rhs,\n1,1,2,3,checked",
        "x,y,max\n1,2,3",
        "what,x,y,Min,Max\nb,1,2,-,3",
        "max,y,x,vitamin\n3,2,1,B",
        "0,1,b\n1,2,3",
        "x,y,lb,ub\n1,2,,3",
        "x,y,Lower bound,Upper bound\n1,2,,3",
        "min,max,rhs\n1,2,3",
        "x,y,,rhs\n1,2,<=,3",
        "Plan\n;x;y;;Available\nB;1;2;≤;3",
        "x,y,is,limit,why\n1,2,<=,3,law",
        "shift,x,y,rhs\n1st,1,2,3",
        "x,y,Lower,Upper\n1,2,−∞,3"
      })
  void readsAHalfSpaceInEveryLayout(String content) {
    LinearSystem system = LinearSystem.readCsv(file(content));
    assertThat(system.rows().row(0)).containsExactly(1, 2);
    assertThat(system.lower()).containsExactly(Double.NEGATIVE_INFINITY);
    assertThat(system.upper()).containsExactly(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b,c@1,2,3 | no header has
          x,lo,rhs@1,2,3 | no other way
          x,sense,rhs@1,<,3 | "<" is not <=
          x,rhs@1,1@0,-2 | line 3 (row 2), column "rhs": no point
          x,lo,hi@1,3,1 | no point
          x,rhs@inf,1 | no finite number
          x,y,rhs@1/0,1,1 | "1/0" is no finite number
          x,y,rhs@NA,1,1 | "NA" is no finite number
          x,y,rhs@1,1,1@one,1,1 | "one" is no finite number
          x,rhs@1, | the cell is empty
          x,lo,hi@1,0 | the line ends before
          x,Art,rhs@1,mindestens,3 | "mindestens" is not <=
          x,rhs,constraint@1,3,minimum@1,5,cap | "cap" is not <=
          x,constraint,rhs@1,less than,3 | "less than" is not <=
          x,kind,lo,hi@1,>=,1,3 | no other way
          x,,rhs@1,2,3 | has no name
          x,y,rhs@1,,4@,2 h,6 | column "y": "2 h" is no finite number
          x,y,rhs@-,1,4@2kg,1,6 | column "x": "2kg" is no finite number
          food,x,need@A,1,2@B,3,4@C,5,6 | Line 1 has "food"
          x,min,lb@1,2,3 | the same bound
          x,sense,min,max@1,>=,2,3 | no other way
          x,sense,need,slack@1,>=,2,3 | no header has
          1,0,<=,4@0,2,<=,12 | A header such as
          x,min@0,1 | column "min": no point
          what,x,lo,hi@land,1,0,1@Labour,,, | no number
          """)
  void refusesDoubtfulConstraints(String content, String expected) {
    assertThat(refusal(() -> LinearSystem.readCsv(file(content.replace('@', '\n')))))
        .contains(expected);
  }
}
