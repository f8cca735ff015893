package org.penaltylab.formula.sets;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.FormulaObjective;
import org.penaltylab.formula.Summands;
import org.penaltylab.formula.Tape;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.NoProjection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;

/** {x : g(x) ≤ 0} for a convex formula g with kinks. See {@link KinkedProjection} for Π. */
final class KinkedSet extends SimpleSet {
  private final Objective g;
  private final Tape tape;
  private final boolean polyhedral;
  private final List<Objective> domain;
  private final double magnitude;

  private KinkedSet(Expr excess, int dimension, double magnitude) {
    g = new FormulaObjective(excess, dimension);
    tape = new Tape(excess);
    polyhedral = isPolyhedral(excess);
    domain = g.domain();
    this.magnitude = magnitude;
  }

  /** Empty if no point satisfies it. */
  static Optional<SimpleSet> of(Expr excess, int dimension) {
    KinkedProjection ofOrigin = new KinkedSet(excess, dimension, 0).nearest(new double[dimension]);
    return !ofOrigin.isEmpty()
        ? Optional.of(new KinkedSet(excess, dimension, Vectors.norm(ofOrigin.point())))
        : Optional.empty();
  }

  private static boolean isPolyhedral(Expr expr) {
    return Summands.of(expr).stream()
        .map(Summands.Term::expr)
        .allMatch(
            term ->
                term.degree() <= 1
                    || ((term instanceof Expr.Extreme
                            || (term instanceof Expr.Call call
                                && call.function() == Elementary.ABS))
                        && term.children().stream().allMatch(KinkedSet::isPolyhedral)));
  }

  private KinkedProjection nearest(double[] x) {
    return new KinkedProjection(tape, domain, polyhedral, x);
  }

  private boolean needsNoSearch(double[] x) {
    return tape.value(x) <= 0 || !Vectors.isFinite(x);
  }

  @Override
  public int dimension() {
    return g.dimension();
  }

  @Override
  public void project(double[] x, double[] out) {
    System.arraycopy(needsNoSearch(x) ? x : found(x).point(), 0, out, 0, x.length);
  }

  private KinkedProjection found(double[] x) {
    KinkedProjection nearest = nearest(x);
    if (!nearest.isFound()) {
      throw new NoProjection(
          "The projection on %s was not found. Write its kinks with variables of their own: |u| as t, with -t <= u <= t."
              .formatted(name()));
    }
    return nearest;
  }

  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    if (needsNoSearch(x)) {
      return;
    }
    KinkedProjection nearest = found(x);
    if (nearest.knowsFace()) {
      nearest.addCurvature(weight, sum);
    } else {
      super.addCurvature(x, weight, sum);
    }
  }

  @Override
  public OptionalDouble bend() {
    return polyhedral ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  @Override
  public double magnitude() {
    return magnitude;
  }

  @Override
  public double cost() {
    return (polyhedral ? 200.0 : 5000.0) * dimension() * dimension();
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return Optional.of(new ConstraintFunction(g, Double.NEGATIVE_INFINITY, 0));
  }

  @Override
  protected String describe() {
    return "g(x) ≤ 0";
  }
}
