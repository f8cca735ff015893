package org.penaltylab.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.formula.Formulas.inPlane;
import static org.penaltylab.formula.Formulas.objective;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;

class ShapeTest {
  private static final double ROUNDING = 1e-7;

  /** An empty cell says that no such constant may be claimed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x^2 + x y + y^2; CONVEX; 3; 1; 0
          (x - 1e8)^2 + 5; CONVEX; 2; 2; 5
          (x - y)^2; CONVEX; 4; 0; 0
          1e-12 (x - 4)^2; CONVEX; 2e-12; 2e-12; 0
          3x - y; CONVEX; 0; 0;
          x^2 - 3y^2; NONCONVEX; 6; ;
          x y; NONCONVEX; 1; ;
          x^2 y^2; UNKNOWN; ; ; 0
          x^4 + y^2 + x^2; CONVEX; ; 2; 0
          x^4 + y^2; CONVEX; ; 0; 0
          x^3; UNKNOWN; ; ;
          x^2 + sin(x); CONVEX; 3; 1; -1
          x^2 + 3cos(x); UNKNOWN; 5; ; -3
          exp(x^2 + x y + y^2); CONVEX; ; 1; 1
          log(1 + exp(2x)); CONVEX; 1; 0; 0
          log(exp(x) + exp(y)); CONVEX; 1; 0;
          sqrt(4 + x^2 + y^2); CONVEX; 0.5; 0; 2
          |x| + max(y, 0); CONVEX; ; 0; 0
          x log(x); CONVEX; ; 0; -0.36787944117144233
          -log(1 - x^2); CONVEX; ; 2; 0
          -log(x^2 - 1); UNKNOWN; ; ;
          1/x^2; UNKNOWN; ; ; 0
          (x^2 - 1)^1.5; UNKNOWN; ; ; 0
          (x^2 - 1)^2; UNKNOWN; ; ; 0
          """)
  void knowsWhatFollowsFromTheForm(
      String formula, Convexity convexity, Double smoothness, Double modulus, Double lowerBound) {
    Objective f = objective(formula);
    assertThat(f.convexity()).isEqualTo(convexity);
    assertKnown(f.smoothness(), smoothness);
    assertKnown(f.strongConvexity(), modulus);
    assertKnown(f.lowerBound(), lowerBound);
    f.smoothness().ifPresent(known -> assertThat(known.exact()).isEqualTo(f.isQuadratic()));
  }

  private static void assertKnown(Optional<Known> known, Double expected) {
    assertThat(known.isPresent()).isEqualTo(expected != null);
    known.ifPresent(
        k -> assertThat(k.value()).isCloseTo(expected, within(1e-12 * Math.abs(expected))));
  }

  @Test
  void aVariableOfTheConstraintsAloneEndsStrongConvexity() {
    assertKnown(inPlane("x^2").strongConvexity(), 0.0);
    assertKnown(inPlane("x^2 + exp(x)").strongConvexity(), 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|x|; false", "norm(x, y); false", "max(x, y)^2; false", "asin(sin(x)); false",
        "|x|^3; true", "max(0, x - 1)^2; true", "sqrt(1 + x^2); true", "-log(x); true"
      })
  void knowsWhereThereMayBeACorner(String formula, boolean differentiable) {
    assertThat(objective(formula).isDifferentiable()).isEqualTo(differentiable);
  }

  @Test
  void noSampleContradictsAClaim() {
    var random = new Random(2);
    int convex = 0;
    int smooth = 0;
    for (String formula : Formulas.corpus(1, 4000)) {
      Objective f = inPlane(formula);
      convex += f.convexity() == Convexity.CONVEX && !f.isQuadratic() ? 1 : 0;
      smooth += f.smoothness().isPresent() && !f.isQuadratic() ? 1 : 0;
      for (int k = 0; k < 30; k++) {
        double reach = Math.pow(3, k % 3) / 2;
        double[] a = {reach * random.nextGaussian(), reach * random.nextGaussian()};
        double[] b = {reach * random.nextGaussian(), reach * random.nextGaussian()};
        if (Math.abs(f.value(a)) + Math.abs(f.value(b)) < 1e6) {
          assertClaimsHold(f, a, b, formula);
        }
      }
    }
    assertThat(Math.min(convex, smooth)).isGreaterThan(300);
  }

  private static void assertClaimsHold(Objective f, double[] a, double[] b, String formula) {
    double gap = Vectors.distance(a, b);
    double[] middle = {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2};
    double chord = (f.value(a) + f.value(b)) / 2;
    double steepening = Vectors.distance(f.gradient(a), f.gradient(b));
    boolean bounded = f.lowerBound().map(low -> f.value(a) >= low.value() - ROUNDING).orElse(true);
    boolean convex =
        f.strongConvexity()
            .map(mu -> f.value(middle) <= chord - mu.value() * gap * gap / 8 + ROUNDING)
            .orElse(true);
    boolean smooth = f.smoothness().map(l -> steepening <= l.value() * gap + ROUNDING).orElse(true);
    assertThat(new boolean[] {bounded, convex, smooth})
        .as(formula)
        .containsExactly(true, true, true);
  }
}
