package org.penaltylab.figures.landscape;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.Ramp;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.studies.playground.Board;
import org.penaltylab.studies.playground.Position;

/** What a playground's sets lie on: contours in the plane, and graphs over a line. */
final class Terrain {
  /** The shares of the window below the contours of f, and of the wider one below two more. */
  private static final double[] SHARES = {0.008, 0.035, 0.09, 0.18, 0.32, 0.52, 0.78};

  private static final double[] FAR_SHARES = {0.4, 0.7};
  private static final int SAMPLES = 401;
  private static final int HALVINGS = 4;

  private final Window window;
  private final List<String> axes;
  private final Shape outline;

  /** They stay, so that f is seen to move as one body. */
  private final double[] levels;

  private final Memo<Layer> contours = new Memo<>();

  private volatile double[] heights = {0, 1};

  Terrain(Board board, Outlines outlines) {
    window = board.units().window();
    axes = Backdrop.axes(board.model());
    Objective f = board.model().objective();
    var rings = new Path2D.Double();
    if (f.dimension() == 1) {
      levels = new double[0];
    } else {
      Field near = Field.sample(window, PlaygroundPicture.FINE, f::value);
      Field far =
          Field.sample(outlines.around(board.objectiveGrip()), PlaygroundPicture.FINE, f::value);
      double[] inner = quantiles(near, SHARES).dropWhile(level -> !near.resolves(level)).toArray();
      double last = Arrays.stream(inner).max().orElse(Double.NEGATIVE_INFINITY);
      levels =
          DoubleStream.concat(
                  DoubleStream.of(inner), quantiles(far, FAR_SHARES).filter(level -> level > last))
              .distinct()
              .toArray();
      for (int k = 1; k < levels.length; k += 2) {
        rings.append(
            Geometry.polygons(Contours.loops(far, levels[k], HALVINGS), far.step() / 30), false);
      }
    }
    outline = Outlines.inAxesOf(board.objectiveGrip(), outlines.inUnits(rings));
  }

  private static DoubleStream quantiles(Field field, double[] shares) {
    double[] sorted = field.sorted();
    return sorted.length == 0
        ? DoubleStream.empty()
        : DoubleStream.of(shares).map(share -> sorted[(int) (share * sorted.length)]);
  }

  /** A few contours of f as it was stated, in the axes of its grip. */
  Shape outline() {
    return outline;
  }

  /** Without anything in them. On a line, the graphs have their keys. */
  Panel axes(String title, double[] range) {
    if (axes.size() == 2) {
      return PlaneBackdrop.emptyPanel(window, title, axes.get(0), axes.get(1));
    }
    double left = window.area().getX();
    List<double[]> outOfSight = List.of(new double[] {left - window.width(), 0});
    return Panel.linear(title, axes.get(0), "")
        .sharingKeys()
        .xRange(left, left + window.width())
        .yRange(range[0], range[1])
        .with(
            Curve.through("f", outOfSight).hue(Hue.GREY).width(2),
            Curve.through("F_λ", outOfSight).width(2));
  }

  /** With f or F_λ. */
  Panel on(Panel empty, Position position, int cells) {
    PenaltyTerm penalty = position.solved().penalty();
    double lambda = position.setting().lambda();
    Objective f = penalty.model().objective();
    if (f.dimension() == 1) {
      return graphs(empty, position);
    }
    Layer layer;
    if (position.setting().penalizedContours()) {
      double cost = penalty.model().sets().passCost();
      layer =
          contours.get(
              List.of(penalty, lambda, cells),
              () ->
                  ContourLayer.of(
                      Field.sample(
                          window, Field.affordable(cells, cost), x -> penalty.penalized(lambda, x)),
                      HALVINGS));
    } else {
      layer =
          contours.get(
              List.of(f),
              () ->
                  new ContourLayer(
                      Field.sample(window, PlaygroundPicture.FINE, f::value),
                      levels,
                      Ramp.GROUND,
                      HALVINGS));
    }
    return empty.layer(layer.unkeyed());
  }

  private Panel graphs(Panel empty, Position position) {
    PenaltyTerm penalty = position.solved().penalty();
    double lambda = position.setting().lambda();
    // The floor of a narrow valley would fall between two samples.
    DoubleStream floor =
        position.solved().at(lambda).point().places().stream()
            .filter(window::contains)
            .mapToDouble(x -> x[0]);
    double[] grid = DoubleStream.concat(grid(), floor).sorted().toArray();
    return empty.with(
        Curve.line("", grid, sample(grid, x -> penalty.penalized(0, x))).hue(Hue.GREY).width(2),
        Curve.line("", grid, sample(grid, x -> penalty.penalized(lambda, x))).width(2));
  }

  private DoubleStream grid() {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(i -> window.area().getX() + window.width() * i / (SAMPLES - 1));
  }

  /** On a line: the ends of the upright axis, which stay while the hand moves. */
  double[] heights(Position position) {
    if (axes.size() == 1 && position.solved().settled()) {
      heights =
          heights(sample(grid().toArray(), position.arrangement().model().objective()::value));
    }
    return heights;
  }

  private static double[] sample(double[] grid, ToDoubleFunction<double[]> function) {
    return DoubleStream.of(grid).map(x -> Field.finite(function, new double[] {x})).toArray();
  }

  /** The values of f but for its poles, with room for the handles above them. */
  private static double[] heights(double[] f) {
    double[] sorted = DoubleStream.of(f).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return new double[] {0, 1};
    }
    double low = sorted[sorted.length / 20];
    double high = sorted[sorted.length - 1 - sorted.length / 10];
    double span = high > low ? high - low : Math.max(1, Math.abs(low));
    return new double[] {Math.max(sorted[0], low - 2 * span) - 0.12 * span, high + 0.4 * span};
  }
}
