package org.penaltylab.figures.chart;

import java.util.List;
import org.penaltylab.figures.canvas.Drawing;

/** What a panel shows under its curves, and XChart has no series for: bands, fields, sets. */
public interface Layer {
  void paint(Drawing drawing, Viewport view);

  /** Its entries in the legend. */
  default List<Key> keys() {
    return List.of();
  }

  /** The same picture with no entry in the legend. */
  default Layer unkeyed() {
    return (drawing, view) -> paint(drawing, view);
  }

  /** Points (x, y) that the axes have to reach; a coordinate may be NaN. */
  default List<double[]> extent() {
    return List.of();
  }
}
