package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.formula.Formulas.inPlane;
import static org.penaltylab.formula.Formulas.objective;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;

class DerivativesTest {
  private static final double STEP = 1e-5;

  static Stream<String> formulas() {
    return Stream.concat(
        Elementary.named().stream().map(f -> "y " + f.spelling() + "(x y - y^2/4)"),
        Stream.of(
            "atan2(x y, x - 2y)",
            "2x log(x/3) y",
            "x/y",
            "x^y",
            "2^(x y)",
            "e^(x y)",
            "(x + y)^-3",
            "(x y)^2.5",
            "x^3 y^4 x^1 y^0",
            "max(x^2 y, y^3) min(x y, y^2)",
            "norm(x, y, 1)",
            "log(1 + exp(x y))",
            "-x/(1 + y^2)/x^2"));
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void agreeWithCentralDifferences(String formula) {
    Objective f = inPlane(formula);
    double[] x = {0.9, 0.6};
    Curvature hessian = f.hessian(x).orElseThrow();
    for (int i = 0; i < 2; i++) {
      double[] unit = new double[2];
      unit[i] = 1;
      double[] above = Vectors.along(x, STEP, unit);
      double[] below = Vectors.along(x, -STEP, unit);
      assertThat(f.gradient(x)[i])
          .isCloseTo((f.value(above) - f.value(below)) / (2 * STEP), within(1e-7));
      double[] change = Vectors.difference(f.gradient(above), f.gradient(below));
      Vectors.scale(1 / (2 * STEP), change);
      assertThat(hessian.times(unit)).containsExactly(change, within(1e-7));
    }
  }

  @Test
  void areExactForThePapersExample() {
    Objective f = objective("x^2 y^2");
    double[] x = {3, 2};
    assertThat(f.gradient(x)).containsExactly(24, 36);
    assertThat(f.hessian(x).orElseThrow().times(new double[] {1, 0})).containsExactly(8, 24);
    assertThat(f.hessian(new double[2]).orElseThrow().diagonal()).containsExactly(0, 0);
  }

  @Test
  void aFarCentreDoesNotCancel() {
    Objective f = objective("(x - 1e8)^2");
    assertThat(f.value(new double[] {1e8 + 0.5})).isEqualTo(0.25);
    assertThat(f.gradient(new double[] {1e8 + 0.5})).containsExactly(1);
  }

  @Test
  void aTypedLogisticLossKeepsItsTails() {
    Objective f = objective("log(1 + exp(-x))");
    assertThat(f.value(new double[] {-800})).isEqualTo(800);
    assertThat(f.value(new double[] {40})).isCloseTo(4.248e-18, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "log(x)",
        "1/x",
        "x^-2",
        "sqrt(x - 1)",
        "asin(x + 2)",
        "x^x",
        "0 log(x)",
        "log(x)^0"
      })
  void outsideTheDomainAllIsNaN(String formula) {
    Objective f = objective(formula);
    assertThat(f.value(new double[1])).isNaN();
    assertThat(f.gradient(new double[1])[0]).isNaN();
    assertThat(f.hessian(new double[1])).isEmpty();
  }

  @Test
  void theTipOfANormHasASubgradient() {
    assertThat(objective("norm(x, y)").gradient(new double[2])).containsExactly(0, 0);
  }

  @Test
  void longProductsAndDeepCompositionsDoNotBlowUp() {
    int n = 50_000;
    Objective power = objective("x" + "*x".repeat(n - 1));
    assertThat(power.hessian(new double[] {1}).orElseThrow().diagonal())
        .containsExactly(n * (n - 1.0));
    // Each sine takes x³/6 off, so near 0 the second derivative is −200x.
    Objective sines = objective("sin(".repeat(200) + "x" + ")".repeat(200));
    assertThat(sines.hessian(new double[] {1e-6}).orElseThrow().diagonal()[0])
        .isCloseTo(-200e-6, withinPercentage(1e-5));
  }

  @Test
  void rosenbrockInThousandsOfVariablesHasItsKnownHessian() {
    int d = 3000;
    Objective f =
        objective(
            IntStream.range(1, d)
                .mapToObj(i -> "100(x%s - x%s^2)^2 + (1 - x%s)^2".formatted(i + 1, i, i))
                .collect(Collectors.joining(" + ")));
    double[] ones = new double[d];
    Arrays.fill(ones, 1);
    assertThat(f.hessian(ones).orElseThrow().diagonal()).startsWith(802, 1002).endsWith(1002, 200);
  }

  @Test
  void threadsDoNotDisturbEachOther() {
    Objective f = objective("x^2 y + y");
    assertThat(
            IntStream.range(0, 50_000)
                .parallel()
                .allMatch(i -> f.gradient(new double[] {i, 2})[1] == (double) i * i + 1))
        .isTrue();
  }
}
