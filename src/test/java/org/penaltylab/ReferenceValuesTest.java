package org.penaltylab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.findDataset;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.data.Dataset;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.solvers.QpFile;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.theory.Quantity;
import tech.tablesaw.api.Table;

/**
 * Against values computed outside the project: in 50 digits, in 80 bits, or by two other solvers.
 */
class ReferenceValuesTest {
  private static List<double[]> rows(String name) throws IOException {
    try (var in = ReferenceValuesTest.class.getResourceAsStream("/reference/" + name + ".csv")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toList();
    }
  }

  private static Sweep assertSweepMatches(Problem problem, List<double[]> rows) {
    Sweep sweep = problem.sweep(rows.stream().mapToDouble(row -> row[0]).toArray());
    Table table = sweep.table();
    for (int k = 0; k < rows.size(); k++) {
      int column = 1;
      for (Quantity quantity : Quantity.values()) {
        double expected = rows.get(k)[column++];
        double error = table.doubleColumn(quantity.column() + "_error").getDouble(k);
        assertThat(table.doubleColumn(quantity.column()).getDouble(k))
            .as("%s at λ = %s", quantity, rows.get(k)[0])
            .isCloseTo(expected, within(1e-6 * expected))
            .isCloseTo(expected, within(error + 1e-8 * expected));
        assertThat(error).isLessThan(1e-3 * expected);
      }
    }
    return sweep;
  }

  @Test
  void theEllipse() throws IOException {
    Problem problem = minimize("(x - 2)^2 + 2(y - 1)^2").subjectTo("x^2 + 4y^2 <= 1");
    assertThat(problem.solve().x())
        .containsExactly(new double[] {0.844625863847, 0.267678515257}, within(1e-12));
    assertSweepMatches(problem, rows("ellipse"));
  }

  @Test
  void theTwoDimensionalExample() throws IOException {
    Problem problem =
        minimize("x^2 y^2")
            .subjectTo("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
            .searchIn(-1, 4);
    Solution solution = problem.solve();
    assertThat(solution.x())
        .containsExactly(new double[] {1.310864957877, 0.454508231800}, within(1e-12));
    assertThat(solution.scope()).isEqualTo(Scope.GLOBAL);
    assertThat(solution.message()).contains("interval arithmetic proves");
    Sweep sweep = assertSweepMatches(problem, rows("two-d"));
    for (double[] row : rows("two-d")) {
      assertThat(sweep.x(row[0])).containsExactly(Arrays.copyOfRange(row, 7, 9), within(1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a1a, 60, 0.336883025315645",
    "mushrooms, 100, 0.105122084488852",
    "madelon, 200, 1.38085569779999"
  })
  void logisticRegression(String name, int m, double minimum) throws IOException {
    Optional<Dataset> found = findDataset(name);
    assumeTrue(found.isPresent(), name + " is not in PENALTYLAB_DATA");
    Dataset data = found.get();
    Problem problem =
        minimize(logistic(data).l2(1.0 / data.rows()))
            .subjectTo(randomLinear(m, data.features(), 1));
    assertThat(problem.solve().objective()).isCloseTo(minimum, within(1e-13));
    assertSweepMatches(problem, rows(name + "-" + m));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/metric.csv", numLinesToSkip = 1)
  void theNearestMetric(int points, double minimum) {
    double[] c =
        Arrays.stream(new PortableRandom(7).next(points * (points - 1) / 2))
            .map(u -> (u + 1) / 2)
            .toArray();
    Solution solution = minimize(distanceTo(c)).subjectTo(triangleInequalities(points)).solve();
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(minimum, within(1e-9 * minimum));
  }

  @Test
  void theMarosMeszarosProblems() throws IOException {
    assumeFalse(QpFile.all().isEmpty(), "PENALTYLAB_REFERENCE has no folder qp");
    for (Path file : QpFile.all()) {
      QpFile qp = QpFile.read(file);
      Solution solution = qp.problem().solve();
      assertThat(solution.status()).as(qp.name()).isEqualTo(Status.CONVERGED);
      assertThat(qp.isSolvedBy(solution.x())).as(qp.name()).isTrue();
    }
  }
}
