package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.integerLevels;
import static org.penaltylab.PenaltyLab.levels;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.objective;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.model.Objective;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Side;
import org.penaltylab.theory.Verdict;

class CheckTest {
  private static final double[] LAMBDAS = logspace(0.01, 1e9, 12);
  private static final Problem WEDGE =
      minimize("(x + 1)^2 + y^2").subjectTo("y <= 0.05 x", "y >= -0.05 x");

  private static Verdict upper(Sweep sweep, String id) {
    List<Verdict> verdicts = sweep.check(id).verdicts();
    return verdicts.stream().filter(v -> v.bound().side() == Side.UPPER).findFirst().orElseThrow();
  }

  @Test
  void noFalseAlarmOnRandomConvexProblems() {
    int held = 0;
    for (int seed = 1; seed <= 100; seed++) {
      Check check = RandomConvexProblems.of(seed).sweep(LAMBDAS).check();
      assertThat(check.violations()).as("seed %s", seed).isEmpty();
      held += (int) check.verdicts().stream().filter(v -> v.finding() == Finding.HOLDS).count();
    }
    assertThat(held).as("of 2,500 verdicts, most must be decided").isGreaterThan(2000);
  }

  @Test
  void aFalseGammaOnAThinWedgeIsCaught() {
    assertThat(WEDGE.sweep(LAMBDAS).check().violations()).isEmpty();
    Check check = WEDGE.assumingGamma(1).sweep(LAMBDAS).check();
    assertThat(check.violations()).map(v -> v.bound().id()).contains("T2.i", "T2.ii", "S.set");
    assertThat(check.violations()).allMatch(v -> v.caveats().contains("γ given by the user"));
    // The true γ is sin² of the half angle, 1/401, and S.f is an equality as λ → ∞.
    assertThat(check.tightness("S.f")).isCloseTo(401, withinPercentage(0.01));
    assertThat(check.notes().get(0)).contains("too large", "0.002494");
  }

  @Test
  void aFalseLOrMuIsCaught() {
    Problem problem = minimize("2 x^2").subjectTo("x >= 1");
    assertThat(problem.assumingL(3.99).sweep(1, 4).check("T1.v").violations()).hasSize(1);
    assertThat(problem.assumingMu(4.01).sweep(1, 4).check("S.x").violations()).hasSize(1);
  }

