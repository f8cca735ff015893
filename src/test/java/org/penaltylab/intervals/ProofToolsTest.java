package org.penaltylab.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Objective;

/** The tools of the proofs, against values at points and closed forms. */
class ProofToolsTest {
  private final Random random = new Random(Long.getLong("seed", 22));

  private static Objective formula(String text) {
    return Statement.minimizing("0 sin(x + y) + " + text).model().objective();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x y",
        "x/y",
        "x^2 - y^3",
        "sqrt(x) + log(y)",
        "exp(x) - abs(y)",
        "max(x, y^2) - min(x, 1)",
        "x log(x) + y^-2",
        "(x y)^1.5 + asin(y)",
        "x^5 y^-3",
        "1/(x - y) + x^0.3"
      })
  void aContractionKeepsEveryPointThatKeepsTheLimitsAndRemovesOthers(String text) {
    Objective g = formula(text);
    int shrunk = 0;
    for (int trial = 0; trial < 600; trial++) {
      double[] x = {2 * random.nextGaussian(), 2 * random.nextGaussian()};
      Optional<Interval> value =
          Optional.of(g.overIntervals().orElseThrow().over(Interval.point(x)))
              .filter(Interval::isBounded);
      if (value.isPresent() && Double.isFinite(g.value(x))) {
        var graph = new Graph(2, UnaryOperator.identity());
        var contractor = new Contractor(graph);
        contractor.limit(graph.add(g.overIntervals().orElseThrow()), value.get());
        List<Interval> box =
            Arrays.stream(x).mapToObj(t -> new Interval(t - reach(), t + reach())).toList();
        List<Interval> kept = contractor.contract(box).orElseThrow();
        assertThat(kept.get(0).contains(x[0]) && kept.get(1).contains(x[1]))
            .as("%s in %s", Arrays.toString(x), kept)
            .isTrue();
        shrunk += kept.equals(box) ? 0 : 1;
      }
    }
    assertThat(shrunk).isGreaterThan(10);
  }

  private double reach() {
    return random.nextInt(5) == 0 ? Interval.INFINITY : Math.pow(10, random.nextDouble(-8, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x + 3y",
        "x y",
        "x^2 - y^2",
        "x - exp(y)",
        "x + log(y)",
        "x + sqrt(y)",
        "x y^3",
        "x/y",
        "x + abs(y)"
      })
  void aFormulaThatIsSolvedHasItsTargetValue(String text) {
    Objective g = Statement.minimizing(text).model().objective();
    var graph = new Graph(2, UnaryOperator.identity());
    int node = graph.add(g.overIntervals().orElseThrow());
    int solved = 0;
    for (int trial = 0; trial < 100; trial++) {
      double[] x = {2 * random.nextGaussian(), 0};
      double target = random.nextGaussian();
      Optional<Interval> y =
          graph.solve(node, target, 1, trial % 2 == 0 ? 1 : -1, Interval.point(x));
      if (y.isPresent()) {
        solved++;
        assertThat(g.value(new double[] {x[0], y.get().middle()})).isCloseTo(target, within(1e-10));
      }
    }
    assertThat(solved).isGreaterThan(20);
  }

  private static Optional<List<Interval>> rootOf(String text, double guess) {
    IntervalFunction g =
        Statement.minimizing(text).model().objective().overIntervals().orElseThrow();
    return Krawczyk.enclose(
        box ->
            Optional.of(g.over(Jet.variables(box)))
                .filter(Jet::isContinuous)
                .map(
                    jet ->
                        new Krawczyk.Ranges(
                            new Interval[] {jet.range()}, new Interval[][] {jet.slopes()})),
        new double[] {guess});
  }

  @Test
  void krawczykEnclosesASimpleRootAndNoOther() {
    Interval root = rootOf("x^2 - 2", 1.4).orElseThrow().get(0);
    assertThat(new BigDecimal(root.lo()).pow(2)).isLessThan(BigDecimal.valueOf(2));
    assertThat(new BigDecimal(root.hi()).pow(2)).isGreaterThan(BigDecimal.valueOf(2));
    assertThat(root.width()).isLessThan(1e-15);
    assertThat(rootOf("x^2 + 1e-30", 1e-15)).isEmpty();
    assertThat(rootOf("exp(x)", -40)).isEmpty();
  }

  @Test
  void quotientsAndRootsHoldTheExactResult() {
    for (int trial = 0; trial < 5000; trial++) {
      double t =
          trial % 2 == 0 ? 1 + random.nextInt(99) : Math.pow(10, random.nextDouble(-307, 307));
      var exact = new BigDecimal(t);
      Interval inverse = Interval.of(t).power(-1);
      assertThat(BigDecimal.ONE)
          .isBetween(
              new BigDecimal(inverse.lo()).multiply(exact),
              new BigDecimal(inverse.hi()).multiply(exact));
      Interval root = Interval.of(t).power(0.5);
      assertThat(exact)
          .isBetween(new BigDecimal(root.lo()).pow(2), new BigDecimal(root.hi()).pow(2));
    }
    assertThat(Interval.of(9).power(0.5).times(3).power(3)).isEqualTo(Interval.of(729));
  }

  private static Interval[][] matrix(double[]... rows) {
    return Arrays.stream(rows)
        .map(row -> Interval.point(row).toArray(Interval[]::new))
        .toArray(Interval[][]::new);
  }

  @Test
  void curvatureCountsOnlyAlongTheConstraints() {
    double[][] saddle = {{0, -1}, {-1, 0}};
    assertThat(ReducedHessian.isPositive(matrix(saddle), matrix(new double[] {1, 2}))).isTrue();
    assertThat(ReducedHessian.isPositive(matrix(saddle), matrix(new double[] {1, -2}))).isFalse();
    assertThat(ReducedHessian.isPositive(matrix(saddle), matrix(new double[] {1, 0}))).isFalse();
    assertThat(ReducedHessian.isPositive(matrix(saddle), matrix())).isFalse();
  }

  @Test
  void fractionsAreThoseThatWereTyped() {
    assertThat(Fractions.typed(0.1).add(Fractions.typed(0.2))).isEqualTo(Fractions.typed(0.3));
    assertThat(Fractions.typed(-1.0 / 7)).isEqualTo(new BigFraction(-1, 7));
    BigFraction[] guess = Fractions.typed(new double[] {0, 5});
    BigFraction[] row = Fractions.typed(new double[] {0.3, 0.1, 0.8});
    Fractions.Solution found =
        Fractions.solve(List.of(row, Fractions.typed(new double[] {3, 1, 8})), guess).orElseThrow();
    assertThat(found.rank()).isEqualTo(1);
    assertThat(found.x()).containsExactly(BigFraction.ONE, new BigFraction(5));
    assertThat(Fractions.solve(List.of(row, Fractions.typed(new double[] {3, 1, 8.000001})), guess))
        .isEmpty();
  }
}
