package org.penaltylab.figures.landscape;

import java.awt.geom.Rectangle2D;
import org.penaltylab.figures.chart.Axis;

/**
 * A parallel view from above of a square floor and the heights over it, into the unit square.
 *
 * @param quarterTurns which corner of the floor is in front: 0 for the one where x and y are least,
 *     and on anticlockwise
 */
record Camera(Rectangle2D floor, Axis heights, int quarterTurns) {
  private static final double TURN = Math.toRadians(35);
  private static final double ZOOM = 0.58;
  private static final double TILT = 0.66;
  private static final double TALL = 0.39;

  /** The surface floats above the floor by this share of its height, so that both are seen. */
  private static final double LIFT = 0.3;

  /** The corner in which the meshes are lowest, and from which they hide least of themselves. */
  static int lowestCorner(Mesh first, Mesh second) {
    int lowest = 0;
    for (int corner = 1; corner < 4; corner++) {
      // The usual view, with both axes running away, wins a near tie.
      if (first.corner(corner) + second.corner(corner) + 0.05
          < first.corner(lowest) + second.corner(lowest)) {
        lowest = corner;
      }
    }
    return lowest;
  }

  double[] see(double x, double y, double height) {
    double[] at = onFloor(x, y);
    at[1] += TALL * (LIFT + heights.share(height)) / (1 + LIFT);
    return at;
  }

  double[] onFloor(double x, double y) {
    double angle = TURN - quarterTurns * Math.PI / 2;
    double s = (x - floor.getCenterX()) / floor.getWidth();
    double t = (y - floor.getCenterY()) / floor.getHeight();
    return new double[] {
      0.56 + ZOOM * (s * Math.cos(angle) - t * Math.sin(angle)),
      0.345 + ZOOM * TILT * (s * Math.sin(angle) + t * Math.cos(angle))
    };
  }

  /** Corner k of the floor, anticlockwise from the one in front: right, back, left. */
  double[] corner(int k) {
    int corner = (k + quarterTurns) % 4;
    return new double[] {
      corner == 1 || corner == 2 ? floor.getMaxX() : floor.getMinX(),
      corner >= 2 ? floor.getMaxY() : floor.getMinY()
    };
  }
}
