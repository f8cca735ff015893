package org.penaltylab.solvers.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.DualActiveSet;
import org.penaltylab.linalg.DualActiveSet.Held;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Program;
import org.penaltylab.work.Interrupts;

/**
 * Sequential quadratic programming with a trust region, for a local minimiser of f under lo ≤ gⱼ(x)
 * ≤ hi. Linear constraints hold at every iterate. A step is judged by f + ρ‖violations‖, after
 * second-order corrections. Near a solution it is Newton's method on the KKT system, and goes on to
 * rounding. A step costs O(d³ + md²).
 */
final class Sqp {

  private final Program program;
  private TaylorModel at;
  private double[] multipliers;
  private double radius = 1;
  private double penalty;

  private Sqp(Program program, TaylorModel start) {
    this.program = program;
    at = start;
    multipliers = new double[program.conditions.size()];
  }

  /** From any start, feasible or not; empty if it cannot be moved into the domain and the rows. */
  static Optional<Endpoint> solve(Program program, double[] start, int mostSteps) {
    Endpoint last = null;
    // A start outside a domain, or where a violated constraint has no gradient, is moved a little.
    for (double nudge : new double[] {0, Limits.NUDGE}) {
      TaylorModel first = begin(program, start, nudge);
      if (first != null) {
        var solver = new Sqp(program, first);
        last = solver.run(mostSteps);
        if (!solver.hasNoWayToFeasibility()) {
          break;
        }
      }
    }
    return Optional.ofNullable(last);
  }

  /** The point nearest to the start that meets the linear constraints, with a margin if nudged. */
  private static @Nullable TaylorModel begin(Program program, double[] start, double nudge) {
    double[] x = program.clamp(start.clone());
    double[] units = TaylorModel.units(program, x);
    for (int i = 0; i < x.length; i++) {
      x[i] += nudge * units[i] * (0.6 + 0.4 * Math.sin(1.0 + 7.0 * i * i));
    }
    List<Row> rows = new ArrayList<>();
    for (Condition condition : program.conditions) {
      if (condition.isLinear()) {
        double[] row = condition.row();
        double[] a = new double[x.length];
        Arrays.setAll(a, i -> row[i] * units[i]);
        double length = Vectors.norm(a);
        Vectors.scale(1 / length, a);
        double value = condition.value(x);
        double terms = Vectors.dot(Vectors.absolute(row), Vectors.absolute(x));
        double margin = nudge * Math.min(0.1, (condition.hi() - condition.lo()) / length);
        rows.add(
            new Row(
                a,
                (condition.lo() - value) / length + margin,
                (condition.hi() - value) / length - margin,
                2 * Vectors.EPSILON * terms / length));
      }
    }
    double[] step = DualActiveSet.shortest(x.length, rows).map(found -> found.x()).orElse(null);
    if (step == null) {
      return null;
    }
    Arrays.setAll(x, i -> x[i] + units[i] * step[i]);
    PointValues sample = PointValues.at(program, program.clamp(x));
    TaylorModel first = sample.isDefined() ? new TaylorModel(program, sample) : null;
    return first != null && first.isDefined() ? first : null;
  }

  private boolean hasNoWayToFeasibility() {
    return at.rows.stream()
        .anyMatch(row -> (row.lo() > 0 || row.hi() < 0) && Vectors.largest(row.a()) == 0);
  }

  private Endpoint run(int mostSteps) {
    int count = 0;
    double shortest = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (; count < mostSteps && idle < 4; count++) {
      Interrupts.check();
      var trial = new TrialStep(at, multipliers, radius);
      multipliers = trial.lagrangian.multipliers();
      double length = Vectors.largest(trial.step);
      if (!(length > Vectors.EPSILON / 16) || Vectors.largest(at.sample.x()) > Limits.RUNAWAY) {
        break;
      }
      Gain progress = take(trial, length);
      boolean shrinking = length < 0.9 * shortest;
      idle = progress == Gain.CLEAR ? 0 : progress == Gain.NONE || shrinking ? idle : idle + 1;
      shortest = progress == Gain.HIDDEN ? Math.min(shortest, length) : shortest;
      shortest = progress == Gain.CLEAR ? length : shortest;
      if (progress == Gain.HIDDEN && length <= 4 * Vectors.EPSILON) {
        break;
      }
    }
    return new Endpoint(at, new TrialStep(at, multipliers, 1), count + 1);
  }

