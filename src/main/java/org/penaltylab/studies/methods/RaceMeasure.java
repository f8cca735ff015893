package org.penaltylab.studies.methods;

import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;

/** The four measures of the paper's experiments. */
public enum RaceMeasure {
  DIST_TO_OPT_SQ("dist_to_opt_sq", "‖x − x*‖²"),
  PROJECTED_GAP("projected_gap", "f(Πx) − f*"),
  DIST_TO_SET_SQ("dist_to_set_sq", "‖x − Πx‖²"),
  OBJECTIVE("objective", "f(x)");

  private final String column;
  private final String text;

  RaceMeasure(String column, String text) {
    this.column = column;
    this.text = text;
  }

  public String column() {
    return column;
  }

  public String text() {
    return text;
  }

  /** 0 if it is below its own error; NaN if Πx was not found. */
  double of(PathPoint point) {
    return switch (this) {
      case DIST_TO_OPT_SQ -> signal(point.get(Quantity.DIST_TO_OPT_SQ));
      case PROJECTED_GAP -> signal(point.get(Quantity.PROJECTED_GAP));
      case DIST_TO_SET_SQ -> signal(point.get(Quantity.DIST_TO_SET_SQ));
      case OBJECTIVE -> point.penalized().objective();
    };
  }

  private static double signal(Measured measured) {
    return measured.isMissing() || measured.isSignal() ? measured.value() : 0;
  }
}
