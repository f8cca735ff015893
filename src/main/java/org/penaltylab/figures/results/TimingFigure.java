package org.penaltylab.figures.results;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.studies.methods.TimingStudy;
import org.penaltylab.studies.methods.TimingStudy.Timing;

/** Seconds against the number of sets, beside the accuracy that those seconds bought. */
public final class TimingFigure {
  private TimingFigure() {}

  public static Figure of(TimingStudy study) {
    Panel time = Panel.logLog("Time", "sets m", "seconds");
    Panel accuracy =
        Panel.logLog("Distance left", "sets m", "‖x − x*‖²")
            .whenEmpty("Every point is x* to within the exact engine's own error.");
    List<String> solvers = study.timings().stream().map(Timing::solver).distinct().toList();
    for (int k = 0; k < solvers.size(); k++) {
      time = time.with(curve(study, solvers.get(k), Timing::seconds).nth(k));
      accuracy = accuracy.with(curve(study, solvers.get(k), Timing::distance).nth(k));
    }
    return Figure.of(
            Label.literal("Time against the number of sets: " + study.objective()),
            solvers.size() == 1 ? List.of(time) : List.of(time, accuracy))
        .caption(
            "Wall-clock time on this machine. The exact engine runs until it has x*; a method runs for its epochs.");
  }

  private static Curve curve(TimingStudy study, String solver, ToDoubleFunction<Timing> value) {
    List<Timing> own = study.timings().stream().filter(row -> row.solver().equals(solver)).toList();
    return Curve.measured(
        Label.literal(solver),
        own.stream().mapToDouble(Timing::sets).toArray(),
        own.stream().mapToDouble(value).toArray());
  }
}
