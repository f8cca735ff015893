package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.penaltylab.PenaltyLab.boundsTable;
import static org.penaltylab.PenaltyLab.distanceTo;
import static org.penaltylab.PenaltyLab.halfSpace;
import static org.penaltylab.PenaltyLab.minimize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import org.penaltylab.figures.Figure;
import org.penaltylab.theory.Bounds;

class BoundsFiguresTest {
  private static final Problem PARABOLA = minimize("2 x^2").subjectTo("x >= 1");

  private static List<String> curves(Figure figure, int panel) {
    return figure.chart(panel).getSeriesCollection().stream().map(XYSeries::getName).toList();
  }

  /** The places on the axis at which the curve whose label starts so is drawn. */
  private static double[] drawnAt(Figure figure, int panel, String label) {
    String name =
        curves(figure, panel).stream().filter(n -> n.startsWith(label)).findFirst().orElseThrow();
    XYSeries series = figure.chart(panel).getSeries(name);
    return IntStream.range(0, series.getXData().length)
        .filter(i -> series.getXData()[i] > 0 && series.getYData()[i] > 0)
        .mapToDouble(i -> series.getXData()[i])
        .toArray();
  }

  @Test
  void aBoundIsDrawnOnlyWhereItsHypothesesHold() {
    Figure figure = PARABOLA.sweep(100, 0, 1, 10, 7).plot();
    assertThat(figure.panelNames()).hasSize(6).startsWith("opt_gap");
    assertThat(drawnAt(figure, 0, "measured")).containsExactly(1, 7, 10, 100);
    assertThat(drawnAt(figure, 0, "T1.ii: ≤")).containsExactly(10, 100);
  }

  @Test
  void noiseIsNotDrawn() {
    Figure figure = PARABOLA.sweep(1, 10, 1e20).panels("h").plot();
    assertThat(drawnAt(figure, 0, "measured")).containsExactly(1, 10);
    assertThat(figure.altText()).contains("1 of 3 below precision");
  }

  @Test
  void ourBoundsComeOnRequestAndAreLabelled() {
    Sweep sweep = PARABOLA.sweep(1, 10).panels("h");
    assertThat(curves(sweep.plot(), 0)).noneMatch(name -> name.startsWith("S."));
    assertThat(curves(sweep.bounds("T2", "S").plot(), 0))
        .containsExactlyInAnyOrder("T2.ii: ≤ 2g²/(γλ²)", "S.h (ours): ≤ g²/(2γλ²)", "measured");
  }

  @Test
  void aLabelSaysWhenItsBoundIsReachedOrViolated() {
    assertThat(curves(PARABOLA.sweep(1, 10).plot(), 3)).contains("T1.v: ≥ g²/(L+λ)², reached");
    assertThat(curves(PARABOLA.assumingL(1).sweep(1, 10).plot(), 3))
        .contains("T1.v: ≥ g²/(L+λ)², violated");
  }

  @Test
  void aFeasibleMinimiserIsSaidInWords() {
    Figure figure = minimize("(x - 0.3)^2").subjectTo("x <= 1").sweep(1, 10).plot();
    assertThat(figure.altText()).contains("g = 0");
    for (int panel = 0; panel < 6; panel++) {
      assertThat(curves(figure, panel)).doesNotContain("measured");
    }
  }

  @Test
  void hardInputsStillGiveAPicture() {
    List<Problem> problems =
        List.of(
            PARABOLA,
            minimize("x^2"),
            minimize("x^2").subjectTo("x >= 3", "x <= 1"),
            minimize("-x").subjectTo("x >= 0"));
    for (Problem problem : problems) {
      for (Sweep sweep : List.of(problem.sweep(0), problem.sweep(2))) {
        for (Figure figure : List.of(sweep.plotAt(2), sweep.plotGamma(), sweep.plotTogether("h"))) {
          assertThat(figure.svg()).contains("<svg").doesNotContain("NaN");
        }
      }
      assertThat(problem.penalized(2).inexact(1).plot().svg()).doesNotContain("NaN");
    }
  }

  @Test
  void inexactBoundsAreDrawnAgainstEpsilon() {
    Figure figure = PARABOLA.penalized(4).inexact(0.01, 0.1, 10).bounds("I5").plot();
    assertThat(drawnAt(figure, 0, "largest")).containsExactly(0.01, 0.1, 10);
    // I5 ends at ε₀ = 1, the error of x = 0, where f is least and which ε = 10 takes in.
    assertThat(Arrays.stream(drawnAt(figure, 0, "I5")).max().orElseThrow())
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void aNameStaysTextInTheReport() {
    Problem problem =
        minimize(distanceTo(new double[] {0}).named("<script>"))
            .subjectTo(halfSpace(new double[] {1}, -1));
    assertThat(problem.sweep(1).check().view().toString())
        .contains("&lt;script&gt;")
        .doesNotContain("<script>");
  }

  @Test
  void tableOneHoldsEveryBoundOfTheTwoTheorems() {
    String latex = boundsTable().latex();
    assertThat(Bounds.select(Bounds.EXACT, "T")).allMatch(bound -> latex.contains(bound.latex()));
    assertThat(latex).doesNotContain("ours");
    assertThat(boundsTable("S").latex()).contains("S.x (ours)");
    assertThatIllegalArgumentException().isThrownBy(() -> boundsTable("T1", "I"));
  }
}
