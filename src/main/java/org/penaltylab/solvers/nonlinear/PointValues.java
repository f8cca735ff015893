package org.penaltylab.solvers.nonlinear;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Program;

/** The values of the objective and of every constraint at a point; NaN outside a domain. */
@SuppressWarnings("ArrayRecordComponent")
record PointValues(double[] x, double objective, double[] values) {
  static PointValues at(Program program, double[] x) {
    double[] values = new double[program.conditions.size()];
    for (int j = 0; j < values.length; j++) {
      Condition condition = program.conditions.get(j);
      Objective g = condition.g();
      values[j] = g == null ? condition.value(x) : valueOf(g, x);
    }
    return new PointValues(x, valueOf(program.f, x), values);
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
