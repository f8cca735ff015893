package org.penaltylab.figures.landscape;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.studies.plane.Feasibility;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.studies.playground.Grip;
import org.penaltylab.studies.playground.Part;
import org.penaltylab.studies.playground.Units;

/** Sets as shapes in a playground's unit square. On a line they are upright stripes. */
final class Outlines {
  /** A part is traced once, over so many widths of the window, which no drag then leaves. */
  private static final int REACH = 3;

  private static final int CELLS = 64;
  private static final int HALVINGS = 6;
  private static final int SAMPLES = 1000;
  private static final int MOST_TRACED = 64;
  private static final double DOT = 0.007;

  private final Units units;

  Outlines(Units units) {
    this.units = units;
  }

  /** A window around a grip, in which whatever it holds is traced. */
  Window around(Grip grip) {
    return Window.centred(List.of(units.point(grip.u(), grip.v())), REACH * units.width());
  }

  /** A part as it was stated, in the axes of its grip. */
  Shape of(Part part) {
    return part.outline().orElseGet(() -> inAxesOf(part.grip(), traced(part)));
  }

  private Shape traced(Part part) {
    var sets = new Intersection(units.dimension(), part.sets());
    var all = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    long count = Math.min(sets.count(), MOST_TRACED);
    for (int k = 0; k < count; k++) {
      long j = (long) ((double) sets.count() / (double) count * k);
      var one = new Intersection(units.dimension(), List.of(sets.member(j)));
      Window window = around(part.grip());
      int cells = count == 1 ? REACH * CELLS : CELLS;
      all.append(
          levelSet(sets.member(j), window, cells).orElseGet(() -> of(one, window, cells)), false);
    }
    return all;
  }

  /**
   * A nonconvex set with an inside, from the sign of its function. Its projections are too dear for
   * a grid that would keep its branches apart.
   */
  private Optional<Shape> levelSet(Constraints set, Window window, int cells) {
    return set.function(0)
        .filter(c -> units.dimension() == 2 && !set.isConvex())
        .map(c -> Field.sample(window, cells, x -> signedExcess(c, x)))
        .filter(field -> field.resolves(0))
        .map(
            field ->
                inUnits(Geometry.polygons(Contours.loops(field, 0, HALVINGS), field.step() / 60)));
  }

  private static double signedExcess(ConstraintFunction c, double[] x) {
    double g = c.value(x);
    return Math.max(c.lo() - g, g - c.hi());
  }

  /** From the unit square to the axes of a grip that has no angle. */
  static Shape inAxesOf(Grip grip, Shape shape) {
    return AffineTransform.getTranslateInstance(-grip.u(), -grip.v()).createTransformedShape(shape);
  }

  /** The sets' common part within a window. */
  Shape of(Intersection sets, Window window, int cells) {
    if (units.dimension() == 1) {
      return stripes(sets, window);
    }
    Region region = Region.of(sets, window, Field.affordable(cells, 3 * sets.passCost()));
    var shape = new Path2D.Double(inUnits(region.shape()));
    for (double[] dot : region.dots()) {
      double[] at = units.place(dot);
      shape.append(new Ellipse2D.Double(at[0] - DOT, at[1] - DOT, 2 * DOT, 2 * DOT), false);
    }
    return shape;
  }

  /** A shape of the plane. */
  Shape inUnits(Shape shape) {
    var map = AffineTransform.getScaleInstance(1 / units.width(), 1 / units.width());
    map.translate(-units.window().area().getX(), -units.window().area().getY());
    return map.createTransformedShape(shape);
  }

  private Shape stripes(Intersection sets, Window window) {
    var stripes = new Path2D.Double();
    double step = 1.1 * window.width() / SAMPLES;
    double first = window.area().getCenterX() - step * SAMPLES / 2;
    double from = Double.NaN;
    for (int k = 0; k <= SAMPLES; k++) {
      double[] x = {first + k * step};
      boolean inside = k < SAMPLES && Feasibility.violation(sets, x) <= 0.51 * step;
      if (inside && Double.isNaN(from)) {
        from = units.place(x)[0];
      } else if (!inside && !Double.isNaN(from)) {
        double to = units.place(x)[0] - step / units.width();
        stripes.append(
            new Rectangle2D.Double(from, -REACH, Math.max(0, to - from), 2 * REACH), false);
        from = Double.NaN;
      }
    }
    return stripes;
  }
}
