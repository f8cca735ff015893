package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Viewport;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.studies.plane.Feasibility;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Interrupts;

/**
 * The picture of a set in the plane, from its projection alone. A contour is drawn at a small
 * distance around the set, and its points are projected. They land on the boundary, corners
 * included, and the loop around a line or a point shrinks to that line or point.
 */
final class Region {
  /** In cells: every point of the plane is nearer than this to a node. */
  private static final double DISTANCE = 0.75;

  /** A piece smaller than this share of the window is drawn as a dot. */
  private static final double SPECK = 0.006;

  /** So many places of a loop are asked whether the set has an inside there. */
  private static final int PROBES = 16;

  private final Shape shape;
  private final boolean thin;
  private final List<double[]> dots = new ArrayList<>();

  /** {@code distance} is 0 exactly in the set. */
  private Region(List<List<double[]>> loops, Field distance, Window window) {
    double side = window.area().getWidth();
    List<List<double[]>> large = new ArrayList<>();
    for (List<double[]> loop : loops) {
      if (!loop.isEmpty() && Window.span(loop) < SPECK * side) {
        dots.add(loop.get(0));
      } else if (!loop.isEmpty()) {
        large.add(loop);
      }
    }
    thin = large.stream().noneMatch(loop -> bordersInterior(loop, distance, window));
    shape =
        Geometry.polygons(
            thin
                ? large.stream().flatMap(loop -> arcs(loop, distance, window).stream()).toList()
                : large,
            side / 4000);
  }

