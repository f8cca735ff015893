package org.penaltylab.figures.results;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.landscape.PlaneMap;
import org.penaltylab.model.Model;
import org.penaltylab.studies.GammaField;
import org.penaltylab.studies.RandomProjections;
import org.penaltylab.studies.RegularityStudy;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Progress;

/** Pictures of linear regularity. */
public final class RegularityFigures {
  private RegularityFigures() {}

  /** γ(x) over the search box, or else around the sets. */
  public static Figure map(Model model) {
    if (model.dimension() != 2) {
      throw new IllegalArgumentException(
          "A map of γ(x) needs a problem in two variables, but this one has %s. Use gammaAt(x) or sweep(…).plotGamma()."
              .formatted(model.dimension()));
    }
    var study = new RegularityStudy(model);
    Window window = Window.around(model, List.of());
    var field = new GammaField(study, window.width());
    Panel panel;
    try (var progress = Progress.start("Mapping γ(x)", Double.NaN)) {
      ToDoubleFunction<double[]> gamma =
          x -> {
            progress.reached(0);
            return field.at(x);
          };
      panel = PlaneMap.panel(model, window, gamma);
    }
    return Figure.of("Regularity: γ(x) = 2h(x)/dist²(x, X)", panel)
        .caption(
            study.summary()
                + model
                    .sets()
                    .projectionCaveat()
                    .map(text -> " " + Label.literal(text))
                    .orElse(""));
  }

  /** The least and the largest γ(x) of two lines against their angle, over the exact γ. */
  public static Figure againstAngle() {
    double[] measuredAt = IntStream.rangeClosed(1, 18).mapToDouble(k -> 5.0 * k).toArray();
    double[] angles = IntStream.rangeClosed(0, 90).asDoubleStream().toArray();
    List<DoubleSummaryStatistics> ranges =
        Arrays.stream(measuredAt).mapToObj(RegularityStudy::onTheCircle).toList();
    double[] least = ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray();
    double[] largest = ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray();
    double[] exact =
        Arrays.stream(angles).map(a -> (1 - Math.cos(Math.toRadians(a))) / 2).toArray();
    return Figure.of(
        "Regularity of two lines against their angle",
        Panel.linear("", "angle θ in degrees", "γ(x)")
            .with(
                Curve.lower("γ = (1 − cos θ)/2", angles, exact),
                Curve.points("least γ(x) on the unit circle", measuredAt, least),
                Curve.points("largest γ(x)", measuredAt, largest).hue(Hue.SKY).symbol(Marker.RING))
            .xRange(0, 93)
            .yRange(-0.03, 1.03));
  }

  /** The mean of the runs, and the middle of them, under (1 − γ)ᵏ. */
  public static Figure of(RandomProjections runs) {
    double[] steps = runs.steps();
    Panel panel =
        Panel.logY("dist²(x^k, X)", "step k", "")
            .band("middle 80% of the runs", steps, runs.quantile(0.1), runs.quantile(0.9), Hue.SKY)
            .with(
                Curve.upper("(1 − γ)^k·dist²(x^0, X)", steps, runs.bound()),
                Curve.measured("mean of the runs", steps, runs.mean()))
            .whenEmpty("The start lies in X.");
    return Figure.of(runs.title(), panel)
        .caption(
            runs.withoutBound()
                .orElse(
                    runs.gamma()
                        + ". The bound is on the expectation: a single run, or the mean of a few,"
                        + " may lie above it."));
  }
}
