package org.penaltylab.solvers;

import org.penaltylab.work.Api;

/** How a solve ended. The solution's message gives the remedy. */
@Api(since = "0.1")
public enum Status {
  /** The optimality conditions were checked on all sets, and hold. */
  CONVERGED,
  /** The sets have no common point. */
  INFEASIBLE,
  /** The objective falls without end. */
  UNBOUNDED,
  /** The iterates stopped being finite. */
  DIVERGED,
  /** The work allowed ran out first. */
  LIMIT_REACHED
}
