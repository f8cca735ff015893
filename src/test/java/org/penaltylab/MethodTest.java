package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.epapd;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.nesterov;
import static org.penaltylab.PenaltyLab.objective;
import static org.penaltylab.PenaltyLab.projected;
import static org.penaltylab.PenaltyLab.quadratic;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.sarah;
import static org.penaltylab.PenaltyLab.set;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.triangleInequalities;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.penaltylab.figures.View;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;

/** Settings, refusals, and objectives and sets that come with no constants. */
class MethodTest {
  private final Problem line = minimize("x^2 / 2").subjectTo("1 <= x <= 2");

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void settingsLeaveTheMethodAsItWas() {
    Method plain = svrg();

    assertThat(plain.epochs(3).seed(9).step(0.5))
        .hasToString("SVRG, epochs = 3, step = 0.5, seed 9");
    assertThat(plain).hasToString("SVRG");
  }

  @Test
  void aWrapperTakesOverTheInnerSettings() {
    assertThat(line.solve(shiftedSets(svrg().epochs(3).from(5))).x())
        .containsExactly(line.solve(shiftedSets(svrg()).epochs(3).from(5)).x());
  }

  @Test
  void aMethodStartsWhereItsProblemDoesUnlessItHasItsOwnStart() {
    Problem wells = minimize("(x^2 - 1)^2").startingAt(-0.7);

    assertThat(wells.solve(gradientDescent()).x()[0]).isCloseTo(-1, within(1e-7));
    assertThat(wells.solve(gradientDescent().from(0.7)).x()[0]).isCloseTo(1, within(1e-7));
    assertThat(line.locally().solve(shiftedSets(svrg())).scope()).isEqualTo(Scope.LOCAL);
  }

  @Test
  void badSettingsAreRefusedByName() {
    refuses(() -> svrg().epochs(0), "epochs");
    refuses(() -> svrg().step(-1), "step", "positive");
    refuses(() -> svrg().step(Double.NaN), "step");
    refuses(() -> svrg().alpha(2), "svrg()", "alpha");
    refuses(() -> shiftedSets(svrg()).kappa(1.5), "kappa", "at most 1");
    refuses(() -> increasingPenalty(svrg().penalty(5)), "increasingPenalty", "penalty");
    refuses(() -> line.solve(svrg().from(1, 2)), "start", "length");
  }

  @Test
  void badPairingsAreRefusedWithOneThatWorks() {
    refuses(() -> line.penalized(1).solve(shiftedSets(svrg())), "problem.solve");
    refuses(() -> line.penalized(1).solve(svrg().penalty(2)), "λ = 1", ".penalty(2)");
    refuses(() -> projected(sarah()), "sarah()", "svrg()");
    refuses(() -> increasingPenalty(shiftedSets(svrg())), "inside");
    refuses(() -> minimize("x^2").subjectTo("x in {1, 2}").solve(shiftedSets(svrg())), "convex");
    refuses(() -> line.solve().trace(), "solve(svrg())");
  }

  @Test
  void storageThatCannotFitIsRefusedBeforeItIsAllocated() {
    Problem huge =
        minimize(PenaltyLab.distanceTo(new double[2000 * 1999 / 2]))
            .subjectTo(triangleInequalities(2000));

    refuses(() -> huge.solve(saga()), "would need");
  }

