package org.penaltylab.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;

/** Minimise f under a list of {@link Condition}s: a problem as SQP and the proofs see it. */
public final class Program {
  public final Objective f;
  public final List<Condition> conditions;

  /** The tightest bounds on each variable. */
  public final double[] lower;

  public final double[] upper;

  public Program(Objective f, List<Condition> conditions) {
    this.f = f;
    this.conditions = conditions;
    lower = new double[f.dimension()];
    upper = new double[f.dimension()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (Condition condition : conditions) {
      int i = condition.variable();
      if (i >= 0) {
        lower[i] = Math.max(lower[i], condition.lo());
        upper[i] = Math.min(upper[i], condition.hi());
      }
    }
  }

  /** Empty if a set is known by its projection alone, or the sets are too many for dense rows. */
  static Optional<Program> of(Objective f, Intersection sets) {
    double entries = ((double) sets.count() + sets.dimension()) * sets.dimension();
    if (sets.count() > Tolerances.MOST_PROGRAM_SETS || entries > Tolerances.MOST_PROGRAM_ENTRIES) {
      return Optional.empty();
    }
    List<Condition> all = new ArrayList<>();
    for (long j = 0; j < sets.count(); j++) {
      Optional<List<Condition>> ofSet = Conditions.of(sets, j);
      if (ofSet.isEmpty()) {
        return Optional.empty();
      }
      all.addAll(ofSet.get());
    }
    all.addAll(Conditions.ofDomain(Condition.OF_OBJECTIVE, f));
    return Optional.of(new Program(f, all));
  }

  public int dimension() {
    return lower.length;
  }

  /** Whether every condition can be evaluated over intervals. */
  public boolean isFormula() {
    return conditions.stream().allMatch(Condition::isFormula);
  }

  /** The same under some of its conditions. */
  public Program keeping(Predicate<Condition> kept) {
    return new Program(f, conditions.stream().filter(kept).toList());
  }

  /** Moves x within the bounds on its variables, and returns it. */
  public double[] clamp(double[] x) {
    Arrays.setAll(x, i -> Math.max(lower[i], Math.min(upper[i], x[i])) + 0.0);
    return x;
  }

  /** The largest length that the constants of the conditions speak of. */
  public double reach() {
    double[] origin = new double[dimension()];
    double reach = Tolerances.LEAST_REACH;
    for (Condition condition : conditions) {
      double slope = condition.isLinear() ? Vectors.largest(condition.row()) : 1;
      for (double end : new double[] {condition.lo(), condition.hi()}) {
        double length = Math.abs(end - condition.value(origin)) / slope;
        reach = Double.isFinite(length) ? Math.max(reach, length) : reach;
      }
    }
    return reach;
  }
}
