package org.penaltylab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.penaltylab.PenaltyLab.minimize;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.penaltylab.intervals.Growth;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.intervals.Jet;
import org.penaltylab.model.Objective;

/** Interval arithmetic against exact decimals, and against a formula's own value at points. */
class EnclosureTest {
  private static final List<String> CURVES =
      List.of(
          "sqrt", "abs", "exp", "log", "log2", "log10", "log1p", "sin", "cos", "tan", "asin",
          "acos", "atan", "sinh", "cosh", "tanh");

  private final Random random = new Random(13);

  private String formula(int depth) {
    if (depth == 0) {
      return List.of("x", "y", "(x - 0.3)", "(2y + 1)").get(random.nextInt(4));
    }
    String a = formula(depth - 1);
    String b = formula(random.nextInt(depth));
    return switch (random.nextInt(12)) {
      case 0 -> "(%s + %s)".formatted(a, b);
      case 1 -> "(%s - %s)".formatted(a, b);
      case 2 -> "(%s * %s)".formatted(a, b);
      case 3 -> "(%s / %s)".formatted(a, b);
      case 4 ->
          "(%s^(%s))".formatted(a, List.of(2, 3, 4, 5, -1, -2, 0.3, 2.5).get(random.nextInt(8)));
      case 5 -> "%s(%s, %s)".formatted(random.nextBoolean() ? "max" : "min", a, b);
      case 6 -> "(%s * log(%s))".formatted(a, a);
      case 7 -> random.nextBoolean() ? "(%s^%s)".formatted(a, b) : "log(1 + exp(%s))".formatted(a);
      default -> "(%s(%s))".formatted(CURVES.get(random.nextInt(CURVES.size())), a);
    };
  }

  private Objective objective() {
    return minimize("x - y + (" + formula(1 + random.nextInt(3)) + ")").model().objective();
  }

  private Interval side() {
    double lo = random.nextInt(6) == 0 ? 0 : 2 * random.nextGaussian();
    return new Interval(lo, lo + Math.pow(10, random.nextDouble(-4, 1)));
  }

  private double in(Interval side) {
    return side.lo() + random.nextDouble() * side.width();
  }

  /** The point's value has rounding of its own. */
  private static void assertHolds(Interval range, double value, Object what) {
    if (Double.isFinite(value)) {
      assertTrue(
          range.widened(1e-9 * (1 + Math.abs(value))).contains(value),
          () -> what + ": " + value + " is not in " + range);
    }
  }

  @Test
  void sumsAndProductsHoldTheExactResult() {
    for (int trial = 0; trial < 5000; trial++) {
      Interval a = side().times(Math.pow(10, random.nextInt(-170, 9)));
      Interval b = side().times(Math.pow(10, random.nextInt(-170, 9)));
      var s = new BigDecimal(random.nextBoolean() ? a.lo() : a.hi());
      var t = new BigDecimal(random.nextBoolean() ? b.lo() : b.hi());
      assertExact(a.plus(b), s.add(t));
      assertExact(a.minus(b), s.subtract(t));
      assertExact(a.times(b), s.multiply(t));
      assertExact(a.power(3), s.pow(3));
      assertExact(a.power(6), s.pow(6));
    }
  }

  private static void assertExact(Interval range, BigDecimal exact) {
    assertTrue(new BigDecimal(range.lo()).compareTo(exact) <= 0, range::toString);
    assertTrue(new BigDecimal(range.hi()).compareTo(exact) >= 0, range::toString);
  }

  @Test
  void aJetHoldsTheValueAndDerivativesAtEveryPointOfItsBox() {
    int continuous = 0;
    for (int trial = 0; trial < 4000; trial++) {
      Objective f = objective();
      List<Interval> box = List.of(side(), side());
      Jet jet = f.overIntervals().orElseThrow().over(Jet.variables(box));
      continuous += jet.isContinuous() ? 1 : 0;
      for (int point = 0; point < 4; point++) {
        double[] x = {in(box.get(0)), in(box.get(1))};
        assertHolds(jet.range(), f.value(x), f);
        if (jet.isContinuous() && Math.abs(f.value(x)) < 1e6) {
          double[] column = f.hessian(x).orElseThrow().times(new double[] {1, 0});
          for (int i = 0; i < 2; i++) {
            assertHolds(jet.slope(i), f.gradient(x)[i], f);
            assertHolds(jet.bend(i, 0), column[i], f);
          }
        }
      }
    }
    assertTrue(continuous > 2000, "" + continuous);
  }

  @Test
  void growthHoldsTheValueAllAlongACone() {
    for (int trial = 0; trial < 4000; trial++) {
      Objective f = objective();
      double from = Math.pow(10, random.nextDouble(0, 2));
      Interval u = side();
      Interval v = side();
      int p = random.nextInt(2);
      Interval range =
          f.overIntervals()
              .orElseThrow()
              .over(
                  List.of(Growth.of(from, u, 1, Interval.ALL), Growth.of(from, v, p, Interval.ALL)))
              .range();
      for (double r = from; r < 1e5; r *= 7) {
        assertHolds(range, f.value(new double[] {r * in(u), Math.pow(r, p) * in(v)}), f);
      }
    }
  }

  @Test
  void theHigherPowerWinsFarOut() {
    for (String text : List.of("x^4 - 3x^2", "exp(x) - x^3", "x - 3log(x)", "x^2 + x sin(x)")) {
      Growth x = Growth.of(100, Interval.ONE, 1, Interval.ALL);
      assertTrue(function(text).over(List.of(x)).range().lo() > 1, text);
    }
  }

  @Test
  void polesAndDomainsAreSeen() {
    assertEquals(Interval.ALL, function("tan(x)").over(List.of(new Interval(1, 2))));
    assertTrue(function("log(x)").over(List.of(new Interval(-2, 0))).isEmpty());
    assertFalse(function("1/x").over(Jet.variables(List.of(Interval.UNIT))).isContinuous());
    assertTrue(
        function("sqrt(x - 1)").over(Jet.variables(List.of(new Interval(1, 2)))).isContinuous());
  }

  private static IntervalFunction function(String text) {
    return minimize(text).model().objective().overIntervals().orElseThrow();
  }
}
