package org.penaltylab.figures.chart;

import java.awt.Color;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.work.Require;

/**
 * Points in a panel, styled by their role. A point that the axes cannot hold (NaN, an infinity, or
 * at most 0 on a log axis) leaves a gap. An empty label keeps a curve out of the legend. Immutable.
 */
public final class Curve {
  /** More dots than these would run together into a thick line. */
  private static final int MOST_DOTS = 80;

  private static final List<Dash> DASHES = List.of(Dash.values());

  private final String label;
  private double[] x;
  private double[] y;
  private Hue hue = Hue.BLUE;
  private @Nullable Dash dash;
  private @Nullable Marker symbol;
  private double width = 1.7;
  private double symbolScale = 1;
  private double opacity = 1;
  private boolean stretchesAxes = true;
  private DoubleUnaryOperator errorAt = at -> 0;

  private Curve(String label, double[] x, double[] y) {
    this.label = label;
    this.x = x;
    this.y = y;
  }

  private static Curve of(String label, double[] x, double[] y) {
    Require.length(y, Require.present(x, "x").length, "y");
    return new Curve(Require.present(label, "The label"), x.clone(), y.clone());
  }

  /** What was measured: a line with a dot at each point. */
  public static Curve measured(String label, double[] x, double[] y) {
    return x.length > MOST_DOTS ? line(label, x, y) : line(label, x, y).symbol(Marker.DOT);
  }

  public static Curve line(String label, double[] x, double[] y) {
    return of(label, x, y).dash(Dash.SOLID);
  }

  /** A line through points (x, y). */
  public static Curve through(String label, List<double[]> points) {
    return line(
        label,
        points.stream().mapToDouble(point -> point[0]).toArray(),
        points.stream().mapToDouble(point -> point[1]).toArray());
  }

  public static Curve points(String label, double[] x, double[] y) {
    return of(label, x, y).symbol(Marker.DOT).with(copy -> copy.symbolScale = 1.25);
  }

  /** One point that stands out. */
  public static Curve marker(String label, double x, double y) {
    return points(label, new double[] {x}, new double[] {y}).hue(Hue.BLACK).symbolScale(2.2);
  }

  public static Curve upper(String label, double[] x, double[] y) {
    return of(label, x, y).dash(Dash.DASHED).hue(Hue.VERMILION).width(1.5);
  }

  public static Curve lower(String label, double[] x, double[] y) {
    return upper(label, x, y).hue(Hue.GREEN);
  }

  public Curve hue(Hue newHue) {
    return with(copy -> copy.hue = newHue);
  }

  public Curve dash(Dash newDash) {
    return with(copy -> copy.dash = newDash);
  }

  public Curve symbol(Marker newSymbol) {
    return with(copy -> copy.symbol = newSymbol);
  }

  public Curve width(double pixels) {
    return with(copy -> copy.width = pixels);
  }

  /** With symbols so many times as wide as the dots of a measured curve. */
  public Curve symbolScale(double scale) {
    return with(copy -> copy.symbolScale = scale);
  }

  /** In the style of the i-th of many equals: a colour, and when these run out a dash too. */
  public Curve nth(int i) {
    Curve coloured = hue(Hue.of(i));
    return i < Hue.CYCLE || dash == null
        ? coloured
        : coloured.dash(DASHES.get(i / Hue.CYCLE % DASHES.size()));
  }

  /** With no line from point i to the next, for each i at which the curve jumps. */
  public Curve brokenAfter(IntPredicate jumps) {
    int[] order =
        IntStream.range(0, x.length)
            .flatMap(i -> i + 1 < x.length && jumps.test(i) ? IntStream.of(i, -1) : IntStream.of(i))
            .toArray();
    return with(
        copy -> {
          // XChart takes a gap in y only.
          copy.x =
              IntStream.range(0, order.length)
                  .mapToDouble(k -> x[order[order[k] < 0 ? k - 1 : k]])
                  .toArray();
          copy.y = IntStream.of(order).mapToDouble(i -> i < 0 ? Double.NaN : y[i]).toArray();
        });
  }

  /** Thin and pale, as one of a crowd. */
  public Curve faint() {
    return width(0.8).with(copy -> copy.opacity = 0.35);
  }

  /** Drawn only as far as the other curves open the view. */
  public Curve withinView() {
    return with(copy -> copy.stretchesAxes = false);
  }

  /** With the error of its value at each x, which a read-out gives where it matters. */
  public Curve errors(DoubleUnaryOperator atX) {
    return with(copy -> copy.errorAt = atX);
  }

  DoubleUnaryOperator errorAt() {
    return errorAt;
  }

  String label() {
    return label;
  }

  boolean stretchesAxes() {
    return stretchesAxes;
  }

  /** The curve as an XChart series, if it has points. */
  Optional<XYSeries> series(String name) {
    if (x.length == 0) {
      return Optional.empty();
    }
    var series = new XYSeries(name, x.clone(), y.clone(), null, XYSeries.DataType.Number);
    Color color = hue.translucent(opacity);
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    series.setLabel(label).setShowInLegend(!label.isEmpty()).setFillColor(hue.translucent(0.2));
    series.setLineColor(color).setLineStyle(dash == null ? SeriesLines.NONE : dash.stroke(width));
    series.setMarkerColor(color);
    series.setMarker(symbol == null ? SeriesMarkers.NONE : symbol.marker(symbolScale));
    return Optional.of(series);
  }

  private Curve with(Consumer<Curve> change) {
    var copy = new Curve(label, x, y);
    copy.hue = hue;
    copy.dash = dash;
    copy.symbol = symbol;
    copy.width = width;
    copy.symbolScale = symbolScale;
    copy.opacity = opacity;
    copy.errorAt = errorAt;
    copy.stretchesAxes = stretchesAxes;
    change.accept(copy);
    return copy;
  }
}
