package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.katyusha;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.logistic;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.randomLinear;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.svrg;
import static org.penaltylab.PenaltyLab.syntheticClassification;

import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class GuaranteeTest {
  private final Problem fit =
      minimize(logistic(syntheticClassification(100, 10, 1)).l2(0.05))
          .subjectTo(randomLinear(6, 10, 999));

  /** f = ½(x − 2)² + ½ from the samples y = 1, 3; one of the two sets is violated. */
  private final Problem tiny =
      minimize(leastSquares(dataset(new double[][] {{1}, {1}}, new double[] {1, 3})))
          .subjectTo("x <= 0", "x <= 9");

  @Test
  void theorem3HasTheValueWorkedOutByHand() {
    // λ = 2: x_λ = 1, and the four drawn gradients are 2, 0, 0, −2, so N = 4. α = 2 and L′ = 3.
    double numerator = Math.max(13 * (5.0 / 6 + 4.0 / 36), 4 * 4 / (2 - 1.0));
    double fromAfar = 13 * (5.0 / 6 * 100 + 4.0 / 36);

    assertThat(tiny.penalized(2).guarantee(sgd().epochs(44), 2).last("bound"))
        .isCloseTo(numerator / (12 + 88), withinPercentage(1e-9));
    assertThat(tiny.penalized(2).guarantee(sgd().epochs(44).from(11), 2).last("bound"))
        .isCloseTo(fromAfar / (12 + 88), withinPercentage(1e-9));
  }

  @Test
  void theMeanOfSgdApproachesItsKnownLimit() {
    // F″ = 2 and the variance is 2, so k·E(x − x_λ)² → α²σ²/(2αF″ − 1) = 8/7.
    Guarantee runs = tiny.penalized(2).guarantee(sgd().epochs(1000), 1000);

    assertThat(2000 * runs.last("mean")).isCloseTo(8.0 / 7, withinPercentage(15));
    assertThat(runs.violations()).isEmpty();
    assertThat(runs.toString()).contains("Theorem 3 holds");
  }

  @Test
  void aFalseMuIsCaught() {
    Guarantee runs = fit.assumingMu(2).penalized(1).guarantee(sgd().epochs(300), 10);

    assertThat(runs.violations()).isNotEmpty();
    assertThat(runs.toString()).contains("Violated", "given by the user");
  }

  @Test
  void theorem3SaysWhichHypothesisFails() {
    Penalized penalized = tiny.penalized(2);

    assertThat(penalized.guarantee(sgd().alpha(0.9).epochs(5), 2).toString()).contains("α > 1/μ");
    assertThat(penalized.guarantee(sgd().stepFactor(0.5).epochs(5), 2).last("bound")).isNaN();
    assertThat(
            minimize("x").subjectTo("x >= 0").penalized(1).guarantee(sgd().epochs(5), 2).toString())
        .contains("does not apply", "strongly convex");
  }

  private static double slope(Table table, String column) {
    int last = table.rowCount() - 1;
    return Math.log(
            table.doubleColumn(column).getDouble(last)
                / table.doubleColumn(column).getDouble(last - 6))
        / Math.log(
            table.doubleColumn("k").getDouble(last) / table.doubleColumn("k").getDouble(last - 6));
  }

  @Test
  void algorithm2KeepsItsGuaranteesAndRates() {
    Guarantee linear = fit.guarantee(increasingPenalty(svrg()));
    Guarantee quadratic = fit.guarantee(increasingPenalty(katyusha()).quadratic());

    assertThat(linear.violations()).isEmpty();
    assertThat(quadratic.violations()).isEmpty();
    assertThat(linear.last("k")).isEqualTo(500);
    assertThat(linear.last("dist_to_set_sq")).isBetween(linear.last("I7") / 10, linear.last("I7"));
    assertThat(slope(linear.table(), "dist_to_set_sq")).isBetween(-2.2, -1.8);
    assertThat(slope(quadratic.table(), "dist_to_set_sq")).isBetween(-4.4, -3.6);
    assertThat(linear.plot().panelNames()).hasSize(4);
  }

  @Test
  void aFalseGammaIsCaught() {
    assertThat(fit.assumingGamma(1).guarantee(increasingPenalty(svrg()).epochs(100)).violations())
        .anyMatch(text -> text.startsWith("I7"));
  }

  @Test
  void eachTheoremTakesOnlyItsOwnAlgorithm() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.guarantee(sgd()))
        .withMessageContaining("increasingPenalty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.penalized(1).guarantee(svrg(), 5))
        .withMessageContaining("sgd()");
  }
}
