package org.penaltylab.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArffTest {
  private static final String HEADER =
      """
      % A comment
      @RELATION 'a trial'
      @attribute 'dry mass' REAL [0, 9]
      @Attribute doors{2, 4, '5 or more'}
      @attribute y {-1,1}
      @data
      """;

  @TempDir Path folder;

  private Path file(String content) {
    return write(folder.resolve("sample"), content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.234,2,1\n0,4,-1\n?,4,1\n3,'5 or more',1\n",
        "1.234, 2, 1 % why\r\n\r\n% note\r\n0\t'4'\t-1\r\n?,4,1\r\n3e0,\"5 or more\",1",
        "{0 1.234, 2 1}\n{1 4}\n{0 ?,1 4,2 1}\n{0 3,1 '5 or more',2 1}"
      })
  void denseAndSparseRowsGiveTheSameData(String rows) {
    for (Dataset data :
        new Dataset[] {Csv.read(file(HEADER + rows), "y"), Csv.read(file(HEADER + rows), -1)}) {
      assertThat(data.featureNames()).containsExactly("dry mass", "doors=4", "doors=5 or more");
      assertThat(matrix(data)).isEqualTo(new double[][] {{1.234, 0, 0}, {0, 1, 0}, {3, 0, 1}});
      assertThat(data.labels()).containsExactly(1, -1, 1);
      assertThat(data.name()).contains("3 of 4 rows");
    }
  }

  @Test
  void givesConstraintsToo() {
    Path file =
        file(
            "@relation r\n@attribute x real\n@attribute sense {'<=','>='}\n@attribute rhs real\n@data\n2,'>=',3");
    assertThat(LinearSystem.readCsv(file).lower()).containsExactly(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,2 | line 7: the row has 2 of 3
          1,2,1,1 | more than the line may hold
          1,3,1 | "3" is not among the declared values of "doors"
          1,NA,1 | "NA" is not among the declared values
          one,2,1 | "dry mass" is numeric
          1,2,1,{5} | a weight
          {1 4, 0 1} | Indices rise
          {3 1} | from 0 to 2
          1,'2,1 | never closed
          1,,1 | Write ?
          """)
  void refusesByLine(String row, String expected) {
    assertThat(refusal(() -> Csv.read(file(HEADER + row), "y"))).contains(expected);
  }

  @Test
  void refusesATypeThatIsNoColumn() {
    assertThat(refusal(() -> Csv.readTable(file("@relation r\n@attribute bag relational\n"))))
        .contains("line 2", "relational");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "null", "'?'", "'N/A'", "NaN", "."})
  void aDeclaredLevelIsNoGap(String level) {
    Path file =
        file(
            "@relation r\n@attribute a {%1$s,EU}\n@attribute y real\n@data\n%1$s,1\nEU,2\n?,3\n{1 4}\nEU,NaN"
                .formatted(level));
    Dataset data = Csv.read(file, "y");
    assertThat(data.labels()).containsExactly(1, 2, 4);
    assertThat(data.features()).isEqualTo(1);
    assertThat(Csv.read(file, "a=EU").labels()).containsExactly(-1, 1, -1);
    String text = level.replace("'", "");
    assertThat(Csv.readTable(file).stringColumn("a").asList())
        .containsExactly(text, "EU", "", text, "EU");
  }
}
