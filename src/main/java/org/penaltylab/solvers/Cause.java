package org.penaltylab.solvers;

import java.util.Locale;

/** Why a solve ended as it did, with the remedy. {@link Message} puts the text together. */
public enum Cause {
  OPTIMAL(""),
  PROJECTION("This is the set's own projection."),
  ONLY_POINT("The sets only touch, so X is this one point."),
  RAY("Add a constraint that bounds it, or .l2(…)."),
  OUTRUNS_PENALTY(
      "f falls there faster than the penalty rises. A larger λ may help; locally() follows the local minimisers."),
  CURVE("%s falls without end along a curve from x, %s. Add a constraint that bounds it."),
  CONFLICT(
      "These %s sets have no common point: %s. %s Remove or widen one of them; the penalised problem can still be solved."),
  EMPTY_SET("No point satisfies %s. Correct or remove it."),

  // A certificate other than a point was refused.
  NO_RAY("The objective was not shown to fall without end there."),
  RAY_FROM_OUTSIDE("The ray does not start at a feasible point of modest size."),
  NO_CONFLICT("The sets were not shown to conflict."),

  // Only a search or a method knows these.
  UNDEFINED_AT_ONLY_POINT(
      "The sets only touch, so X is this one point, and f is not defined there."),
  UNDERCUT(
      "%s falls to %s at %s, below every minimiser that was found. It may have a pole there, or the edge of its domain, or go on falling: bound the variables away from it."),
  PIECES_APART(
      "The pieces of the sets near the start have no common point. Start elsewhere, or leave out locally()."),
  TOO_MANY_PIECES(
      "The sets have too many pieces to enumerate, and no common point was found among those tried. Bound the variables, or use fewer pieces."),
  SCALES_APART("The penalty and f differ too much in scale at x. Rescale f, or change λ."),
  /** The words of a method on its own run, or of a lambda on its own fault. */
  REPORTED("%s"),

  // From here on, why the optimality conditions do not hold at a point.
  KINK(
      "f has a kink or a pole at x, where its gradient does not tell the way. Smooth it; or type it as a convex sum of abs, max and norms, which is solved exactly."),
  DOMAIN_EDGE(
      "x is at the edge of f's domain, towards which f falls, perhaps without end. Add a constraint that keeps x inside the domain."),
  NEARLY_PARALLEL(
      "Sets meet at x at so narrow an angle that rounding decides where. Remove a constraint that nearly repeats another, or widen one of two that only touch."),
  NO_COMMON_POINT(
      "No common point of the sets was found. They may have none; if they have, give one near it with startingAt(…)."),
  NOT_ATTAINED(
      "The slope fades as x moves on, and never turns: the infimum seems not to be attained. Bound the variables, or add .l2(…)."),
  UNDEFINED_ON_SETS(
      "No point of the sets lies in the domain of f. A logarithm needs a positive argument, and a root one that is not negative."),
  RUNS_AWAY(
      "f was still falling when x ran far away. It may have no floor, along a curve that was not found, or one that it never reaches. Bound the variables."),
  OPEN_SET(
      "x is on the edge of a constraint's domain, where that constraint has no value: the infimum seems not to be attained. Add a bound that keeps x inside."),
  LOWER_NEARBY("A feasible point near x is lower."),
  PLATEAU(
      "f is flat at x to working precision, and lower further away. Rescale the variables, or start elsewhere with startingAt(…)."),
  CONDITIONING(
      "The gradient is small, but the problem is so ill-conditioned that f can still fall. Rescale the variables, or use standardized() data."),
  UNFINISHED("x is not stationary yet.");

  final String text;

  Cause(String text) {
    this.text = text;
  }

  boolean refusesAPoint() {
    return compareTo(KINK) >= 0;
  }

  /** Whether it refuses a ray or a conflict, and so says nothing of x. */
  public boolean refusesEvidence() {
    return this == NO_RAY || this == RAY_FROM_OUTSIDE || this == NO_CONFLICT;
  }

  /** Whether more steps from the same point would only go further astray. */
  public boolean isBeyondSteps() {
    return this == NOT_ATTAINED || this == RUNS_AWAY || this == UNDEFINED_ON_SETS;
  }

  /** Its name in plain words. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
