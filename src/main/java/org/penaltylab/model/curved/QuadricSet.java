package org.penaltylab.model.curved;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.work.Require;

/**
 * {x : lo ≤ g(x − o) ≤ hi} for any g(x) = ½xᵀQx + cᵀx + k, convex or not. Π is a globally nearest
 * point, from one eigendecomposition of Q and a secular equation: see {@link DiagonalQuadric}. It
 * costs O(d²), and O(d) for a diagonal Q.
 */
public final class QuadricSet extends AxialSet {
  private final ConstraintFunction function;

  /** One for each end that excludes a point. */
  private final List<DiagonalQuadric> sides;

  private final double magnitude;

  private QuadricSet(
      PrincipalAxes axes,
      double[] origin,
      ConstraintFunction function,
      List<DiagonalQuadric> sides) {
    super(axes, origin);
    this.function = function;
    this.sides = sides;
    magnitude = Vectors.norm(origin) + sides.stream().mapToDouble(DiagonalQuadric::magnitude).sum();
  }

  /** {x : lo ≤ g(x) ≤ hi}; empty if there is no such point. */
  public static Optional<QuadricSet> of(Quadratic g, double lo, double hi) {
    return of(g, new double[g.dimension()], lo, hi);
  }

  /** {x : lo ≤ g(x − origin) ≤ hi}, which keeps its digits far from 0; empty if it has no point. */
  public static Optional<QuadricSet> of(Quadratic g, double[] origin, double lo, double hi) {
    double[] at = Require.vector(origin, g.dimension(), "centre");
    if (!Ends.admitAValue(lo, hi)) {
      return Optional.empty();
    }
    var axes = new PrincipalAxes(g.matrix());
    double[] b = axes.linearTerm(g.linear());
    List<DiagonalQuadric> sides = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      double end = sign > 0 ? hi : lo;
      if (Double.isFinite(end)) {
        sides.add(
            new DiagonalQuadric(axes.eigenvalues(), b, g.constant(), end, sign, axes.rounding()));
      }
    }
    if (sides.stream().anyMatch(DiagonalQuadric::isEmpty)) {
      return Optional.empty();
    }
    sides.removeIf(DiagonalQuadric::isEverything);
    Objective moved = Vectors.largest(at) == 0 ? g : new Translated(g, at);
    return Optional.of(new QuadricSet(axes, at, new ConstraintFunction(moved, lo, hi), sides));
  }

  @Override
  @Nullable NearestPoint nearestAlongAxes(double[] p) {
    for (DiagonalQuadric side : sides) {
      NearestPoint nearest = side.project(p);
      if (nearest != null) {
        return nearest;
      }
    }
    return null;
  }

  @Override
  public boolean isConvex() {
    return sides.stream().allMatch(DiagonalQuadric::isConvex);
  }

  /** Whether it is a point, a line or the like, on which the gradient of g vanishes. */
  boolean isAffine() {
    return sides.stream().anyMatch(DiagonalQuadric::isAffine);
  }

  @Override
  public OptionalDouble bend() {
    return isAffine() ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  @Override
  public double magnitude() {
    return magnitude;
  }

  @Override
  public Optional<ConstraintFunction> ownFunction() {
    return isAffine() ? Optional.empty() : Optional.of(function);
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    return Optional.of(function);
  }

  @Override
  protected String describe() {
    return Ends.around("½xᵀQx + cᵀx + k", function);
  }

  /** g(x − origin). */
  private static final class Translated extends Objective {
    private final Quadratic g;
    private final double[] origin;

    Translated(Quadratic g, double[] origin) {
      this.g = g;
      this.origin = origin;
    }

    @Override
    public int dimension() {
      return origin.length;
    }

    @Override
    protected String describe() {
      return g.name();
    }

    @Override
    public double value(double[] x) {
      return g.value(Vectors.difference(x, origin));
    }

    @Override
    public void gradient(double[] x, double[] out) {
      g.gradient(Vectors.difference(x, origin), out);
    }

    @Override
    public Optional<Curvature> hessian(double[] x) {
      return g.hessian(x);
    }

    @Override
    public boolean isQuadratic() {
      return true;
    }

    @Override
    public Convexity convexity() {
      return g.convexity();
    }
  }
}
