package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.ball;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.halfSpaces;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.nesterov;
import static org.penaltylab.PenaltyLab.objective;
import static org.penaltylab.PenaltyLab.slabs;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.View;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.studies.plane.SteepestDescent;

class PriceTest {
  private static final Problem VALLEY = minimize("(x - 3)^2 + (y - 1)^2").subjectTo("x + y <= 2");

  private static double[] conditions(Problem problem, double... lambdas) {
    return problem.sweep(lambdas).table().doubleColumn("condition").asDoubleArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1e3, 1e9, 1e15})
  void theConditionNumberHasItsClosedForm(double lambda) {
    assertThat(conditions(VALLEY, lambda)[0]).isCloseTo(1 + lambda / 2, withinPercentage(1e-3));
    // Along the circle the curvature is 1 + λ(1 − 1/‖x‖) at ‖x‖ = (5 + λ)/(1 + λ).
    Problem round = minimize(distanceTo(new double[] {3, 4})).subjectTo(ball(new double[2], 1));
    assertThat(conditions(round, lambda)[0])
        .isCloseTo((1 + lambda) / (1 + 4 * lambda / (5 + lambda)), withinPercentage(1e-3));
  }

  @Test
  void itDependsOnWhichSetsPull() {
    assertThat(conditions(minimize("x^2 + y^2").subjectTo("x >= 1", "y >= 1"), 1e8)[0])
        .isCloseTo(1, within(1e-9));
    assertThat(conditions(minimize("x^2 + y^2").subjectTo("x <= 1"), 1e8)[0]).isEqualTo(1);
    assertThat(conditions(minimize("x^2 + y^2").subjectTo("x = 0"), 8)[0])
        .isCloseTo(5, within(1e-12));
    assertThat(conditions(minimize("x + y").subjectTo("x + y >= 1"), 8)[0]).isInfinite();
    assertThat(conditions(minimize("abs(x) + y^2").subjectTo("y >= 1"), 8)[0]).isNaN();
    Problem own =
        minimize(objective(2, x -> x[0] * x[0] + x[1] * x[1]))
            .subjectTo("x + y >= 1")
            .assumingConvex();
    assertThat(conditions(own, 8)[0]).isCloseTo(5, within(1e-4));
  }

  @Test
  void aLargeSparseOneIsEstimated() {
    // The chain xᵢ = xᵢ₊₁ has half the Laplacian of a path, whose eigenvalues run from 0 to 4.
    int d = 20_000;
    int[][] columns =
        IntStream.range(0, d - 1).mapToObj(i -> new int[] {i, i + 1}).toArray(int[][]::new);
    double[][] values =
        IntStream.range(0, d - 1).mapToObj(i -> new double[] {1, -1}).toArray(double[][]::new);
    Problem chain =
        minimize(distanceTo(new Random(1).doubles(d).toArray()))
            .subjectTo(slabs(d, columns, values, new double[d - 1], new double[d - 1]));
    assertThat(conditions(chain, 1000.0 * (d - 1))[0]).isCloseTo(2001, withinPercentage(3));
  }

  @Test
  void theWorkGrowsAsLambdaOrItsRoot() {
    Price price = VALLEY.startingAt(-2, 1).sweep(100, 1e4).price();
    double[] work = price.table().doubleColumn("work").asDoubleArray();
    // The error of x_λ falls too, which adds a logarithm.
    assertThat(work[1] / work[0]).isBetween(100.0, 250.0);
    assertThat(work[3] / work[2]).isBetween(10.0, 25.0);
    // Gradient descent shrinks the offset of 5/√2 along the valley by λ/(2 + λ) in a step.
    double steps = Math.log(5 / Math.sqrt(2) / (0.1 * Math.sqrt(2) * 2 / 102)) / Math.log(1.02);
    assertThat(price.table().doubleColumn("epochs").get(0)).isBetween(steps, 1.13 * steps + 1);
    assertThat(price.plot().panelNames()).containsExactly("error", "work", "condition");
  }

  @Test
  void aRunThatFallsShortHasNoWork() {
    Price price = VALLEY.startingAt(-2, 1).sweep(1, 1e4, 1e5).price(gradientDescent().epochs(100));
    assertThat(price.table().doubleColumn("work").countMissing()).isEqualTo(2);
  }

  @Test
  void theZigzagTurnsAtRightAnglesAndLengthensWithLambda() {
    Model model = VALLEY.model();
    double[] start = {0, 1};
    int[] steps = new int[2];
    for (int k = 0; k < 2; k++) {
      double lambda = k == 0 ? 100 : 1000;
      var run = SteepestDescent.run(model, lambda, start, VALLEY.penalized(lambda).solve().x());
      List<double[]> x = run.iterates();
      double[] first = Vectors.difference(x.get(4), x.get(3));
      double[] second = Vectors.difference(x.get(5), x.get(4));
      assertThat(Vectors.dot(first, second) / Vectors.norm(first) / Vectors.norm(second))
          .isCloseTo(0, within(1e-3));
      assertThat(run.arrived()).isTrue();
      steps[k] = run.steps();
    }
    assertThat((double) steps[1] / steps[0]).isBetween(7.0, 13.0);
  }

  @Test
  void theZigzagsAxesStayStill() {
    Scene scene = ((View.Live) VALLEY.zigzag(1, 100).view()).scene();
    List<List<Double>> ranges = new ArrayList<>();
    for (double lambda : new double[] {1, 37, 100}) {
      Figure figure = ((View.Picture) scene.view(new double[] {lambda})).figure();
      assertThat(figure.altText()).contains("steps");
      ranges.add(
          Stream.of(figure.chart(0).getStyler(), figure.chart(1).getStyler())
              .flatMap(
                  axes ->
                      Stream.of(
                          axes.getXAxisMin(),
                          axes.getXAxisMax(),
                          axes.getYAxisMin(),
                          axes.getYAxisMax()))
              .toList());
    }
    assertThat(ranges).containsOnly(ranges.get(0));
    assertThat(ranges.get(0)).doesNotContainNull();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2").zigzag())
        .withMessageContaining("two variables");
  }

  @Test
  void aLambdaThatIsTooSmallForMNamesOneThatIsNot() {
    int m = 2000;
    double[][] rows =
        IntStream.range(0, m).mapToObj(j -> new double[] {1, 0}).toArray(double[][]::new);
    double[] ends = IntStream.range(0, m).mapToDouble(j -> j == 0 ? 0 : 10).toArray();
    Problem diluted = minimize(distanceTo(new double[] {1, 1})).subjectTo(halfSpaces(rows, ends));
    // At λ = 100 the share 1/(1 + λ/m) stays.
    assertThat(diluted.solve(gradientDescent()).message())
        .contains("too small for m = 2,000", "95%", ".penalty(200000)");
    assertThat(diluted.penalized(100).solve(nesterov()).message())
        .contains("too small", "λ = 200000");
    Solution better = diluted.solve(nesterov().penalty(2e5).epochs(6000));
    assertThat(better.x()[0]).isCloseTo(1 / 101.0, within(1e-4));
    assertThat(better.message()).doesNotContain("too small");
    assertThat(VALLEY.solve(gradientDescent()).message()).doesNotContain("too small");
    assertThat(VALLEY.penalized(1).solve(gradientDescent()).message()).doesNotContain("too small");
  }
}
