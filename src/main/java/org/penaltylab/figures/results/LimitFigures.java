package org.penaltylab.figures.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.studies.Extrapolation;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;
import org.penaltylab.work.Numbers;

/** What a sweep tends to as λ grows: the multipliers, and x* by extrapolation. */
public final class LimitFigures {
  private static final int MOST_SETS = Hue.CYCLE;
  private static final double LONGEST_NAME = 260;

  private LimitFigures() {}

  /** The estimates of the largest multipliers as written, and their sum of squares against K. */
  public static Figure multipliers(SweepStudy study) {
    Model model = study.path().model();
    // Where h is lost in rounding, so is the way in which the pull is shared among the sets.
    List<PathPoint> points =
        study.ascending().stream()
            .filter(point -> point.lambda() > 0 && point.get(Quantity.H).isSignal())
            .toList();
    double[] lambdas = points.stream().mapToDouble(PathPoint::lambda).toArray();
    List<Kkt> estimates =
        points.stream().map(at -> Kkt.ofPenalized(model, at.lambda(), at.penalized())).toList();
    Kkt exact = Kkt.ofOptimum(model, study.path().optimum());
    List<Long> sets = largestFirst(exact, estimates);
    String empty = "No x_λ lies measurably outside a set.";
    Panel each =
        (exact.exists()
                ? Panel.logX("Multipliers as written", "λ", "")
                : Panel.logLog("Size of the multipliers' estimates", "λ", ""))
            .id("multipliers")
            .whenEmpty(empty);
    for (int k = 0; k < Math.min(MOST_SETS, sets.size()); k++) {
      long j = sets.get(k);
      double[] values =
          estimates.stream()
              .mapToDouble(kkt -> exact.exists() ? kkt.written(j) : Math.abs(kkt.written(j)))
              .toArray();
      each = each.with(Curve.measured(label(model.sets(), j), lambdas, values).nth(k));
      each = exact.exists() ? each.with(level("", lambdas, exact.written(j)).hue(Hue.of(k))) : each;
    }
    if (sets.size() > MOST_SETS) {
      each = each.note("the %s largest of %s".formatted(MOST_SETS, Numbers.count(sets.size())));
    }
    double[] squares =
        points.stream()
            .mapToDouble(at -> 2 * at.lambda() * at.lambda() * at.get(Quantity.H).value())
            .toArray();
    Panel sum =
        Panel.logLog("m Σ‖y_j(λ)‖² = 2λ²h(x_λ)", "λ", "")
            .id("K")
            .whenEmpty(empty)
            .with(Curve.measured("measured", lambdas, squares));
    if (exact.exists()) {
      double k = (double) model.sets().count() * exact.norm() * exact.norm();
      sum = sum.with(level("K = " + Label.number(k, 4), lambdas, k).hue(Hue.BLACK));
    }
    return Figure.of(Label.literal(study.title()), each, sum)
        .caption(
            "At x_λ the estimate is y_j(λ) = (λ/m)(x_λ − Π_{j}x_λ). "
                + (exact.exists()
                    ? "The dashed lines are the values at x*."
                    : "At x* there is " + Label.literal(exact.note()) + "."));
  }

  /** The rows of one family have names that differ only in their number. */
  private static String label(Intersection sets, long j) {
    String name = sets.name(j);
    return name.startsWith("row ")
        ? "set " + j
        : j + ": " + Label.fit(Label.literal(name), Theme.SMALL, LONGEST_NAME);
  }

  /** Those of x* first, and then those that pull only on the way there. */
  private static List<Long> largestFirst(Kkt exact, List<Kkt> estimates) {
    Map<Long, Double> sizes = new TreeMap<>();
    for (Kkt kkt : estimates) {
      kkt.y().forEach(kkt.x(), (set, size, along, bend) -> sizes.merge(set, size, Math::max));
    }
    Map<Long, Double> atOptimum = new TreeMap<>();
    exact.y().forEach(exact.x(), (set, size, along, bend) -> atOptimum.put(set, size));
    atOptimum.forEach(sizes::putIfAbsent);
    return sizes.keySet().stream()
        .sorted(
            Comparator.comparingDouble((Long j) -> -atOptimum.getOrDefault(j, 0.0))
                .thenComparingDouble(j -> -sizes.getOrDefault(j, 0.0)))
        .toList();
  }

  private static Curve level(String label, double[] lambdas, double value) {
    double[] values = new double[lambdas.length];
    Arrays.fill(values, value);
    return Curve.upper(label, lambdas, values).width(1.1);
  }

  /** The error of x_λ, and of the point extrapolated from each λ and the one before it. */
  public static Figure extrapolation(SweepStudy study) {
    List<PathPoint> points = study.ascending();
    double[] lambdas = points.stream().mapToDouble(PathPoint::lambda).toArray();
    double[] plain =
        points.stream()
            .mapToDouble(at -> BoundCurves.signal(at.get(Quantity.DIST_TO_OPT_SQ)))
            .toArray();
    List<Measured> errors =
        IntStream.range(0, points.size())
            .mapToObj(
                k ->
                    Extrapolation.error(
                        study.path().optimum(), points.get(Math.max(0, k - 1)), points.get(k)))
            .toList();
    double[] extrapolated = errors.stream().mapToDouble(BoundCurves::signal).toArray();
    int exactFrom = errors.size();
    while (exactFrom > 0
        && !errors.get(exactFrom - 1).isMissing()
        && !errors.get(exactFrom - 1).isSignal()) {
      exactFrom--;
    }
    Panel panel = Panel.logLog("Squared distance to x*", "λ", "");
    if (exactFrom < errors.size()) {
      panel =
          panel.note(
              "extrapolated: x* but for rounding at λ ≥ " + Label.number(lambdas[exactFrom]));
    }
    return Figure.of(
            Label.literal(study.title()),
            panel
                .whenEmpty("Nothing stands clear of its error.")
                .with(
                    Curve.measured("x_λ", lambdas, plain),
                    Curve.measured("extrapolated", lambdas, extrapolated)
                        .nth(1)
                        .symbol(Marker.SQUARE)))
        .caption(
            "From each λ and the θ before it, (λx_λ − θx_θ)/(λ − θ). A value below its error is not drawn.");
  }
}
