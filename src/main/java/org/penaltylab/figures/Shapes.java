package org.penaltylab.figures;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;

/** Small pieces of plane geometry that java.awt.geom lacks. */
final class Shapes {
  private Shapes() {}

  static Rectangle2D grown(Rectangle2D area, double margin) {
    return new Rectangle2D.Double(
        area.getX() - margin,
        area.getY() - margin,
        area.getWidth() + 2 * margin,
        area.getHeight() + 2 * margin);
  }

  /** The closed polygon through the points. */
  static Path2D polygon(List<double[]> corners) {
    var path = new Path2D.Double(Path2D.WIND_EVEN_ODD, corners.size() + 1);
    if (!corners.isEmpty()) {
      path.moveTo(corners.get(0)[0], corners.get(0)[1]);
      corners.subList(1, corners.size()).forEach(corner -> path.lineTo(corner[0], corner[1]));
      path.closePath();
    }
    return path;
  }

  /** The part of a segment that lies in an area (Liang and Barsky). */
  static Optional<Line2D> cut(Line2D line, Rectangle2D area) {
    if (area.contains(line.getP1()) && area.contains(line.getP2())) {
      return Optional.of(line);
    }
    double x = line.getX1();
    double y = line.getY1();
    double dx = line.getX2() - x;
    double dy = line.getY2() - y;
    double[] outward = {-dx, dx, -dy, dy};
    double[] room = {
      x - area.getMinX(), area.getMaxX() - x, y - area.getMinY(), area.getMaxY() - y
    };
    double enter = 0;
    double leave = 1;
    for (int side = 0; side < 4; side++) {
      if (outward[side] < 0) {
        enter = Math.max(enter, room[side] / outward[side]);
      } else if (outward[side] > 0) {
        leave = Math.min(leave, room[side] / outward[side]);
      } else if (!(room[side] >= 0)) {
        return Optional.empty();
      }
    }
    return enter <= leave
        ? Optional.of(
            new Line2D.Double(x + enter * dx, y + enter * dy, x + leave * dx, y + leave * dy))
        : Optional.empty();
  }
}
