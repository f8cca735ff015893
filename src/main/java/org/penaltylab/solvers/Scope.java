package org.penaltylab.solvers;

import org.penaltylab.work.Api;

/** How sure it is that a minimiser is the global one, from most sure to least. */
@Api(since = "0.1")
public enum Scope {
  /** Proved: by convexity, by enumerating convex pieces, or by interval arithmetic. */
  GLOBAL,
  /** The best that a search of the search box found: likely, but no proof for all of space. */
  SEARCHED,
  /** Only a local minimiser. */
  LOCAL;

  /** The less sure of the two. */
  public Scope and(Scope other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
