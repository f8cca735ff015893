package org.penaltylab.studies.playground;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.studies.playground.Grip.Gesture;
import org.penaltylab.studies.playground.Grip.Handle;

/** Finds places for handles that are in sight, and clear of each other and of the solution. */
final class Anchors {
  private static final int CANDIDATES = 9;

  /** More room than this around a handle is worth nothing. */
  private static final double ROOM = 0.2;

  private static final int LANES = 8;

  private final Units units;
  private final List<double[]> taken = new ArrayList<>();
  private int lane;

  Anchors(Units units, List<double[]> points) {
    this.units = units;
    points.forEach(point -> taken.add(units.place(point)));
  }

  /** The best of the places that points of the window are sent to. */
  double[] among(UnaryOperator<double[]> map) {
    return among(map, this::merit);
  }

  double[] among(UnaryOperator<double[]> map, ToDoubleFunction<double[]> merit) {
    List<double[]> places = new ArrayList<>();
    for (int k = 0; k < CANDIDATES * CANDIDATES; k++) {
      int row = k / CANDIDATES;
      double u = (k % CANDIDATES + 0.5) / CANDIDATES;
      places.add(units.place(map.apply(units.point(u, (row + 0.5) / CANDIDATES))));
    }
    return places.stream().max(Comparator.comparingDouble(merit)).orElseThrow();
  }

  /** How good a place is for a handle. */
  double merit(double[] place) {
    double room =
        taken.stream().mapToDouble(other -> Vectors.distance(place, other)).min().orElse(1);
    double out = Math.max(Math.abs(place[0] - 0.5), Math.abs(place[1] - 0.5));
    return Math.min(room, ROOM) - 0.1 * out - Math.max(0, out - 0.35);
  }

  /** Whether a handle there would be in sight, and hide nothing. */
  boolean isFree(double[] place) {
    return Math.max(Math.abs(place[0] - 0.5), Math.abs(place[1] - 0.5)) < 0.47
        && taken.stream().allMatch(other -> Vectors.distance(place, other) > 0.04);
  }

  /** Takes the places. On a line, each grip gets a height of its own, and only slides. */
  Grip grip(double[] anchor, double angle, Gesture main, List<Handle> others) {
    boolean line = units.dimension() == 1;
    List<Handle> handles = new ArrayList<>(others);
    handles.add(0, new Handle(line ? Gesture.SLIDE : main, 0, 0));
    var grip =
        new Grip(anchor[0], line ? 0.94 - 0.07 * (lane++ % LANES) : anchor[1], angle, handles);
    for (Handle handle : line ? List.<Handle>of() : handles) {
      Point2D at =
          grip.transform(Pose.AS_STATED)
              .transform(new Point2D.Double(handle.u(), handle.v()), null);
      taken.add(new double[] {at.getX(), at.getY()});
    }
    return grip;
  }
}
