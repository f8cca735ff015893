package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.hyperplane;
import static org.penaltylab.PenaltyLab.integerLevels;
import static org.penaltylab.PenaltyLab.logspace;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.twoLines;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.penaltylab.studies.GammaField;
import org.penaltylab.studies.RegularityStudy;
import tech.tablesaw.api.Table;

class RegularityTest {
  private static final Problem PLANE = minimize(distanceTo(new double[] {1, 1}));

  @Test
  void twoLinesAreLeastRegularOnTheirBisector() {
    Problem lines = PLANE.subjectTo(twoLines(60));
    assertThat(lines.gammaAt(3, 0)).isCloseTo(0.25, within(1e-12));
    assertThat(lines.gammaAt(0, 3)).isCloseTo(0.75, within(1e-12));
    assertThat(lines.gammaAt(0, 0)).isNaN();
    assertThat(lines.constants().gamma().value()).isCloseTo(0.25, within(1e-12));
    assertThat(RegularityStudy.onTheCircle(60).getMin()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void theMapsShortCutAgreesWithAProjectionAtEachPoint() {
    Problem problem = PLANE.subjectTo("x + y <= 1", "x - 2y <= 0", "x <= -1 or y >= 0");
    var field = new GammaField(new RegularityStudy(problem.model()), 8);
    var random = new Random(1);
    for (int k = 0; k < 60; k++) {
      double[] x = {1 + 3 * random.nextDouble(), 4 * random.nextDouble() - 2};
      assertThat(field.at(x)).isCloseTo(problem.gammaAt(x), within(1e-8));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2").gammaMap())
        .withMessageContaining("two variables");
  }

  @Test
  void touchingDiscsAreReportedAndGetNoBoundWithGamma() {
    Check check =
        PLANE
            .subjectTo("x^2 + y^2 <= 1", "(x - 2)^2 + y^2 <= 1")
            .sweep(logspace(1, 1e6, 7))
            .check();
    assertThat(check.notes().get(0)).contains("γ = 0", "regularity fails");
    assertThat(check.violations()).isEmpty();
    assertThat(check.verdicts())
        .filteredOn(verdict -> verdict.bound().belongsTo("S"))
        .allMatch(verdict -> verdict.detail().equals("regularity fails (γ = 0)"));
  }

  @Test
  void aGammaThatStillFallsIsAWarningAndOneThatLevelsOffIsNot() {
    Problem sliver = PLANE.subjectTo("x^2 + y^2 <= 1", "(x - 1.9999)^2 + y^2 <= 1");
    Check early = sliver.sweep(10, 100, 1000).check();
    assertThat(early.violations()).isEmpty();
    assertThat(early.notes()).singleElement().asString().contains("either regularity fails");
    assertThat(sliver.sweep(1e8, 1e9, 1e10).check().notes()).isEmpty();
  }

  @Test
  void randomProjectionsFollowTheirExpectationUnderTheBound() {
    // From a point on one of two lines at 60°, each step multiplies dist² by 1 or by cos² 60°.
    double[] start = {Math.sqrt(3), 1};
    Table table = PLANE.subjectTo(twoLines(60)).randomProjections(start, 4, 2000).table();
    for (int k = 0; k <= 4; k++) {
      assertThat(table.doubleColumn("mean").getDouble(k))
          .isCloseTo(4 * Math.pow(0.625, k), withinPercentage(10));
      assertThat(table.doubleColumn("bound").getDouble(k))
          .isCloseTo(4 * Math.pow(0.75, k), within(1e-12));
    }
  }

  @Test
  void randomProjectionsRepeatAndClaimNoRateOnNonconvexSets() {
    Problem lattice =
        PLANE.subjectTo(integerLevels(new double[] {1, 0}), integerLevels(new double[] {1, 2}));
    Table table = lattice.randomProjections(new double[] {0.3, 0.3}, 5, 4).table();
    assertThat(table.doubleColumn("bound").countMissing()).isEqualTo(6);
    assertThat(
            lattice
                .randomProjections(new double[] {0.3, 0.3}, 5, 4)
                .table()
                .doubleColumn("mean")
                .asDoubleArray())
        .containsExactly(table.doubleColumn("mean").asDoubleArray());
  }

  @Test
  void anEmptyIntersectionHasNoGamma() {
    Problem empty =
        PLANE.subjectTo(hyperplane(new double[] {1, 0}, 0), hyperplane(new double[] {1, 0}, 1));
    assertThat(empty.constants().gamma()).hasToString("no γ: X is empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> empty.gammaAt(3, 3))
        .withMessageContaining("X is empty");
  }
}
