package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.PathJumps;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Constant;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.PathConstants;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Slope;
import org.penaltylab.work.Require;

/** The paper's Table 1 as log-log panels: each quantity against λ, between its bounds. */
public final class SweepFigure {
  private static final int MOST_JUMPS_NAMED = 3;

  /** One for each quantity that may share a panel. */
  private static final List<Marker> SYMBOLS =
      List.of(
          Marker.DOT, Marker.RING, Marker.SQUARE, Marker.DIAMOND, Marker.TRIANGLE, Marker.CROSS);

  private final SweepStudy study;
  private final List<PathPoint> points;
  private final List<Quantity> quantities;
  private final List<Bound> bounds;
  private final List<Panel> panels;

  /** The points after which x_λ jumps. */
  private final List<Integer> jumps;

  public SweepFigure(SweepStudy study, List<Quantity> quantities, List<Bound> bounds) {
    this.study = study;
    this.bounds = List.copyOf(bounds);
    this.quantities = List.copyOf(quantities);
    points = study.evidence().observations().stream().map(Observation::point).toList();
    jumps =
        IntStream.range(0, points.size() - 1)
            .filter(i -> PathJumps.between(study, points.get(i), points.get(i + 1)))
            .boxed()
            .toList();
    panels = quantities.stream().map(quantity -> panel(quantity, bounds)).toList();
  }

  /** The quantities that tell something of a penalty: a barrier's x_λ never leaves X. */
  public static List<Quantity> usual(PenaltyKind penalty) {
    return penalty == PenaltyKind.BARRIER
        ? List.of(Quantity.PROJECTED_GAP, Quantity.DIST_TO_OPT_SQ)
        : List.of(Quantity.values());
  }

  public Figure figure() {
    return framed(panels);
  }

