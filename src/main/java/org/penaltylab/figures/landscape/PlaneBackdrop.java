package org.penaltylab.figures.landscape;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.PanelChart;
import org.penaltylab.figures.chart.Readout;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Lazy;

/** A problem in two variables, as contour maps. */
final class PlaneBackdrop implements Backdrop {
  private static final int CELLS = 128;
  private static final int QUICK_CELLS = 40;
  private static final int HALVINGS = 4;

  /** Above this cost of a pass over the sets, contours make do with the samples. */
  private static final double CHEAP = 2e3;

  private final Model model;
  private final PenaltyTerm penalty;
  private final Window window;
  private final List<String> axes;
  private final int cells;
  private final int halvings;
  private final boolean coarse;
  private final Field f;
  private final Field h;
  private final Regions regions;
  private final PlaneReadout readout;
  private final Lazy<ContourLayer> ofObjective;
  private final Map<Long, Region> highlights = new ConcurrentHashMap<>();

  PlaneBackdrop(PenaltyTerm penalty, Window window, List<String> axes, Detail detail) {
    this.penalty = penalty;
    model = penalty.model();
    this.window = window;
    this.axes = axes;
    readout = new PlaneReadout(penalty, window, detail);
    double cost = model.sets().passCost();
    cells = detail == Detail.FULL ? CELLS : QUICK_CELLS;
    halvings = cost < CHEAP ? HALVINGS : 0;
    int affordable = Field.affordable(cells, cost);
    coarse = affordable == QUICK_CELLS;
    f = Field.sample(window, affordable, model.objective()::value);
    h = Field.sample(window, affordable, penalty::value);
    regions = new Regions(model.sets(), window, cells);
    ofObjective =
        new Lazy<>(
            () ->
                ContourLayer.of(
                    affordable == cells ? f : Field.sample(window, cells, model.objective()::value),
                    HALVINGS));
  }

  @Override
  public Panel objective(String title) {
    return regions.shaded(map(title, ofObjective.get())).readout(readout(Double.NaN));
  }

  @Override
  public Panel penalized(String title, double lambda) {
    return regions.outlined(map(title, contours(lambda))).readout(readout(lambda));
  }

  @Override
  public Panel steady(String title, double lambda) {
    return regions
        .outlined(emptyPanel(window, title, axes.get(0), axes.get(1)).layer(contours(lambda)))
        .readout(readout(lambda));
  }

  @Override
  public Readout readout(double lambda) {
    return readout.at(lambda);
  }

  @Override
  public double[] place(double[] point, double lambda) {
    return window.shown(point);
  }

  @Override
  public Layer highlight(String label, long j) {
    return highlights
        .computeIfAbsent(j, set -> Region.of(model.sets().member(set), window, cells))
        .painted(label, Hue.BLUE.translucent(0.13), Hue.BLUE.color(), 2.6);
  }

  private ContourLayer contours(double lambda) {
    Field sum = f.plus(penalty.weight(lambda), h);
    // On a zoom's few samples the contours would be polygons.
    return ContourLayer.of(coarse ? sum.refined(CELLS / QUICK_CELLS) : sum, halvings);
  }

  private Panel map(String title, ContourLayer contours) {
    Panel map = emptyPanel(window, title, axes.get(0), axes.get(1)).layer(contours);
    // In a zoom the levels differ only in their last digits.
    return cells == CELLS && !contours.bar().ticks().isEmpty() ? map.colorBar(contours.bar()) : map;
  }

  /** A square panel of the window. */
  static Panel emptyPanel(Window window, String title, String xLabel, String yLabel) {
    Rectangle2D area = window.area();
    return Panel.linear(title, xLabel, yLabel)
        .form(PanelChart.Form.PLANE)
        .xRange(area.getMinX(), area.getMaxX())
        .yRange(area.getMinY(), area.getMaxY());
  }
}