  @Test
  void aLinearObjectiveMakesFourOfOurBoundsEqualities() {
    Sweep sweep = minimize("3x").subjectTo("x >= 0").sweep(logspace(0.01, 1e6, 9));
    for (String id : List.of("S.opt", "S.f", "S.h", "S.set")) {
      Verdict verdict = upper(sweep, id);
      assertThat(verdict.finding()).isEqualTo(Finding.HOLDS);
      assertThat(verdict.detail()).isEqualTo("equal to the bound, to four digits or more");
      assertThat(verdict.measured()).isCloseTo(verdict.limit(), withinPercentage(1e-7));
    }
    assertThat(sweep.check().tightness("T2.i")).isCloseTo(0.5, within(1e-9));
    assertThat(sweep.check().tightness("T2.iii")).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void aParabolaMakesTheLowerBoundsAndSxEqualities() {
    Sweep sweep = minimize("2 x^2").subjectTo("x >= 1").sweep(0.5, 4, 1000);
    for (String id : List.of("T1.ii", "T1.v")) {
      assertThat(sweep.check().tightness(id)).as(id).isCloseTo(1, within(1e-9));
    }
    // These two are the distance times (L + λ)/λ, so they are reached as λ → ∞.
    for (String id : List.of("T2.iv", "R1")) {
      assertThat(sweep.check().tightness(id)).as(id).isCloseTo(1000.0 / 1004, within(1e-9));
    }
    assertThat(sweep.check("T1.v").verdicts().get(0).detail())
        .isEqualTo("equal to the bound, to four digits or more");
    assertThat(upper(sweep, "S.x").tightness()).isEqualTo(1);
    assertThat(upper(sweep, "S.x").where()).isEqualTo(4);
    assertThat(sweep.check().violations()).isEmpty();
  }

  @Test
  void aFailedHypothesisIsNamedWithItsLambdas() {
    Sweep sweep = minimize("2 x^2").subjectTo("x >= 1").sweep(0, 1, 7, 8, 100);
    assertThat(upper(sweep, "T1.ii").detail())
        .contains("at λ = 0 (needs λ > 0)", "at 2 points, λ = 1 to 7 (needs λ ≥ 2L/γ = 8)");
    assertThat(sweep.check().violations()).isEmpty();
  }

  @Test
  void withoutAFiniteInfimumTheBoundsThatNeedDeltaSaySo() {
    Sweep sweep = minimize("x").subjectTo("x >= 0").sweep(1, 10);
    assertThat(sweep.constants().delta().value()).isNaN();
    assertThat(upper(sweep, "T1.iii").toString())
        .endsWith("does not apply: no Δ: f has no finite infimum");
  }

  @Test
  void aFeasibleMinimiserOrNoSetLeavesNothingToViolate() {
    Problem free = minimize("(x - 0.1)^2 + 3 (y - 0.7)^2 + x y");
    for (Problem problem : List.of(free, free.subjectTo("x + y <= 5", "x^2 + y^2 <= 9"))) {
      Check check = problem.sweep(LAMBDAS).check();
      assertThat(check.violations()).isEmpty();
      assertThat(check.notes()).singleElement().asString().contains("g = 0", "all six");
      assertThat(check.verdicts()).allMatch(verdict -> Double.isNaN(verdict.tightness()));
    }
  }

  @Test
  void minimisersThatAreNotUniqueRaiseNoAlarm() {
    Check check = minimize("(x + y)^2").subjectTo("x + y >= 1", "x <= 7").sweep(LAMBDAS).check();
    assertThat(check.violations()).isEmpty();
    assertThat(check.tightness("S.h")).isCloseTo(1, within(1e-4));
    assertThat(check.toString()).contains("need not be unique", "not known to be strongly convex");
  }

  @Test
  void aSearchAndAnEstimateAreDeclared() {
    Sweep sweep = minimize("x^2 y^2").subjectTo("x >= 1", "y >= 1").searchIn(-1, 4).sweep(10, 1e4);
    // The Hessian at (4, 4) is [[32, 64], [64, 32]].
    assertThat(sweep.constants().smoothness().value()).isCloseTo(96, within(1e-9));
    assertThat(sweep.check("T1.v").verdicts().get(0).caveats()).containsExactly("L estimated");
    Objective opaque = objective(2, x -> x[0] * x[0] * x[1] * x[1]);
    Sweep searched =
        minimize(opaque).subjectTo("x1 >= 1", "x2 >= 1").searchIn(-1, 4).sweep(10, 1e4);
    assertThat(searched.check("T1.v").verdicts().get(0).caveats())
        .containsExactly("L estimated", "g estimated", "minimisers from a search");
    assertThat(upper(sweep, "T2.ii").finding()).isEqualTo(Finding.DOES_NOT_APPLY);
  }

  @Test
  void anEstimatedLSeesABendBetweenThePointsMeasured() {
    // f″ peaks at 0, with the value 1; x* = 2 and x_λ < −1 lie on either side.
    Objective softAbs = objective(1, x -> Math.hypot(1, x[0]) + 0.9 * x[0]);
    Sweep sweep =
        minimize(softAbs).subjectTo(halfSpace(new double[] {-1}, -2)).searchIn(-9, 9).sweep(0.01);
    assertThat(sweep.constants().smoothness().value()).isCloseTo(1, within(0.01));
    assertThat(sweep.check().violations()).isEmpty();
  }

  @Test
  void convexityIsNeverGuessed() {
    Problem problem =
        minimize(objective(1, x -> x[0] * x[0])).subjectTo(halfSpace(new double[] {1}, -1));
    assertThat(upper(problem.sweep(1), "T2.i").detail()).isEqualTo("f is not known to be convex");
    Verdict trusted = upper(problem.assumingConvex().sweep(1), "T2.i");
    assertThat(trusted.finding()).isEqualTo(Finding.HOLDS);
    assertThat(trusted.caveats()).containsExactly("convexity given by the user");
  }

  @Test
  void theoremOneHoldsOnANonconvexSetAndTheoremTwoIsSilent() {
    Sweep sweep =
        minimize(distanceTo(new double[] {0.4, 1.3}))
            .subjectTo(integerLevels(new double[] {1, 0}), levels(new double[] {1, 1}, 0, 1, 3))
            .sweep(logspace(0.1, 1e5, 7));
    assertThat(sweep.check("T1").verdicts()).allMatch(v -> v.finding() != Finding.VIOLATED);
    assertThat(upper(sweep, "T1.iv").finding()).isEqualTo(Finding.HOLDS);
    assertThat(upper(sweep, "T1.iv").caveats()).isEmpty();
    assertThat(upper(sweep, "T2.iii").detail()).isEqualTo("not every set is known to be convex");
  }

  @Test
  void slopesStandBesideThePredictedRates() {
    assertThat(WEDGE.sweep(1e7, 1e8, 1e9).check().toString())
        .contains(
            "slope of h(x_λ): fitted −2.00 over λ = 1e7 to 1e9, predicted −2\n",
            "slope of ‖x_λ − x*‖²: fitted −2.00 over λ = 1e7 to 1e9, predicted from −2 to −1\n");
  }

  @Test
  void constantsOfAProblemWorkedOutOnPaper() {
    // x* = (1, 0), where ∇f = (−2, −6); inf f = 0 at (2, 1).
    Constants constants =
        minimize("(x - 2)^2 + 3 (y - 1)^2").subjectTo("x = 1", "y = 0").constants();
    assertThat(constants.toString().lines().map(line -> line.replaceFirst(":.*", "")))
        .containsExactly(
            "L = 6 (exact",
            "μ = 2 (exact",
            "γ = 0.5 (exact",
            "g = 6.325 (exact",
            "G = 10 (along the path",
            "Δ = 4 (exact",
            "K = 80 (exact",
            "f is convex (known from its form); every set is convex.");
  }
}
