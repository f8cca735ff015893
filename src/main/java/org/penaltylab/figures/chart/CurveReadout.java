package org.penaltylab.figures.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;
import org.penaltylab.work.Numbers;

/** The points of a panel's curves, as they are drawn. A path or a cloud of points is not read. */
record CurveReadout(PanelChart chart) implements Readout {
  private static final int MOST_CURVES = 24;

  /** About one to a pixel. */
  private static final int MOST_POINTS = 300;

  @Override
  public Map<String, Object> entries(Function<Column, String> store) {
    List<XYSeries> graphs = chart.visibleSeries().stream().filter(CurveReadout::isGraph).toList();
    List<XYSeries> named = graphs.stream().filter(XYSeries::isShowInLegend).toList();
    List<Object> curves =
        (named.isEmpty() ? graphs.stream().limit(1) : named.stream().limit(MOST_CURVES))
            .<Object>map(this::curve)
            .toList();
    List<Object> levels = new ArrayList<>();
    for (Layer layer : chart.layers) {
      if (layer instanceof Rule rule && Double.isFinite(rule.y())) {
        levels.add(
            Map.of(
                "name",
                Readout.name(rule.label()),
                "value",
                Numbers.text(rule.y(), digits(chart.vertical(), 4))));
      }
    }
    return curves.isEmpty()
        ? Map.of()
        : Map.of(
            "title",
            Readout.name(chart.getTitle()),
            "across",
            Readout.name(or(chart.getXAxisTitle(), "x")),
            "curves",
            curves,
            "levels",
            levels);
  }

  private static boolean isGraph(XYSeries series) {
    double[] x = series.getXData();
    return IntStream.range(1, x.length).allMatch(i -> x[i] >= x[i - 1])
        || IntStream.range(1, x.length).allMatch(i -> x[i] <= x[i - 1]);
  }

  private Map<String, Object> curve(XYSeries series) {
    double[] x = series.getXData();
    double[] y = series.getYData();
    int across = digits(chart.horizontal(), 6);
    int up = digits(chart.vertical(), 4);
    DoubleUnaryOperator errorAt = chart.errors.getOrDefault(series.getName(), at -> 0);
    List<Integer> kept = thinned(x);
    String label = series.isShowInLegend() ? series.getLabel() : or(chart.getYAxisTitle(), "y");
    return Map.of(
        "name", Readout.name(label),
        "color", Readout.color(series.getLineColor()),
        "x", kept.stream().map(i -> Numbers.text(x[i], across)).toList(),
        "y",
            kept.stream()
                .map(
                    i -> chart.holds(x[i], y[i]) ? text(y[i], up, errorAt.applyAsDouble(x[i])) : "")
                .toList());
  }

  /** With its error, if that reaches the last digit. */
  private static String text(double value, int digits, double error) {
    boolean sure = error < Math.abs(value) * Math.pow(10, -digits) / 2 || error == 0;
    return Numbers.text(value, digits) + (sure ? "" : " ± " + Numbers.text(error, 2));
  }

  /** It depends on x alone, so that curves over the same x keep the same points in every panel. */
  private List<Integer> thinned(double[] x) {
    boolean log = chart.isLog(0);
    Axis own = Axis.around(Arrays.stream(x), log, Double.NaN, Double.NaN);
    Set<Double> taken = new HashSet<>();
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      double place = x.length <= MOST_POINTS ? x[i] : Math.floor(MOST_POINTS * own.share(x[i]));
      if (Axis.holds(x[i], log) && taken.add(place)) {
        kept.add(i);
      }
    }
    return kept;
  }

  private static int digits(Axis axis, int least) {
    return axis.log() ? least : Readout.digits(6, axis.lo(), axis.hi());
  }

  private static String or(String title, String otherwise) {
    return title.isBlank() ? otherwise : title;
  }
}
