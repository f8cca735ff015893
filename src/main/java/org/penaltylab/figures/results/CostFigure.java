package org.penaltylab.figures.results;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.methods.CostRow;
import org.penaltylab.studies.methods.CostStudy;

/** Each row of the paper's Table 2: its two costs against δ, and where they cross. */
public final class CostFigure {
  private static final double USUAL_DECADES = 12;
  private static final double DECADES_PAST_CROSSING = 2;
  private static final double COARSEST = 0.5;
  private static final int POINTS = 80;

  /** Over many decades a constant factor is hard to see, so it is given in words at this δ. */
  private static final double QUOTED = 1e-6;

  private CostFigure() {}

  public static Figure of(CostStudy study) {
    return Figure.of(
            Label.literal(study.title()),
            Arrays.stream(CostRow.values()).map(row -> panel(study, row)).toList())
        .columns(3)
        .caption(study.basis().replace("L_max", "L_{max}").replace("c∇", "c_{∇}"));
  }

  private static Panel panel(CostStudy study, CostRow row) {
    Panel panel = Panel.logLog(row.title(), "accuracy δ", "seconds");
    if (!study.applies(row)) {
      return panel.message(study.verdict(row));
    }
    OptionalDouble crossing = study.breakEven(row);
    double decades =
        Math.max(USUAL_DECADES, DECADES_PAST_CROSSING - Math.log10(crossing.orElse(1)));
    double[] deltas =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(k -> COARSEST * Math.pow(10, decades * (k - POINTS) / POINTS))
            .toArray();
    double[] constrained =
        Arrays.stream(deltas).map(delta -> study.constrained(row, delta)).toArray();
    double[] penalized = Arrays.stream(deltas).map(delta -> study.penalized(row, delta)).toArray();
    double ratio = study.penalized(row, QUOTED) / study.constrained(row, QUOTED);
    String factor =
        "; at δ = %s it costs %s times as much"
            .formatted(Label.number(QUOTED), Label.number(ratio, 2));
    panel =
        panel
            .note(study.verdict(row) + (Double.isFinite(ratio) ? factor : ""))
            .with(Curve.line("penalty, λ = 1/√δ", deltas, penalized).hue(Hue.BLUE))
            .with(
                Curve.line("projecting on X", deltas, constrained)
                    .hue(Hue.VERMILION)
                    .dash(Dash.DASHED));
    if (crossing.isEmpty()) {
      return panel;
    }
    double delta = crossing.getAsDouble();
    return panel.with(
        Curve.marker("break-even", delta, study.penalized(row, delta)).hue(Hue.BLACK));
  }
}
