package org.penaltylab;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.problem;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.solvers.Status;

/** A set for each real t, against closed forms. */
class ContinuumTest {
  private static final String TANGENTS = "x cos(t) + y sin(t) <= 1 for all t in [0, 2pi]";
  private static final Problem DISC = minimize("((x - 3)^2 + y^2)/2").subjectTo(TANGENTS);

  private static Solution solved(Solution solution, double tolerance, double... x) {
    assertEquals(Status.CONVERGED, solution.status(), solution.message());
    assertArrayEquals(x, solution.x(), tolerance);
    return solution;
  }

  @Test
  void tangentsOfTheDisc() {
    solved(DISC.solve(), 1e-12, 1, 0);
    double[] x = solved(DISC.penalized(100).solve(), 1e-10, 1.16569741495, 0).x();
    assertEquals(0.0012490202794, DISC.h(x), 1e-13);
    solved(DISC.penalized(1e6).solve(), 1e-10, 1.00035414908, 0);
  }

  @Test
  void aPointBetweenTheSamplesHasAllItsDigits() {
    Solution best = solved(minimize("-3x - 4y").subjectTo(TANGENTS).solve(), 1e-11, 0.6, 0.8);
    assertEquals(5, best.multiplier(0), 1e-9);
    assertEquals(Math.atan2(4, 3), best.kkt().doubleColumn("at t").getDouble(0), 1e-9);
    assertArrayEquals(new double[] {-0.6, 0.8}, DISC.project(-6, 8), 1e-11);
  }

  @Test
  void chebyshevsLine() {
    double b = Math.E - 1;
    double error = (1 - b + b * Math.log(b)) / 2;
    Problem line = minimize("e0").subjectTo("abs(exp(t) - a - b t) <= e0 for all t in [0, 1]");
    assertEquals(3, solved(line.solve(), 1e-10, 1 - error, b, error).kkt().rowCount());
  }

  @Test
  void aNarrowSpikeIsSeen() {
    Problem spike =
        minimize("(x - 2)^2").subjectTo("x <= 1 - exp(-1e12 (t - 0.3137)^2)/2 ∀ t ∈ [0, 1]");
    solved(spike.solve(), 1e-9, 0.5);
    assertEquals(Math.sqrt(Math.PI / 2e12) / 8, spike.h(1), 1e-15);
  }

  @Test
  void twoParameters() {
    Problem ball =
        minimize("(x - 1)^2 + (y - 2)^2 + (z - 2)^2")
            .subjectTo(
                "x sin(s) cos(t) + y sin(s) sin(t) + z cos(s) <= 1 for all s in [0, pi], t in [0, 2pi]");
    solved(ball.solve(), 1e-10, 1.0 / 3, 2.0 / 3, 2.0 / 3);
    Problem square = minimize("-x").subjectTo("x <= s^2 + t^2 for all (s, t) in [-1, 1]^2");
    assertEquals(Math.PI / 24 * 0.125, square.h(0.5), 1e-12);
  }

  @Test
  void aContinuumIsOneOfTheSets() {
    Problem both = minimize("(x - 3)^2/2").subjectTo("x <= t for all t in [0, 1]", "x <= 1");
    solved(both.penalized(2).solve(), 1e-10, 1.5);
    assertEquals(1.5, both.penalized(2).solve(PenaltyLab.sgd().steps(100_000)).x()[0], 0.02);
  }

  @Test
  void conflictsAndRays() {
    assertEquals(List.of(0L, 1L), DISC.subjectTo("x + y >= 1.4143").solve().conflict());
    assertEquals(
        Status.UNBOUNDED, problem("min x s.t. x <= t for all t in [0, 1]").solve().status());
  }

  @Test
  void aSetThatIsLostInRoundingHoldsNoMinimiser() {
    for (String text :
        List.of(
            "maximize a s.t. exp(t) >= 1 + t + a t^2 for all t in [0, 1]",
            "maximize a s.t. cosh(t) >= 1 + a t^2 for all t in [-1, 1]",
            "minimize a s.t. log(1 + t) >= t - a t^2 for all t in [0, 1]")) {
      Solution found = problem(text).solve();
      assertTrue(
          found.status() == Status.LIMIT_REACHED || Math.abs(found.x()[0] - 0.5) < 1e-7,
          found.message());
    }
    solved(problem("maximize a s.t. exp(t) >= 1 + a t for all t in [0, 1]").solve(), 1e-7, 1);
    double a = (Math.expm1(0.01) - 0.01) / 1e-4;
    solved(
        problem("maximize a s.t. exp(t) >= 1 + t + a t^2 for all t in [0.01, 1]").solve(), 1e-9, a);
  }

