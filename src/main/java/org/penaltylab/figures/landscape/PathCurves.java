package org.penaltylab.figures.landscape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.studies.plane.PlanePath;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.theory.PathPoint;

/** The path of x_λ as one curve, and its jumps as another. */
final class PathCurves {
  private static final double[] GAP = {Double.NaN, Double.NaN};

  private PathCurves() {}

  static List<Curve> of(PlaneStudy study, Backdrop backdrop, PathPoint through) {
    return of("x_λ as λ grows", study, backdrop, through);
  }

  /** The path alone, with a gap at each jump, and outside the legend. */
  static Curve line(PlaneStudy study, Backdrop backdrop, PathPoint through) {
    return of("", study, backdrop, through).get(0).width(2);
  }

  private static List<Curve> of(
      String label, PlaneStudy study, Backdrop backdrop, PathPoint through) {
    PlanePath path = study.path();
    List<double[]> places = new ArrayList<>();
    List<double[]> jumps = new ArrayList<>();
    double length = 0;
    Map.Entry<Double, double[]> last = null;
    for (var point : path.through(through.lambda(), through.penalized()).entrySet()) {
      double[] place =
          backdrop.place(point.getValue(), point.getKey().isInfinite() ? 0 : point.getKey());
      if (last != null && path.breaksBetween(last.getValue(), point.getValue())) {
        if (PlanePath.isInstant(last.getKey(), point.getKey())) {
          jumps.addAll(List.of(places.get(places.size() - 1), place, GAP));
        }
        places.add(GAP);
      }
      length += last == null ? 0 : Vectors.distance(last.getValue(), point.getValue());
      places.add(place);
      last = point;
    }
    List<double[]> drawn = length > 1e-6 * study.window().width() ? places : List.of();
    return List.of(
        Curve.through(label, drawn).hue(Hue.VERMILION).width(1.4).withinView(),
        Curve.through("a jump", jumps)
            .hue(Hue.VERMILION)
            .dash(Dash.DOTTED)
            .width(0.9)
            .withinView());
  }
}
