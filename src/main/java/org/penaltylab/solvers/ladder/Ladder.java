package org.penaltylab.solvers.ladder;

import java.util.List;

/**
 * The stages, in their order. Each runs if it takes the problem as it then stands, until the
 * problem is {@code INFEASIBLE} or {@code UNBOUNDED}. A test holds the tables of the manual to
 * these lists.
 */
final class Ladder {
  static final String PROJECTION_NAME = "own projection";
  static final String ONLY_POINT_NAME = "point of contact";
  static final String DESCENT_NAME = "descent";
  static final String MULTISTART_NAME = "multistart";
  static final String CURVES_NAME = "curves";
  static final String SQP_NAME = "SQP";
  static final String INTERIOR_NAME = "interior point";
  static final String ROUNDING_NAME = "rounding";

  /** For x* and x_λ. */
  static final List<Stage<WholeSolve>> WHOLE =
      List.of(
          new Stage<>(PROJECTION_NAME, WholeSolve::isOwnProjection, WholeSolve::ownProjection),
          new Stage<>(ONLY_POINT_NAME, WholeSolve::hasOnlyOnePoint, WholeSolve::onlyPoint),
          new Stage<>("fall of f", WholeSolve::fallsOnTheSets, WholeSolve::fallOfObjective),
          new Stage<>("integer ray", WholeSolve::mayFallOverIntegers, WholeSolve::integerRay),
          new Stage<>("enumeration", WholeSolve::isPiecewise, WholeSolve::enumeration),
          new Stage<>("contraction", WholeSolve::hasTypedCurves, WholeSolve::contraction),
          new Stage<>(DESCENT_NAME, WholeSolve::isConvex, WholeSolve::descent),
          new Stage<>("local path", WholeSolve::isLocal, WholeSolve::localPath),
          new Stage<>("continuation", WholeSolve::knowsAPoint, WholeSolve::continuation),
          new Stage<>(MULTISTART_NAME, WholeSolve::needsStarts, WholeSolve::multistart),
          new Stage<>("nudges", WholeSolve::isUnprovedStationary, WholeSolve::nudges),
          new Stage<>(
              "convex conflict", WholeSolve::mayHaveConvexConflict, WholeSolve::convexConflict),
          new Stage<>("empty region", WholeSolve::mayBeEmpty, WholeSolve::emptyRegion),
          new Stage<>(CURVES_NAME, WholeSolve::mayFallAlongACurve, WholeSolve::curves),
          new Stage<>("rays", WholeSolve::mayFallAlongARay, WholeSolve::rays),
          new Stage<>("branch and bound", WholeSolve::isSmallFormula, WholeSolve::branchAndBound),
          new Stage<>(MULTISTART_NAME, WholeSolve::stillNeedsStarts, WholeSolve::multistart),
          new Stage<>(CURVES_NAME, WholeSolve::mayFallBeyondMinimiser, WholeSolve::curves));

  /** From one start. The searches above are handed this as their local solve. */
  static final List<Stage<Descent>> DESCENT =
      List.of(
          new Stage<>(SQP_NAME, Descent::startsWithSqp, Descent::sqp),
          new Stage<>(INTERIOR_NAME, Descent::isPolyhedral, Descent::interiorPoint),
          new Stage<>("augmented Lagrangian", Descent::isLeftToLagrangian, Descent::lagrangian),
          new Stage<>(
              "augmented Lagrangian, anew",
              Descent::wantsFreshLagrangian,
              Descent::freshLagrangian),
          new Stage<>("refinement", Descent::mayBeRefined, Descent::refinement),
          new Stage<>(SQP_NAME, Descent::isLeftToSqp, Descent::sqp),
          new Stage<>(
              "lower point", Descent::hasLowerPoint, Descent::fromLowerPoint, Limits.RESTARTS),
          new Stage<>(ROUNDING_NAME, Descent::mayBeRounded, Descent::rounding));

  private Ladder() {}
}
