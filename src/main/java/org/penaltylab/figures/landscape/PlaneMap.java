package org.penaltylab.figures.landscape;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.penaltylab.figures.chart.Axis;
import org.penaltylab.figures.chart.ColorBar;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.Ramp;
import org.penaltylab.model.Model;
import org.penaltylab.studies.plane.Window;

/** A share that depends on the point, as a map of the plane with a problem's sets on it. */
public final class PlaneMap {
  private static final int CELLS = 72;
  private static final int STEPS = 24;
  private static final int LEAST_DECADES = 3;
  private static final int MOST_DECADES = 8;

  /** Keeps the levels off round numbers, where a plateau would be speckled by its rounding. */
  private static final double NUDGE = 1e-4;

  private PlaneMap() {}

  /**
   * A share from 0 to 1, on a log scale of at least three decades. It is asked for about 10,000
   * times, and may be NaN. X is painted over, so the value there is not shown.
   */
  public static Panel panel(Model model, Window window, ToDoubleFunction<double[]> share) {
    Field field =
        Field.sample(
            window,
            Field.affordable(CELLS, 100 * model.sets().passCost()),
            x -> Math.max(-MOST_DECADES, Math.log10(share.applyAsDouble(x))));
    double[] sorted = field.sorted();
    // A few samples next to a zero of the share would take up most of the colours.
    double decades =
        sorted.length == 0
            ? LEAST_DECADES
            : Math.max(LEAST_DECADES, Math.ceil(-sorted[sorted.length / 100]));
    var scale = new Axis(Math.pow(10, -decades), 1, true);
    double[] levels =
        IntStream.range(1, STEPS).mapToDouble(k -> decades * ((k + NUDGE) / STEPS - 1)).toArray();
    List<String> axes = Backdrop.axes(model);
    Panel panel =
        PlaneBackdrop.emptyPanel(window, "", axes.get(0), axes.get(1))
            .layer(new ContourLayer(field, levels, Ramp.VIVID, 3).unkeyed())
            .colorBar(ColorBar.of(Ramp.VIVID.steps(STEPS), scale));
    return new Regions(model.sets(), window, 128).covered(panel);
  }
}
