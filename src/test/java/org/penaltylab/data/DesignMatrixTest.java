package org.penaltylab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class DesignMatrixTest {
  private static final String PASSENGERS =
      """
      lived,name,sex,age,deck,port,alone
      0,"Ames, Al",male,22,,S,TRUE
      1,"Berg, Bea",female,38,C,C,FALSE
      1,"Cole, Cy",female,NA,,X,TRUE
      1,"Dunn, Di",female,35,C,Q,FALSE
      0,"Eck, Ed",male,54,,S,TRUE
      """;

  @TempDir Path folder;

  private Path file(String content) {
    return write(folder.resolve("t.csv"), content.replace('@', '\n'));
  }

  private Path file(String header, int rows, IntFunction<String> row) {
    return file(
        header + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("@", "@", "")));
  }

  private static String argument(Path path) {
    return "Path.of(\"" + path.toString().replace("\\", "\\\\") + "\")";
  }

  @Test
  void levelsBecomeIndicatorsAndIncompleteRowsAreLeftOut() {
    Dataset data = Csv.read(file(PASSENGERS), "lived", "age", "sex", "port", "alone");
    assertThat(data.name()).isEqualTo("t.csv (4 of 5 rows)");
    assertThat(data.featureNames())
        .containsExactly("age", "sex=male", "port=Q", "port=S", "alone=TRUE");
    assertThat(matrix(data))
        .isEqualTo(
            new double[][] {
              {22, 1, 0, 1, 1}, {38, 0, 0, 0, 0}, {35, 0, 1, 0, 0}, {54, 1, 0, 1, 1}
            });
    assertThat(data.labels()).containsExactly(0, 1, 1, 0);
    assertThat(data.withIntercept().standardized().summary())
        .contains(
            "(4 of 5 rows)",
            "alone=TRUE, intercept.",
            "but the first, \"C\"",
            "\"age\" is missing in 1");
  }

  @Test
  void namesAndSparseColumnsGetTheCallThatLeavesThemOut() {
    Path path = file(PASSENGERS);
    assertThat(refusal(() -> Csv.read(path, "lived")))
        .contains(
            "\"name\" has 5 different texts",
            "\"deck\" is missing in 3 of 5",
            "readCsv(" + argument(path) + ", \"lived\", \"sex\", \"age\", \"port\", \"alone\")");
    assertThat(Csv.read(path, "lived", "age", "deck").name()).endsWith("(2 of 5 rows)");
    assertThat(refusal(() -> Csv.read(path, "lived", "age", "name")))
        .contains("\"lived\", \"age\")");
    assertThat(refusal(() -> Csv.read(path, "lived", "lived"))).contains("is the label");
    assertThat(refusal(() -> Csv.read(path, "lived", "age", "Age"))).contains("twice");
  }

  @Test
  void gapsThatTogetherCostMostRowsAreRefused() {
    Path path = file("a,b,c,y", 10, i -> (i < 3 ? "" : i) + "," + (i > 5 ? "" : i) + ",1,1");
    assertThat(refusal(() -> Csv.read(path, "y")))
        .contains("\"b\" is missing in 4", "\"y\", \"a\", \"c\")");
  }

  @Test
  void aTableGivesWhatTheFileGives() {
    Path path = file(PASSENGERS);
    Table table = Csv.readTable(path);
    assertThat(table.doubleColumn("age").countMissing()).isEqualTo(1);
    assertThat(table.stringColumn("name").get(0)).isEqualTo("Ames, Al");
    Dataset data = Tabular.of(table.rejectColumns("name", "deck"), "lived");
    Dataset direct = Csv.read(path, "lived", "sex", "age", "port", "alone");
    assertThat(matrix(data)).isEqualTo(matrix(direct));
    assertThat(data.summary()).isEqualTo(direct.summary());
  }

  @Test
  void aTableKeepsRowNamesThatAreNoFeature() {
    Table table = Csv.readTable(file(",L,l@oak,1,2@elm,3,4"));
    assertThat(table.columnNames()).containsExactly("row names", "L", "l (2)");
    assertThat(Tabular.of(table, "L").featureNames()).containsExactly("l (2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,size,y@842302,1,2@842517,2,3 | true
          patient,size,y@842302,1,2@842517,2,3@84300903,3,4 | true
          size,PassengerId,y@1,1,2@2,2,3 | true
          income,size,y@52000,1,2@61000,2,3@48500,3,4 | false
          paid,size,y@1,1,2@2,2,3@3,3,4 | false
          """)
  void warnsOfAnIdentifier(String content, boolean warns) {
    Dataset data = Csv.read(file(content), "y");
    assertThat(data.features()).isEqualTo(2);
    assertThat(data.summary().contains("\"y\", \"size\")")).isEqualTo(warns);
  }

  @Test
  void theCallInARefusalNamesNoIdentifier() {
    Path path = file("PassengerId,name,age,y", 12, i -> i + ",n" + i + "," + i % 5 + ",1");
    assertThat(refusal(() -> Csv.read(path, "y")))
        .contains("\"y\", \"age\")", "leaves out \"PassengerId\"");
    assertThat(refusal(() -> Csv.read(path, "y", "PassengerId", "name")))
        .contains("\"y\", \"PassengerId\")");
  }

  @Test
  void numbersAmongLevelsGetTheCallThatReadsThem() {
    Path path = file("drive,size,y@4,1,1@f,2,2@r,3,3@f,4,4");
    assertThat(refusal(() -> Csv.read(path, "y", "drive")))
        .contains("dataset(readTable(" + argument(path) + "), \"y\", \"drive\")");
    assertThat(Tabular.of(Csv.readTable(path), "y", "drive").featureNames())
        .containsExactly("drive=f", "drive=r");
    assertThat(refusal(() -> Csv.read(file("a,y@1.5,1@1O,2"), "y"))).doesNotContain("categories");
  }

  @Test
  void columnsWithoutAHeaderAnswerToTheNamesThatAreShown() {
    Path path = file("5.1,3,oak@4.9,2,elm@4.7,1,ash");
    assertThat(refusal(() -> Csv.read(path, -1)))
        .contains("readCsv(" + argument(path) + ", \"column 2=ash\")");
    Dataset data = Csv.read(path, "column 2=ash", "column 1");
    assertThat(matrix(data)).isEqualTo(new double[][] {{3}, {2}, {1}});
    assertThat(data.labels()).containsExactly(-1, -1, 1);
    assertThat(refusal(() -> Csv.read(file("a,b@1,2@3,4"), "column 1"))).contains("Line 1 has");
  }

  @Test
  void warnsOfAClassThatIsSpeltInTwoCases() {
    assertThat(Csv.read(file("a,kind@1,oak@2,elm@3,Elm"), "kind=elm").summary())
        .contains("Beware", "differ only in case");
  }

  @Test
  void namesAreNotOfferedAsClasses() {
    Path path = file("a,car", 80, i -> i + ",model " + i);
    assertThat(refusal(() -> Csv.read(path, -1))).contains("80 different", "another column");
  }

  @Test
  void aSpreadsheetsErrorIsNoComment() {
    assertThat(Csv.read(file("#N/A,1,2@3,4,5@6,7,8"), -1).name()).endsWith("(2 of 3 rows)");
    assertThat(refusal(() -> Csv.read(file("#DIV/0!,1,2@3,4,5@6,7,8"), -1))).contains("line 1");
  }

  @Test
  void warnsOfARowOfTotals() {
    assertThat(Csv.read(file(",a,y@oak,1,2@elm,3,4@Total,4,6"), "y").summary())
        .contains("Beware", "Total");
  }

  @Test
  void oneClassStandsAgainstTheRest() {
    Path path = file("a,kind@1,oak@2,elm@3,ash@4,elm");
    assertThat(refusal(() -> Csv.read(path, "kind"))).contains(argument(path) + ", \"kind=ash\")");
    assertThat(Csv.read(path, "kind=elm").labels()).containsExactly(-1, 1, -1, 1);
    assertThat(Csv.read(path, "kind=elm").name()).isEqualTo("t.csv (elm against the rest)");
    assertThat(Csv.read(path, "a=3", "kind").labels()).containsExactly(-1, -1, 1, -1);
    assertThat(refusal(() -> Csv.read(path, "kind=fir"))).contains("\"ash\", \"elm\", \"oak\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6,148,1@1,85,0@8,183,1 | 1 | 2
          6,148,1@1,85,0@8,183,1 | 0 | 2
          6,148,1@1,85,0@8,183,1 | y | -1
          1,2,3@4,5,6@7,8,9 | 3 | 2
          5.1,oak,3@4.9,elm,2@4.7,oak,1 | oak | 1
          p,x,s@e,x,s@p,b,y | p | 0
          """)
  void aRowIsNotTakenForAHeader(String content, String label, int position) {
    Path path = file(content);
    assertThat(refusal(() -> Csv.read(path, label)))
        .contains("no header", argument(path) + ", " + position + ")");
    assertThat(Csv.read(path, position).rows()).isEqualTo(3);
    assertThat(Csv.readTable(path).rowCount()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1,2@1,0,1@0,2,3 | 2
          ,0,1,2@0,1,0,1@1,0,2,3 | 2
          0 1 2@1 0 1@0 2 3 | 2
          "","1","2","3"@"1",1,0,1@"2",0,2,3 | 3
          "1","2","3"@1,0,1@0,2,3 | 3
          2019,2020,2021@1,0,1@0,2,3 | 2021
          400.5,401,kind@1,0,oak@0,2,elm | kind
          """)
  void numbersCanStillBeNames(String content, String label) {
    assertThat(matrix(Csv.read(file(content), label))).isEqualTo(new double[][] {{1, 0}, {0, 2}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2,7@3,4,8",
        "1,5;2;7@3;4;8",
        "1,5\t2\t7@3\t4\t8",
        " 1.5   2  7@ 3     4  8",
        "1.5, 2, 7,@3, 4, 8,",
        "# made by hand@1.5 2 7@3 4 8",
        "Trial of 2024@1.5,2,7@3,4,8",
        "a,b,c@1.5,2,7@3,4,8",
        "\"a\" \"b\" \"c\"@\"1\" 1.5 2 7@\"2\" 3 4 8"
      })
  void aLabelIsFoundByItsPosition(String content) {
    Path path = file(content);
    Dataset data = Csv.read(path, -1);
    assertThat(matrix(data)).isEqualTo(new double[][] {{1.5, 2}, {3, 4}});
    assertThat(data.labels()).containsExactly(7, 8);
    assertThat(Csv.read(path, 0).labels()).containsExactly(1.5, 3);
    assertThat(refusal(() -> Csv.read(path, 3))).contains("from -3 to 2");
  }
}
