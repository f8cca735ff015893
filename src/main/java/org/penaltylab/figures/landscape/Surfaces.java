package org.penaltylab.figures.landscape;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.PanelChart;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Interrupts;

/** The surfaces of f + λh for one problem, all seen from one side. */
final class Surfaces {
  private static final int CELLS = 44;

  private final Model model;
  private final PenaltyTerm penalty;
  private final Window window;
  private final Region feasible;
  private final int quarterTurns;

  Surfaces(PenaltyTerm penalty, Window window) {
    this.penalty = penalty;
    model = penalty.model();
    this.window = window;
    feasible = Region.of(model.sets(), window, Field.affordable(128, 3 * model.sets().passCost()));
    quarterTurns =
        Camera.lowestCorner(mesh(model.objective()::value, 8), mesh(model.sets()::penalty, 8));
  }

  Panel panel(String title, double lambda, List<Landmarks.Mark> marks) {
    int cells = Field.affordable(CELLS, model.sets().passCost());
    Mesh mesh = mesh(x -> penalty.penalized(lambda, x), cells);
    if (!Double.isFinite(mesh.axis().lo())) {
      return Panel.linear(title, "", "").message("f is not defined anywhere in this window.");
    }
    var camera = new Camera(window.area(), mesh.axis(), quarterTurns);
    Panel panel =
        Panel.linear(title, "", "")
            .form(PanelChart.Form.BARE)
            .xRange(0, 1)
            .yRange(0, 1)
            .layer(new SurfaceAxes(camera, Backdrop.axes(model)))
            .layer(new SurfaceLayer(mesh, camera, feasible, SetStyle.feasibleLabel(model.sets())));
    for (Landmarks.Mark mark : marks) {
      if (window.contains(mark.x())) {
        double[] x = mark.x();
        double[] top = camera.see(x[0], x[1], Field.finite(p -> penalty.penalized(lambda, p), x));
        List<double[]> plumb = List.of(camera.onFloor(x[0], x[1]), top);
        panel = panel.with(Curve.through("", plumb).dash(Dash.DOTTED).hue(mark.hue()).width(1));
        panel = panel.with(mark.at(top));
      }
    }
    return panel;
  }

  private Mesh mesh(ToDoubleFunction<double[]> height, int cells) {
    var area = window.area();
    double step = area.getWidth() / cells;
    double[][] heights = new double[cells + 1][cells + 1];
    for (int i = 0; i <= cells; i++) {
      Interrupts.check();
      for (int j = 0; j <= cells; j++) {
        double[] x = window.actual(area.getX() + i * step, area.getY() + j * step);
        heights[i][j] = Field.finite(height, x);
      }
    }
    return new Mesh(heights, area);
  }
}
