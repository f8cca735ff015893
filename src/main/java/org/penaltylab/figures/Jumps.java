package org.penaltylab.figures;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.penaltylab.work.Interrupts;

/** The steps of a plotted curve across which a line would show values that it never takes. */
final class Jumps {
  /** Of values alone, a jump is this much steeper than both steps beside it. */
  private static final double STEEPER = 8;

  /** A smaller share of the curve's height is hardly seen. */
  private static final double VISIBLE = 0.03;

  private static final int HALVINGS = 12;

  private final double[] x;
  private final double[] y;
  private final DoubleUnaryOperator across;
  private final DoubleUnaryOperator up;
  private final double height;
  private final boolean ofCounts;

  Jumps(double[] x, double[] y, boolean logX, boolean logY) {
    this.x = x;
    this.y = y;
    across = logX ? Math::log : value -> value;
    up = logY ? Math::log : value -> value;
    ofCounts = Arrays.stream(x).allMatch(at -> at == Math.rint(at)) && !logX;
    var range = Arrays.stream(y).map(up).filter(Double::isFinite).summaryStatistics();
    height = range.getMax() - range.getMin();
  }

  /** Whether the values alone show a jump from point i to the next. */
  boolean after(int i) {
    return rise(y[i], y[i + 1]) > VISIBLE * height
        && slope(i) > STEEPER * Math.max(slope(i - 1), slope(i + 1));
  }

  /** Whether the function behind them jumps: a steep step keeps its height as it is halved. */
  boolean after(int i, DoubleUnaryOperator function) {
    double first = rise(y[i], y[i + 1]);
    // A function of a count is a staircase between the points, so only their values can tell.
    if (ofCounts) {
      return after(i);
    }
    if (!(first > VISIBLE * height
        && (slope(i) > 2 * slope(i - 1) || slope(i) > 2 * slope(i + 1)))) {
      return false;
    }
    double[] ends = {x[i], x[i + 1]};
    double[] values = {y[i], y[i + 1]};
    for (int halving = 0; halving < HALVINGS; halving++) {
      Interrupts.check();
      double middle = (ends[0] + ends[1]) / 2;
      double value;
      try {
        value = function.applyAsDouble(middle);
      } catch (IllegalArgumentException | ArithmeticException onlyAtTheGivenPoints) {
        return after(i);
      }
      int replaced = rise(values[0], value) > rise(value, values[1]) ? 1 : 0;
      ends[replaced] = middle;
      values[replaced] = value;
      // On a log axis the side of a zero is as steep as a jump, but there the values themselves
      // meet.
      if (rise(values[0], values[1]) < first / 4
          || Math.abs(values[1] - values[0]) < Math.abs(y[i + 1] - y[i]) / 256) {
        return false;
      }
    }
    return true;
  }

  private double rise(double from, double to) {
    return Math.abs(up.applyAsDouble(to) - up.applyAsDouble(from));
  }

  /** NaN beyond the ends. */
  private double slope(int i) {
    return i < 0 || i + 1 >= x.length
        ? Double.NaN
        : rise(y[i], y[i + 1])
            / Math.abs(across.applyAsDouble(x[i + 1]) - across.applyAsDouble(x[i]));
  }
}
