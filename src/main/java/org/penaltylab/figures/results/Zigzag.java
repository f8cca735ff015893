package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.figures.ControlModel;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.landscape.Backdrop;
import org.penaltylab.model.Known;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.studies.plane.SteepestDescent;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Progress;

/** Gradient descent on F_λ under a slider for λ: its path in the plane, and its count of steps. */
public final class Zigzag {
  private static final int STEPS = 24;

  /** Beyond so many, the steps are shorter than a pixel, and only some are drawn. */
  private static final int MOST_DRAWN = 600;

  private final Model model;
  private final PlaneStudy plane;
  private final double[] start;
  private final Backdrop ground;
  private final double[] stops;
  private final List<Run> runs;
  private final Panel counts;

  private record Run(double lambda, Outcome target, SteepestDescent descent) {}

  private Zigzag(Model model, double[] stops) {
    this.model = model;
    this.stops = stops;
    plane = PlaneStudy.of(model);
    start = SteepestDescent.start(model, plane.optimum().x(), plane.window());
    runs = new ArrayList<>();
    try (Progress progress = Progress.start("Running gradient descent", stops.length)) {
      for (double lambda : stops) {
        progress.reached(runs.size());
        runs.add(run(lambda));
      }
    }
    // One window for every λ, so that the axes stay still.
    List<double[]> shown = new ArrayList<>(List.of(start));
    runs.stream().map(Run::target).filter(Outcome::converged).forEach(end -> shown.add(end.x()));
    ground =
        Backdrop.of(
            model, plane.window().including(shown), Backdrop.axes(model), Backdrop.Detail.FULL);
    int most = runs.stream().mapToInt(run -> run.descent.steps()).max().orElseThrow();
    counts =
        Panel.logLog("Steps to x_λ", "λ", "steps")
            .whenEmpty("No run went from the start to its x_λ.")
            .xRange(stops[0] / 1.3, stops[stops.length - 1] * 1.3)
            .yRange(0.7, 2 * Math.max(5, most))
            .with(Curve.measured("", stops, runs.stream().mapToDouble(Zigzag::count).toArray()));
  }

  /** From a λ at which one set adds a third of f's curvature, over three decades. */
  public static Scene of(Model model) {
    double scale =
        model.objective().smoothness().map(Known::value).filter(l -> l > 0).orElse(1.0)
            * (double) Math.max(1, model.sets().count());
    double from = Math.pow(10, Math.rint(Math.log10(scale / 3)));
    return of(model, from, 1000 * from);
  }

  public static Scene of(Model model, double from, double to) {
    if (model.dimension() != 2) {
      throw new IllegalArgumentException(
          "A zigzag needs a problem in two variables, but this one has %s. Use sweep(…).price() to see what λ costs."
              .formatted(model.dimension()));
    }
    ControlModel.Slider slider = ControlModel.logarithmic("λ", from, to).inSteps(STEPS);
    var zigzag = new Zigzag(model, slider.positions(STEPS + 1));
    return new Scene(List.of(slider), setting -> zigzag.at(setting[0]).view(), true);
  }

  private Run run(double lambda) {
    Outcome target = plane.through(lambda).last().penalized();
    return new Run(
        lambda,
        target,
        target.converged()
            ? SteepestDescent.run(model, lambda, start, target.x())
            : new SteepestDescent(List.of(start), false));
  }

  private static double count(Run run) {
    return run.descent.arrived() ? run.descent.steps() : Double.NaN;
  }

  private Figure at(double lambda) {
    Run run =
        IntStream.range(0, stops.length)
            .filter(k -> Math.abs(stops[k] / lambda - 1) < 1e-9)
            .mapToObj(runs::get)
            .findFirst()
            .orElseGet(() -> run(lambda));
    List<double[]> iterates = run.descent.iterates();
    int stride = (iterates.size() / MOST_DRAWN) | 1;
    List<double[]> places =
        IntStream.range(0, iterates.size())
            .filter(k -> k < MOST_DRAWN || k % stride == 0 || k == iterates.size() - 1)
            .mapToObj(k -> ground.place(iterates.get(k), lambda))
            .toList();
    double[] end =
        run.target.converged()
            ? ground.place(run.target.x(), lambda)
            : new double[] {Double.NaN, Double.NaN};
    Panel map =
        ground
            .steady("f + λh at λ = " + Label.number(lambda), lambda)
            .note(outcome(run))
            .with(
                Curve.through("gradient descent", places).hue(Hue.BLACK).width(1.1),
                Curve.marker("start", places.get(0)[0], places.get(0)[1])
                    .symbol(Marker.DIAMOND)
                    .symbolScale(1.6),
                Curve.marker("x_λ", end[0], end[1]).hue(Hue.VERMILION).symbolScale(1.7));
    return Figure.of(
            "Gradient descent on " + Label.literal(model.objective().name()) + " + λh",
            map.id("path"),
            counts.with(Curve.marker("", lambda, count(run))).id("steps"))
        .size(900, 500)
        .caption(
            "Each step goes to the lowest point along −∇F_λ. The count is of the steps that cut the distance to x_λ to a thousandth.");
  }

  private static String outcome(Run run) {
    int steps = run.descent.steps();
    if (!run.target.converged()) {
      return "there is no x_λ (" + run.target.status() + ")";
    }
    String count = steps == 1 ? "1 step" : Numbers.count(steps) + " steps";
    return run.descent.arrived() ? count : "not at x_λ after " + count;
  }
}
