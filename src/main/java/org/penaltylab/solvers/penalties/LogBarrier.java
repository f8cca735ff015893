package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.ladder.Engine;

/**
 * −(1/(mλ)) Σ log(−gⱼ), with a logarithm for each finite end, and linear equations kept exactly
 * (Boyd and Vandenberghe, Convex Optimization, section 11.2).
 */
public final class LogBarrier extends PenaltyTerm implements SmoothPenalty {
  final WrittenSets written;

  /** The conditions with one end each. */
  final List<Condition> sides = new ArrayList<>();

  final List<Condition> kept = new ArrayList<>();
  final ConditionSum sum;

  LogBarrier(Model model) {
    super(PenaltyKind.BARRIER, model);
    written = new WrittenSets(model.sets(), kind());
    for (Condition c : written.conditions) {
      if (c.lo() < c.hi()) {
        Stream.of(
                c.between(Double.NEGATIVE_INFINITY, c.hi()),
                c.between(c.lo(), Double.POSITIVE_INFINITY))
            .filter(side -> Double.isFinite(side.lo()) || Double.isFinite(side.hi()))
            .forEach(sides::add);
      } else if (c.g() == null) {
        kept.add(c);
      } else {
        throw new Inapplicable(
            kind(),
            model.sets(),
            c.set(),
            "is a curved equation, which has no interior. Use quadraticPenalty() or exactPenalty().");
      }
    }
    sum = new ConditionSum(written, sides, ConditionSum.Cost.LOGARITHM);
  }

  /** N, the number of logarithms. */
  public int logarithms() {
    return sides.size();
  }

  /** The equations are not looked at. */
  @Override
  public double value(double[] x) {
    return sum.value(x);
  }

  @Override
  public double weight(double lambda) {
    return 1 / (m * lambda);
  }

  @Override
  double slope(ConstraintFunction function, double[] x) {
    double value = function.value(x);
    return function.lo() < function.hi()
        ? 1 / (function.hi() - value) - 1 / (value - function.lo())
        : Double.NaN;
  }

  @Override
  public double variation(double[] x, double distance) {
    return sum.variation(x, distance);
  }

  @Override
  public boolean isConvex() {
    return sum.convexity() == Convexity.CONVEX;
  }

  @Override
  public Curvature hessian(double[] x, double most) {
    return sum.hessian(x, most);
  }

  @Override
  public List<double[]> equations() {
    return kept.stream().map(c -> c.row()).toList();
  }

  @Override
  public PenaltySolver solver(Engine engine) {
    return new CentralPath(this, engine);
  }

  /** How far x is inside each side, in the units of its g. */
  double[] slacks(double[] x) {
    return sides.stream().mapToDouble(c -> c.slack(c.value(x))).toArray();
  }
}
