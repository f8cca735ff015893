package org.penaltylab.figures.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Theme;

/** The filled area between two curves. A lower edge at or below 0 runs off a log axis. */
final class Band implements Layer {
  private final String label;
  private final double[] x;
  private final double[] lower;
  private final double[] upper;
  private final Color color;

  Band(String label, double[] x, double[] lower, double[] upper, Hue hue) {
    this.label = label;
    this.x = x.clone();
    this.lower = lower.clone();
    this.upper = upper.clone();
    color = hue.translucent(0.16);
  }

  @Override
  public void paint(Drawing drawing, Viewport view) {
    List<double[]> edge = new ArrayList<>();
    List<double[]> back = new ArrayList<>();
    for (int i = 0; i <= x.length; i++) {
      if (i < x.length && Axis.holds(x[i], view.horizontal().log()) && lower[i] <= upper[i]) {
        edge.add(new double[] {view.x(x[i]), height(view, upper[i])});
        back.add(new double[] {view.x(x[i]), height(view, lower[i])});
      } else if (!edge.isEmpty()) {
        for (int k = back.size() - 1; k >= 0; k--) {
          edge.add(back.get(k));
        }
        drawing.fill(Geometry.polygon(edge), color);
        edge.clear();
        back.clear();
      }
    }
  }

  private static double height(Viewport view, double value) {
    Axis axis = view.vertical();
    return view.y(Axis.holds(value, axis.log()) ? value : value > 1 ? axis.hi() : axis.lo());
  }

  @Override
  public List<Key> keys() {
    return List.of(Key.area(label, color, Theme.CLEAR));
  }

  @Override
  public List<double[]> extent() {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      if (lower[i] <= upper[i]) {
        points.add(new double[] {x[i], lower[i]});
        points.add(new double[] {x[i], upper[i]});
      }
    }
    return points;
  }
}
