package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.sets.Levels;

/** The sets of a problem that ask for aᵀx to be a whole number. */
public final class Integers {
  private Integers() {}

  private static boolean isOne(Constraints set) {
    return set instanceof Levels levels && levels.values().isEmpty();
  }

  public static boolean areAmong(Intersection sets) {
    return sets.families().stream().anyMatch(Integers::isOne);
  }

  /** The other sets. */
  public static List<Constraints> without(Intersection sets) {
    return sets.families().stream().filter(set -> !isOne(set)).toList();
  }

  /** Whether steps of some modest length along the direction keep each aᵀx whole. */
  public static boolean allowSteps(Intersection sets, double[] direction) {
    double[] rates =
        sets.families().stream()
            .filter(Integers::isOne)
            .mapToDouble(set -> Vectors.dot(((Levels) set).normal(), direction))
            .toArray();
    double fastest = Vectors.largest(rates);
    return Arrays.stream(rates)
        .allMatch(
            rate ->
                rate == 0
                    || Fractions.simplest(rate / fastest, Tolerances.NOISE)
                            .getDenominator()
                            .doubleValue()
                        <= Tolerances.LARGEST_DENOMINATOR);
  }
}
