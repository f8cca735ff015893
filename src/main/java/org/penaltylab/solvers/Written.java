package org.penaltylab.solvers;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.SimpleSet;

/**
 * A goal's curved sets as they were written, in floating point. Far out on xy ≥ 4 the axis is as
 * near to the set as one likes, and still misses it by 4.
 */
public final class Written {
  private Written() {}

  /** Whether each of them that has to hold does so at x, to this share of its terms. */
  public static boolean holdAt(Goal goal, double[] x, double share) {
    List<Constraints> families = goal.sets().families();
    return IntStream.range(0, families.size())
        .filter(k -> goal.inverseWeightOf(goal.sets().offset(k)) == 0)
        .mapToObj(families::get)
        .flatMap(
            set -> set instanceof SimpleSet simple ? simple.ownFunction().stream() : Stream.empty())
        .allMatch(function -> holds(function, x, share));
  }

  /** Terms beyond the set's own constants excuse nothing more. */
  private static boolean holds(ConstraintFunction function, double[] x, double share) {
    double excess = Math.abs(function.excess(x));
    if (!(excess > 0)) {
      // On the edge of its domain, rounding may leave g without a value.
      return true;
    }
    if (Double.isInfinite(excess)) {
      return false;
    }
    double[] gradient = Evaluation.gradient(function.g(), x);
    double terms = Vectors.dot(Vectors.absolute(gradient), Vectors.absolute(x));
    double scale =
        DoubleStream.of(function.lo(), function.hi(), function.value(new double[x.length]))
            .filter(Double::isFinite)
            .map(Math::abs)
            .reduce(1, Math::max);
    double floor = Vectors.norm(gradient) * Math.min(1, Vectors.largest(x));
    return !(excess
        > share
            * Math.min(terms + floor + scale * Vectors.EPSILON, Tolerances.LARGEST_TERMS * scale));
  }
}