  @Test
  void aMethodOnThePenaltyTakes100LAndSaysThatItMissesTheSolution() {
    Solution solution = line.solve(svrg().epochs(500));

    assertThat(solution.x()[0]).isCloseTo(100.0 / 101, within(1e-12));
    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.message()).contains("λ = 100", "shiftedSets");
  }

  @Test
  void withOneSampleAndOneSetVarianceReductionIsGradientDescent() {
    double[] expected = line.penalized(4).solve(gradientDescent().step(0.05).epochs(6)).x();

    assertThat(expected[0]).isCloseTo(0.8 * (1 - Math.pow(0.75, 6)), within(1e-15));
    for (Method method : List.of(svrg(), sarah(), saga())) {
      assertThat(line.penalized(4).solve(method.step(0.05).epochs(6)).x())
          .containsExactly(expected, within(1e-15));
    }
  }

  @Test
  void nesterovNeedsAboutTheSquareRootOfGradientDescentsSteps() {
    Penalized stiff =
        minimize(quadratic(new double[][] {{1, 0}, {0, 1}}, new double[] {-1, -1}))
            .subjectTo(PenaltyLab.hyperplane(new double[] {1, 0}, 0))
            .penalized(899);

    double slow = stiff.solve(gradientDescent()).trace().doubleColumn("epochs").max();
    double fast = stiff.solve(nesterov()).trace().doubleColumn("epochs").max();

    assertThat(slow / fast).isBetween(15.0, 40.0);
  }

  @Test
  void theExactPenaltyIsExactOnlyAboveTheMultiplier() {
    // x* = 1 has the multiplier 1; below it, x²/2 + ρ(1 − x) is least at x = ρ.
    assertThat(line.solve(epapd().rho(1.5).epochs(3000)).x()[0]).isCloseTo(1, within(1e-5));
    assertThat(line.solve(epapd().rho(0.4).epochs(3000)).x()[0]).isCloseTo(0.4, within(1e-5));
  }

  @Test
  void theScaleOfTheObjectiveChangesNoAnswer() {
    for (String scale : List.of("1e-15", "1e15")) {
      Solution solution =
          minimize(scale + " * ((x - 4)^2 + (y - 1)^2)")
              .subjectTo("x <= 3")
              .solve(shiftedSets(svrg()));

      assertThat(solution.status()).isEqualTo(Status.CONVERGED);
      assertThat(solution.x()).containsExactly(new double[] {3, 1}, within(1e-7));
    }
  }

  @Test
  void anUnknownLIsEstimatedAlsoWhereTheStartIsFlat() {
    Solution quartic = minimize("x^4 - 32x").solve(gradientDescent());
    Solution paper =
        minimize("x^2 y^2")
            .subjectTo("x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
            .solve(shiftedSets(svrg()));

    assertThat(quartic.x()[0]).isCloseTo(2, within(1e-8));
    assertThat(paper.x())
        .containsExactly(new double[] {1.310864957877, 0.454508231800}, within(1e-7));
    assertThat(paper.scope()).isEqualTo(Scope.LOCAL);
    assertThat(paper.message()).contains("stationary");
  }

  @Test
  void aFarTooLargeLDoesNotMakeAGradientLookSmall() {
    // On the way to the set f curves by e⁶⁰, and x_λ is near 4.
    Solution stuck =
        minimize("exp(x)").subjectTo("x >= 60").penalized(1).solve(svrg().from(1).epochs(50));

    assertThat(stuck.status()).isEqualTo(Status.LIMIT_REACHED);
  }

  @Test
  void anAnswerThatIsZeroConvergesToo() {
    Solution corner =
        minimize("(x - 4)^2 + (y - 1)^2")
            .subjectTo("x >= 0", "y >= 0", "x + y <= 0")
            .solve(shiftedSets(svrg()).epochs(2000));

    assertThat(corner.status()).isEqualTo(Status.CONVERGED);
    assertThat(corner.x()).containsExactly(new double[] {0, 0}, within(1e-7));
  }

  @Test
  void anAnswerThatRoundingHidesIsNotCalledConverged() {
    Problem far =
        minimize(PenaltyLab.distanceTo(new double[] {1e17, 0})).subjectTo(PenaltyLab.simplex(2));
    Solution solution = far.solve(shiftedSets(svrg()).epochs(1000));

    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
  }

  @Test
  void aCornerAtTheStartOrAConstantObjectiveDoesNotStallIt() {
    assertThat(minimize("abs(x) + y^2").subjectTo("x + y >= 4").solve(shiftedSets(svrg())).x())
        .containsExactly(new double[] {3.5, 0.5}, within(1e-7));
    assertThat(
            minimize("0x + 0y")
                .subjectTo("x + y >= 4", "x - y = 1")
                .penalized(1)
                .solve(svrg())
                .status())
        .isEqualTo(Status.CONVERGED);
  }

  @Test
  void aStartOutsideTheDomainIsNamedAndASearchBoxMovesIt() {
    Problem entropy = minimize("x - log(x)").subjectTo("x >= 2");

    refuses(() -> entropy.solve(shiftedSets(svrg())), "start", ".from(");
    assertThat(entropy.searchIn(0, 6).solve(shiftedSets(svrg())).x()[0]).isCloseTo(2, within(1e-7));
  }

  @Test
  void usersLambdasAreAnObjectiveAndASet() {
    Problem own =
        minimize(objective(2, x -> Math.pow(x[0] - 3, 2) + Math.pow(x[1] + 1, 2)))
            .subjectTo(set(2, x -> new double[] {Math.min(1, x[0]), Math.max(0, x[1])}));

    assertThat(own.solve(shiftedSets(saga()).epochs(2000)).x())
        .containsExactly(new double[] {1, 0}, within(1e-7));
    assertThat(own.penalized(1).solve(svrg().step(100)).status()).isEqualTo(Status.DIVERGED);
  }

  @Test
  void aLambdaThatFailsAtAnOrdinaryPointIsBlamed() {
    Problem faulty =
        minimize("(x - 3)^2")
            .subjectTo(set(1, x -> new double[] {x[0] > 1 ? Double.NaN : x[0]}).named("mine"));

    refuses(() -> faulty.penalized(1).solve(sgd()), "mine", "NaN");
  }

  @Test
  void aSolutionShowsItsVariablesAndEscapesNames() {
    Solution solution = line.penalized(9).solve(svrg().named("<script>"));

    assertThat(((View.Html) solution.view()).html())
        .contains("CONVERGED", "x = 0.9", "&lt;script&gt;")
        .doesNotContain("<script>");
  }
}
