package org.penaltylab.figures.chart;

import java.awt.BasicStroke;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Theme;

/** A straight line across a panel at x, or else at y; the other of the two is NaN. */
record Rule(String label, double x, double y) implements Layer {
  @Override
  public void paint(Drawing drawing, Viewport view) {
    Rectangle2D area = view.area();
    if (Axis.holds(x, view.horizontal().log())) {
      var line = new Line2D.Double(view.x(x), area.getMinY(), view.x(x), area.getMaxY());
      drawing.stroke(line, Theme.MUTED, stroke());
    } else if (Axis.holds(y, view.vertical().log())) {
      var line = new Line2D.Double(area.getMinX(), view.y(y), area.getMaxX(), view.y(y));
      drawing.stroke(line, Theme.MUTED, stroke());
    }
  }

  @Override
  public List<Key> keys() {
    boolean drawn = Double.isFinite(x) || Double.isFinite(y);
    return drawn ? List.of(Key.line(label, Theme.MUTED, stroke())) : List.of();
  }

  @Override
  public List<double[]> extent() {
    return List.of(new double[] {x, y});
  }

  private BasicStroke stroke() {
    return (Double.isNaN(y) ? Dash.DASHED : Dash.DASH_DOT).stroke(1);
  }
}
