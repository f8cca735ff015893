package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.Readout;
import org.penaltylab.figures.chart.Viewport;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.Feasibility;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Interrupts;

/** A problem in one variable, as graphs over which X is a shaded stripe. */
final class LineBackdrop implements Backdrop {
  private static final int SAMPLES = 601;

  /** The height in pixels of the bar that stands for a set, at the foot of the plot. */
  private static final double BAR = 4;

  private static final int MOST_BARS = 8;

  private final Model model;
  private final PenaltyTerm penalty;
  private final Window window;
  private final String axis;
  private final PlaneReadout readout;
  private final double[] grid = new double[SAMPLES];

  /** The grid and the ends of X, so that no valley of f + λh falls between two samples. */
  private final double[] u;

  private final double[] f;
  private final double[] h;
  private final List<Layer> sets = new ArrayList<>();

  LineBackdrop(PenaltyTerm penalty, Window window, String axis) {
    this.penalty = penalty;
    model = penalty.model();
    this.window = window;
    this.axis = axis;
    readout = new PlaneReadout(penalty, window, Detail.FULL);
    Rectangle2D area = window.area();
    Arrays.setAll(grid, i -> area.getX() + area.getWidth() * i / (SAMPLES - 1));
    Intersection all = model.sets();

    List<double[]> feasible = intervals(x -> Feasibility.pull(all, x, 1e-9 * window.width()));
    DoubleStream ends =
        feasible.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(end -> end > grid[0] && end < grid[SAMPLES - 1]);
    u = DoubleStream.concat(Arrays.stream(grid), ends).sorted().toArray();
    f = sample(model.objective()::value);
    h = sample(penalty::value);
    if (all.count() > 0 && !feasible.isEmpty()) {
      String label = SetStyle.feasibleLabel(all);
      sets.add(
          new Stripes(label, feasible, Hue.GREEN.translucent(0.2), SetStyle.FEASIBLE_EDGE, -1));
    }
    for (SetStyle style : SetStyle.of(all)) {
      if (all.count() <= MOST_BARS) {
        int lane = (int) style.j();
        sets.add(new Stripes(style.label(), intervals(style.j()), style.edge(), Theme.CLEAR, lane));
      }
    }
  }

  @Override
  public Panel objective(String title) {
    return graph(title, f, Double.NaN)
        .with(Curve.line("f", u, f).hue(Hue.GREY))
        .readout(readout(Double.NaN));
  }

  @Override
  public Panel penalized(String title, double lambda) {
    double[] sum =
        IntStream.range(0, u.length)
            .mapToDouble(i -> f[i] + penalty.weight(lambda) * h[i])
            .toArray();
    // The walls leave the picture, so that what happens between them stays large.
    double rise = Math.max(extreme(f, 1) - extreme(f, 0), 0);
    double top = Math.max(extreme(f, 1), extreme(sum, 0) + rise);
    return graph(title, sum, rise > 0 ? top : Double.NaN)
        .with(
            Curve.line("f", u, f).hue(Hue.GREY),
            Curve.line(penalty.kind().sum(), u, sum).hue(Hue.BLUE))
        .readout(readout(lambda));
  }

  @Override
  public Readout readout(double lambda) {
    return readout.at(lambda);
  }

  @Override
  public double[] place(double[] point, double lambda) {
    return new double[] {
      window.shown(point)[0], Field.finite(x -> penalty.penalized(lambda, x), point)
    };
  }

  @Override
  public Layer highlight(String label, long j) {
    return new Stripes(label, intervals(j), Hue.BLUE.translucent(0.13), Hue.BLUE.color(), -1);
  }

  private Panel graph(String title, double[] values, double top) {
    double lo = extreme(f, 0);
    double hi = Double.isNaN(top) ? extreme(values, 1) : top;
    double margin = hi > lo ? 0.05 * (hi - lo) : Double.NaN;
    double bars = sets.size() > 1 ? 0.45 * sets.size() : 0;
    Panel panel =
        Panel.linear(title, axis, "")
            .sharingKeys()
            .xRange(grid[0], grid[SAMPLES - 1])
            .yRange(lo - (1 + bars) * margin, hi + margin)
            .whenEmpty("f is not defined anywhere in this window.");
    return panel.layers(sets);
  }

  /** The least (0) or greatest (1) value, unless that belongs to a pole and dwarfs the rest. */
  private static double extreme(double[] values, int end) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double low = sorted[sorted.length / 20];
    double high = sorted[sorted.length - 1 - sorted.length / 20];
    double reach = high > low ? 2 * (high - low) : Double.POSITIVE_INFINITY;
    return end == 0
        ? Math.max(sorted[0], low - reach)
        : Math.min(sorted[sorted.length - 1], high + reach);
  }

  private double[] sample(ToDoubleFunction<double[]> function) {
    Interrupts.check();
    return Arrays.stream(u).map(at -> Field.finite(function, window.actual(at, 0))).toArray();
  }

  private List<double[]> intervals(long j) {
    return intervals(
        x -> {
          double[] nearest = new double[1];
          model.sets().project(j, x, nearest);
          return Optional.of(nearest);
        });
  }

  /** The pieces of a set: the samples are moved into it, and those that stay close are joined. */
  private List<double[]> intervals(Function<double[], Optional<double[]>> intoSet) {
    double[] members =
        Arrays.stream(grid)
            .mapToObj(at -> intoSet.apply(window.actual(at, 0)))
            .flatMap(Optional::stream)
            .mapToDouble(point -> window.shown(point)[0])
            .sorted()
            .toArray();
    List<double[]> intervals = new ArrayList<>();
    for (int k = 0; k < members.length; k++) {
      if (k > 0 && members[k] - members[k - 1] <= 1.5 * (grid[1] - grid[0])) {
        intervals.get(intervals.size() - 1)[1] = members[k];
      } else {
        intervals.add(new double[] {members[k], members[k]});
      }
    }
    return intervals;
  }

  /** Intervals as a bar in a lane at the foot of the plot, or for lane −1 over its whole height. */
  private record Stripes(String label, List<double[]> intervals, Color fill, Color edge, int lane)
      implements Layer {
    @Override
    public void paint(Drawing drawing, Viewport view) {
      Rectangle2D area = view.area();
      double top = lane < 0 ? area.getY() - 2 : area.getMaxY() - (lane + 1) * (BAR + 1) - 1;
      for (double[] interval : intervals) {
        double from = view.x(interval[0]);
        double width = Math.max(lane < 0 ? 0 : 2, view.x(interval[1]) - from);
        var box = new Rectangle2D.Double(from, top, width, lane < 0 ? area.getHeight() + 4 : BAR);
        drawing.fill(box, fill);
        drawing.stroke(box, edge, 1.2);
      }
    }

    @Override
    public List<Key> keys() {
      return List.of(Key.area(label, fill, edge));
    }
  }
}
