package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.integerLevels;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.union;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.penaltylab.model.Intersection;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Verdict;

/** Three statements of the paper fail as printed; the catalogue's forms of them hold. */
class PaperSlipsTest {
  @Test
  void theoremTwoFourFailsWithTheModulusOfThePenalisedObjective() {
    Problem problem = minimize("(x - 1)^2 / 2").subjectTo("x = 0");
    assertThat(problem.sweep(10).check().violations()).isEmpty();

    Sweep asPrinted = problem.assumingMu(1 + 10).sweep(10);
    Verdict broken = asPrinted.check("T2.iv").violations().get(0);
    assertThat(broken.measured()).isCloseTo(1.0 / 121, within(1e-15));
    assertThat(broken.limit()).isCloseTo(1.0 / 1210, within(1e-15));
    assertThat(asPrinted.check("T2.iv.noL").verdicts().get(0).finding()).isEqualTo(Finding.HOLDS);
  }

  @Test
  void theInexactDistanceBoundNeedsALargerConstantBeyondEpsilonZero() {
    // g = γ = λ = 1 and x_λ = −1, so x = −5 has ε = 8, far above ε₀ = ½.
    Check check = minimize("x").subjectTo("x >= 0").penalized(1).check(-5);
    Verdict i7 = check.verdicts().get(6);
    double asPrinted = 4 + 2 * i7.where();
    assertThat(i7.measured() / asPrinted).isCloseTo(1.25, within(1e-12));
    assertThat(i7.limit()).isCloseTo(36, within(1e-12));
    assertThat(i7.finding()).isEqualTo(Finding.HOLDS);
  }

  @Test
  void unionsOfLinesNeedNotBeRegularButTheBoundsAlongThePathHold() {
    Problem problem =
        minimize(distanceTo(new double[] {6, 0.2}))
            .subjectTo(
                union(hyperplane(new double[] {0, 1}, 0), hyperplane(new double[] {1, 0}, 0)),
                union(hyperplane(new double[] {0, 1}, 1), hyperplane(new double[] {1, -1}, 0)));
    for (double t : new double[] {2, 10, 1e4}) {
      assertThat(problem.gammaAt(t, 0)).isCloseTo(1 / (2 * t * t), withinPercentage(1e-8));
    }
    Check check = problem.sweep(logspace(0.1, 1e6, 15)).check();
    assertThat(check.violations()).isEmpty();
    assertThat(check.tightness("T1.iv")).isBetween(0.1, 1.0);
  }

  @Test
  void twoLatticesThatShareOnePointAreNotRegular() {
    // 99 is within 0.006 of 70√2, and 99 from X = {0}.
    var sets =
        new Intersection(
            1,
            List.of(integerLevels(new double[] {1}), integerLevels(new double[] {Math.sqrt(0.5)})));
    assertThat(2 * sets.penalty(new double[] {99}) / (99 * 99))
        .isCloseTo(Math.pow(1 - 70 * Math.sqrt(2) / 99, 2) / 2, withinPercentage(1e-6))
        .isLessThan(2e-9);
  }
}
