package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.methods.ScheduleStudy;
import org.penaltylab.studies.methods.SgdStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Quantity;

/** Algorithms 1 and 2 under their theorems. */
public final class GuaranteeFigures {
  private static final int RUNS_DRAWN = 12;

  private GuaranteeFigures() {}

  /** Theorem 3's bound over the mean of the runs, with a few single ones behind. */
  public static Figure of(SgdStudy study) {
    double[] steps = study.steps();
    Panel panel = Panel.logLog("‖x^k − x_λ‖²", "steps k", "").id("mean");
    for (int run = 0; run < Math.min(RUNS_DRAWN, study.runs()); run++) {
      String label = run == 0 ? "single runs" : "";
      panel =
          panel.with(Curve.line(label, steps, study.run(run)).hue(Hue.GREY).faint().withinView());
    }
    panel =
        panel
            .with(Curve.upper("Theorem 3", steps, study.bound()))
            .with(Curve.measured("mean of " + study.runs() + " runs", steps, study.mean()))
            .whenEmpty("Every run is at x_λ to within rounding.");
    return Figure.of(Label.literal(study.title()), panel)
        .caption(study.verdict().replace("L_max", "L_{max}"));
  }

  /** εₖ and the three guaranteed quantities against k, each with its bound and promised rate. */
  public static Figure of(ScheduleStudy study) {
    List<Panel> panels = new ArrayList<>();
    String target = study.epsilonRate() == -1 ? "L/k" : "L/k²";
    panels.add(
        panel(study, "ε_k = F_λ(y^k) − Opt_λ", study.epsilons(), study.epsilonRate())
            .id("epsilon")
            .with(
                Curve.upper("the paper's aim, " + target, study.rounds(), study.epsilonTargets())
                    .hue(Hue.PURPLE)));
    for (Bound bound : ScheduleStudy.BOUNDS) {
      Quantity quantity = bound.quantity();
      String title = quantity.text().replace("x_λ", "y^k");
      panels.add(
          panel(study, title, study.measured(quantity), study.rate(quantity))
              .id(quantity.column())
              .with(
                  Curve.upper(bound.id() + " at (λ_k, ε_k)", study.rounds(), study.limits(bound))));
    }
    return Figure.of(Label.literal(study.title()), panels).columns(2).caption(study.verdict());
  }

  private static Panel panel(ScheduleStudy study, String title, double[] values, int rate) {
    double[] rounds = study.rounds();
    double slope = study.slope(values);
    String promised = "promised " + Label.number(rate) + " or steeper";
    return Panel.logLog(title, "round k", "")
        .note(
            Double.isNaN(slope)
                ? promised
                : "last slope " + Label.number(slope, 2) + "; " + promised)
        .whenEmpty("0 to within rounding in every round.")
        .slopeTriangle("promised slope", rate)
        .with(Curve.measured("measured", rounds, values));
  }
}
