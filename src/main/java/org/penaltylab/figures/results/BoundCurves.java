package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.studies.BoundsStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Comparison;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Hypothesis;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Side;
import org.penaltylab.theory.Verdict;

/** Bounds as curves, in one style: the colour tells the side and the theorem. */
final class BoundCurves {
  private static final double REACHED = 0.9999;

  /** For a user's bounds, in turn. */
  private static final List<Hue> TYPED = List.of(Hue.ORANGE, Hue.SKY, Hue.PURPLE, Hue.GREEN);

  private BoundCurves() {}

  /** Each of the bounds on the quantity, over the points where it applies and is known. */
  static Curve[] of(Evidence evidence, List<Bound> bounds, Quantity quantity) {

    List<Curve> curves = new ArrayList<>();
    int typed = 0;
    for (Verdict verdict : evidence.verdicts(withoutVariants(evidence.curves(bounds, quantity)))) {
      Bound bound = verdict.bound();
      List<Comparison> comparisons = evidence.compare(bound);

      double[] x = comparisons.stream().mapToDouble(one -> one.at().position()).toArray();
      double[] y =
          comparisons.stream().mapToDouble(c -> c.drawable() ? c.limit() : Double.NaN).toArray();
      Hue hue = bound.isTyped() ? TYPED.get(typed++ % TYPED.size()) : hue(bound);
      // The dashes keep the theorems apart in a grey print too.
      Dash dash =
          bound.belongsTo("M")
              ? Dash.DASH_DOT
              : switch (hue) {
                case PURPLE, SKY -> Dash.DASH_DOT;
                case BLACK, ORANGE -> Dash.DOTTED;
                default -> Dash.DASHED;
              };
      double[] places =
          IntStream.range(0, x.length)
              .filter(i -> x[i] > 0 && y[i] > 0)
              .mapToDouble(i -> x[i])
              .toArray();
      // A line that stays at one place would not show.
      boolean single = places.length > 0 && places[places.length - 1] < 1.001 * places[0];
      curves.add(
          single
              ? Curve.points(label(verdict), x, y).symbol(Marker.RING).hue(hue)
              : Curve.upper(label(verdict), x, y).hue(hue).dash(dash));
    }
    return curves.toArray(Curve[]::new);
  }

  /** A weaker form, as T2.iv.noL is of T2.iv, would mostly lie on top of the full one. */
  private static List<Bound> withoutVariants(List<Bound> bounds) {
    return bounds.stream()
        .filter(
            bound ->
                bound.isTyped()
                    || bounds.stream().noneMatch(full -> bound.id().startsWith(full.id() + ".")))
        .toList();
  }

  private static String label(Verdict verdict) {
    Bound bound = verdict.bound();
    // A bound that is reached can hide on the measured curve, so its label says so.
    String remark =
        verdict.finding() == Finding.VIOLATED
            ? ", violated"
            : verdict.tightness() > REACHED ? ", reached" : "";
    return "%s: %s %s%s"
        .formatted(
            Label.literal(bound.label()),
            bound.side().relation(),
            bound.isTyped() ? Label.literal(bound.text()) : bound.text().replaceFirst(";.*", ""),
            remark);
  }

  private static Hue hue(Bound bound) {
    if (bound.side() == Side.LOWER) {
      return bound.isOurs() ? Hue.SKY : Hue.GREEN;
    }
    if (bound.isOurs()) {
      return Hue.BLACK;
    }
    if (bound.belongsTo("R")) {
      return Hue.ORANGE;
    }
    boolean convex =
        bound.hypotheses().contains(Hypothesis.CONVEX)
            || bound.hypotheses().contains(Hypothesis.STRONGLY_CONVEX);
    return convex ? Hue.PURPLE : Hue.VERMILION;
  }

  /** The value if it may be drawn on a log axis, else NaN. */
  static double signal(Measured measured) {
    return measured.isSignal() && measured.value() > 0 ? measured.value() : Double.NaN;
  }

  /** The study's notes, and the constants from which the bounds are drawn. */
  static String caption(BoundsStudy study) {
    return caption(study, List.of());
  }

  /** The same, with K if one of these bounds reads it. */
  static String caption(BoundsStudy study, List<Bound> drawn) {
    String constants =
        study.evidence().constants().forBounds(drawn).stream()
            .map(
                constant ->
                    constant.exists()
                        ? "%s = %s (%s)"
                            .formatted(constant.symbol(), constant.text(), constant.origin())
                        : "no " + constant.symbol())
            .collect(Collectors.joining(", ", "", "."));
    return Stream.concat(study.notes().stream(), Stream.of(constants))
        .collect(Collectors.joining(" "));
  }
}
