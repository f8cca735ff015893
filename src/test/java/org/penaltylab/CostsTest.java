package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.penaltylab.PenaltyLab.dataset;
import static org.penaltylab.PenaltyLab.leastSquares;
import static org.penaltylab.PenaltyLab.minimize;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class CostsTest {
  /** n = 1, m = 2, L = 4, μ = 2, x* = (1, 0), D² = 1 and B² = 4. */
  private static final Costs MEASURED =
      minimize("x^2 + 2y^2").subjectTo("x >= 1", "y <= 5").costs();

  @Test
  void theBreakEvenPointsAreThoseWorkedOutByHand() {
    Table table = MEASURED.assuming(11e-6, 2e-6, 1e-6).table();
    double[] deltas = table.doubleColumn("break_even_delta").asDoubleArray();
    var close = withinPercentage(1e-9);

    // 4·12 = (4 + λ)·5; 4·12·λ = (4 + λ)·5 has λ < 1; 4·12 > 3(4δ + 1) for every δ < 1.
    assertThat(deltas[0]).isCloseTo(1 / (5.6 * 5.6), close);
    assertThat(table.stringColumn("verdict").asList().subList(0, 3))
        .containsExactly(
            "the penalty pays for δ > 0.032", "the penalty always pays", "the penalty always pays");
    // 1 + 2·11 = 3(3 + λ/2), and 3·12 = 3(3 + λ/2).
    assertThat(deltas[3]).isCloseTo(9.0 / (28 * 28), close);
    assertThat(deltas[4]).isCloseTo(1.0 / (18 * 18), close);
  }

  @Test
  void aPenaltyCanAlsoStartToPayAsTheAccuracyRises() {
    // With C = c = c∇: 4·2·λ = (4 + λ)·3 at λ = 2.4, and 4·2 = 2(4δ + 1) at δ = 3/4.
    assertThat(MEASURED.assuming(1, 1, 1).table().stringColumn("verdict").asList())
        .containsExactly(
            "the penalty never pays",
            "the penalty pays for δ < 0.17",
            "the penalty pays for δ < 0.75",
            "the penalty never pays",
            "the penalty never pays");
  }

  @Test
  void convexGradientDescentPaysForAllSamplesWithAProjectionToo() {
    // n = 100, m = 1 and L = 1: (100 + 52.5)·λ = (1 + λ)·101 at λ = 101/51.5.
    double[][] ones = new double[100][];
    Arrays.setAll(ones, i -> new double[] {1});
    Costs costs =
        minimize(leastSquares(dataset(ones, new double[100]))).subjectTo("x1 >= 1").costs();

    assertThat(costs.assuming(52.5, 1, 1).table().doubleColumn("break_even_delta").get(1))
        .isCloseTo(Math.pow(51.5 / 101, 2), withinPercentage(1e-9));
  }

  @Test
  void everyRowIsDrawnAndTheTextSaysWhereThePricesCameFrom() {
    assertThat(MEASURED.plot().panelNames()).hasSize(5);
    assertThat(MEASURED.toString()).contains("Measured: C = ", "B² = 4, D² = 1");
    assertThat(MEASURED.assuming(3, 2, 1).toString()).contains("Given: C = 3 s, c = 2 s, c∇ = 1 s");
  }

  @Test
  void rowsThatNeedMuSaySo() {
    assertThat(minimize("x").subjectTo("x >= 1").costs().table().stringColumn("verdict").get(4))
        .contains("does not apply");
  }

  @Test
  void aProblemWithoutSetsOrABadPriceIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize("x^2").costs())
        .withMessageContaining("no set");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MEASURED.assuming(0, 1, 1))
        .withMessageContaining("cost C");
  }
}
