package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.landscape.PenaltyPaths;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.PenaltiesStudy;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;

/** The penalties side by side: their paths, their errors and their conditioning. */
public final class PenaltiesFigure {
  private final PenaltiesStudy study;

  private PenaltiesFigure(PenaltiesStudy study) {
    this.study = study;
  }

  public static Figure of(PenaltiesStudy study) {
    return new PenaltiesFigure(study).figure();
  }

  private Figure figure() {
    List<Panel> panels = new ArrayList<>();
    if (study.model().dimension() == 2) {
      panels.add(PenaltyPaths.of(study, PenaltiesFigure::styled).id("paths"));
    } else if (study.model().dimension() == 1) {
      panels.add(positions().id("paths"));
    }
    panels.add(error(Quantity.DIST_TO_OPT_SQ.text(), Quantity.DIST_TO_OPT_SQ));
    panels.add(error("|f(x_λ) − f*|", Quantity.F_GAP));
    if (panels.size() == 2) {
      panels.add(error(Quantity.DIST_TO_SET_SQ.text(), Quantity.DIST_TO_SET_SQ));
    }
    panels.add(
        against(Panel.logLog("Condition number of ∇²F_λ", "λ", ""), SweepStudy::condition)
            .id("condition")
            .note("the exact penalty has a kink, and no Hessian")
            .whenEmpty("No Hessian is defined and regular."));
    List<String> notes = new ArrayList<>(study.notes());
    notes.add("A value below its error is not drawn.");
    return Figure.of(Label.literal(study.title()), panels)
        .columns(2)
        .size(960, 860)
        .caption(Label.literal(String.join(" ", notes)).replace(Label.literal("x_λ"), "x_λ"));
  }

  private Panel positions() {
    Panel panel =
        against(
            Panel.logX("x_λ", "λ", ""),
            (sweep, point) ->
                point.penalized().converged() ? point.penalized().x()[0] : Double.NaN);
    Outcome optimum = study.sweep(PenaltyKind.DISTANCE).path().optimum();
    return optimum.converged() ? panel.horizontalLine("x*", optimum.x()[0]) : panel;
  }

  private Panel error(String title, Quantity quantity) {
    Panel panel =
        against(
                Panel.logLog(title, "λ", ""),
                (sweep, point) ->
                    point.get(quantity).isSignal()
                        ? Math.abs(point.get(quantity).value())
                        : Double.NaN)
            .id(quantity.column())
            .whenEmpty("Nothing stands clear of its error.");
    SweepStudy exact = study.sweep(PenaltyKind.EXACT);
    return exact.ascending().stream()
        .filter(point -> point.get(quantity).isZero())
        .findFirst()
        .map(
            point ->
                panel.note("exact penalty: 0 at each swept λ ≥ " + Label.number(point.lambda(), 3)))
        .orElse(panel);
  }

  private Panel against(Panel empty, BiFunction<SweepStudy, PathPoint, Double> value) {
    Panel panel = empty.sharingKeys();
    for (var entry : study.sweeps().entrySet()) {
      List<PathPoint> points = entry.getValue().ascending();
      Curve curve =
          Curve.line(
              entry.getKey().label(),
              points.stream().mapToDouble(PathPoint::lambda).toArray(),
              points.stream().mapToDouble(point -> value.apply(entry.getValue(), point)).toArray());
      panel = panel.with(marked(entry.getKey(), styled(entry.getKey(), curve)));
    }
    return panel;
  }

  /** The ring lets the paper's dot show where the two coincide. */
  private static Curve marked(PenaltyKind kind, Curve curve) {
    return switch (kind) {
      case DISTANCE -> curve.symbol(Marker.DOT);
      case QUADRATIC -> curve.symbol(Marker.RING).symbolScale(1.6);
      case EXACT -> curve.symbol(Marker.DIAMOND);
      case BARRIER -> curve.symbol(Marker.TRIANGLE);
    };
  }

  private static Curve styled(PenaltyKind kind, Curve curve) {
    return switch (kind) {
      case DISTANCE -> curve.hue(Hue.VERMILION).width(2.2);
      case QUADRATIC -> curve.hue(Hue.BLUE).dash(Dash.DASHED);
      case EXACT -> curve.hue(Hue.BLACK).dash(Dash.DOTTED);
      case BARRIER -> curve.hue(Hue.PURPLE).dash(Dash.DASH_DOT);
    };
  }
}
