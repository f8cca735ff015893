package org.penaltylab.intervals;

/** A function φ of one number. Each range is over the part of t that lies in φ's domain. */
public interface UnaryFunction {
  Interval value(Interval t);

  /** φ′; at a corner, both of its sides. */
  Interval slope(Interval t);

  /** φ″; at a corner it is infinite. */
  Interval bend(Interval t);

  /** A part of t that holds all its numbers at which φ is defined and has one of the values. */
  Interval preimage(Interval values, Interval t);

  /** Whether φ tends to a limit on one side that it never reaches. */
  boolean levelsOff();

  /** Whether φ is defined and continuous on all of t. */
  boolean isContinuousOn(Interval t);
}
