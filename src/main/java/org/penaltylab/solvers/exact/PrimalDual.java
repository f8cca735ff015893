package org.penaltylab.solvers.exact;

/** A point of a {@link QuadraticProgram} and a multiplier for each row, in its scaled units. */
@SuppressWarnings("ArrayRecordComponent")
record PrimalDual(double[] x, double[] y) {}
