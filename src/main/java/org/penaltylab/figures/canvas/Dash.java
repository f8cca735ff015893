package org.penaltylab.figures.canvas;

import java.awt.BasicStroke;

/** The pattern of a line. */
public enum Dash {
  SOLID,
  DASHED,
  DOTTED,
  DASH_DOT;

  public BasicStroke stroke(double width) {
    float unit = (float) Math.max(1.2, width);
    return switch (this) {
      case SOLID -> new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
      case DASHED -> broken(width, 4 * unit, 2.2f * unit);
      case DOTTED -> broken(width, 1.2f * unit, 1.6f * unit);
      case DASH_DOT -> broken(width, 5 * unit, 1.6f * unit, 1.2f * unit, 1.6f * unit);
    };
  }

  private static BasicStroke broken(double width, float... pattern) {
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
