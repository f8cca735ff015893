package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.model.Objective;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Verdict;

class InexactTest {
  /** At λ = 4: x_λ = ½, F_λ(x) − Opt_λ = 4(x − ½)² for x ≤ 1, and ε₀ = 1. */
  private static final Problem PARABOLA = minimize("2 x^2").subjectTo("x >= 1");

  private static Verdict verdict(Check check, int number) {
    return check.verdicts().get(number - 1);
  }

  @Test
  void aGivenPointIsJudgedAtItsOwnEpsilon() {
    Check check = PARABOLA.penalized(4).check(0.25);
    assertThat(check.violations()).isEmpty();
    assertThat(verdict(check, 1).where()).isCloseTo(0.25, within(1e-12));
    // dist² = 9/16 against 2(Δ + ε)/(γλ) = 9/8, and against 4 + 1/8.
    assertThat(check.tightness("I1")).isCloseTo(0.5, within(1e-12));
    assertThat(check.tightness("I7")).isCloseTo(3.0 / 22, within(1e-12));
    assertThat(verdict(check, 6).detail()).isEqualTo("needs λ > L/γ = 4");
  }

  @Test
  void beyondEpsilonZeroI5DoesNotApply() {
    assertThat(verdict(PARABOLA.penalized(4).check(-1), 5).detail()).isEqualTo("needs ε ≤ ε₀ = 1");
  }

  @Test
  void pointsLieAtTheErrorsAskedFor() {
    InexactSweep sweep = PARABOLA.penalized(4).inexact(0.01, 0.25);
    assertThat(sweep.epsilon0()).isCloseTo(1, within(1e-12));
    assertThat(sweep.table().doubleColumn("epsilon").asDoubleArray())
        .containsExactly(new double[] {0.01, 0.25, 0.01, 0.25}, within(1e-6));
    assertThat(sweep.table().doubleColumn("dist_to_opt_sq").asDoubleArray())
        .containsExactly(new double[] {0.2025, 0.0625, 0.3025, 0.5625}, within(1e-6));
  }

  @Test
  void noFalseAlarmOnRandomConvexProblems() {
    int held = 0;
    for (int seed = 1; seed <= 24; seed++) {
      Penalized penalized = RandomConvexProblems.of(seed).penalized(Math.pow(10, seed % 8 - 1));
      Check check = penalized.inexact(1e-8, 1e-4, 1, 1e3).check();
      assertThat(check.violations()).as("seed %s", seed).isEmpty();
      held += (int) check.verdicts().stream().filter(v -> v.finding() == Finding.HOLDS).count();
    }
    assertThat(held).as("of 192 verdicts, most must be decided").isGreaterThan(140);
  }

  @Test
  void pointsStayInsideTheDomainOfAUsersObjective() {
    Objective barrier = objective(1, x -> x[0] - Math.log(x[0]), x -> new double[] {1 - 1 / x[0]});
    Problem problem =
        minimize(barrier).subjectTo(halfSpace(new double[] {1}, 0.5)).assumingConvex();
    // The third point is x = 1, where f is least, and F = 1.125.
    double least = problem.penalized(1).value(problem.penalized(1).solve().x());
    assertThat(problem.penalized(1).inexact(10).table().doubleColumn("epsilon").asDoubleArray())
        .containsExactly(new double[] {10, 10, 1.125 - least}, within(1e-4));
  }

  private static double largest(InexactSweep sweep, String column) {
    return sweep.table().doubleColumn(column).max();
  }

  @Test
  void theSearchFindsWhatAFineScanOfTheEdgeDoes() {
    Problem problem = minimize("(x - 2)^2 + 3 (y - 1)^2").subjectTo("x + y <= 1", "x - y <= 0.5");
    Penalized penalized = problem.penalized(100);
    double[] centre = penalized.solve().x();
    double best = problem.solve().objective();
    // Around ε = 0.3 one of two peaks is a plateau, where Πx is the corner of X.
    double[] epsilons = {1e-3, 0.085, 0.18, 0.32, 0.56, 1, 3};
    InexactSweep sweep = penalized.inexact(epsilons);
    for (double epsilon : epsilons) {
      double projectedGap = 0;
      double distance = 0;
      for (int k = 0; k < 360; k++) {
        double[] x = centre.clone();
        for (double step = 2; step > 1e-9; step /= 2) {
          double angle = k * Math.PI / 180;
          double[] next = {x[0] + step * Math.cos(angle), x[1] + step * Math.sin(angle)};
          x = penalized.value(next) <= penalized.value(centre) + epsilon ? next : x;
        }
        projectedGap = Math.max(projectedGap, problem.f(problem.project(x)) - best);
        distance = Math.max(distance, Math.pow(Math.hypot(x[0] - 0.5, x[1] - 0.5), 2));
      }
      var table =
          sweep.table().where(sweep.table().doubleColumn("epsilon").isLessThan(1.01 * epsilon));
      assertThat(table.doubleColumn("projected_gap").max() / projectedGap)
          .isCloseTo(1, within(0.005));
      assertThat(table.doubleColumn("dist_to_opt_sq").max() / distance).isCloseTo(1, within(0.005));
    }
  }

  @Test
  void theSearchFindsTheLongAxisInManyVariables() {
    // Along x6, which no set touches, F rises by x6²/100 and f(Πx) with it.
    Problem problem =
        minimize("(x1 + 1)^2 + 9 x2^2 + 5 x3^2 + x4^2 + 3 x5^2 + x6^2 / 100").subjectTo("x1 >= 0");
    InexactSweep sweep = problem.penalized(1e5).inexact(0.01);
    assertThat(largest(sweep, "dist_to_opt_sq")).isCloseTo(1, within(0.005));
    assertThat(largest(sweep, "projected_gap")).isCloseTo(0.01, within(5e-5));
  }

  @Test
  void aFalseGammaIsCaught() {
    Problem wedge = minimize("(x + 1)^2 + y^2").subjectTo("y <= 0.05 x", "y >= -0.05 x");
    assertThat(wedge.penalized(1000).check(-0.4, 0).violations()).isEmpty();
    assertThat(wedge.assumingGamma(1).penalized(1000).check(-0.4, 0).violations())
        .map(verdict -> verdict.bound().id())
        .contains("I1", "I7");
  }

  @Test
  void anInfeasibleProblemGetsNoVerdictButAReason() {
    Penalized penalized = minimize("x^2").subjectTo("x >= 3", "x <= 1").penalized(1);
    for (Check check : List.of(penalized.check(2), penalized.inexact().check())) {
      assertThat(check.verdicts()).allMatch(v -> v.finding() == Finding.DOES_NOT_APPLY);
      assertThat(check.notes().get(0)).contains("INFEASIBLE");
    }
  }

  @Test
  void badArgumentsAreNamed() {
    Penalized penalized = PARABOLA.penalized(4);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> penalized.check(1, 2))
        .withMessageContaining("x has length 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> penalized.inexact(-1))
        .withMessageContaining("ε");
  }
}
