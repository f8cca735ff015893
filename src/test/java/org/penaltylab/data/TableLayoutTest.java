package org.penaltylab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.readConstraints;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Whatever a table holds is used, named or refused. An @ stands for a line break. */
class TableLayoutTest {
  @TempDir Path folder;

  private Path file(String content) {
    return write(folder.resolve("t.csv"), content.replace('@', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,c@kg,m/s,°C@1.5,2,3@4,5,6@7,8,9",
        "A title@a,b,c@(t),,[1]@1.5,2,3@4,5,6@7,8,9",
        "a,b,c@-,-,-@1.5,2,3@4,5,6@7,8,9",
        "```csv@a,b,c@1.5,2,3@4,5,6@7,8,9@```",
        "a,b,c@bushels,acres,persons@1.5,2,3@4,5,6@7,8,9",
        "Trial, of plants, in May@a,b,c@1.5,2,3@4,5,6@7,8,9",
        "a,b,c@1.5,2,3,@4,5,6,@7,8,9,",
        "a;b;c@1,5;2;3;;@4;5;6;;@7;8;9;;",
        "\"a,b,c\"@\"1.5,2,3\"@\"4,5,6\"@\"7,8,9\"",
        "a,b,c@\"\"\"1,5\"\",2,3\"@4,5,6@7,8,9",
        "a@1,5@4@7,0"
      })
  void theHeaderIsKept(String content) {
    Table table = Csv.readTable(file(content));
    assertThat(table.columnNames()).isSubsetOf("a", "b", "c");
    assertThat(table.doubleColumn("a").asDoubleArray()).containsExactly(1.5, 4, 7);
  }

  @Test
  void unitsAreNamedWhereTheyAreLeftOut() {
    Path file = file("a,y@kg,m@1,2@3,4");
    assertThat(Csv.readTable(file).name()).contains("units on line 2");
    assertThat(Csv.read(file, "y").summary()).contains("Line 2 was taken as units");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,y@1,5,2,5@3,5,4,25 | decimal comma
          a,y@1,2@3,4@@c,d,e@1,2,3@4,5,6@7,8,9 | line 5: a second table
          a,b,y@1,2,3@3,4,5@@Table 2@d,e@1,2 | line 6: a second table
          a,y@1,2@3,4@a,y@5,6 | line 4: a second table
          %%MatrixMarket matrix array real general@2 1@1.5@2 | a MatrixMarket file
          +1 1:0.5 3:2@-1 2:1 3:1 | a LIBSVM file. Read it with readLibsvm(
          NAME t@ROWS@ N obj@COLUMNS@ x obj 1@ENDATA | an MPS file. Read it with problem(
          Minimize@ x + y@Subject To@ x >= 1@End | a CPLEX LP file
          """)
  void whatIsNoSingleTableIsRefusedAsWhatItIs(String content, String expected) {
    assertThat(refusal(() -> Csv.readTable(file(content)))).contains(expected);
    assertThat(refusal(() -> Csv.read(file(content), "y"))).contains(expected);
  }

  @Test
  void emptyLinesBetweenRowsOfLevelsAreNoSecondTable() {
    assertThat(Csv.readTable(file("price,doors@@low,2@@high,4@@low,more@@high,2")).rowCount())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"+,-", "+,−", "Rh+,Rh-", "yes,no"})
  void thePlusIsThePositiveLabel(String positive, String negative) {
    assertThat(Csv.read(file("a,y@1," + positive + "@2," + negative), "y").labels())
        .containsExactly(1, -1);
  }

  @Test
  void levelsThatDifferInSpacesAreOne() {
    Dataset data =
        Csv.read(file("city,y@New York,a b@New  York,ab@New\u00A0York,c@Bern,c@NewYork,c"), "y");
    assertThat(matrix(data)).isEqualTo(new double[][] {{1}, {1}, {1}, {0}, {1}});
    assertThat(data.labels()).containsExactly(-1, -1, 1, 1, 1);
    assertThat(data.summary()).contains("differ only in spaces");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rownames", "row.names", "Unnamed: 0"})
  void rowNamesAreNoFeatureUnlessAskedFor(String heading) {
    Path file = file(heading + ",a,y@1,5,1@2,7,0");
    assertThat(Csv.read(file, "y").featureNames()).containsExactly("a");
    assertThat(Csv.read(file, "y").summary()).contains("row names");
    assertThat(Tabular.of(Csv.readTable(file), "y").featureNames()).containsExactly("a");
    assertThat(Csv.read(file, "y", heading).featureNames()).containsExactly(heading);
  }

  @ParameterizedTest
  @CsvSource({
    "constraint,minimum,maximum",
    "constraint,no less than,No more than",
    "'',at least,at most",
    "type,G,L"
  })
  void relationsMayBeWords(String heading, String atLeast, String atMost) {
    Path file = file("x,y,%s,rhs@1,1,%s,20@1,0,%s,3".formatted(heading, atLeast, atMost));
    var problem = minimize("(x-9)^2 + (y-9)^2").subjectTo(readConstraints(file));
    assertThat(problem.solve().x()).containsExactly(new double[] {3, 17}, within(1e-9));
    assertThat(problem.notes()).isEmpty();
  }

  @Test
  void aColumnThatIsNotUsedIsNamed() {
    assertThat(LinearSystem.readCsv(file("what,x,rhs@land,1,2")).notes())
        .singleElement()
        .asString()
        .contains("\"what\"", "every row was read with ≤");
  }

  @Test
  void constraintsMayHoldFractionsAndPercentages() {
    LinearSystem read = LinearSystem.readCsv(file("x;y;z;rhs@1/4;9%;-1 1/2;2/3@¾;1,1 %;0,5;100%"));
    assertThat(read.rows().row(0)).containsExactly(0.25, 0.09, -1.5);
    assertThat(read.rows().row(1)).containsExactly(0.75, 0.011, 0.5);
    assertThat(read.upper()).containsExactly(2.0 / 3, 1);
  }

  @Test
  void numbersAreRoundedAsJavaRoundsThem() {
    var random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      String digits = Long.toString(random.nextLong() >>> (1 + random.nextInt(60)));
      int point = random.nextInt(digits.length() + 1);
      String text =
          digits.substring(0, point)
              + "."
              + "0".repeat(random.nextInt(3) * random.nextInt(6))
              + digits.substring(point);
      assertThat(Numerals.parse(text)).isEqualTo(Double.parseDouble(text));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#DIV/0!,#DIV/0!,#DIV/0!",
        "#DIV/0!,n/a,",
        "#N/A,#N/A,#N/A",
        "#REF!,#NAME?,#WERT!",
        "NA,#VALUE!,#NUM!",
        "#NUM!,#NUM!,1"
      })
  void aRowOfErrorsIsARow(String row) {
    Table table = Csv.readTable(file("a,b,y@" + row + "@1,2,3@2,3,4@3,5,9"));
    assertThat(table.columnNames()).containsExactly("a", "b", "y");
    assertThat(table.rowCount()).isEqualTo(4);
    assertThat(Csv.readTable(file(row + "@1,2,3@2,3,4@3,5,9")).rowCount()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#A,B,y", "# a,b,y", "a,#REF!,y", "#REF!,b,y"})
  void aHeaderMayStillHaveAHash(String header) {
    assertThat(Csv.readTable(file(header + "@1,2,3@2,3,4@3,5,9")).doubleColumn("y").asDoubleArray())
        .containsExactly(3, 4, 9);
  }

  @Test
  void featuresOfOneNameAreNumbered() {
    Dataset data = Csv.read(file("a,a,A,a (2),y@1,2,3,4,5@4,5,6,1,2@7,1,2,2,9"), "y");
    assertThat(data.featureNames()).containsExactly("a", "a (3)", "A", "a (2)");
    assertThat(data.summary()).contains("repeat a name");
  }
}
