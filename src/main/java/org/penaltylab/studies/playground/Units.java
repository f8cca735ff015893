package org.penaltylab.studies.playground;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.penaltylab.studies.plane.Window;

/**
 * The window as the unit square, in which the browser knows every place. On a line, a place's
 * second coordinate is only a height in the picture.
 */
public record Units(Window window) {
  /** A hand tells about so many places apart, across the window. */
  private static final double PLACES = 200;

  public int dimension() {
    return window.actual(0, 0).length;
  }

  public double width() {
    return window.width();
  }

  /** The problem's point at a place. */
  public double[] point(double u, double v) {
    return window.actual(window.area().getX() + u * width(), window.area().getY() + v * width());
  }

  /** The place of a point; on a line, at half height. */
  public double[] place(double[] x) {
    return new double[] {
      (x[0] - window.area().getX()) / width(),
      x.length == 1 ? 0.5 : (x[1] - window.area().getY()) / width()
    };
  }

  /** A pose's shift in the problem's coordinates. */
  double[] shift(Pose pose) {
    return Arrays.copyOf(new double[] {pose.u() * width(), pose.v() * width()}, dimension());
  }

  /** A coordinate or a length, with the digits that a hand can mean. */
  double rounded(double length) {
    return rounded(length, decimals(width() / PLACES));
  }

  double[] rounded(double[] x) {
    return Arrays.stream(x).map(this::rounded).toArray();
  }

  /** The value of aᵀx for a row of this length, as finely as a coordinate. */
  double roundedLevel(double level, double length) {
    return rounded(level, decimals(length * width() / PLACES));
  }

  /** How many decimals it takes to tell steps of this size apart. */
  static int decimals(double step) {
    return (int) -Math.floor(Math.log10(step));
  }

  static double rounded(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue()
        : value;
  }
}
