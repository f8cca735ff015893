package org.penaltylab.intervals;

import java.util.List;

/** A function that can be evaluated over a whole region at once. */
public interface IntervalFunction {
  /** The function of the variables x, of which there is at least one. */
  <T extends Enclosure<T>> T over(List<T> x);
}