  @Test
  void anInfimumThatIsNotAttainedHasNoMinimiser() {
    for (String text :
        List.of(
            "minimize y s.t. t^2 x + y >= t for all t in [0, 1]",
            "minimize x1 s.t. x1 + t^2 x2 >= 2t for all t in [0, 1]",
            "minimize x + y s.t. x t + y >= sqrt(1 - t^2) for all t in [-1, 1]")) {
      assertEquals(Status.LIMIT_REACHED, problem(text).solve().status(), text);
    }
  }

  @Test
  void aConflictHasTheNumbersOfTheProblem() {
    String message = DISC.subjectTo("x + y >= 1.4143").solve().message();
    assertTrue(message.contains("set 0 (") && !message.matches(".*set ([2-9]|\\d\\d).*"), message);
  }

  @Test
  void strictEndsMakeAContinuumToo() {
    solved(problem("min x s.t. x >= sin(pi t) for all 0 < t < 1").solve(), 1e-9, 1);
    solved(problem("min x s.t. x >= t for all 0 <= t < 2pi").solve(), 1e-9, 2 * Math.PI);
    assertEquals(2, problem("min x1 + x2 s.t. x_t >= 0 for all 1 <= t < 3").sets());
    for (String range : List.of("(0, 3)", "[0, 3)", "(0, 3]")) {
      solved(problem("min x s.t. x >= t (2 - t) for all t in " + range).solve(), 1e-9, 1);
    }
    solved(problem("min x s.t. x >= s + t for all s in [0, 1), t in (0, 2)").solve(), 1e-9, 3);
  }

  @Test
  void rangesThatAreRefusedSayWhy() {
    assertRefused("x >= -t for all t in [0, inf]", "two finite ends");
    assertRefused("x >= -t ∀ t ∈ [0, ∞)", "two finite ends");
    assertRefused("x >= sin(t) (0 <= t <= 3)", "within these brackets");
    assertRefused("x_t >= 0 for all t in [1, 3)", "parameter");
  }

  private static void assertRefused(String constraint, String why) {
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> problem("min x s.t. " + constraint));
    assertTrue(refusal.getMessage().contains(why), refusal.getMessage());
  }

  @Test
  void likelySlipsGetANote() {
    for (String text :
        List.of(
            "min 2x + y s.t. tx + (1 - t) y >= t - t^2 for all t in [0, 1]",
            "min 2x_1 + x_2 s.t. tx_1 + (1 - t) x_2 >= t - t^2 for all t in [0, 1]",
            "min x s.t. x >= sin(theta) for all θ in [0, pi]",
            "min x s.t. x >= sin(pi t), t in [0, 1]",
            "min x s.t. x >= s (1 - s), 0 <= s <= 1",
            "minimize max_{t in [0,1]} |t^2 - a - b t|",
            "\\min_{a,b} \\max_{0 \\le t \\le 1} |e^t - a - b t|",
            "\\min_{a,b} \\max_{x \\in [0,1]} |e^x - a - b x|",
            "min x s.t. x >= sin(pi k) for all k in [0, 1]")) {
      assertEquals(1, problem(text).notes().size(), text);
    }
    assertEquals(List.of(), DISC.notes());
    assertEquals(List.of(), problem("min max_{1 <= t <= 3} x_t^2").notes());
  }

  @Test
  void indicesKeepTheirMeaningAndLatexReadsBack() {
    assertEquals(3, problem("min x1 + x2 + x3 s.t. x_i >= 0 for all i in [1, 3]").sets());
    assertEquals(3, problem("min x1 + x2 + x3 s.t. x_t >= 0 for all t in [1, 3]").sets());
    assertFalse(problem("min x s.t. x >= t for t in [0, 1]").notes().isEmpty());
    Problem two = problem("min x^2 s.t. x >= i s t for i in 1..2 for all s, t in [0, 1]");
    for (Problem typed : List.of(DISC, two)) {
      assertEquals(typed.toString(), problem(typed.latex()).toString());
    }
  }

  @Test
  void boundsThatNeedGammaSaySo() {
    assertTrue(DISC.sweep(10, 100).check().toString().contains("not linearly regular"));
    var refusal =
        assertThrows(
            IllegalArgumentException.class, () -> DISC.penalized(1, PenaltyLab.logBarrier()));
    assertTrue(refusal.getMessage().contains("does not take a continuum"));
  }
}
