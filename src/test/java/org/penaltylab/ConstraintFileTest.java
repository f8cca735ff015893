package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.*;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.model.Constraints;

class ConstraintFileTest {
  private static final String FARM = "(wheat-5)^2 + (corn-5)^2";

  @TempDir Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("rules.csv"), content.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (wheat-5)^2 + (corn-5)^2 | wheat,corn,sense,rhs/1,0,<=,1 | 5 1
          (wheat-5)^2 + (corn-5)^2 | Wheat,CORN,rhs/1,0,1 | 5 1
          (wheat-5)^2 + (corn-5)^2 | wheat,rhs/2,2 | 5 1
          (wheat-5)^2 + (corn-5)^2 | p,q,rhs/1,0,1 | 1 5
          (a-5)^2 + (A-5)^2 | a,A,rhs/1,0,1 | 5 1
          (x1-5)^2 + (x2-5)^2 + (x3-5)^2 | x_3,x_1,rhs/1,0,1 | 5 5 1
          (x1-5)^2 + (x3-5)^2 | x3,x2,x1,sense,rhs/1,0,0,<=,1/0,1,0,=,2 | 5 2 1
          """)
  void columnsAreTiedToVariablesByName(String f, String rules, String expected) throws IOException {
    double[] x = Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(minimize(f).subjectTo(readConstraints(file(rules))).solve().x())
        .containsExactly(x, within(1e-9));
  }

  @Test
  void columnsTiedByPositionAreSaidToBe() throws IOException {
    String note = "by position: \"p\" is corn, \"q\" is wheat.";
    Problem unnamed = minimize(FARM).subjectTo(readConstraints(file("p,q,rhs/1,0,1")));
    assertThat(unnamed.toString()).contains(note);
    assertThat(unnamed.solve().toString()).contains("at (corn, wheat) = (1, 5).", note);
    assertThat(unnamed.penalized(1).solve().message()).contains(note);
    Problem named = minimize(FARM).subjectTo(readConstraints(file("corn,wheat,rhs/1,0,1")));
    assertThat(named + named.solve().message()).doesNotContain("position");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name,wheat,corn,sense,rhs/land,1,2,<=,4/quota,1,0,>=,1/Total,2,2,<=,5
          name,wheat,corn,lo,hi/land,1,2,,4/quota,1,0,1,/TOTAL,2,2,1,4
          name,wheat,corn,lo,hi/land,0.3333,2,,4/quota,0.3333,0,1,/Sum,0.6667,2,,
          """)
  void aRowThatAddsUpTheOthersIsRefused(String rules) throws IOException {
    Path file = file(rules);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> readConstraints(file))
        .withMessageContaining("adds up the others");
  }

  @Test
  void aBoundOnATotalIsKeptAndSaidToBe() throws IOException {
    Path file = file("name,wheat,corn,rhs/a,1,0,4/b,0,1,4/Total,1,1,6");
    Solution best = minimize(FARM).subjectTo(readConstraints(file)).solve();
    assertThat(best.x()).containsExactly(new double[] {3, 3}, within(1e-9));
    assertThat(best.message()).contains("\"Total\", was read as a constraint");
  }

  @Test
  void oneRowOfAFileKeepsItsNames() throws IOException {
    Constraints first = readConstraints(file("wheat,corn,rhs/1,0,1/0,1,2")).member(0);
    assertThat(minimize(FARM).subjectTo(first).solve().x())
        .containsExactly(new double[] {5, 1}, within(1e-9));
  }

  @Test
  void aUnionOfRowsKeepsTheirNames() throws IOException {
    Constraints rows = readConstraints(file("wheat,corn,rhs/1,0,4/0,1,2"));
    assertThat(minimize(FARM).subjectTo(union(rows.member(0), rows.member(1))).solve().x())
        .containsExactly(new double[] {5, 4}, within(1e-9));
  }

  @Test
  void columnsAreTiedToFeaturesByName() throws IOException {
    var data = readCsv(file("size,age,y/1,0,5/0,1,5"), "y");
    Problem fit = minimize(leastSquares(data));
    assertThat(fit.subjectTo(readConstraints(file("age,size,rhs/1,0,1"))).solve().x())
        .containsExactly(new double[] {5, 1}, within(1e-9));
    Constraints misspelt = readConstraints(file("age,sise,rhs/1,0,1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.subjectTo(misspelt))
        .withMessageContainingAll("features", "\"sise\" is none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wheat,rye,rhs/1,0,1 | "rye" is none
          wheat,corn,rye,rhs/1,0,0,1 | "rye" is none
          wheat,Wheat,rhs/1,0,1 | the same one
          """)
  void namesThatFitInPartAreRefused(String rules, String cause) throws IOException {
    Constraints sets = readConstraints(file(rules));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize(FARM).subjectTo(sets))
        .withMessageContainingAll("rules.csv", "corn, wheat", cause);
  }

  @Test
  void setsAddedOneByOneTakeLinearMemory() {
    Constraints set = halfSpace(new double[] {1, 1}, 1);
    UnaryOperator<Problem> built = problem -> problem.subjectTo(set);
    UnaryOperator<Problem> typed = problem -> problem.subjectTo("wheat <= 1");
    allocated(3000, built);
    assertThat(allocated(10_000, built)).isLessThan(13 * allocated(1000, built));
    allocated(3000, typed);
    assertThat(allocated(10_000, typed)).isLessThan(13 * allocated(1000, typed));
  }

  private static long allocated(int calls, UnaryOperator<Problem> step) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Problem problem = minimize(FARM);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < calls; k++) {
      problem = step.apply(problem);
    }
    long after = threads.getCurrentThreadAllocatedBytes();
    assertThat(problem.sets()).isEqualTo(calls);
    assertThat(problem.h(0, 0)).isZero();
    return after - before;
  }

  @Test
  void aVariablesColumnOfTextIsRefused() throws IOException {
    Constraints rules = readConstraints(file("x,y,sense,rhs/1,l,>=,2/1,O,>=,1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2 + y^2").subjectTo(rules))
        .withMessageContaining("The column \"y\"");
    assertThat(minimize("x^2 + w^2").subjectTo(rules).sets()).isEqualTo(2);
  }
}
