package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.InexactStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Side;

/** I1 to I8 against ε at one λ, over the worst of the points measured at each ε. */
public final class InexactFigure {
  private InexactFigure() {}

  /** With a line at {@code marker}, unless that is NaN. */
  public static Figure of(InexactStudy study, List<Bound> bounds, double marker) {
    List<Panel> panels =
        Arrays.stream(Quantity.values())
            .filter(quantity -> bounds.stream().anyMatch(bound -> bound.quantity() == quantity))
            .map(quantity -> panel(study, bounds, quantity))
            .map(
                panel ->
                    marker > 0 ? panel.verticalLine("ε = " + Label.number(marker), marker) : panel)
            .toList();
    return Figure.of(Label.literal(study.title()), panels)
        .columns(Math.min(3, panels.size()))
        .caption(
            "At each ε, a local search found the worst points with F_λ(x) ≤ Opt_λ + ε. Values"
                + " that are negative or below precision are not drawn. "
                + BoundCurves.caption(study));
  }

  private static Panel panel(InexactStudy study, List<Bound> bounds, Quantity quantity) {
    Map<Double, List<Measured>> byLevel = new TreeMap<>();
    for (InexactStudy.Sample sample : study.samples()) {
      byLevel
          .computeIfAbsent(sample.level(), level -> new ArrayList<>())
          .add(sample.observation().point().get(quantity));
    }
    Comparator<Measured> byValue = Comparator.comparingDouble(Measured::value);
    Panel panel =
        Panel.logLog(quantity.text(true), "ε", "")
            .id(quantity.column())
            .with(greatest("largest found", byLevel, byValue))
            .with(BoundCurves.of(study.evidence(), bounds, quantity))
            .whenEmpty("nothing to draw");
    if (bounds.stream().anyMatch(b -> b.quantity() == quantity && b.side() == Side.LOWER)) {
      panel =
          panel.with(
              greatest("smallest found", byLevel, byValue.reversed())
                  .hue(Hue.SKY)
                  .symbol(Marker.RING));
    }
    if (byLevel.values().stream().flatMap(List::stream).noneMatch(Measured::isSignal)) {
      panel = panel.note("no measured value stands clear of its error");
    }
    double threshold = study.threshold();
    return threshold > 0 && study.evidence().constants().gradientNorm().isSignal()
        ? panel.verticalLine("ε₀ = g²/(2(L+λ))", threshold)
        : panel;
  }

  /** A point within one ε is within every larger one too. */
  private static Curve greatest(
      String label, Map<Double, List<Measured>> byLevel, Comparator<Measured> order) {
    List<Measured> soFar = new ArrayList<>();
    DoubleStream.Builder worst = DoubleStream.builder();
    for (List<Measured> values : byLevel.values()) {
      values.stream().filter(value -> !value.isMissing()).forEach(soFar::add);
      worst.add(BoundCurves.signal(soFar.stream().max(order).orElse(Measured.MISSING)));
    }
    return Curve.measured(
        label,
        byLevel.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        worst.build().toArray());
  }
}
