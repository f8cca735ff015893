package org.penaltylab.figures.chart;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.None;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.RecordingGraphics;
import org.penaltylab.figures.canvas.Theme;

/**
 * Has XChart paint a panel's series and annotations, on a chart that is all plot. XChart throws on
 * values that its axes cannot hold, so it is given gaps in their place.
 */
final class SeriesPainter {
  /** A series with more points than these loses those that no one could see. */
  private static final int THINNED_FROM = 1500;

  private final PanelChart source;
  private final Viewport view;
  private final XYChart plot;

  private SeriesPainter(PanelChart source, Viewport view) {
    this.source = source;
    this.view = view;
    plot = new XYChart((int) view.area().getWidth(), (int) view.area().getHeight());
  }

  static void paint(PanelChart source, Drawing drawing, Viewport view) {
    List<XYSeries> all = source.visibleSeries();
    if (all.isEmpty() && source.marks().isEmpty()) {
      return;
    }
    var painter = new SeriesPainter(source, view);
    painter.strip();
    all.forEach(painter::add);
    source.marks().forEach(painter.plot::addAnnotation);
    XYChart plot = painter.plot;
    plot.paint(new RecordingGraphics(drawing, view.area()), plot.getWidth(), plot.getHeight());
  }

  private void strip() {
    XYStyler styler = plot.getStyler();
    styler.setChartBackgroundColor(Theme.CLEAR).setPlotBackgroundColor(Theme.CLEAR);
    styler.setChartPadding(0).setPlotContentSize(1).setPlotBorderVisible(false);
    styler.setChartTitleVisible(false).setLegendVisible(false);
    styler.setPlotMargin(0).setAxisTitlesVisible(false).setAxisTicksVisible(false);
    styler.setAxisTicksLineVisible(false).setAxisTicksMarksVisible(false);
    styler.setPlotGridLinesVisible(false).setPlotTicksMarksVisible(false);
    styler.setXAxisLogarithmic(view.horizontal().log()).setYAxisLogarithmic(view.vertical().log());
    styler.setXAxisMin(view.horizontal().lo()).setXAxisMax(view.horizontal().hi());
    styler.setYAxisMin(view.vertical().lo()).setYAxisMax(view.vertical().hi());
    styler.setMarkerSize(source.getStyler().getMarkerSize());
    styler.setErrorBarsColorSeriesColor(true);
    XYStyler chosen = source.getStyler();
    styler.setAnnotationLineColor(chosen.getAnnotationLineColor());
    styler.setAnnotationLineStroke(chosen.getAnnotationLineStroke());
    styler.setAnnotationTextFont(chosen.getAnnotationTextFont());
    styler.setAnnotationTextFontColor(chosen.getAnnotationTextFontColor());
    // Keeps XChart from working out unseen ticks, which takes time and installed fonts. It cannot
    // place annotations without them.
    if (source.marks().isEmpty()) {
      styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
      styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    }
  }

  private void add(XYSeries series) {
    int count = series.getXData().length;
    double[] x = new double[count];
    double[] y = new double[count];
    for (int i = 0; i < count; i++) {
      boolean held = source.holds(series.getXData()[i], series.getYData()[i]);
      x[i] = held ? view.horizontal().tamed(series.getXData()[i]) : view.horizontal().lo();
      y[i] = held ? view.vertical().tamed(series.getYData()[i]) : Double.NaN;
    }
    int[] kept = count > THINNED_FROM ? thinned(series, x, y) : IntStream.range(0, count).toArray();
    double[] errors = series.getExtraValues();
    XYSeries copy =
        plot.addSeries(
            "series " + plot.getSeriesCollection().size(),
            pick(x, kept),
            pick(y, kept),
            errors == null ? null : pick(errors, kept));
    copy.setXYSeriesRenderStyle(series.getXYSeriesRenderStyle().orElseThrow());
    copy.setSmooth(series.isSmooth()).setFillColor(series.getFillColor());
    copy.setLineColor(series.getLineColor()).setLineStyle(series.getLineStyle());
    copy.setMarker(series.getMarker()).setMarkerColor(series.getMarkerColor());
    if (series.getMarker() instanceof None) {
      dotLonePoints(series, x, y);
    }
  }

  /** A point between two gaps is on no segment, and would not be seen. */
  private void dotLonePoints(XYSeries series, double[] x, double[] y) {
    int[] lone =
        IntStream.range(0, y.length)
            .filter(i -> !isGap(y, i) && isGap(y, i - 1) && isGap(y, i + 1))
            .limit(THINNED_FROM)
            .toArray();
    if (lone.length > 0) {
      plot.addSeries("lone " + plot.getSeriesCollection().size(), pick(x, lone), pick(y, lone))
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
          .setMarker(Marker.DOT.marker(0.75))
          .setMarkerColor(series.getLineColor());
    }
  }

  private int[] thinned(XYSeries series, double[] x, double[] y) {
    if (Key.isJoined(series)) {
      return extremesOfColumns(x, y);
    }
    Set<List<Long>> covered = new HashSet<>();
    return IntStream.range(0, x.length)
        .filter(i -> !isGap(y, i))
        .filter(i -> covered.add(List.of(Math.round(view.x(x[i])), Math.round(view.y(y[i])))))
        .toArray();
  }

  /** Of each stretch that stays in one half pixel across: its ends, its top and its bottom. */
  private int[] extremesOfColumns(double[] x, double[] y) {
    IntStream.Builder kept = IntStream.builder();
    for (int from = 0, to = 0; from < x.length; from = to) {
      long column = Math.round(2 * view.x(x[from]));
      int lowest = from;
      int highest = from;
      while (to < x.length
          && isGap(y, to) == isGap(y, from)
          && Math.round(2 * view.x(x[to])) == column) {
        lowest = y[to] < y[lowest] ? to : lowest;
        highest = y[to] > y[highest] ? to : highest;
        to++;
      }
      IntStream.of(from, lowest, highest, to - 1).sorted().distinct().forEach(kept);
    }
    return kept.build().toArray();
  }

  private static boolean isGap(double[] y, int i) {
    return i < 0 || i >= y.length || Double.isNaN(y[i]);
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
