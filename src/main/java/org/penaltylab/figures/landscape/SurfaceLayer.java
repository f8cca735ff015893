package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Ramp;
import org.penaltylab.figures.chart.Viewport;

/**
 * A surface with X on it and on the floor. The cells are painted from the back to the front, each
 * with its own piece of X, so that a hill hides what lies behind it.
 */
final class SurfaceLayer implements Layer {
  private static final Color SHADOW = new Color(0x34486B);

  private final Mesh mesh;
  private final Camera camera;
  private final Region feasible;
  private final String label;
  private final Area inside;
  private final List<Line2D> edges;

  SurfaceLayer(Mesh mesh, Camera camera, Region feasible, String label) {
    this.mesh = mesh;
    this.camera = camera;
    this.feasible = feasible;
    this.label = label;
    inside = new Area(feasible.shape());
    edges = Geometry.segments(feasible.shape());
  }

  @Override
  public void paint(Drawing drawing, Viewport view) {
    paintFeasible(drawing, camera.floor(), p -> view.pixel(camera.onFloor(p[0], p[1])), 0.45);
    int cells = mesh.cells();
    IntStream.range(0, cells * cells)
        .filter(k -> mesh.isWhole(k / cells, k % cells))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -depth(mesh.cell(k / cells, k % cells))))
        .forEach(k -> paintCell(drawing, view, k / cells, k % cells));
  }

  @Override
  public List<Key> keys() {
    return feasible.isEmpty()
        ? List.of()
        : feasible.painted(label, Hue.GREEN.translucent(0.6), SetStyle.FEASIBLE_EDGE, 1.7).keys();
  }

  private double depth(Rectangle2D cell) {
    return camera.onFloor(cell.getCenterX(), cell.getCenterY())[1];
  }

  private void paintCell(Drawing drawing, Viewport view, int i, int j) {
    Rectangle2D cell = mesh.cell(i, j);
    UnaryOperator<double[]> lift =
        p -> view.pixel(camera.see(p[0], p[1], mesh.height(i, j, p[0], p[1])));
    double rank = mesh.rank(mesh.height(i, j, cell.getCenterX(), cell.getCenterY()));
    Color color = Ramp.mix(Ramp.RELIEF.at(0.1 + 0.9 * rank), SHADOW, 0.3 * steepness(i, j));
    Shape face = Geometry.mapped(cell, lift);
    drawing.fill(face, color);
    drawing.stroke(face, Ramp.mix(color, SHADOW, 0.22), 0.45);
    paintFeasible(drawing, cell, lift, 1);
  }

  /** From 0 for a level cell to 1 for an upright one. */
  private double steepness(int i, int j) {
    Rectangle2D cell = mesh.cell(i, j);
    double corner = mesh.height(i, j, cell.getX(), cell.getY());
    double across = mesh.height(i, j, cell.getMaxX(), cell.getY()) - corner;
    double up = mesh.height(i, j, cell.getX(), cell.getMaxY()) - corner;
    double slope = Math.hypot(across, up) * mesh.cells() / (mesh.axis().hi() - mesh.axis().lo());
    return Math.atan(slope / 2) / (Math.PI / 2);
  }

  /** The part of X in a rectangle, at the pixels that {@code place} gives. */
  private void paintFeasible(
      Drawing drawing, Rectangle2D part, UnaryOperator<double[]> place, double strength) {
    if (inside.intersects(part)) {
      var piece = new Area(part);
      piece.intersect(inside);
      drawing.fill(Geometry.mapped(piece, place), Hue.GREEN.translucent(0.6 * strength));
    }
    Color edge = Ramp.mix(Theme.PAPER, SetStyle.FEASIBLE_EDGE, strength);
    // This cell has covered some of the edge that its neighbours drew.
    Rectangle2D ample = Geometry.grown(part, 0.3 * mesh.cell(0, 0).getWidth());
    for (Line2D segment : edges) {
      Geometry.cut(segment, ample)
          .ifPresent(seen -> drawing.stroke(Geometry.mapped(seen, place), edge, 1.7 * strength));
    }
    for (double[] dot : feasible.dots()) {
      if (ample.contains(dot[0], dot[1])) {
        double[] at = place.apply(dot);
        drawing.fill(new Ellipse2D.Double(at[0] - 3, at[1] - 3, 6, 6), edge);
      }
    }
  }
}