  /** What a step did to the merit function. */
  private enum Gain {
    CLEAR,
    /** The step was taken on trust, as rounding hides its effect. */
    HIDDEN,
    /** The step was refused. */
    NONE
  }

  private Gain take(TrialStep trial, double length) {
    double[] step = trial.step;
    double[] values = at.sample.values();
    double[] linearised = new double[values.length];
    Arrays.setAll(
        linearised, j -> values[j] + at.lengths[j] * Vectors.dot(at.rows.get(j).a(), step));
    double violation = violation(values);
    double relief = violation - violation(linearised);
    double rise =
        Vectors.dot(at.gradient, step) + Vectors.dot(step, trial.lagrangian.times(step)) / 2;
    double natural = Math.max(1.5 * Vectors.norm(multipliers), Vectors.norm(at.gradient));
    double roughness = 0;
    for (Held end : trial.reached.held) {
      roughness += at.rows.get(end.row()).noise();
    }
    penalty = Math.max(Math.max(natural, penalty / 2), relief > roughness ? 2 * rise / relief : 0);
    penalty = penalty == 0 ? 1 : penalty;
    double predicted = penalty * relief - rise;
    double noise = 4 * Vectors.EPSILON * Math.abs(at.sample.objective()) + 2 * penalty * roughness;
    PointValues next = corrected(trial, linearised);
    double gained = merit(at.sample) - merit(next);
    boolean clear = predicted > noise && gained > Math.max(noise, 0.05 * predicted);
    boolean hidden =
        (Math.abs(predicted) <= 10 * noise && gained >= -10 * noise)
            || (length <= Limits.SHORT_STEP && !trial.limited);
    TaylorModel moved =
        (clear || hidden) && next.isDefined() && violation(next.values()) <= Math.max(1, violation)
            ? new TaylorModel(program, next)
            : null;
    if (moved == null || !moved.isDefined()) {
      radius = Math.min(radius, length) / 3;
      return Gain.NONE;
    }
    for (int j = 0; j < multipliers.length; j++) {
      multipliers[j] *= moved.lengths[j] / at.lengths[j];
    }
    at = moved;
    if (gained > 0.6 * predicted) {
      radius = Math.min(Limits.LARGEST_RADIUS, Math.max(radius, 2.5 * length));
    } else if (clear && gained < 0.25 * predicted && length > Limits.SHORT_STEP) {
      radius = Math.min(radius, length);
    }
    return clear ? Gain.CLEAR : Gain.HIDDEN;
  }

  /** The end of the step, bent back to the values that the linearisation promised. */
  private PointValues corrected(TrialStep trial, double[] promised) {
    double[] step = trial.step;
    Face face = trial.reached;
    PointValues best = sampleAfter(step, face);
    PointValues last = best;
    double size = Vectors.norm(step);
    for (int round = 0; round < 4 && last.isDefined(); round++) {
      double[] changes = new double[face.held.size()];
      for (int k = 0; k < changes.length; k++) {
        int j = face.held.get(k).row();
        boolean linear = program.conditions.get(j).isLinear();
        changes[k] = linear ? 0 : (promised[j] - last.values()[j]) / at.lengths[j];
      }
      double[] correction = face.stepFor(changes);
      double length = Vectors.norm(correction);
      if (!(length < size && length > Vectors.EPSILON)) {
        break;
      }
      size = length;
      step = Vectors.along(step, 1, correction);
      last = sampleAfter(step, face);
      best = merit(last) < merit(best) ? last : best;
    }
    return best;
  }

  /** A variable that is held at a bound is put exactly on it. */
  private PointValues sampleAfter(double[] step, Face face) {
    double[] x = at.after(step);
    for (Held end : face.held) {
      Condition condition = program.conditions.get(end.row());
      if (condition.variable() >= 0) {
        x[condition.variable()] = end.side() > 0 ? condition.hi() : condition.lo();
      }
    }
    return PointValues.at(program, program.clamp(x));
  }

  private double merit(PointValues sample) {
    return sample.isDefined()
        ? sample.objective() + penalty * violation(sample.values())
        : Double.POSITIVE_INFINITY;
  }

  /** The length of the violations, each as a distance by its gradient at the current point. */
  private double violation(double[] values) {
    double[] excess = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      Condition condition = program.conditions.get(j);
      excess[j] =
          Math.max(0, Math.max(values[j] - condition.hi(), condition.lo() - values[j]))
              / at.lengths[j];
    }
    return Vectors.norm(excess);
  }
}
