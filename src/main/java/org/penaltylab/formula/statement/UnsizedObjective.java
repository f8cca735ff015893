package org.penaltylab.formula.statement;

import org.penaltylab.formula.FormulaException;
import org.penaltylab.model.Objective;

/** Holds the place of ‖x‖² until a constraint gives x a size, and refuses any use before that. */
final class UnsizedObjective extends Objective {
  private final FormulaException refusal;

  UnsizedObjective(FormulaException refusal) {
    this.refusal = refusal;
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  protected String describe() {
    return "f(x)";
  }

  @Override
  public double value(double[] x) {
    throw refusal;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    throw refusal;
  }
}
