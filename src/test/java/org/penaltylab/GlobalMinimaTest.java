package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import tech.tablesaw.api.Row;

/** Seeded families of nonconvex problems, each against an answer that no solver gave. */
class GlobalMinimaTest {
  private final Random random = new Random(Long.getLong("seed", 13));

  /** With three decimals, so that the typed number is this one. */
  private double draw(double lo, double hi) {
    return Math.rint(1000 * random.nextDouble(lo, hi)) / 1000;
  }

  /** The least value on an interval: a fine grid, then ternary search around each low point. */
  static double least(DoubleUnaryOperator f, double lo, double hi) {
    int cells = 4000;
    double step = (hi - lo) / cells;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= cells; k++) {
      double a = Math.max(lo, lo + (k - 1) * step);
      double b = Math.min(hi, lo + (k + 1) * step);
      double middle = f.applyAsDouble(Math.min(hi, lo + k * step));
      if (middle <= f.applyAsDouble(a) && middle <= f.applyAsDouble(b)) {
        for (int round = 0; round < 90; round++) {
          double third = (b - a) / 3;
          if (f.applyAsDouble(a + third) < f.applyAsDouble(b - third)) {
            b -= third;
          } else {
            a += third;
          }
        }
        least = Math.min(least, f.applyAsDouble(a));
      }
    }
    return least;
  }

  private static void assertProved(Problem problem, double least) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as("%s%n%s", problem, solution).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).as("%s", problem).isCloseTo(least, within(1e-8));
    assertThat(solution.scope()).as("%s%n%s", problem, solution).isEqualTo(Scope.GLOBAL);
  }

  @Test
  void wavesAreSearchedBetweenTheStatedBounds() {
    assertProved(minimize("x sin(x)").subjectTo("0 <= x <= 50"), -48.7049502254);
    for (int trial = 0; trial < 20; trial++) {
      double w = draw(0.3, 2);
      double lo = draw(-100, 60);
      double hi = lo + draw(20, 90);
      DoubleUnaryOperator f = x -> x * Math.sin(w * x);
      String bounds = "%s <= x <= %s".formatted(lo, hi);
      Problem typed = minimize("x sin(%s x)".formatted(w)).subjectTo(bounds);
      assertProved(typed, least(f, lo, hi));
      double lambda = draw(0.5, 20);
      double penalized =
          least(
              x ->
                  f.applyAsDouble(x)
                      + lambda / 2 * Math.pow(Math.max(0, Math.max(lo - x, x - hi)), 2),
              lo - 60,
              hi + 60);
      Solution near = typed.penalized(lambda).solve();
      assertThat(near.scope()).isEqualTo(Scope.GLOBAL);
      assertThat(typed.penalized(lambda).value(near.x())).isCloseTo(penalized, within(1e-8));
      Solution searched =
          minimize(objective(1, x -> f.applyAsDouble(x[0])))
              .subjectTo(bounds.replace("x", "x1"))
              .solve();
      assertThat(searched.scope()).isEqualTo(Scope.SEARCHED);
      assertThat(searched.objective()).as(bounds).isCloseTo(least(f, lo, hi), within(1e-6));
    }
  }

  @Test
  void aSlantedPolygonBoundsTheSearchOfALambda() {
    Problem problem =
        minimize(objective(2, x -> x[0] * Math.sin(x[0]) + x[1] * x[1]))
            .subjectTo("0 <= x1 + x2 <= 50", "0 <= x1 - x2 <= 50");
    assertThat(problem.solve().objective()).isCloseTo(-48.7049502254, within(1e-7));
  }

  @Test
  void aSumOfWavesOverABoxIsTheSumOfTheirLeastValues() {
    for (int trial = 0; trial < 16; trial++) {
      String formula = "0";
      String[] bounds = new String[2 + trial % 2];
      double least = 0;
      for (int i = 0; i < bounds.length; i++) {
        double a = draw(0.01, 0.5);
        double w = draw(1, 5);
        double lo = draw(-15, 5);
        double hi = lo + draw(2, 20);
        formula += " + %s x%s^2 + 3cos(%s x%2$s + 1)".formatted(a, i + 1, w);
        bounds[i] = "%s <= x%s <= %s".formatted(lo, i + 1, hi);
        least += least(x -> a * x * x + 3 * Math.cos(w * x + 1), lo, hi);
      }
      assertProved(minimize(formula).subjectTo(bounds), least);
    }
  }

  @Test
  void anIndefiniteFormOnABallOrASphereIsItsLeastEigenvalue() {
    for (int trial = 0; trial < 12; trial++) {
      double[] q = {draw(-3, -1), draw(0, 2), draw(0, 2), draw(-1, 1), draw(-1, 1), draw(-1, 1)};
      // The largest t for which Q − tI is definite, by Sylvester's criterion.
      double least = -9;
      for (double step = 4; step > 1e-16; step /= 2) {
        double t = least + step;
        double[] p = {q[0] - t, q[1] - t, q[2] - t};
        boolean definite =
            p[0] > 0
                && p[0] * p[1] > q[3] * q[3]
                && p[0] * p[1] * p[2] + 2 * q[3] * q[4] * q[5]
                    > p[0] * q[5] * q[5] + p[1] * q[4] * q[4] + p[2] * q[3] * q[3];
        least = definite ? t : least;
      }
      double squaredRadius = draw(0.5, 30);
      String form =
          "(%s)x^2 + (%s)y^2 + (%s)z^2 + 2((%s)x y + (%s)x z + (%s)y z)"
              .formatted(q[0], q[1], q[2], q[3], q[4], q[5]);
      String set = "x^2 + y^2 + z^2 %s %s".formatted(trial % 2 == 0 ? "<=" : "=", squaredRadius);
      assertProved(minimize(form).subjectTo(set), least * squaredRadius);
    }
  }

  @Test
  void aNarrowWellIsFoundWhereverItLies() {
    for (int trial = 0; trial < 16; trial++) {
      double reach = trial % 2 == 0 ? 9 : 300;
      double a = draw(-reach, reach);
      double b = draw(1, reach);
      String formula = "1e-6(x^2 + y^2) - exp(-1e4((x - (%s))^2 + (y - %s)^2))".formatted(a, b);
      // To first order the well's floor stays at its centre; the second order is below 1e-10.
      assertProved(minimize(formula).subjectTo("y >= 0.5"), 1e-6 * (a * a + b * b) - 1);
    }
  }

  @Test
  void aMinimiserOnTheEdgeOfTheDomainIsProvedAndMeasured() {
    for (int trial = 0; trial < 6; trial++) {
      double a = trial == 0 ? 0 : draw(-2, 2);
      double b = draw(0.5, 3);
      Problem problem = minimize("sqrt(x - (%s)) + (y - %s)^2".formatted(a, b)).subjectTo("y <= 0");
      Solution solution = problem.solve();
      assertThat(solution.scope()).isEqualTo(Scope.GLOBAL);
      // The last digit of x moves f by 10⁻⁸ there, so it is x that is compared.
      assertThat(solution.x()).containsExactly(new double[] {a, 0}, within(1e-14));
      // x_λ = (a, 2b/(2 + λ)), so f* − Opt_λ = 2b²/(2 + λ).
      Sweep sweep = problem.sweep(0.1, 10, 1e3);
      for (Row row : sweep.table()) {
        // Along such an edge a local solve may stop short, and then says so.
        assertThat(row.getString("scope").equals("global"))
            .as("%s", problem)
            .isEqualTo(row.getString("why_missing").isEmpty());
      }
      assertThat(sweep.value("opt_gap", 10)).isCloseTo(b * b / 6, within(1e-7));
      assertThat(sweep.table().doubleColumn("opt_gap_error").get(1)).isLessThan(1e-5);
      assertThat(sweep.check().violations()).isEmpty();
    }
  }

  @Test
  void aTinyObjectiveIsNotProvedByTheGapAlone() {
    Solution solution =
        minimize("1e-14(x^2 - 200exp(-1e6(x - 7.123)^2))").subjectTo("x >= 1").solve();
    assertThat(solution.x()[0]).isCloseTo(7.123, within(1e-6));
  }

  @Test
  void whereOnlyTheBoxIsProvedTheMessageSaysSo() {
    Solution periodic = minimize("sin(x) + sin(2x)").subjectTo("x >= 3").solve();
    assertThat(periodic.scope()).isEqualTo(Scope.SEARCHED);
    assertThat(periodic.message()).contains("no point of the search box", "there is no proof");
    Solution boxed = minimize("x sin(x)").searchIn(0, 7).solve();
    assertThat(boxed.scope()).isEqualTo(Scope.SEARCHED);
    assertThat(boxed.x()[0]).isCloseTo(4.9131804394, within(1e-9));
    assertThat(boxed.message()).contains("Beyond that box f falls to");
    assertThat(minimize("x sin(x)").solve().status()).isNotEqualTo(Status.CONVERGED);
  }

  @Test
  void thePapersExampleIsProvedAtEveryLambda() {
    Problem problem = minimize("x^2 y^2").searchIn(-1, 4).subjectTo("x + 4y <= 7");
    for (Problem stated :
        new Problem[] {
          problem.subjectTo("(x - 1.5)^2 + (y - 1)^2 <= 1/3"), problem.subjectTo("x >= 1", "y >= 1")
        }) {
      Sweep sweep = stated.sweep(0, 1e-3, 0.01, 0.1, 1, 10, 1e3, 1e6, 1e9, 1e12);
      assertThat(sweep.table().stringColumn("scope").asList()).containsOnly("global");
    }
  }

  @Test
  void aPoleOrAnEdgeThatFallsWithoutEndIsNoMinimiser() {
    for (int trial = 0; trial < 8; trial++) {
      double c = trial == 0 ? 0 : draw(-3, 3);
      double width = draw(0.5, 2);
      String t = "(x - (%s))".formatted(c);
      String around = "%s <= x <= %s".formatted(c - width, c + 2);
      String beside = "%s <= x <= %s".formatted(c, c + 2);
      for (Problem problem :
          new Problem[] {
            minimize("1/" + t).subjectTo(around),
            minimize("x^2 - 0.001/%s^2".formatted(t)).subjectTo(around),
            minimize("log" + t).subjectTo(beside),
            minimize("0.2log%s + (%<s - 1)^2".formatted(t)).subjectTo(beside),
            minimize("tan" + t).subjectTo(beside),
            minimize("x^2 + 1/(%s + y)".formatted(t)).subjectTo(around, "-1 <= y <= 1")
          }) {
        assertThat(problem.solve().status()).as("%s", problem).isNotEqualTo(Status.CONVERGED);
        assertThat(problem.penalized(10).solve().status())
            .as("%s", problem)
            .isNotEqualTo(Status.CONVERGED);
      }
      assertProved(minimize("1/" + t).subjectTo(beside), 0.5);
    }
  }
}
