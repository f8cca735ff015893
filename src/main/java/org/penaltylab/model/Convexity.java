package org.penaltylab.model;

/** What is known of a function's convexity from its form. It is never guessed from samples. */
public enum Convexity {
  CONVEX,
  NONCONVEX,
  UNKNOWN
}
