package org.penaltylab.model.curved;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.NoProjection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.SurfaceDescent.Foot;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/**
 * {x : lo ≤ g(x) ≤ hi} for a smooth g, where g is defined. Π solves z + μ∇g(z) = x on the surface
 * by Newton's method, to rounding, in some ten evaluations of g and its derivatives. For a convex
 * set that is the nearest point. For any other it is the best of several starts: see {@link
 * Multistart}.
 */
public final class SmoothSet extends SimpleSet {
  private final ConstraintFunction function;
  private final boolean convex;
  private final Lazy<Survey> survey;

  /** Solvers ask for the distance, the residual and the curvature of one point in turn. */
  private volatile @Nullable Multistart last;

  /** The set is convex if {@code convex} says so; nothing here tests that. */
  public SmoothSet(Objective g, double lo, double hi, boolean convex) {
    function = new ConstraintFunction(Require.present(g, "g"), lo, hi);
    if (!Ends.admitAValue(lo, hi)) {
      throw new IllegalArgumentException(
          "No point satisfies " + Ends.around("g(x)", function) + ".");
    }
    this.convex = convex;
    survey = new Lazy<>(() -> new Survey(function));
  }

  @Override
  public int dimension() {
    return function.g().dimension();
  }

  @Override
  public void project(double[] x, double[] out) {
    System.arraycopy(needsNoSearch(x) ? x : pointOf(search(x)), 0, out, 0, x.length);
  }

  private boolean needsNoSearch(double[] x) {
    return function.excess(x) == 0 || !Vectors.isFinite(x);
  }

  private Multistart search(double[] x) {
    Multistart known = last;
    if (known == null || !known.isFor(x)) {
      known = new Multistart(survey.get(), x.clone(), convex);
      last = known;
    }
    return known;
  }

  private double[] pointOf(Multistart search) {
    double[] point = search.point();
    if (point == null) {
      throw new NoProjection(
          "No point was found that satisfies %s. The set may be empty; if it is not, shift or scale its variables so that it comes within 10,000 of the origin."
              .formatted(name()));
    }
    return point;
  }

  @Override
  public double[] residual(double[] x) {
    if (needsNoSearch(x)) {
      return Vectors.difference(x, x);
    }
    Multistart search = search(x);
    Foot foot = search.foot();
    return foot == null ? Vectors.difference(x, pointOf(search)) : foot.residual();
  }

  /** DΠ is the inverse of I + μ∇²g within the tangent plane, and 0 along the normal. */
  @Override
  public void addCurvature(double[] x, double weight, Curvature sum) {
    if (needsNoSearch(x)) {
      return;
    }
    Multistart search = search(x);
    Foot foot = search.foot();
    if (search.isOnAWall()) {
      double[] normal = Vectors.difference(x, pointOf(search));
      Vectors.scale(1 / Vectors.norm(normal), normal);
      sum.addOuter(weight, normal);
      return;
    }
    if (foot == null) {
      super.addCurvature(x, weight, sum);
      return;
    }
    UnaryOperator<double[]> reduced = foot.reducedHessian();
    sum.addOuter(weight, foot.normal);
    sum.addOperator(
        v -> {
          double[] tangent = foot.tangent(foot.tangent(v));
          SurfaceDescent.Solve moved = foot.solve(reduced, tangent);
          double[] product = Vectors.along(v, -Vectors.dot(foot.normal, v), foot.normal);
          Vectors.addScaled(-1, moved.definite() ? moved.vector() : tangent, product);
          Vectors.scale(weight, product);
          return product;
        });
  }

  @Override
  public boolean isConvex() {
    return convex;
  }

  @Override
  public boolean hasExactProjection() {
    return convex && !survey.get().endsAtSlantedEdge;
  }

  @Override
  public Optional<ConstraintFunction> ownFunction() {
    return Optional.of(function);
  }

  /** Only a formula is sure to call no lambda. */
  @Override
  public boolean runsUserCode() {
    return function.g().overIntervals().isEmpty();
  }

  @Override
  public double cost() {
    return (convex ? 2e3 : 2e4) * dimension();
  }

  @Override
  protected String describe() {
    return Ends.around(function.g().isNamed() ? function.g().name() : "g(x)", function);
  }
}
