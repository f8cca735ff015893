package org.penaltylab.figures.results;

import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.model.PenaltyEstimate;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.studies.methods.Cost;
import org.penaltylab.studies.methods.Estimated;
import org.penaltylab.studies.methods.TraceStudy;
import org.penaltylab.work.Numbers;

/** One run of a method against its epochs: the distance to the exact answer, f and h. */
public final class TraceFigure {
  private TraceFigure() {}

  public static Figure of(TraceStudy trace) {
    Outcome end = trace.run().outcome();
    return (trace.run().madeNoPass() ? estimated(trace) : measured(trace))
        .columns(3)
        .caption(end.status() + ": " + Label.literal(end.message()));
  }

  /**
   * Without a pass there is no exact answer to measure against, so the share of violated sets takes
   * its place.
   */
  private static Figure estimated(TraceStudy trace) {
    double[] steps = trace.steps();
    List<PenaltyEstimate> seen = trace.estimates();
    String band = "95% interval";
    String mean = "estimate from " + Numbers.count(PenaltyEstimate.DRAWS) + " draws";
    return Figure.of(
        Label.literal(trace.title()),
        Panel.logX("share of violated sets, estimated", "steps", "")
            .id("violated")
            .band(
                band,
                steps,
                Estimated.VIOLATED_LOW.of(seen),
                Estimated.VIOLATED_HIGH.of(seen),
                Hue.BLUE)
            .with(Curve.measured(mean, steps, Estimated.VIOLATED.of(seen))),
        Panel.logX("f(x)", "steps", "")
            .id("objective")
            .with(Curve.measured("", steps, trace.objective())),
        Panel.logLog("h(x), estimated", "steps", "")
            .id("h")
            .band("", steps, Estimated.H_LOW.of(seen), Estimated.H_HIGH.of(seen), Hue.BLUE)
            .with(Curve.measured("", steps, Estimated.H.of(seen)))
            .whenEmpty("No drawn set was violated."));
  }

  private static Figure measured(TraceStudy trace) {
    double[] epochs = trace.spent(Cost.EPOCHS);
    boolean diverged = trace.run().outcome().status() == Status.DIVERGED;
    String axis = Cost.EPOCHS.text();
    return Figure.of(
        Label.literal(trace.title()),
        Panel.logY("‖x − " + trace.target() + "‖²", axis, "")
            .id("distance")
            .diverging(diverged)
            .with(Curve.measured("", epochs, trace.squaredDistances()))
            .whenEmpty("0 to within rounding, or the exact solve found no " + trace.target() + "."),
        Panel.linear("f(x)", axis, "")
            .id("objective")
            .diverging(diverged)
            .with(Curve.measured("", epochs, trace.objective())),
        Panel.logY("h(x)", axis, "")
            .id("h")
            .diverging(diverged)
            .with(Curve.measured("", epochs, trace.penalty()))
            .whenEmpty("Every iterate lies in X."));
  }
}
