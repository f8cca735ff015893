package org.penaltylab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.Draws.vec;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.Draws;
import org.penaltylab.data.Dataset;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;

/** The laws that every objective obeys. A new one needs only a line in {@link #all}. */
class ObjectiveContractTest {
  private static final int D = 5;

  private static Dataset data(double share) {
    return data(share, D);
  }

  private static Dataset data(double share, int features) {
    var draws = new Draws(1);
    double[][] a = draws.matrix(40, features);
    Arrays.stream(a)
        .forEach(row -> Arrays.setAll(row, i -> draws.between(0, 1) < share ? row[i] : 0));
    return new Dataset(
        "random",
        Rows.copyOf(a, "A"),
        Arrays.stream(draws.vector(40, 1)).map(Math::signum).toArray());
  }

  static Stream<Objective> all() {
    var draws = new Draws(2);
    return Stream.of(
        new Quadratic(draws.definite(D, 0.2), draws.vector(D, 1), 3),
        new Quadratic(draws.matrix(D, D), draws.vector(D, 1), 0),
        new Quadratic(draws.matrix(D, D), draws.vector(D, 1), 0).l2(5),
        new Distance(draws.vector(D, 1)).l2(0.5),
        LinearModel.logistic(data(1)).l2(0.1),
        LinearModel.logistic(data(0.2)),
        LinearModel.leastSquares(data(1)),
        LinearModel.leastSquares(data(0.2)).l2(1),
        LinearModel.logistic(data(1, D - 1).withIntercept()).l2(3),
        LinearModel.leastSquares(data(0.2, D - 1).withIntercept()).l2(30),
        new UserObjective(D, x -> Math.sin(x[0] * x[1]) + Math.exp(x[4]), null));
  }

  @ParameterizedTest
  @MethodSource("all")
  void derivativesMatchDifferences(Objective f) {
    var draws = new Draws(3);
    double[] x = draws.vector(D, 1);
    double[] v = draws.vector(D, 1);
    double[] ahead = Vectors.along(x, 1e-5, v);
    double[] behind = Vectors.along(x, -1e-5, v);
    assertThat(Vectors.dot(f.gradient(x), v))
        .isCloseTo((f.value(ahead) - f.value(behind)) / 2e-5, within(1e-8));
    double[] change = Vectors.difference(f.gradient(ahead), f.gradient(behind));
    Vectors.scale(1 / 2e-5, change);
    f.hessian(x)
        .ifPresent(hessian -> assertThat(hessian.times(v)).containsExactly(change, within(1e-8)));
  }

  @ParameterizedTest
  @MethodSource("all")
  void statedConstantsHold(Objective f) {
    var draws = new Draws(4);
    for (int trial = 0; trial < 200; trial++) {
      double[] x = draws.vector(D, 2);
      double[] step = draws.vector(D, 1);
      double[] change = Vectors.difference(f.gradient(Vectors.along(x, 1, step)), f.gradient(x));
      f.smoothness()
          .ifPresent(
              l ->
                  assertThat(Vectors.norm(change))
                      .isLessThan(l.value() * Vectors.norm(step) + 1e-12));
      f.strongConvexity()
          .ifPresent(
              mu ->
                  assertThat(Vectors.dot(change, step))
                      .isGreaterThan(mu.value() * Vectors.dot(step, step) - 1e-12));
      f.lowerBound()
          .ifPresent(bound -> assertThat(f.value(x)).isGreaterThanOrEqualTo(bound.value()));
    }
  }

  @Test
  void convexityOfAQuadraticIgnoresTheUnitsOfItsVariables() {
    assertThat(convexity(1, 0, -1e-20)).isEqualTo(Convexity.NONCONVEX);
    assertThat(convexity(0, 1e-9, 1)).isEqualTo(Convexity.NONCONVEX);
    assertThat(convexity(1, 3, 9)).isEqualTo(Convexity.CONVEX);
    assertThat(convexity(1e-20, 1, 1e20)).isEqualTo(Convexity.CONVEX);
  }

  private static Convexity convexity(double xx, double xy, double yy) {
    return new Quadratic(new double[][] {{xx, xy}, {xy, yy}}, vec(0, 0), 0).convexity();
  }

  @Test
  void logisticLossSurvivesExtremeMargins() {
    Objective f = LinearModel.logistic(new Dataset("one", Rows.wrap(1, 1, vec(1)), vec(1)));
    assertThat(f.value(vec(-800))).isEqualTo(800);
    assertThat(f.value(vec(40))).isCloseTo(4.248e-18, withinPercentage(0.01));
    assertThat(f.gradient(vec(-800))).containsExactly(-1);
  }
}
