package org.penaltylab.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Definiteness;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;
import org.penaltylab.work.Require;

/** The function f to minimise. Immutable; no method changes the point that it is given. */
@Api(since = "0.1")
public abstract class Objective extends Term {
  private @Nullable Objective maximized;

  protected Objective() {}

  /** f(x). */
  public abstract double value(double[] x);

  /** Writes ∇f(x) into {@code out}. */
  public abstract void gradient(double[] x, double[] out);

  /** ∇f(x) as a new vector. */
  public final double[] gradient(double[] x) {
    double[] out = new double[dimension()];
    gradient(x, out);
    return out;
  }

  /** A bound on the error of an entry of the gradient beyond rounding; 0 if it is exact. */
  public double gradientError(double[] x) {
    return 0;
  }

  /** ∇²f(x), as a new sum, if it is known. */
  @Internal
  public Optional<Curvature> hessian(double[] x) {
    return Optional.empty();
  }

  /** Whether the Hessian is the same everywhere. */
  public boolean isQuadratic() {
    return false;
  }

  /** Whether f has a gradient everywhere in its domain; |x| has none at 0. */
  public boolean isDifferentiable() {
    return true;
  }

  @Internal
  public Convexity convexity() {
    return Convexity.UNKNOWN;
  }

  /** −f with all that its form tells, if f was typed. */
  @Internal
  public Optional<Objective> negated() {
    return Optional.empty();
  }

  /** Whether −f is known to be convex. */
  @Internal
  public final boolean isConcave() {
    Curvature own = isQuadratic() ? hessian(new double[dimension()]).orElse(null) : null;
    if (own == null) {
      return negated().filter(g -> g.convexity() == Convexity.CONVEX).isPresent();
    }
    var negated = new Curvature(dimension());
    Embedding.add(-1, own, negated);
    return Definiteness.isSemidefinite(negated).orElse(false);
  }

  /** L, the Lipschitz constant of ∇f on all of space, if it is known to have one. */
  @Internal
  public Optional<Known> smoothness() {
    return Optional.empty();
  }

  /** μ ≥ 0, the modulus of strong convexity, if f is known to be convex. */
  @Internal
  public Optional<Known> strongConvexity() {
    return convexity() == Convexity.CONVEX ? Optional.of(new Known(0, false)) : Optional.empty();
  }

  /** A number that f is never below, if its form gives one. */
  @Internal
  public Optional<Known> lowerBound() {
    return Optional.empty();
  }

  /** The features that the coordinates weigh, if f is a fit to data that name them; else empty. */
  @Internal
  public List<String> featureNames() {
    return List.of();
  }

  /** Whether {@link #preciseGradient} is exact but for its last rounding. */
  @Internal
  public boolean hasPreciseGradient() {
    return false;
  }

  /** f(x), with its sums in twice the precision where the form allows it. */
  @Internal
  public double preciseValue(double[] x) {
    return value(x);
  }

  /** ∇f(x), with its sums in twice the precision where the form allows it. */
  @Internal
  public double[] preciseGradient(double[] x) {
    return gradient(x);
  }

  /** Functions that are not negative wherever f is defined, such as the argument of a root. */
  @Internal
  public List<Objective> domain() {
    return List.of();
  }

  /** f without its kinks, if it has any and they are convex. */
  @Internal
  public Optional<Epigraph> epigraph() {
    return Optional.empty();
  }

  /** The smooth pieces of f that meet at x, or nearly so. The first of them holds x. */
  @Internal
  public List<SmoothPiece> piecesAt(double[] x) {
    return List.of(new SmoothPiece(this, List.of()));
  }

  /** f over whole regions, if it is a formula. */
  @Internal
  public Optional<IntervalFunction> overIntervals() {
    return Optional.empty();
  }

  /** f + (weight/2)‖x‖². The intercept of a fit to {@code data.withIntercept()} is left out. */
  public Objective l2(double weight) {
    return new Ridge(this, Require.nonNegative(weight, "The l2 weight"));
  }

  /** The function that the user maximises, if this is its negation. */
  @Internal
  public final Optional<Objective> maximized() {
    return Optional.ofNullable(maximized);
  }

  /** The same function, remembering that it is −f for an f that is to be maximised. */
  @Internal
  public final Objective asNegationOf(Objective f) {
    Objective copy = (Objective) copy();
    copy.maximized = f;
    return copy;
  }

  /** A value of this function as the user stated the problem: negated, for a maximum. */
  @Internal
  public final double asStated(double value) {
    return maximized == null ? value : 0 - value;
  }

  /** The same function under a name, for figures and messages. */
  public final Objective named(String name) {
    return (Objective) relabelled(name, latex().orElse(null));
  }

  /** The same function, remembering the formula that it came from. */
  public final Objective typedAs(String text, String latex) {
    return (Objective) relabelled(text, latex);
  }
}
