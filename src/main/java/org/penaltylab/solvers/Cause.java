package org.penaltylab.solvers;

/** Why a point is not known to be a minimiser, with the remedy. */
public enum Cause {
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
  PLATEAU(
      "f is flat at x to working precision, and lower further away. Rescale the variables, or start elsewhere with startingAt(…)."),
  CONDITIONING(
      "The gradient is small, but the problem is so ill-conditioned that f can still fall. Rescale the variables, or use standardized() data."),
  UNFINISHED("x is not stationary yet.");

  final String text;

  Cause(String text) {
    this.text = text;
  }
}
