package org.penaltylab.figures.chart;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Ink;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;

class PanelTest {
  private static final double[] DECADES = {1, 10, 100, 1e3, 1e4, 1e5, 1e6};

  @Test
  void pointsLandWhereTheAxesSay() {
    Panel panel =
        Panel.logLog("", "x", "y")
            .xRange(1, 1e4)
            .yRange(1e-6, 1)
            .with(Curve.marker("", 10, 1e-2).hue(Hue.PURPLE));
    Ink ink = Ink.of(Figure.of("", panel));
    Rectangle2D plot = ink.plots.get(0);
    Rectangle2D dot = ink.shapes(Hue.PURPLE, true).get(0).getBounds2D();
    assertThat(dot.getCenterX()).isCloseTo(plot.getX() + plot.getWidth() / 4, within(0.01));
    assertThat(dot.getCenterY()).isCloseTo(plot.getY() + plot.getHeight() / 3, within(0.01));
  }

  @Test
  void whatALogAxisCannotHoldLeavesAGap() {
    for (double bad : new double[] {0, -1, NaN, POSITIVE_INFINITY, -POSITIVE_INFINITY}) {
      double[] y = {1, 2, 3, bad, 5, 6, 7};
      Ink ink =
          Ink.of(Figure.of("", Panel.logLog("", "", "").with(Curve.measured("", DECADES, y))));
      assertThat(ink.shapes(Hue.BLUE, true)).hasSize(6);
      assertThat(Geometry.segments(ink.shapes(Hue.BLUE, false).get(0))).hasSize(4);
    }
  }

  @Test
  void aDashedCurveIsOneLineSoThatItsDashesRunThrough() {
    Ink ink =
        Ink.of(Figure.of("", Panel.logLog("", "", "").with(Curve.upper("", DECADES, DECADES))));
    assertThat(ink.shapes(Hue.VERMILION, false)).hasSize(1);
  }

  @Test
  void aPointBetweenGapsIsSeen() {
    double[] y = {NaN, NaN, 3, NaN, 5, 6, 7};
    Ink ink = Ink.of(Figure.of("", Panel.logX("", "", "").with(Curve.line("", DECADES, y))));
    assertThat(ink.shapes(Hue.BLUE, true)).hasSize(1);
  }

  @Test
  void anEmptyPanelSaysWhy() {
    Panel zeros = Panel.logLog("h", "λ", "").with(Curve.measured("h", DECADES, new double[7]));
    assertThat(Ink.of(Figure.of("", zeros)).text()).contains("a log axis needs");
    Figure explained = Figure.of("", zeros.whenEmpty("g = 0"));
    assertThat(Ink.of(explained).text()).contains("g = 0");
    assertThat(explained.altText()).contains("g = 0");
  }

  @Test
  void thinningKeepsASpike() {
    double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[123_457] = 1;
    Ink ink =
        Ink.of(Figure.of("", Panel.linear("", "", "").yRange(0, 2).with(Curve.line("", x, y))));
    Shape line = ink.shapes(Hue.BLUE, false).get(0);
    assertThat(Geometry.segments(line).size()).isLessThan(5000);
    assertThat(line.getBounds2D().getY()).isCloseTo(ink.plots.get(0).getCenterY(), within(0.01));
  }

  @Test
  void aCurveFarOutOfViewNeitherStretchesTheAxesNorLeavesThePage() {
    double[] x = {0, 1};
    Panel panel =
        Panel.linear("", "", "")
            .with(Curve.line("", x, x), Curve.upper("", x, new double[] {0.5, 1e200}).withinView());
    assertThat(panel.chart().vertical().hi()).isLessThan(1.1);
    Ink ink = Ink.of(Figure.of("", panel));
    Line2D seen = Geometry.segments(ink.shapes(Hue.VERMILION, false).get(0)).get(0);
    assertThat(seen.getY2()).isGreaterThan(ink.plots.get(0).getY() - 20);
  }

  @Test
  void logAxesShowPowersOfTen() {
    assertThat(new Axis(1e-6, 1, true).ticks(4).stream().map(Axis.Tick::label))
        .filteredOn(label -> !label.isEmpty())
        .containsExactly("10^{−6}", "10^{−4}", "10^{−2}", "10^{0}");
  }

  @Test
  void everyRangeGetsDistinctTicksWithinIt() {
    var random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      boolean log = random.nextBoolean();
      double lo =
          (log || random.nextBoolean() ? 1 : -1) * Math.pow(10, 500 * random.nextDouble() - 250);
      double hi = lo + Math.abs(lo) * Math.pow(10, 50 * random.nextDouble() - 20);
      Axis axis = Axis.around(DoubleStream.of(lo, hi), log, NaN, NaN);
      List<Axis.Tick> named = axis.ticks(6).stream().filter(t -> !t.label().isEmpty()).toList();
      assertThat(named.stream().map(Axis.Tick::label))
          .as("%s", axis)
          .hasSizeBetween(2, 8)
          .doesNotHaveDuplicates();
      assertThat(named).allSatisfy(t -> assertThat(axis.share(t.value())).isBetween(-1e-3, 1.001));
    }
  }

  @Test
  void scriptsAreSetButNamesAndUsersTextAreNot() {
    assertThat(Label.runs("x_λ − 10^{−6}").stream().map(Label.Run::text))
        .containsExactly("x", "λ", " − 10", "−6");
    for (String name : List.of("dist_to_opt_sq", "2^3^2", "x^2.5", Label.literal("x_1^{2}"))) {
      assertThat(Label.runs(name)).hasSize(1);
    }
    assertThat(Label.plain(Label.literal("x_1^{2}"))).isEqualTo("x_1^{2}");
    assertThat(Arrays.stream(new double[] {-2.5e-7, 1e6, 0.25}).mapToObj(Label::number))
        .containsExactly("−2.5×10^{−7}", "10^{6}", "0.25");
  }
}
