package org.penaltylab.figures.chart;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Page;
import org.penaltylab.figures.canvas.RasterDevice;
import org.penaltylab.figures.canvas.Theme;

/**
 * A panel as an XChart chart. Its series, titles, ranges and styles are XChart's and may be changed
 * there; it adds what XChart lacks, and paints itself in the theme.
 */
public final class PanelChart extends XYChart {
  /** The kind of plot. */
  public enum Form {
    /** Curves between axes of any proportions. */
    CURVES,
    /** A square part of the plane. */
    PLANE,
    /** A square without axes, which its layers draw themselves. */
    BARE,
    /** Only a text. */
    MESSAGE
  }

  final List<Layer> layers = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  String whenEmpty = "";
  Form form = Form.CURVES;
  public boolean startsRow;
  boolean sharesKeys;
  boolean choosesScales;
  boolean diverges;
  List<Double> height = List.of();
  @Nullable ColorBar colorBar;
  @Nullable Readout ownReadout;

  /** For a series, by its name, the error of its value at an x. */
  final Map<String, DoubleUnaryOperator> errors = new HashMap<>();

  private final Set<String> withinView = new HashSet<>();
  private final List<Annotation> marks = new ArrayList<>();

  PanelChart() {
    super(640, 440);
    Theme.apply(getStyler());
  }

  void add(Curve curve) {
    String name = Label.plain(curve.label());
    if (name.isEmpty() || seriesMap.containsKey(name)) {
      name = (name + " #" + seriesMap.size()).strip();
    }
    curve.series(name).ifPresent(series -> seriesMap.put(series.getName(), series));
    errors.put(name, curve.errorAt());
    if (!curve.stretchesAxes()) {
      withinView.add(name);
    }
  }

  @Override
  public void addAnnotation(Annotation annotation) {
    marks.add(annotation);
  }

  List<Annotation> marks() {
    return marks;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Page page = new PageLayout("", "", List.of(List.of(this))).fitted(width, height);
    RasterDevice.paint(page.drawing(), g, page.scale());
  }

  /** The series that have a point to draw; those that a user added get the theme's next style. */
  List<XYSeries> visibleSeries() {
    List<XYSeries> visible = new ArrayList<>();
    for (XYSeries series : getSeriesCollection()) {
      if (series.isEnabled() && drawable(series).findAny().isPresent()) {
        var color =
            Objects.requireNonNullElse(series.getLineColor(), Hue.of(visible.size()).color());
        series.setLineColor(color);
        series.setLineStyle(
            Objects.requireNonNullElse(series.getLineStyle(), Dash.SOLID.stroke(1.7)));
        series.setFillColor(Objects.requireNonNullElse(series.getFillColor(), color));
        series.setMarkerColor(Objects.requireNonNullElse(series.getMarkerColor(), color));
        series.setMarker(Objects.requireNonNullElse(series.getMarker(), SeriesMarkers.CIRCLE));
        visible.add(series);
      }
    }
    return visible;
  }

  /** Whether the axes can hold a point. */
  boolean holds(double x, double y) {
    return Axis.holds(x, styler.isXAxisLogarithmic()) && Axis.holds(y, styler.isYAxisLogarithmic());
  }

  boolean isEmpty() {
    return form == Form.MESSAGE
        || (form == Form.CURVES
            && visibleSeries().isEmpty()
            && layers.stream().flatMap(l -> l.extent().stream()).noneMatch(p -> holds(p[0], p[1])));
  }

  /** The one that it was given, or else that of its curves. */
  Readout readout() {
    if (isEmpty() || (ownReadout == null && form != Form.CURVES)) {
      return store -> Map.of();
    }
    return ownReadout == null ? new CurveReadout(this) : ownReadout;
  }

  String reasonForEmptiness() {
    if (!whenEmpty.isEmpty()) {
      return whenEmpty;
    }
    return styler.isXAxisLogarithmic() || styler.isYAxisLogarithmic()
        ? "Nothing to draw: a log axis needs finite values above 0."
        : "Nothing to draw: there is no finite value.";
  }

  Axis horizontal() {
    return axis(0, values(0), isLog(0));
  }

  Axis vertical() {
    return axis(1, values(1), isLog(1));
  }

  boolean isLog(int coordinate) {
    return coordinate == 0 ? styler.isXAxisLogarithmic() : styler.isYAxisLogarithmic();
  }

  /** Whether its whole vertical range was set by its maker, and not by a user since. */
  boolean hasItsOwnHeight() {
    return height.equals(Arrays.asList(styler.getYAxisMin(), styler.getYAxisMax()))
        && height.stream().allMatch(Double::isFinite);
  }

  /** An axis around the values, but for the ends that were set. */
  Axis axis(int coordinate, DoubleStream values, boolean log) {
    Double lo = coordinate == 0 ? styler.getXAxisMin() : styler.getYAxisMin();
    Double hi = coordinate == 0 ? styler.getXAxisMax() : styler.getYAxisMax();
    return Axis.around(values, log, lo == null ? Double.NaN : lo, hi == null ? Double.NaN : hi);
  }

  List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    if (styler.isLegendVisible() && !isEmpty()) {
      layers.forEach(layer -> keys.addAll(layer.keys()));
      visibleSeries().stream()
          .filter(XYSeries::isShowInLegend)
          .forEach(series -> keys.add(Key.of(series, styler.getMarkerSize())));
    }
    return Legend.distinct(keys);
  }

  /** What an axis has to reach. */
  DoubleStream values(int coordinate) {
    List<XYSeries> all = visibleSeries();
    List<XYSeries> leading = all.stream().filter(s -> !withinView.contains(s.getName())).toList();
    DoubleStream ofSeries =
        (leading.isEmpty() ? all : leading)
            .stream()
                .flatMapToDouble(
                    series -> {
                      double[] values = coordinate == 0 ? series.getXData() : series.getYData();
                      return drawable(series).mapToDouble(i -> values[i]);
                    });
    DoubleStream ofLayers =
        layers.stream().flatMap(layer -> layer.extent().stream()).mapToDouble(p -> p[coordinate]);
    return DoubleStream.concat(ofSeries, ofLayers);
  }

  private IntStream drawable(XYSeries series) {
    double[] x = series.getXData();
    double[] y = series.getYData();
    return IntStream.range(0, x.length).filter(i -> holds(x[i], y[i]));
  }
}
