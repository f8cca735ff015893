package org.penaltylab.figures.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.methods.PriceStudy;

/** The error of x_λ against the work to reach it, and beside it the cause: λ and the condition. */
public final class PriceFigure {
  private static final String WORK = "work: calls of ∇f_i and Π_j";

  private PriceFigure() {}

  public static Figure of(PriceStudy study) {
    String empty =
        study.rows().isEmpty()
            ? "No x_λ lies measurably far from an x*."
            : "No run reached its x_λ.";
    Panel trade =
        Panel.logLog("What the work buys", WORK, "‖x_λ − x*‖²").id("error").whenEmpty(empty);
    Panel work = Panel.logLog("What λ costs", "λ", WORK).id("work").whenEmpty(empty);
    List<String> methods = study.rows().stream().map(PriceStudy.Row::method).distinct().toList();
    List<String> missed = new ArrayList<>();
    List<PriceStudy.Row> own = List.of();
    for (int k = 0; k < methods.size(); k++) {
      String method = methods.get(k);
      own = study.rows().stream().filter(row -> row.method().equals(method)).toList();
      String label = Label.literal(method);
      trade = trade.with(curve(label, own, PriceStudy.Row::work, PriceStudy.Row::error).nth(k));
      work = work.with(curve(label, own, PriceStudy.Row::lambda, PriceStudy.Row::work).nth(k));
      own.stream()
          .filter(row -> row.reached().isEmpty())
          .findFirst()
          .ifPresent(
              row ->
                  missed.add(
                      " %s did not get there at λ = %s, and was not run further."
                          .formatted(label, Label.number(row.lambda()))));
    }
    Panel condition =
        Panel.logLog("Condition of ∇²F_λ at x_λ", "λ", "")
            .id("condition")
            .whenEmpty(study.rows().isEmpty() ? empty : "∇²F_λ is singular, or does not exist.")
            .with(
                curve(
                        "",
                        own,
                        PriceStudy.Row::lambda,
                        row -> Double.isFinite(row.condition()) ? row.condition() : Double.NaN)
                    .hue(Hue.BLACK));
    return Figure.of("The price of λ: " + Label.literal(study.title()), trade, work, condition)
        .caption(
            "Each point is one λ. A run starts afresh, and its work counts until it stays within ‖x_λ − x*‖/10 of x_λ."
                + String.join("", missed));
  }

  private static Curve curve(
      String label,
      List<PriceStudy.Row> rows,
      ToDoubleFunction<PriceStudy.Row> x,
      ToDoubleFunction<PriceStudy.Row> y) {
    return Curve.measured(
        label, rows.stream().mapToDouble(x).toArray(), rows.stream().mapToDouble(y).toArray());
  }
}
