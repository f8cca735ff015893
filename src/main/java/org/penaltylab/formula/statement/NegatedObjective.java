package org.penaltylab.formula.statement;

import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;

/** −f for a built f. It is not known to be convex, unless f is a {@link Quadratic}. */
final class NegatedObjective extends Objective {
  private final Objective f;

  private NegatedObjective(Objective f) {
    this.f = f;
  }

  static Objective of(Objective f) {
    if (!(f instanceof Quadratic quadratic)) {
      return new NegatedObjective(f);
    }
    Rows matrix = quadratic.matrix();
    var rows = new RowsBuilder();
    for (int i = 0; i < matrix.count(); i++) {
      for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
        rows.add(matrix.columnAt(i, k), -matrix.valueAt(k));
      }
      rows.endRow();
    }
    return new Quadratic(
        rows.build(f.dimension()), negated(quadratic.linear()), -quadratic.constant());
  }

  private static double[] negated(double[] vector) {
    Vectors.scale(-1, vector);
    return vector;
  }

  @Override
  public int dimension() {
    return f.dimension();
  }

  @Override
  protected String describe() {
    return "−(" + f.name() + ")";
  }

  @Override
  public double value(double[] x) {
    return -f.value(x);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    f.gradient(x, out);
    negated(out);
  }

  @Override
  public double gradientError(double[] x) {
    return f.gradientError(x);
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    return f.hessian(x)
        .map(
            own -> {
              var sum = new Curvature(x.length);
              sum.addOperator(v -> negated(own.times(v)));
              return sum;
            });
  }

  @Override
  public boolean isQuadratic() {
    return f.isQuadratic();
  }

  @Override
  public boolean isDifferentiable() {
    return f.isDifferentiable();
  }

  @Override
  public Optional<Known> smoothness() {
    return f.smoothness();
  }

  @Override
  public List<String> featureNames() {
    return f.featureNames();
  }

  @Override
  public List<Objective> domain() {
    return f.domain();
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return f.overIntervals()
        .map(
            own ->
                new IntervalFunction() {
                  @Override
                  public <T extends Enclosure<T>> T over(List<T> x) {
                    return own.over(x).negated();
                  }
                });
  }
}
