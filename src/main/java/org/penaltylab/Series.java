package org.penaltylab;

import java.util.Arrays;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Plots;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.work.Require;

/**
 * Named points for {@link PenaltyLab#plot(Series...)}, loose or joined. In a notebook it shows as a
 * plot of its own.
 *
 * @since 0.2
 */
public final class Series implements Showable {
  private final String name;
  private final Curve curve;

  Series(String name, double[] x, double[] y, boolean joined) {
    this.name = Require.present(name, "The name");
    String label = Label.literal(name);
    curve = joined ? Curve.line(label, x, y) : Curve.points(label, x, y);
  }

  static Figure plot(Series... series) {
    Require.atLeast(1, Require.present(series, "The series").length, "The number of series");
    return Plots.of(
        Arrays.stream(series).map(each -> Require.present(each, "A series").curve).toList());
  }

  @Override
  public View view() {
    return new View.Picture(plot(this));
  }

  @Override
  public String toString() {
    return "The series \"" + name + "\"";
  }
}
