package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Axis;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Viewport;

/** The floor, the two back walls and the three axes on which a surface stands. */
record SurfaceAxes(Camera camera, List<String> axes) implements Layer {
  private static final Color FLOOR = new Color(0xF6F7F9);
  private static final Color RULING = new Color(0xDDDFE3);

  @Override
  public void paint(Drawing drawing, Viewport view) {
    List<double[]> floor =
        IntStream.range(0, 4).mapToObj(k -> foot(view, camera.corner(k))).toList();
    drawing.fill(Geometry.polygon(floor), FLOOR);
    drawing.stroke(Geometry.polygon(floor), RULING, 0.8);
    paintHeights(drawing, view);
    paintEdge(drawing, view, 1, 1);
    paintEdge(drawing, view, 3, -1);
  }

  private void paintHeights(Drawing drawing, Viewport view) {
    for (Axis.Tick tick : camera.heights().ticks(6)) {
      double[] left = above(view, 3, tick.value());
      double[] back = above(view, 2, tick.value());
      line(drawing, left, back, RULING);
      line(drawing, back, above(view, 1, tick.value()), RULING);
      line(drawing, left, new double[] {left[0] - 3, left[1]}, Theme.FRAME);
      drawing.label(
          tick.label(), left[0] - 6, left[1] + 3.7, Theme.SMALL, Drawing.RIGHT, Theme.INK);
    }
    for (int k = 1; k <= 3; k++) {
      double[] top = above(view, k, camera.heights().hi());
      line(drawing, foot(view, camera.corner(k)), top, k == 3 ? Theme.FRAME : RULING);
    }
  }

  /** The floor's edge from the front corner to corner k, with its labels to the given side. */
  private void paintEdge(Drawing drawing, Viewport view, int k, int side) {
    double[] front = camera.corner(0);
    double[] end = camera.corner(k);
    int along = Math.abs(end[0] - front[0]) > Math.abs(end[1] - front[1]) ? 0 : 1;
    var axis =
        new Axis(Math.min(front[along], end[along]), Math.max(front[along], end[along]), false);
    double[] from = foot(view, front);
    double[] to = foot(view, end);
    line(drawing, from, to, Theme.FRAME);
    double align = side > 0 ? Drawing.LEFT : Drawing.RIGHT;
    double widest = 0;
    for (Axis.Tick tick : axis.ticks(6)) {
      double[] point = front.clone();
      point[along] = tick.value();
      double[] at = foot(view, point);
      line(drawing, at, new double[] {at[0] + 3 * side, at[1] + 2.5}, Theme.FRAME);
      drawing.label(tick.label(), at[0] + 4 * side, at[1] + 13, Theme.SMALL, align, Theme.INK);
      widest = Math.max(widest, Label.width(tick.label(), Theme.SMALL));
    }
    double x = (from[0] + to[0]) / 2 + side * (12 + widest);
    String name = Label.fit(axes.get(along), Theme.AXIS_TITLE, 80);
    drawing.label(name, x, (from[1] + to[1]) / 2 + 29, Theme.AXIS_TITLE, align, Theme.INK);
  }

  private double[] foot(Viewport view, double[] point) {
    return view.pixel(camera.onFloor(point[0], point[1]));
  }

  private double[] above(Viewport view, int corner, double height) {
    double[] point = camera.corner(corner);
    return view.pixel(camera.see(point[0], point[1], height));
  }

  private static void line(Drawing drawing, double[] from, double[] to, Color color) {
    drawing.line(from[0], from[1], to[0], to[1], color, 0.8);
  }
}
