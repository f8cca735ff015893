package org.penaltylab.figures.chart;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Axes that hold the data of every frame that they were shown, for one place in a figure. */
public final class CommonAxes {
  /** Plots share their axes only if they agree in these. A range that was set stays as it is. */
  private record Kind(String x, String y, List<Boolean> logs, List<Optional<Double>> rangeAcross) {
    static Kind of(PanelChart chart) {
      var styler = chart.getStyler();
      return new Kind(
          chart.getXAxisTitle(),
          chart.getYAxisTitle(),
          chart.choosesScales ? List.of() : List.of(chart.isLog(0), chart.isLog(1)),
          List.of(
              Optional.ofNullable(styler.getXAxisMin()),
              Optional.ofNullable(styler.getXAxisMax())));
    }
  }

  /** The values on one axis. */
  private static final class Span {
    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    boolean wasLog;

    /** Never where it would hide a point. */
    boolean suitsLog() {
      return values.getMin() > 0 && wasLog;
    }
  }

  private final Map<Kind, List<Span>> spans = new HashMap<>();

  /** Widens the axes to hold a panel. */
  public void include(Panel panel) {
    PanelChart chart = panel.chart();
    if (chart.form != PanelChart.Form.CURVES || chart.isEmpty()) {
      return;
    }
    List<Span> both =
        spans.computeIfAbsent(Kind.of(chart), kind -> List.of(new Span(), new Span()));
    for (int coordinate = 0; coordinate < 2; coordinate++) {
      Span span = both.get(coordinate);
      boolean log = chart.isLog(coordinate);
      span.wasLog |= log;
      DoubleStream values =
          coordinate == 1 && chart.hasItsOwnHeight()
              ? DoubleStream.of(chart.vertical().lo(), chart.vertical().hi())
              : chart.values(coordinate).limit(chart.diverges ? 1 : Long.MAX_VALUE);
      values.filter(value -> Axis.holds(value, log)).forEach(span.values);
    }
  }

  /** The panel on these axes. */
  public Panel around(Panel panel) {
    PanelChart drawn = panel.chart();
    List<Span> both = spans.get(Kind.of(drawn));
    if (both == null || drawn.form != PanelChart.Form.CURVES) {
      return panel;
    }
    Axis across = axis(drawn, 0, both.get(0));
    Axis up = axis(drawn, 1, both.get(1));
    return panel
        .edit(
            chart ->
                chart.getStyler().setXAxisLogarithmic(across.log()).setYAxisLogarithmic(up.log()))
        .xRange(across.lo(), across.hi())
        .yRange(up.lo(), up.hi());
  }

  private static Axis axis(PanelChart chart, int coordinate, Span span) {
    boolean log = chart.choosesScales ? span.suitsLog() : chart.isLog(coordinate);
    double lo = span.values.getMin();
    double hi = span.values.getMax();
    return coordinate == 1 && chart.hasItsOwnHeight()
        ? Axis.around(DoubleStream.of(), log, lo, hi)
        : chart.axis(coordinate, DoubleStream.of(lo, hi), log);
  }
}
