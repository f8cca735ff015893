package org.penaltylab.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.*;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.penaltylab.Problem;
import org.penaltylab.Solution;
import org.penaltylab.model.Objective;

/** Seeded members of each kind of problem that invites a false status. */
class StatusFamiliesTest {
  private static final int MEMBERS = 8;
  private static final int SLOW_MEMBERS = 2;

  private UniformRandomProvider random;

  @BeforeEach
  void seed(RepetitionInfo member) {
    random =
        RandomSource.SPLIT_MIX_64.create(Long.getLong("seed", 0) + member.getCurrentRepetition());
  }

  /** With two decimals, so that it is typed exactly as it is used. */
  private double between(double lo, double hi) {
    return Math.round(100 * random.nextDouble(lo, hi)) / 100.0;
  }

  private double tenTo(int lo, int hi) {
    return Double.parseDouble("1e" + random.nextInt(lo, hi + 1));
  }

  /** The objective, then the constraints, parted by semicolons. */
  private static Problem typed(String text, Object... numbers) {
    String[] parts = String.format(Locale.ROOT, text, numbers).replace('E', 'e').split(";", -1);
    return minimize(parts[0]).subjectTo(Arrays.copyOfRange(parts, 1, parts.length));
  }

  private static Solution solved(Problem problem) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as(problem + "\n" + solution).isEqualTo(Status.CONVERGED);
    return solution;
  }

  private static void assertAt(Problem problem, double tolerance, double... expected) {
    assertThat(solved(problem).x())
        .as(problem.toString())
        .containsExactly(expected, within(tolerance));
  }

  private static void assertRefused(Problem problem, String cause) {
    Solution solution = problem.solve();
    assertThat(solution.status()).as(problem + "\n" + solution).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.message()).as(problem.toString()).containsPattern(cause);
  }

  @RepeatedTest(MEMBERS)
  void aLineAgainstTheClock() {
    double origin = between(1, 2) * tenTo(5, 9);
    double step = random.nextInt(1, 3600);
    double[] t = IntStream.range(0, 20).mapToDouble(i -> Math.rint(origin) + step * i).toArray();
    double[] y = IntStream.range(0, 20).mapToDouble(i -> i + between(-1, 1)).toArray();
    double[][] a = ExactFits.powers(t, 1);
    Problem fit = minimize(leastSquares(dataset(a, y))).subjectTo("x2 >= 0");
    assertThat(solved(fit).objective()).isCloseTo(ExactFits.leastSquares(a, y), within(1e-11));

    // Held at half its slope, the line goes through the means.
    double[] rest = IntStream.range(0, 20).mapToDouble(i -> y[i] - i / 2.0).toArray();
    Solution held = solved(fit.subjectTo(halfSpace(new double[] {0, step}, 0.5)));
    assertThat(held.objective())
        .isCloseTo(ExactFits.leastSquares(ExactFits.powers(t, 0), rest), within(1e-10));
  }

  @RepeatedTest(MEMBERS)
  void aPolynomialInTheYear() {
    int first = random.nextInt(1900, 2000);
    double period = between(3, 8);
    double[] t = IntStream.rangeClosed(0, 30).mapToDouble(i -> first + i).toArray();
    double[] y = Arrays.stream(t).map(year -> Math.sin(year / period)).toArray();
    for (int degree = 2; degree <= 4; degree++) {
      double[][] a = ExactFits.powers(t, degree);
      assertThat(solved(minimize(leastSquares(dataset(a, y)))).objective())
          .isCloseTo(ExactFits.leastSquares(a, y), within(1e-10));
    }
  }

  @RepeatedTest(MEMBERS)
  void aLineTypedAsASumOfSquares() {
    long t = (long) tenTo(5, 9);
    double slope = between(0.5, 3);
    Problem fit =
        typed(
            "(a + %d b)^2 + (a + %d b - %s)^2 + (a + %d b - 2*%s)^2; b >= 0",
            t, t + 1, slope, t + 2, slope);
    assertThat(solved(fit).x()[1]).isCloseTo(slope, within(1e-6));
  }

  @RepeatedTest(MEMBERS)
  void rawFeaturesInALambda() {
    int first = random.nextInt(1900, 2000);
    double[] y =
        IntStream.range(0, 30).mapToDouble(i -> Math.sin(i / 5.0) + between(-1, 1)).toArray();
    double[] years = IntStream.range(0, 30).mapToDouble(i -> first + i).toArray();
    double[] millis = Arrays.stream(years).map(t -> 1.7e12 + 1000 * t).toArray();
    double[][] twins =
        Arrays.stream(years)
            .mapToObj(t -> new double[] {1, t, t + 1e-5 * between(-1, 1)})
            .toArray(double[][]::new);
    for (double[][] a : List.of(ExactFits.powers(years, 3), ExactFits.powers(millis, 1), twins)) {
      Objective fit = leastSquares(dataset(a, y));
      int d = a[0].length;
      for (Objective f :
          List.of(objective(d, fit::value), objective(d, fit::value, fit::gradient))) {
        assertThat(solved(minimize(f).assumingConvex()).objective())
            .isCloseTo(ExactFits.leastSquares(a, y), within(1e-6));
      }
    }
  }

  /** The minimum does not depend on the basis, and in a centred one the problem is easy. */
  @RepeatedTest(MEMBERS)
  void logisticLossOnTheYear() {
    double[] centred = IntStream.range(0, 60).mapToDouble(i -> i - 30).toArray();
    double[] y =
        Arrays.stream(centred).map(t -> random.nextDouble() < 0.5 + t / 150 ? 1 : -1).toArray();
    double[] years = Arrays.stream(centred).map(t -> t + 1990).toArray();
    double easy = solved(minimize(logistic(dataset(ExactFits.powers(centred, 3), y)))).objective();
    assertThat(solved(minimize(logistic(dataset(ExactFits.powers(years, 3), y)))).objective())
        .isCloseTo(easy, within(1e-11));
  }

  @RepeatedTest(MEMBERS)
  void aFlatRayIsNotUnbounded() {
    double a = between(-3, 3);
    Problem problem =
        typed("%s (x - (%s)) y; x >= %s; y >= %s", between(0.5, 4), a, a, between(0, 2));
    assertThat(solved(problem).objective()).isCloseTo(0, within(1e-12));
  }

  @RepeatedTest(MEMBERS)
  void aHugeEntryExcusesNoOther() {
    double b = between(1, 5);
    assertAt(typed("%s x + (y - %s)^2; x >= 0", tenTo(8, 18), b), 1e-12, 0, b);
    assertAt(
        typed("%s x + (y - %s)^2 + z^2; x >= 0; x + y + z <= 0", tenTo(8, 16), b),
        1e-12,
        0,
        b / 2,
        -b / 2);
  }

  @RepeatedTest(MEMBERS)
  void entropyGivesTheGibbsWeights() {
    double b = between(0.5, 4);
    double c = between(1, 9) * tenTo(1, 3);
    double sum = 1 + Math.exp(-b) + Math.exp(-c);
    assertAt(
        typed(
            "x log(x) + y log(y) + z log(z) + %s y + %s z; x + y + z = 1; x >= 0; y >= 0; z >= 0",
            b, c),
        1e-10,
        1 / sum,
        Math.exp(-b) / sum,
        Math.exp(-c) / sum);
    double cost = between(35, 55);
    assertThat(solved(typed("x log(x) + y log(y) + %s y; x + y = 1; x >= 0; y >= 0", cost)).x())
        .containsExactly(new double[] {1, Math.exp(-cost)}, within(1e-14));
  }

  @RepeatedTest(MEMBERS)
  void aMinimiserOnTheEdgeOfTheDomain() {
    double a = between(0.5, 3);
    double b = between(-2, 2);
    assertAt(typed("sqrt(x) + %s sqrt(y); x + y >= %s", between(1.2, 4), a), 1e-12, a, 0);
    double[] soft = typed("sqrt(x) + 2 sqrt(y); x + y >= 1").penalized(10 * a + 10).solve().x();
    assertThat(0.5 / Math.sqrt(soft[0])).isCloseTo((5 * a + 5) * (1 - soft[0]), within(1e-9));
    Problem root = typed("sqrt(x - (%s)) + (y - %s)^2; x >= %s; y <= 0", b, a, b);
    assertAt(root, 1e-12, b, 0);
    assertThat(root.penalized(100).solve().x())
        .containsExactly(new double[] {b, a / 26}, within(1e-12));
    assertAt(typed("x^1.5 + %s x + (y - (%s))^2", a, b), 1e-12, 0, b);
    assertAt(typed("sqrt(x + y - %s) + (x - y)^2", a), 1e-6, a / 2, a / 2);
  }

  @RepeatedTest(MEMBERS)
  void aStartOnTheEdgeOfTheDomain() {
    double p = between(1.2, 3.8) + 0.005;
    double total = between(2, 5);
    double[] x = solved(typed("x^%s + y^%s + 0.5x; x + y >= %s", p, p, total)).x();
    assertThat(x[0] + x[1]).isCloseTo(total, within(1e-12));
    assertThat(p * Math.pow(x[0], p - 1) + 0.5).isCloseTo(p * Math.pow(x[1], p - 1), within(1e-9));
  }

  @RepeatedTest(MEMBERS)
  void aPoleIsNoMinimiser() {
    double a = between(0.2, 0.8);
    assertRefused(typed("1/(x - %s); -1 <= x <= 1", a), "pole|domain");
    assertRefused(typed("log(x - %s); %s <= x <= 1", a, a), "pole|domain");
    assertRefused(typed("%s log(x); 0 <= x <= 1", a), "pole|domain");
    assertRefused(typed("tan(x + %s); 0 <= x <= 2", a), "pole|domain");
  }

  @RepeatedTest(MEMBERS)
  void anInfimumThatIsNotAttained() {
    double a = between(0.5, 3);
    assertRefused(
        typed("exp(-x - %s y) + (x - y - 2)^2; x - y <= %s", a, between(0, 1.5)),
        "not to be attained");
    assertRefused(
        typed("sqrt(%s + x^2) - x + (y - %s)^2; x >= 0", between(0.5, 9), a), "not to be attained");
    assertRefused(typed("exp(%s x); x <= 5", a), "not to be attained");
    assertRefused(typed("exp(-%s x) + y^2; y >= %s", a, between(0.5, 9)), "not to be attained");
    assertRefused(typed("softplus(-x) + (y - %s)^2; y <= 0", a), "not to be attained");
  }

  @RepeatedTest(MEMBERS)
  void dataThatALineSeparatesButForTheTiesOnIt() {
    int slope = random.nextInt(1, 4);
    double[][] a = new double[24][];
    double[] y = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      int t = 1 + i / 4;
      y[i] = i % 2 == 0 ? 1 : -1;
      a[i] = new double[] {t, slope * t + (i % 4 < 2 ? 0 : y[i] * random.nextInt(1, 4))};
    }
    assertRefused(minimize(logistic(dataset(a, y))), "not to be attained");
  }

  @RepeatedTest(MEMBERS)
  void yearsThatSeparateTheLabels() {
    int first = random.nextInt(1900, 2000);
    double[][] a = ExactFits.powers(new double[] {first, first + 1, first + 10, first + 11}, 1);
    assertRefused(
        minimize(logistic(dataset(a, new double[] {-1, -1, 1, 1}))), "not to be attained");
  }

  @RepeatedTest(MEMBERS)
  void aFadingSlopeEndsAtItsBound() {
    double end = between(100, 250);
    assertAt(typed("exp(-x) + (y - 1)^2; y <= 0; 30 <= x <= %s", end), 1e-9, end, 0);
  }

  @RepeatedTest(SLOW_MEMBERS)
  void setsThatTouchAreNotInfeasible() {
    int power = 2 * random.nextInt(1, 4);
    double a = between(0.5, 3);
    Solution touching = typed("x + y; y >= %s x^%d; y <= 0", a, power).solve();
    if (touching.status() == Status.CONVERGED) {
      assertThat(touching.objective()).isCloseTo(0, within(1e-7));
    } else {
      assertThat(touching.status()).as(touching.toString()).isEqualTo(Status.LIMIT_REACHED);
    }
    assertThat(typed("x + y; y >= %s x^%d + %s; y <= 0", a, power, tenTo(-7, -1)).solve().status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @RepeatedTest(SLOW_MEMBERS)
  void aHyperbolaFarAlongItsAxis() {
    double c = between(1, 9) * tenTo(-9, -7);
    assertThat(solved(typed("x + %s y; x y = 1; x >= 0", c)).x()[1] * Math.sqrt(c))
        .isCloseTo(1, within(1e-12));
  }

  @RepeatedTest(MEMBERS)
  void aSlightSlopeIsUnbounded() {
    Solution solution =
        typed("x - y + %s (x + y); x >= y + (%s)", tenTo(-11, -6), between(-2, 2)).solve();
    assertThat(solution.status()).as(solution.toString()).isEqualTo(Status.UNBOUNDED);
    assertThat(solution.direction().orElseThrow())
        .containsExactly(new double[] {-Math.sqrt(0.5), -Math.sqrt(0.5)}, within(1e-9));
  }

  @RepeatedTest(MEMBERS)
  void aPenaltyThatOnlyCancelsTheCurvature() {
    int a = random.nextInt(1, 9);
    Problem problem = typed("-%d x^2; x = %s", a, between(0.5, 3));
    assertThat(problem.penalized(2 * a).solve().status()).isEqualTo(Status.UNBOUNDED);
    assertThat(problem.penalized(2.5 * a).solve().status()).isEqualTo(Status.CONVERGED);
  }

  @RepeatedTest(MEMBERS)
  void aRoundedCopyOfARow() {
    String third = "0." + "3".repeat(random.nextInt(5, 12));
    int k = random.nextInt(1, 5);
    assertAt(typed("x^2 + y^2; x + 3y = %d; %s x + y <= %d * %s", k, third, k, third), 1e-4, k, 0);
  }

  @RepeatedTest(MEMBERS)
  void aLambdaWithAKinkIsRightOrSaysSo() {
    double a = between(1, 4);
    Solution solution =
        minimize(
                objective(
                    2,
                    x -> Math.abs(x[0] - x[1]) + 0.1 * Math.pow(x[0] - a, 2) + 0.1 * x[1] * x[1]))
            .assumingConvex()
            .solve();
    if (solution.status() == Status.CONVERGED) {
      assertThat(solution.objective()).isCloseTo(0.05 * a * a, within(1e-9));
    } else {
      assertThat(solution.message()).contains("kink");
    }
  }

  @RepeatedTest(MEMBERS)
  void theMessageOfAPenalisedSolveNamesLambda() {
    int lambda = random.nextInt(2, 999);
    assertThat(typed("x^2; x >= 1").penalized(lambda).solve().message())
        .contains("F_λ", "λ = " + lambda, "outside")
        .doesNotContain("all sets");
  }
}
