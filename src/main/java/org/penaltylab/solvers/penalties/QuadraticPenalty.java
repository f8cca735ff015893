package org.penaltylab.solvers.penalties;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.ladder.Engine;

/**
 * (λ/2m) Σ max(0, gⱼ)², or gⱼ² for an equation (Nocedal and Wright, Numerical Optimization, section
 * 17.1). A term near its end is solved as u²/2 under gⱼ ≤ u·√(m/λ).
 */
final class QuadraticPenalty extends PenaltyTerm implements SmoothPenalty {

  private final WrittenSets written;
  private final ConditionSum sum;

  QuadraticPenalty(Model model) {
    super(PenaltyKind.QUADRATIC, model);
    written = new WrittenSets(model.sets(), kind());
    sum = new ConditionSum(written, written.conditions, ConditionSum.Cost.SQUARE);
  }

  @Override
  public double value(double[] x) {
    return sum.value(x);
  }

  @Override
  double slope(ConstraintFunction function, double[] x) {
    return function.excess(x);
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
    return List.of();
  }

  @Override
  public PenaltySolver solver(Engine engine) {
    return new DescentSolver(this, engine) {
      @Override
      Outcome fromOptimum(double lambda, Outcome optimum) {
        return descend(lambda, start(lambda, optimum));
      }

      @Override
      Outcome descend(double lambda, double[] start) {
        return minimize(weight(lambda), start);
      }

      @Override
      Model sampled(double lambda) {
        return Model.of(LiftedObjective.plain(model.objective(), weight(lambda), sum), List.of());
      }
    };
  }

  /** The terms that get no variable stay in the objective, so any choice of them solves F_λ. */
  private Outcome minimize(double weight, double[] start) {
    int room = LiftedProblem.room(model);
    Outcome outcome = solve(weight, DescentSolver.least(depths(start), k -> true, room), start);
    if (outcome.status() != Status.LIMIT_REACHED) {
      return outcome;
    }
    // The u of an idle term only tends to 0, and the judge holds it to its own scale.
    double[] there = depths(outcome.x());
    double idle = -Tolerances.FULL.feasibility() * Vectors.norm(outcome.x());
    Outcome again =
        solve(weight, DescentSolver.least(there, k -> there[k] < idle, room), outcome.x());
    return again.converged() ? again : outcome;
  }

  private double[] depths(double[] x) {
    return written.conditions.stream().mapToDouble(c -> c.slack(c.value(x)) / c.slope(x)).toArray();
  }

  private Outcome solve(double weight, int[] lifted, double[] start) {
    List<Condition> all = written.conditions;
    var problem =
        new LiftedProblem(model, start, Arrays.stream(lifted).mapToObj(all::get).toList());
    double root = Math.sqrt(weight);
    double[] u = new double[lifted.length];
    for (int k = 0; k < u.length; k++) {
      Condition c = all.get(lifted[k]);
      problem.add(written, c, k, -1 / (root * written.scale(c)));
    }
    var rest =
        new ConditionSum(written, DescentSolver.without(all, lifted), ConditionSum.Cost.SQUARE);
    Outcome outcome = problem.solve(weight, rest, LiftedObjective.Extra.SQUARE, u);
    double[] x = Arrays.copyOf(outcome.x(), start.length);
    double[] mu =
        all.stream()
            .mapToDouble(
                c -> weight * ConditionSum.Cost.SQUARE.slope(c, written.scale(c), c.value(x)))
            .toArray();
    for (int k = 0; k < u.length; k++) {
      Condition c = all.get(lifted[k]);
      boolean inside = c.slack(c.value(x)) > outcome.error() * c.slope(x);
      mu[lifted[k]] = inside ? 0 : root * written.scale(c) * outcome.x()[problem.column(k)];
    }
    return problem.restricted(outcome, written.multipliers(all, mu, x));
  }
}
