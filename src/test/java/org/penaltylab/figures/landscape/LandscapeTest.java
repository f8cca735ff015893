package org.penaltylab.figures.landscape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Ink;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Model;
import org.penaltylab.model.SearchBox;
import org.penaltylab.studies.PathMeter;

public class LandscapeTest {
  private static final String BOWL = "((x - 2)^2 + (y - 1)^2)/2";

  public static Model paper() {
    return model("x^2 y^2", "x + 4y <= 7", "(x - 1.5)^2 + (y - 1)^2 <= 1/3")
        .searchingIn(new SearchBox(-1, 4));
  }

  private static Model model(String objective, String... constraints) {
    return Statement.minimizing(objective).subjectTo(constraints).model();
  }

  private static double[] point(XYChart chart, String name) {
    XYSeries series = chart.getSeries(name);
    return new double[] {series.getXData()[0], series.getYData()[0]};
  }

  @Test
  void thePointsAndThePathAreThoseOfTheClosedForm() {
    // x_λ = (2/(1 + λ), 1).
    Figure figure = Landscape.of(model(BOWL, "x <= 0")).figure(3);
    XYChart chart = figure.chart(1);
    assertThat(figure.panelNames()).containsExactly("f", "penalized");
    assertThat(point(chart, "x_λ")).containsExactly(new double[] {0.5, 1}, within(1e-9));
    assertThat(point(chart, "x*")).containsExactly(new double[] {0, 1}, within(1e-9));
    assertThat(point(chart, "Πx_λ")).containsExactly(new double[] {0, 1}, within(1e-9));
    double[] path = chart.getSeries("x_λ as λ grows").getXData();
    assertThat(path[0]).isCloseTo(2, within(0.02));
    assertThat(Arrays.stream(path).map(x -> -x).toArray()).isSorted();
    assertThat(chart.getStyler().getXAxisMin()).isNegative();
    assertThat(chart.getStyler().getXAxisMax()).isGreaterThan(2);
  }

  @Test
  void closePointsGetAZoomInUnitsThatItNames() {
    XYChart zoom = Landscape.of(model(BOWL, "x <= 0")).figure(1e6 - 1).chart(2);
    assertThat(zoom.getXAxisTitle()).contains("×10^{−6}");
    assertThat(point(zoom, "x_λ")).containsExactly(new double[] {2, 0}, within(1e-6));
  }

  @Test
  void roundingGetsNoZoom() {
    Figure figure = Landscape.of(model(BOWL, "x + y <= 7")).figure(10);
    assertThat(figure.panelNames()).doesNotContain("zoom");
    assertThat(figure.altText()).contains("x_λ = x* to working precision");
  }

  @Test
  void aPointOutsideTheWindowGetsAWiderView() {
    XYChart wide = Landscape.of(model("x + 0y", "x^2 + y^2 <= 1")).figure(0.01).chart(2);
    assertThat(point(wide, "x_λ")[0])
        .isCloseTo(-101, within(1e-6))
        .isGreaterThan(wide.getStyler().getXAxisMin());
  }

  @Test
  void aSearchIsCalledASearch() {
    assertThat(Landscape.of(paper()).figure(1000).altText())
        .contains("(1.3109, 0.45451)")
        .doesNotContain("search");
    // Waves without end leave no proof beyond the box.
    assertThat(Landscape.of(model("sin(x) + sin(2x)", "x >= 3")).figure(10).altText())
        .contains("search");
    assertThat(Landscape.of(model(BOWL, "x <= 0")).figure(1).altText()).doesNotContain("search");
  }

  @Test
  void thePathIsBrokenWhereItJumps() {
    // The deeper well, at x ≈ −1, wins until the pull of the set outweighs its depth.
    Model wells = model("(x^2 - 1)^2 + 0.3x + y^2", "x >= 1.2").searchingIn(new SearchBox(-2, 2));
    XYChart chart = Landscape.of(wells).figure(1).chart(1);
    double[] jump = chart.getSeries("a jump").getXData();
    assertThat(jump[0]).isNegative();
    assertThat(jump[1]).isPositive();
    double[] path = chart.getSeries("x_λ as λ grows").getXData();
    assertThat(Arrays.stream(path).filter(Double::isNaN)).hasSize(1);
  }

