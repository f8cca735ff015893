package org.penaltylab.figures.landscape;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.penaltylab.figures.chart.Axis;
import org.penaltylab.model.NotFinite;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Interrupts;

/**
 * A function of the plane, sampled on a grid that reaches a little beyond a window, so that
 * contours close out of sight. It is NaN wherever the function is not finite.
 */
public final class Field {
  /** Cells beyond each side of the window. */
  private static final int RIM = 3;

  /** About how many operations the samples of one field may take. */
  private static final double BUDGET = 1.5e8;

  /** A contour around fewer samples than these is no smooth curve. */
  private static final int FEWEST = 24;

  /** A third difference below this share of the others moves a contour by a fiftieth of a cell. */
  private static final double SMOOTH = 0.25;

  private final Window window;
  private final Rectangle2D area;
  private final int nodes;
  private final ToDoubleFunction<double[]> function;
  private final double[] values;

  private Field(Window window, int nodes, ToDoubleFunction<double[]> function) {
    this.window = window;
    this.nodes = nodes;
    this.function = function;
    area = window.area();
    values = new double[nodes * nodes];
  }

  public static Field sample(Window window, int cells, ToDoubleFunction<double[]> function) {
    var field = new Field(window, cells + 2 * RIM + 1, function);
    for (int j = 0; j < field.nodes; j++) {
      Interrupts.check();
      for (int i = 0; i < field.nodes; i++) {
        field.values[j * field.nodes + i] = field.exact(field.u(i), field.v(j));
      }
    }
    return field;
  }

  /**
   * A distance to a set, exact up to {@code reach} cells and a lower bound beyond. A distance
   * changes no faster than the point, so most nodes need no projection.
   */
  static Field sampleNear(
      Window window, int cells, ToDoubleFunction<double[]> distance, double reach) {
    var field = new Field(window, cells + 2 * RIM + 1, distance);
    double cell = field.step() * window.unit();
    for (int j = 0; j < field.nodes; j++) {
      Interrupts.check();
      for (int i = 0; i < field.nodes; i++) {
        double left = i == 0 ? 0 : field.at(i - 1, j);
        double least = Math.max(left, j == 0 ? 0 : field.at(i, j - 1)) - cell;
        field.values[j * field.nodes + i] =
            least > reach * cell ? least : field.exact(field.u(i), field.v(j));
      }
    }
    return field;
  }

  /** As many cells across as wanted, or fewer if a sample of this cost makes that too slow. */
  static int affordable(int wanted, double cost) {
    return (int) Math.max(Math.min(wanted, 20), Math.min(wanted, Math.sqrt(BUDGET / (1 + cost))));
  }

  /** The function's value, or NaN where it has no finite one. */
  static double finite(ToDoubleFunction<double[]> function, double[] x) {
    try {
      double value = function.applyAsDouble(x);
      return Axis.holds(value, false) ? value : Double.NaN;
    } catch (NotFinite undefined) {
      return Double.NaN;
    }
  }

  /** This field plus a multiple of another on the same grid, without sampling again. */
  Field plus(double weight, Field other) {
    var sum =
        new Field(
            window,
            nodes,
            x -> function.applyAsDouble(x) + weight * other.function.applyAsDouble(x));
    for (int k = 0; k < values.length; k++) {
      double value = values[k] + weight * other.values[k];
      sum.values[k] = Axis.holds(value, false) ? value : Double.NaN;
    }
    return sum;
  }

  /**
   * The same on a grid so many times as fine, by cubics through the samples. The function is asked
   * only where these are not smooth, as at a kink or at the end of its domain.
   */
  Field refined(int factor) {
    var fine = new Field(window, factor * (nodes - 2 * RIM - 1) + 2 * RIM + 1, function);
    double[] rows = new double[nodes * fine.nodes];
    for (int k = 0; k < rows.length; k++) {
      rows[k] =
          cubic(values, k / fine.nodes * nodes, 1, RIM + (double) (k % fine.nodes - RIM) / factor);
    }
    for (int j = 0; j < fine.nodes; j++) {
      Interrupts.check();
      for (int i = 0; i < fine.nodes; i++) {
        double value = cubic(rows, i, fine.nodes, RIM + (double) (j - RIM) / factor);
        fine.values[j * fine.nodes + i] = Double.isNaN(value) ? exact(fine.u(i), fine.v(j)) : value;
      }
    }
    return fine;
  }

  /** Newton's form through four samples of a line; NaN if its last term is not small. */
  private static double cubic(double[] samples, int start, int stride, double place) {
    int at = start + stride * (int) place;
    double t = place % 1;
    double rise = samples[at + stride] - samples[at];
    double bend = rise - (samples[at] - samples[at - stride]);
    double nextBend = samples[at + 2 * stride] - samples[at + stride] - rise;
    double change = nextBend - bend;
    boolean smooth =
        Math.abs(change)
            <= SMOOTH * (Math.abs(rise) + Math.min(Math.abs(bend), Math.abs(nextBend)))
                + 16 * Math.ulp(samples[at]);
    return t == 0
        ? samples[at]
        : smooth
            ? samples[at] + t * (rise + (t - 1) * (bend / 2 + (t + 1) * change / 6))
            : Double.NaN;
  }

  int nodes() {
    return nodes;
  }

  /** The side of a cell, in the panel's coordinates. */
  double step() {
    return area.getWidth() / (nodes - 2 * RIM - 1);
  }

  double u(double i) {
    return area.getX() + (i - RIM) * step();
  }

  double v(double j) {
    return area.getY() + (j - RIM) * step();
  }

  /** The sample at a node; NaN off the grid. */
  double at(int i, int j) {
    return i < 0 || j < 0 || i >= nodes || j >= nodes ? Double.NaN : values[j * nodes + i];
  }

  /** The function itself, at the panel's (u, v). */
  double exact(double u, double v) {
    return finite(function, window.actual(u, v));
  }

  /**
   * Whether the part below a level is wider than a cell nearly everywhere, so that it can be
   * traced.
   */
  boolean resolves(double level) {
    int below = 0;
    int narrow = 0;
    for (int j = 1; j < nodes - 1; j++) {
      for (int i = 1; i < nodes - 1; i++) {
        if (at(i, j) <= level) {
          below++;
          boolean slim = at(i - 1, j) > level && at(i + 1, j) > level;
          boolean flat = at(i, j - 1) > level && at(i, j + 1) > level;
          narrow += slim || flat ? 1 : 0;
        }
      }
    }
    return below >= FEWEST && narrow <= 4 + 0.02 * below;
  }

  boolean isDefinedEverywhere() {
    return Arrays.stream(values).noneMatch(Double::isNaN);
  }

  /** The finite values at every other node in the window, in rising order. */
  public double[] sorted() {
    double[] seen = new double[values.length];
    int count = 0;
    for (int j = RIM; j < nodes - RIM; j++) {
      for (int i = RIM + j % 2; i < nodes - RIM; i += 2) {
        if (!Double.isNaN(at(i, j))) {
          seen[count++] = at(i, j);
        }
      }
    }
    double[] sorted = Arrays.copyOf(seen, count);
    Arrays.sort(sorted);
    return sorted;
  }
}
