package org.penaltylab.figures.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.knowm.xchart.XYChart;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.work.Require;

/** One plot of a figure, as an immutable recipe from which any number of charts can be made. */
public final class Panel {
  private final String id;
  private final List<Consumer<? super PanelChart>> steps;

  private Panel(String id, List<Consumer<? super PanelChart>> steps) {
    this.id = id;
    this.steps = steps;
  }

  public static Panel linear(String title, String xLabel, String yLabel) {
    return new Panel(Label.plain(title), List.of())
        .then(
            chart -> {
              chart.setTitle(title);
              chart.setXAxisTitle(xLabel);
              chart.setYAxisTitle(yLabel);
            });
  }

  public static Panel logX(String title, String xLabel, String yLabel) {
    return linear(title, xLabel, yLabel).then(chart -> chart.getStyler().setXAxisLogarithmic(true));
  }

  public static Panel logY(String title, String xLabel, String yLabel) {
    return linear(title, xLabel, yLabel).then(chart -> chart.getStyler().setYAxisLogarithmic(true));
  }

  public static Panel logLog(String title, String xLabel, String yLabel) {
    return logX(title, xLabel, yLabel).then(chart -> chart.getStyler().setYAxisLogarithmic(true));
  }

  /** Under the name by which {@link Figure#panels(String...)} finds it; else that is its title. */
  public Panel id(String newId) {
    return new Panel(newId, steps);
  }

  public String id() {
    return id;
  }

  /** With more curves, each over those before it. */
  public Panel with(Curve... curves) {
    return with(List.of(curves));
  }

  public Panel with(List<Curve> curves) {
    List<Curve> copy = List.copyOf(curves);
    return then(chart -> copy.forEach(chart::add));
  }

  /** With a layer under the curves, and over the layers before it. */
  public Panel layer(Layer layer) {
    return layers(List.of(layer));
  }

  public Panel layers(List<Layer> layers) {
    List<Layer> copy = List.copyOf(layers);
    return then(chart -> chart.layers.addAll(copy));
  }

  public Panel band(String label, double[] x, double[] lower, double[] upper, Hue hue) {
    Require.length(lower, x.length, "lower");
    return layer(new Band(label, x, lower, Require.length(upper, x.length, "upper"), hue));
  }

  public Panel verticalLine(String label, double x) {
    return layer(new Rule(label, x, Double.NaN));
  }

  public Panel horizontalLine(String label, double y) {
    return layer(new Rule(label, Double.NaN, y));
  }

  /** With a triangle that shows a negative slope, as long as both axes are logarithmic. */
  public Panel slopeTriangle(String label, double slope) {
    return layer(new SlopeTriangle(label, slope));
  }

  /** An end that is NaN follows the data. */
  public Panel xRange(double lo, double hi) {
    return then(chart -> chart.getStyler().setXAxisMin(lo).setXAxisMax(hi));
  }

  public Panel yRange(double lo, double hi) {
    return then(
        chart -> {
          chart.getStyler().setYAxisMin(lo).setYAxisMax(hi);
          chart.height = List.of(lo, hi);
        });
  }

  /** With log or linear axes; if its data have chosen them, other frames of a slider have a say. */
  public Panel scales(boolean logX, boolean logY, boolean chosen) {
    return then(
        chart -> {
          if (chart.form == PanelChart.Form.CURVES) {
            chart.getStyler().setXAxisLogarithmic(logX).setYAxisLogarithmic(logY);
            chart.choosesScales = chosen;
          }
        });
  }

  /**
   * As one whose curve may leave the axes of a slider's frames, which it would otherwise flatten.
   */
  public Panel diverging(boolean diverges) {
    return then(chart -> chart.diverges = diverges);
  }

  /** With one more line of small text under the title. */
  public Panel note(String text) {
    return then(chart -> chart.notes.add(text));
  }

  /** With the reason to give if no point can be drawn. */
  public Panel whenEmpty(String reason) {
    return then(chart -> chart.whenEmpty = reason);
  }

  /** With a text in place of the plot. */
  public Panel message(String text) {
    return whenEmpty(text).then(chart -> chart.form = PanelChart.Form.MESSAGE);
  }

  /** In a form that its layers fill, and so without a grid. */
  public Panel form(PanelChart.Form form) {
    return then(chart -> chart.form = form)
        .sharingKeys()
        .edit(c -> c.getStyler().setPlotGridLinesVisible(false));
  }

  /** As one of several views of the same things, which have one legend. */
  public Panel sharingKeys() {
    return then(chart -> chart.sharesKeys = true);
  }

  public Panel startingRow() {
    return then(chart -> chart.startsRow = true);
  }

  /** With this under the pointer, in place of the points of its curves. */
  public Panel readout(Readout readout) {
    return then(chart -> chart.ownReadout = readout);
  }

  public Panel colorBar(ColorBar bar) {
    return then(chart -> chart.colorBar = bar);
  }

  /** With a change to its XChart object. */
  public Panel edit(Consumer<XYChart> change) {
    return then(change);
  }

  /** As {@link #edit}, if it is a plot of curves and no map. */
  public Panel editCurves(Consumer<XYChart> change) {
    return then(
        chart -> {
          if (chart.form == PanelChart.Form.CURVES) {
            change.accept(chart);
          }
        });
  }

  public PanelChart chart() {
    var chart = new PanelChart();
    steps.forEach(step -> step.accept(chart));
    return chart;
  }

  private Panel then(Consumer<? super PanelChart> step) {
    List<Consumer<? super PanelChart>> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Panel(id, longer);
  }
}
