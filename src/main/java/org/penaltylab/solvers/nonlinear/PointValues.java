package org.penaltylab.solvers.nonlinear;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.nonlinear.Program.Line;

/** The values of the objective and of every constraint at a point; NaN outside a domain. */
@SuppressWarnings("ArrayRecordComponent")
record PointValues(double[] x, double objective, double[] values) {
  static PointValues at(Objective f, Program program, double[] x) {
    double[] values = new double[program.lines.size()];
    for (int j = 0; j < values.length; j++) {
      Line line = program.lines.get(j);
      Objective g = line.g();
      values[j] = g == null ? Vectors.dot(line.row(), x) : valueOf(g, x);
    }
    return new PointValues(x, valueOf(f, x), values);
  }

  private static double valueOf(Objective function, double[] x) {
    try {
      return function.value(x);
    } catch (NotFinite outsideTheDomain) {
      return Double.NaN;
    }
  }

  boolean isDefined() {
    return Double.isFinite(objective) && Vectors.isFinite(values);
  }
}
