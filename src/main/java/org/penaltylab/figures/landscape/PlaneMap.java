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

/** Any number that depends on the point, as a map of the plane with a problem's sets on it. */
public final class PlaneMap {
  private static final int CELLS = 72;
  private static final int STEPS = 20;

  /** Keeps the levels off round numbers, where a plateau would be speckled by its rounding. */
  private static final double NUDGE = 1e-4;

  private PlaneMap() {}

  /**
   * The value is asked for about 10,000 times, and may be NaN. X is painted over, so the value
   * there is not shown. The colours run from {@code lo} to {@code hi}; an end that is NaN follows
   * the data.
   */
  public static Panel panel(
      Model model,
      Window window,
      String title,
      ToDoubleFunction<double[]> value,
      double lo,
      double hi) {

    Field field =
        Field.sample(window, Field.affordable(CELLS, 100 * model.sets().passCost()), value);
    double[] sorted = field.sorted();
    Axis scale = ColorBar.scale(sorted, lo, hi);
    double[] levels =
        IntStream.range(1, STEPS)
            .mapToDouble(k -> scale.lo() + (scale.hi() - scale.lo()) * (k + NUDGE) / STEPS)
            .toArray();
    List<String> axes = Backdrop.axes(model);
    Panel panel =
        PlaneBackdrop.emptyPanel(window, title, axes.get(0), axes.get(1))
            .layer(new ContourLayer(field, levels, Ramp.VIVID, 3).unkeyed())
            .colorBar(ColorBar.of(Ramp.VIVID.steps(STEPS), scale));
    return new Regions(model.sets(), window, 128).covered(panel);
  }
}
