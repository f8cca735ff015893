package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import org.penaltylab.PenaltyLab;
import org.penaltylab.Sweep;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Ramp;
import org.penaltylab.figures.landscape.PlaneMap;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.model.Model;
import org.penaltylab.studies.plane.Window;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class PlotsTest {
  private static final double[] DECADES = {1, 10, 100, 1000};

  /** The colour at the given shares across and down a panel's plot. */
  private static int color(Figure figure, int panel, double across, double down) {
    Rectangle2D plot = Ink.of(figure).plots.get(panel);
    int x = (int) (plot.getX() + across * plot.getWidth());
    return figure.page().raster(1).getRGB(x, (int) (plot.getY() + down * plot.getHeight()));
  }

  @Test
  void anAxisIsLogarithmicOnlyWhereThatHidesNothing() {
    XYChart chart = Plots.of(DECADES, x -> x - 1).chart(0);
    assertThat(chart.getStyler().isXAxisLogarithmic()).isTrue();
    assertThat(chart.getStyler().isYAxisLogarithmic()).isFalse();
    double[] even = {1, 100, 200, 300};
    assertThat(Plots.of(even, even).chart(0).getStyler().isXAxisLogarithmic()).isFalse();
  }

  @Test
  void columnsAreFoundByTheirExactNames() {
    Table table =
        Table.create(
            DoubleColumn.create("m", DECADES),
            DoubleColumn.create("t_1", 4.0, 3, 2, 1),
            StringColumn.create("note", "a", "b", "c", "d"));
    assertThat(Ink.of(Plots.of(table, "m")).text()).contains("t_1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(table, "M"))
        .withMessageContaining("[m, t_1, note]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(table, "m", "note"))
        .withMessageContaining("numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plots.of(DECADES, new double[3]))
        .withMessageContaining("length 3");
  }

  @Test
  void heatMapsShareOneScaleAndHaveRowZeroOnTop() {
    Figure maps =
        HeatMaps.of(
            List.of("a", "b"),
            List.of(new double[][] {{0, 4}, {2, 2}}, new double[][] {{2, 2}, {2, 2}}));
    assertThat(color(maps, 0, 0.25, 0.25)).isEqualTo(Ramp.VIVID.at(0).getRGB());
    assertThat(color(maps, 0, 0.75, 0.25)).isEqualTo(Ramp.VIVID.at(1).getRGB());
    assertThat(color(maps, 1, 0.25, 0.25)).isEqualTo(color(maps, 0, 0.25, 0.75));
  }

  @Test
  void aMapColoursByTheLogarithmAndLeavesXWhite() {
    Model model = Statement.minimizing("x + y").subjectTo("y <= 0.2").model();
    Figure map =
        Figure.of("", PlaneMap.panel(model, Window.cube(2, 0, 1), x -> Math.pow(10, 3 * x[0] - 3)));
    assertThat(color(map, 0, 0.52, 0.3)).isEqualTo(Ramp.VIVID.steps(24).get(12).getRGB());
    assertThat(color(map, 0, 0.02, 0.3)).isEqualTo(Ramp.VIVID.at(0).getRGB());
    assertThat(color(map, 0, 0.98, 0.3)).isEqualTo(Ramp.VIVID.at(1).getRGB());
    assertThat(color(map, 0, 0.5, 0.9)).isEqualTo(Theme.PAPER.getRGB());
  }

  private static long gaps(Figure figure) {
    return figure.chart(0).getSeriesCollection().stream()
        .limit(1)
        .flatMapToDouble(series -> Arrays.stream(series.getYData()))
        .filter(Double::isNaN)
        .count();
  }

  @Test
  void aLineIsBrokenAtAJumpAndNotAtASteepRise() {
    double[] x = PenaltyLab.linspace(-1, 1, 20);
    assertThat(gaps(Plots.of(x, t -> t + Math.signum(t)))).isEqualTo(1);
    assertThat(gaps(Plots.of(x, t -> 1 / t))).isEqualTo(1);
    assertThat(gaps(Plots.of(x, t -> Math.floor(1.9 * t)))).isEqualTo(3);
    assertThat(gaps(Plots.of(x, t -> Math.tanh(200 * t)))).isZero();
    assertThat(gaps(Plots.of(x, t -> Math.max(0, t)))).isZero();
    assertThat(gaps(Plots.of(x, Arrays.stream(x).map(t -> t + Math.signum(t)).toArray())))
        .isEqualTo(1);
    assertThat(gaps(Plots.of(x, Arrays.stream(x).map(t -> Math.sin(9 * t)).toArray()))).isZero();
  }

  @Test
  void aSweepIsBrokenWhereTheMinimiserChangesItsValley() {
    // The valleys, 4λ/(2 + λ) and 9λ/(18 + λ) deep, tie at λ = 10.8.
    Sweep sweep =
        PenaltyLab.minimize("x^2 + 9 y^2")
            .subjectTo("x >= 2 or y >= 1")
            .sweep(PenaltyLab.logspace(1, 1000, 7));
    assertThat(gaps(sweep.plot().panels("h"))).isEqualTo(1);
    assertThat(gaps(sweep.plot().panels("opt_gap"))).isZero();
    assertThat(sweep.plot().altText()).contains("jumps between λ = 10 and 31.6");
    Sweep bent =
        PenaltyLab.minimize("(1 - x)^2 + 100 (y - x^2)^2").subjectTo("x <= -1").sweep(0.1, 1000);
    assertThat(gaps(bent.plot().panels("h"))).isZero();
  }
}