  /**
   * Whether a short step from the loop, in a direction that no line is likely to have, stays in the
   * set.
   */
  private static boolean bordersInterior(List<double[]> loop, Field distance, Window window) {
    double step = window.area().getWidth() / 4000;
    for (int k = 0; k < PROBES; k++) {
      double[] from = loop.get(k * loop.size() / PROBES);
      double[] to = loop.get((k * loop.size() / PROBES + 1) % loop.size());
      for (int side = 0; side < 3; side++) {
        double angle = 1 + 2 * Math.PI * side / 3;
        double u = (from[0] + to[0]) / 2 + step * Math.cos(angle);
        double v = (from[1] + to[1]) / 2 + step * Math.sin(angle);
        if (distance.exact(u, v) <= 1e-6 * step * window.unit()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * A loop around a curve cuts across where two branches are close, as at a cusp. This gives its
   * stretches that lie on the curve, each there and back, so that they enclose nothing.
   */
  private static List<List<double[]>> arcs(List<double[]> loop, Field distance, Window window) {
    List<List<double[]>> arcs = new ArrayList<>(List.of(new ArrayList<>(List.of(loop.get(0)))));
    for (int k = 1; k <= loop.size(); k++) {
      double[] from = loop.get(k - 1);
      double[] to = loop.get(k % loop.size());
      double away = distance.exact((from[0] + to[0]) / 2, (from[1] + to[1]) / 2) / window.unit();
      if (away > Math.max(Vectors.distance(from, to) / 4, window.area().getWidth() / 1000)) {
        arcs.add(new ArrayList<>());
      }
      arcs.get(arcs.size() - 1).add(to);
    }
    for (List<double[]> arc : arcs) {
      for (int k = arc.size() - 2; k >= 0; k--) {
        arc.add(arc.get(k));
      }
    }
    return arcs;
  }

  /** One set, given as a family of one. */
  static Region of(Constraints set, Window window, int cells) {
    Field distance = Field.sampleNear(window, cells, x -> set.distance(0, x), DISTANCE + 1);
    Function<double[], Optional<double[]>> projection =
        x -> {
          double[] nearest = new double[2];
          set.project(0, x, nearest);
          return Optional.of(nearest);
        };
    return new Region(outline(distance, window, set.isConvex(), projection), distance, window);
  }

  /** X. */
  static Region of(Intersection sets, Window window, int cells) {
    if (sets.count() == 1 && sets.continua().isEmpty()) {
      return of(sets.member(0), window, cells);
    }
    Field violation =
        Field.sampleNear(window, cells, x -> Feasibility.violation(sets, x), DISTANCE + 1);
    // Sets that touch are within δ of each other over a length √δ, so δ has to be tiny.
    double tolerance = 1e-9 * window.width();
    List<List<double[]>> loops =
        outline(violation, window, sets.isConvex(), x -> Feasibility.pull(sets, x, tolerance));
    if (!sets.isConvex()) {
      return new Region(loops, violation, window);
    }
    Rectangle2D near = Geometry.grown(window.area(), 20 * window.area().getWidth());
    List<double[]> points =
        loops.stream().flatMap(List::stream).filter(p -> near.contains(p[0], p[1])).toList();
    return new Region(List.of(hull(points)), violation, window);
  }

  private static List<List<double[]>> outline(
      Field distance,
      Window window,
      boolean convex,
      Function<double[], Optional<double[]>> intoSet) {
    Function<double[], Optional<double[]>> moved =
        point -> intoSet.apply(window.actual(point[0], point[1])).map(window::shown);
    List<List<double[]>> loops = new ArrayList<>();
    for (List<double[]> around :
        Contours.loops(distance, DISTANCE * distance.step() * window.unit(), 0)) {
      List<double[]> loop = new ArrayList<>();
      for (double[] point : around.stream().map(moved).flatMap(Optional::stream).toList()) {
        Interrupts.check();
        if (!convex && !loop.isEmpty()) {
          fillNotch(loop, point, moved, distance.step() / 20, 5);
        }
        loop.add(point);
      }
      loops.add(loop);
    }
    return loops;
  }

  /**
   * Projections jump across an inward corner; this adds the points between the last and the next.
   */
  private static void fillNotch(
      List<double[]> loop,
      double[] next,
      Function<double[], Optional<double[]>> moved,
      double slack,
      int depth) {
    double[] last = loop.get(loop.size() - 1);
    double[] middle = {(last[0] + next[0]) / 2, (last[1] + next[1]) / 2};
    double[] member = depth == 0 ? middle : moved.apply(middle).orElse(middle);
    if (Vectors.distance(middle, member) > slack) {
      fillNotch(loop, member, moved, slack, depth - 1);
      loop.add(member);
      fillNotch(loop, next, moved, slack, depth - 1);
    }
  }

  /** The convex hull, by Andrew's monotone chain. */
  private static List<double[]> hull(List<double[]> points) {
    List<double[]> sorted = new ArrayList<>(points);
    sorted.sort(Comparator.<double[]>comparingDouble(p -> p[0]).thenComparingDouble(p -> p[1]));
    List<double[]> hull = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      int start = hull.size();
      for (int k = 0; k < sorted.size(); k++) {
        double[] point = sorted.get(half == 0 ? k : sorted.size() - 1 - k);
        while (hull.size() >= start + 2
            && Geometry.turn(hull.get(hull.size() - 2), hull.get(hull.size() - 1), point) <= 0) {
          hull.remove(hull.size() - 1);
        }
        hull.add(point);
      }
    }
    return hull;
  }

  /** In the panel's coordinates, without its dots. */
  Shape shape() {
    return shape;
  }

  /** Its pieces that are too small to have a shape. */
  List<double[]> dots() {
    return dots;
  }

  boolean isEmpty() {
    return dots.isEmpty() && shape.getPathIterator(null).isDone();
  }

  /** Its inside in one colour, which may be clear, and its edge in another. */
  Layer painted(String label, Color fill, Color edge, double width) {
    return painted(label, shape, fill, edge, width);
  }

  /** As {@link #painted}, with no colour where another region will have its own. */
  Layer paintedAround(Region other, SetStyle style) {
    var rest = new Area(shape);
    rest.subtract(new Area(other.shape));
    return painted(style.label(), rest, style.fill(), style.edge(), style.width());
  }

  private Layer painted(String label, Shape inside, Color fill, Color edge, double width) {
    return new Layer() {
      @Override
      public void paint(Drawing drawing, Viewport view) {
        drawing.tile(view.place(inside), fill);
        drawing.stroke(view.place(shape), edge, width);
        double r = 1.5 + width;
        for (double[] dot : dots) {
          var disc = new Ellipse2D.Double(view.x(dot[0]) - r, view.y(dot[1]) - r, 2 * r, 2 * r);
          drawing.fill(disc, edge);
        }
      }

      @Override
      public List<Key> keys() {
        if (shape.getPathIterator(null).isDone() && !dots.isEmpty()) {
          return List.of(Key.dot(label, edge));
        }
        boolean line = thin && !isEmpty();
        return List.of(
            line ? Key.line(label, edge, Dash.SOLID.stroke(width)) : Key.area(label, fill, edge));
      }
    };
  }
}
