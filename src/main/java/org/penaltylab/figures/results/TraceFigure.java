package org.penaltylab.figures.results;

import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.solvers.Status;
import org.penaltylab.studies.methods.Cost;
import org.penaltylab.studies.methods.TraceStudy;

/** One run of a method against its epochs: the distance to the exact answer, f and h. */
public final class TraceFigure {
  private TraceFigure() {}

  public static Figure of(TraceStudy trace) {
    double[] epochs = trace.spent(Cost.EPOCHS);
    boolean diverged = trace.run().outcome().status() == Status.DIVERGED;
    String axis = Cost.EPOCHS.text();
    return Figure.of(
            Label.literal(trace.title()),
            Panel.logY("‖x − " + trace.target() + "‖²", axis, "")
                .id("distance")
                .diverging(diverged)
                .with(Curve.measured("", epochs, trace.squaredDistances()))
                .whenEmpty(
                    "0 to within rounding, or the exact solve found no " + trace.target() + "."),
            Panel.linear("f(x)", axis, "")
                .id("objective")
                .diverging(diverged)
                .with(Curve.measured("", epochs, trace.objective())),
            Panel.logY("h(x)", axis, "")
                .id("h")
                .diverging(diverged)
                .with(Curve.measured("", epochs, trace.penalty()))
                .whenEmpty("Every iterate lies in X."))
        .columns(3)
        .caption(
            trace.run().outcome().status() + ": " + Label.literal(trace.run().outcome().message()));
  }
}
