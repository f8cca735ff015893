package org.penaltylab.studies.methods;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How a race is run.
 *
 * @param seconds the CPU time of one run; if empty, a method's own epochs, or else one second
 * @param grid the factors on each method's step that are tried first; empty for no tuning
 */
public record RacePlan(int seeds, OptionalDouble seconds, List<Double> grid) {
  public static final RacePlan STANDARD = new RacePlan(1, OptionalDouble.empty(), List.of());

  public RacePlan {
    grid = List.copyOf(grid);
  }
}