  @Test
  void whatIsMissingIsExplained() {
    Figure infeasible = Landscape.of(model(BOWL, "x <= 0", "x >= 1")).figure(10);
    assertThat(infeasible.altText()).contains("There is no x*", "x ≤ 0", "x ≥ 1");
    assertThat(infeasible.chart(1).getSeries("x*")).isNull();
    assertThat(point(infeasible.chart(1), "x_λ")[0]).isCloseTo(7.0 / 11, within(1e-9));
    assertThat(Landscape.of(model("-x + 0y", "y <= 1")).surface(1).altText())
        .contains("There is no x*");
  }

  @Test
  void whereFIsUndefinedIsMarked() {
    Model logs = model("x - log(x) + y^2", "x <= 0.5").searchingIn(new SearchBox(-1, 2));
    assertThat(Ink.of(Landscape.of(logs).figure(1)).text()).contains("not defined");
  }

  @Test
  void oneVariableIsDrawnAsAGraph() {
    XYChart chart = Landscape.of(model("x^2/2", "1 <= x <= 2")).figure(3).chart(1);
    assertThat(point(chart, "x_λ")).containsExactly(new double[] {0.75, 0.375}, within(1e-9));
    XYSeries sum = chart.getSeries("f + λh");
    double left = sum.getXData()[0];
    assertThat(sum.getYData()[0])
        .isCloseTo(left * left / 2 + 1.5 * (1 - left) * (1 - left), within(1e-12));
  }

  @Test
  void theGraphReachesTheFloorOfANarrowValley() {
    XYChart chart = Landscape.of(model("x^2", "x = 0.7371")).figure(1e12).chart(1);
    assertThat(Arrays.stream(chart.getSeries("f + λh").getYData()).min().orElseThrow())
        .isCloseTo(0.7371 * 0.7371, within(1e-9));
  }

  @Test
  void theWindowReachesASetThatIsNotActiveAtAnyScale() {
    for (double edge : new double[] {1e-6, 1e6}) {
      XYChart chart = Landscape.of(model("x^2 + y^2", "x <= " + edge)).figure(1).chart(0);
      assertThat(chart.getStyler().getXAxisMax()).isBetween(edge, 5 * edge);
    }
  }

  @Test
  void aSlidersFramesAreAlike() {
    Model model = model(BOWL, "x <= 0");
    Landscape landscape = Landscape.of(model);
    var meter = new PathMeter(model);
    Ink first = Ink.of(landscape.frame(meter.at(0.1)));
    assertThat(Ink.of(landscape.frame(meter.at(1e4))).plots.get(0)).isEqualTo(first.plots.get(0));
  }

  @Test
  void eachFrameOfARunShowsItsIterateAndItsSet() {
    List<double[]> run =
        List.of(new double[] {9, 9}, new double[] {-1, 3}, new double[] {Double.NaN, 0});
    List<Figure> frames =
        Landscape.of(model(BOWL, "x <= 0", "y <= 0")).iterates("SGD", run, new long[] {1, 0}, 10);
    assertThat(point(frames.get(0).chart(0), "x^k")).containsExactly(9, 9);
    assertThat(frames.get(0).chart(0).getStyler().getXAxisMax()).isGreaterThan(9);
    assertThat(frames.get(0).altText()).contains("draws y ≤ 0, which pulls");
    assertThat(frames.get(1).altText()).contains("draws x ≤ 0, which x^k is in");
    assertThat(Ink.of(frames.get(2)).text()).contains("k = 2");
  }

  @Test
  void theSurfaceCarriesXAndThePoints() {
    Figure surface = Landscape.of(paper()).surface(100);
    assertThat(surface.altText()).contains("showing X, x*, x_λ, Πx_λ");
    // x_λ is the lowest point of f + λh, so its plumb line is shorter than that of x*.
    List<Double> plumbs =
        surface.chart(1).getSeriesCollection().stream()
            .filter(series -> series.getYData().length == 2)
            .map(series -> series.getYData()[1] - series.getYData()[0])
            .toList();
    assertThat(plumbs.get(1)).isPositive().isLessThan(plumbs.get(0));
  }

  @Test
  void otherDimensionsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Landscape.of(model("x^2 + y^2 + z^2")))
        .withMessageContaining("has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Landscape.of(model("x^2")).surface(1))
        .withMessageContaining("two variables");
  }
}
