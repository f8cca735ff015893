package org.penaltylab.figures.canvas;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Small pieces of plane geometry that java.awt.geom lacks. */
public final class Geometry {
  private Geometry() {}

  public static Rectangle2D grown(Rectangle2D area, double margin) {
    return new Rectangle2D.Double(
        area.getX() - margin,
        area.getY() - margin,
        area.getWidth() + 2 * margin,
        area.getHeight() + 2 * margin);
  }

  /** The closed polygon through the points. */
  public static Path2D polygon(List<double[]> corners) {
    var path = new Path2D.Double(Path2D.WIND_EVEN_ODD, corners.size() + 1);
    if (!corners.isEmpty()) {
      path.moveTo(corners.get(0)[0], corners.get(0)[1]);
      corners.subList(1, corners.size()).forEach(corner -> path.lineTo(corner[0], corner[1]));
      path.closePath();
    }
    return path;
  }

  /**
   * One shape of many loops, without the corners that lie within {@code slack} of a straight run.
   */
  public static Path2D polygons(List<List<double[]>> loops, double slack) {
    var path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<double[]> loop : loops) {
      List<double[]> kept = new ArrayList<>(List.of(loop.get(0)));
      simplify(loop, 0, loop.size() - 1, slack, kept);
      path.append(polygon(kept), false);
    }
    return path;
  }

  /** Douglas and Peucker: adds the corners after {@code from}, up to and with {@code to}. */
  private static void simplify(
      List<double[]> line, int from, int to, double slack, List<double[]> kept) {
    double[] a = line.get(from);
    double[] b = line.get(to);
    int furthest = from;
    double worst = slack * slack;
    for (int k = from + 1; k < to; k++) {
      double away = Line2D.ptSegDistSq(a[0], a[1], b[0], b[1], line.get(k)[0], line.get(k)[1]);
      if (away > worst) {
        worst = away;
        furthest = k;
      }
    }
    if (furthest == from) {
      kept.add(b);
    } else {
      simplify(line, from, furthest, slack, kept);
      simplify(line, furthest, to, slack, kept);
    }
  }

  /** Positive if the way from a over b to c turns left. */
  public static double turn(double[] a, double[] b, double[] c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  }

  /** A shape of straight pieces with each corner moved. */
  public static Shape mapped(Shape shape, UnaryOperator<double[]> move) {
    PathIterator path = shape.getPathIterator(null);
    var moved = new Path2D.Double(path.getWindingRule());
    for (double[] at = new double[6]; !path.isDone(); path.next()) {
      int kind = path.currentSegment(at);
      double[] to = move.apply(at);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> moved.moveTo(to[0], to[1]);
        case PathIterator.SEG_CLOSE -> moved.closePath();
        default -> moved.lineTo(to[0], to[1]);
      }
    }
    return moved;
  }

  /** The straight pieces that a shape is made of. */
  public static List<Line2D> segments(Shape shape) {
    List<Line2D> segments = new ArrayList<>();
    double[] start = new double[2];
    double[] last = start;
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      double[] at = new double[6];
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> start = at;
        case PathIterator.SEG_CLOSE ->
            segments.add(new Line2D.Double(last[0], last[1], start[0], start[1]));
        default -> segments.add(new Line2D.Double(last[0], last[1], at[0], at[1]));
      }
      last = at;
    }
    return segments;
  }

  /** The part of a segment that lies in an area (Liang and Barsky). */
  public static Optional<Line2D> cut(Line2D line, Rectangle2D area) {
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