  /** With a line at λ, and a dot on each curve if λ was swept. Nothing is computed again. */
  public Figure markedAt(double lambda) {
    Require.positive(lambda, "λ");
    Optional<PathPoint> swept =
        points.stream().filter(point -> Math.abs(point.lambda() / lambda - 1) < 1e-9).findFirst();
    List<Panel> marked = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      Quantity quantity = quantities.get(i);
      double value = swept.map(point -> BoundCurves.signal(point.get(quantity))).orElse(Double.NaN);
      marked.add(
          panels
              .get(i)
              .verticalLine("λ = " + Label.number(lambda), lambda)
              .with(Curve.marker("", lambda, value)));
    }
    return framed(marked);
  }

  /** Several quantities in one panel, without bounds, as in the paper's Appendix I. */
  public Figure together() {
    Panel panel = Panel.logLog("", "λ", "").whenEmpty("Nothing stands clear of its error.");
    for (int i = 0; i < quantities.size(); i++) {
      Quantity quantity = quantities.get(i);
      String label =
          quantity.text()
              + study.slope(quantity).map(slope -> ", slope " + slope.text()).orElse("");
      Marker symbol = SYMBOLS.get(i);
      panel = panel.with(measured(label, quantity).hue(Hue.of(i)).symbol(symbol));
      Optional<String> omitted = omitted(quantity);
      panel = omitted.isPresent() ? panel.note(quantity.text() + ": " + omitted.get()) : panel;
    }
    return Figure.of(Label.literal(study.title()), panel)
        .caption(jumpNote() + String.join(" ", study.notes()));
  }

  /** γ(x_λ) against λ, and the γ that the bounds use. */
  public Figure regularity() {
    Constant gamma = study.evidence().constants().gamma();
    Panel panel =
        Panel.logLog("γ(x_λ) = 2h(x_λ)/dist²(x_λ, X)", "λ", "")
            .with(measured("measured", PathConstants::gamma).brokenAfter(jumps::contains))
            .whenEmpty("No x_λ lies measurably outside X.");
    Optional<Slope> slope = Slope.fit(points, PathConstants::gamma);
    if (slope.isPresent()) {
      panel = panel.note(slopeNote(slope.get()));
    }
    if (gamma.value() > gamma.error()) {
      panel = panel.horizontalLine("γ (" + gamma.origin() + ")", gamma.value());
    }
    return Figure.of(Label.literal(study.title()), panel).caption(BoundCurves.caption(study));
  }

  private Figure framed(List<Panel> shown) {
    return Figure.of(Label.literal(study.title()), shown)
        .columns(shown.size() == 4 ? 2 : Math.min(3, shown.size()))
        .caption(jumpNote() + BoundCurves.caption(study, bounds));
  }

  private Panel panel(Quantity quantity, List<Bound> bounds) {
    Optional<String> omitted = omitted(quantity);
    List<String> notes = new ArrayList<>();
    study.slope(quantity).map(this::slopeNote).ifPresent(notes::add);
    omitted.ifPresent(notes::add);
    Curve[] limits = BoundCurves.of(study.evidence(), bounds, quantity);
    Panel panel = Panel.logLog(quantity.text(), "λ", "").id(quantity.column());
    if (limits.length == 0 && points.stream().noneMatch(point -> isDrawn(point, quantity))) {
      return panel.message(omitted.orElse("nothing was measured"));
    }
    // The bounds go on top, where one that is reached still shows.
    panel = panel.with(measured("measured", quantity)).with(limits);
    for (String note : notes) {
      panel = panel.note(note);
    }
    return panel;
  }

  private String slopeNote(Slope slope) {
    boolean toTheEnd = slope.to() == points.get(points.size() - 1).lambda();
    return "slope %s for %s"
        .formatted(slope.text(), toTheEnd ? "λ ≥ " + Label.number(slope.from(), 2) : slope.range());
  }

  private String jumpNote() {
    return jumps.stream()
        .limit(MOST_JUMPS_NAMED)
        .map(
            i ->
                "x_λ jumps between λ = %s and %s. "
                    .formatted(
                        Label.number(points.get(i).lambda(), 3),
                        Label.number(points.get(i + 1).lambda(), 3)))
        .collect(Collectors.joining());
  }

  /** Opt_λ is the least of lines in λ, and so has no jump. */
  private Curve measured(String label, Quantity quantity) {
    return measured(label, point -> point.get(quantity))
        .brokenAfter(i -> quantity != Quantity.OPT_GAP && jumps.contains(i));
  }

  private Curve measured(String label, Function<PathPoint, Measured> measure) {
    Map<Double, Double> errors = new HashMap<>();
    points.forEach(point -> errors.put(point.lambda(), measure.apply(point).error()));
    return Curve.measured(
            label,
            points.stream().mapToDouble(PathPoint::lambda).toArray(),
            points.stream().map(measure).mapToDouble(BoundCurves::signal).toArray())
        .errors(lambda -> errors.getOrDefault(lambda, 0.0));
  }

  private static boolean isDrawn(PathPoint point, Quantity quantity) {
    return point.lambda() > 0 && BoundCurves.signal(point.get(quantity)) > 0;
  }

  /** Which points are left out of the quantity's curve, and why. */
  private Optional<String> omitted(Quantity quantity) {
    Map<String, Long> counts =
        points.stream()
            .filter(point -> !isDrawn(point, quantity))
            .collect(
                Collectors.groupingBy(
                    point -> reason(point, point.get(quantity)),
                    TreeMap::new,
                    Collectors.counting()));
    return counts.entrySet().stream()
        .map(
            entry ->
                entry.getValue() == points.size()
                    ? entry.getKey() + (points.size() == 1 ? "" : " at every λ")
                    : "%s of %s %s".formatted(entry.getValue(), points.size(), entry.getKey()))
        .reduce((first, second) -> first + ", " + second);
  }

  private String reason(PathPoint point, Measured measured) {
    if (measured.isZero() && study.penalty() == PenaltyKind.EXACT) {
      return "exactly 0 (x_λ = x*)";
    }
    if (measured.isMissing()) {
      return "missing" + study.whyMissing(point).map(why -> " (" + why + ")").orElse("");
    }
    if (!measured.isSignal()) {
      return study.path().gradientNorm().isSignal() || !study.path().optimum().converged()
          ? "below precision"
          : "0 to within rounding (g = 0)";
    }
    return point.lambda() == 0 ? "off the log axis (λ = 0)" : "negative";
  }
}
