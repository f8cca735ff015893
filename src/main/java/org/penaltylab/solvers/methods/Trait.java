package org.penaltylab.solvers.methods;

/** What the driver, and a method around this one, have to know of a method. */
public enum Trait {
  /** A step draws its terms. Without this it takes them all, and is an epoch by itself. */
  SAMPLED,
  /** Its noise does not vanish at the answer, so its rate is sublinear. */
  NOISY,
  /** It needs no more of the sets than its draws. */
  ONLY_DRAWS,
  /** It minimises F_λ for one λ. Without this it aims at x*. */
  FIXED_PENALTY,
  /** An inner method takes its steps. */
  WRAPS,
  /** It projects on X after every step, and leaves its inner method only f. */
  PROJECTS,
  /**
   * It may run inside a method that {@link #PROJECTS}: it carries no point that Π leaves behind.
   */
  PROJECTABLE,
  /** It decides which sets its inner method draws, if any. */
  CHOOSES_SETS,
  NEEDS_CONVEX_SETS,
  /** A user wrote its step, which may cost anything, and may never ask for a step size. */
  USERS_STEP
}
