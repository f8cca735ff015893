package org.penaltylab.figures.landscape;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.List;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Viewport;
import org.penaltylab.linalg.Vectors;

/** An arrow between two places of a panel; an empty label keeps it out of the legend. */
@SuppressWarnings("ArrayRecordComponent")
record Arrow(String label, double[] from, double[] to, Color color, double width) implements Layer {
  @Override
  public void paint(Drawing drawing, Viewport view) {
    double[] tail = view.pixel(from);
    double[] tip = view.pixel(to);
    double length = Vectors.distance(tail, tip);
    if (length > 1) {
      double head = Math.min(length / 2, 6 + 2 * width);
      double[] back = Vectors.along(new double[2], head / length, Vectors.difference(tail, tip));
      double[] neck = Vectors.along(tip, 1, back);
      drawing.line(tail[0], tail[1], neck[0], neck[1], color, width);
      var triangle = new Path2D.Double();
      triangle.moveTo(tip[0], tip[1]);
      triangle.lineTo(neck[0] + 0.4 * back[1], neck[1] - 0.4 * back[0]);
      triangle.lineTo(neck[0] - 0.4 * back[1], neck[1] + 0.4 * back[0]);
      triangle.closePath();
      drawing.fill(triangle, color);
    }
  }

  @Override
  public List<Key> keys() {
    return label.isEmpty()
        ? List.of()
        : List.of(Key.line(label, color, new BasicStroke((float) width)));
  }
}
