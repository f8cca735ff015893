package org.penaltylab.model.curved;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.SimpleSet;

/**
 * {x : ‖Ax + b‖ ≤ cᵀx + d}, the half of the quadric ‖Ax + b‖² ≤ (cᵀx + d)² where the right side is
 * not negative. Q = AᵀA − ccᵀ has at most one negative eigenvalue. If it has one, the set is t ≥
 * √(Σ wᵢuᵢ² + κ) along the axes of Q, and a secular equation in t gives Π in O(d²). If it has none,
 * the quadric is convex and lies on one side, unless it is an affine space that the tip cuts in
 * two.
 */
public final class SecondOrderCone extends AxialSet {
  private final ConstraintFunction function;
  private final Nappe shape;

  /** A projection along the axes; null for a point of the set. */
  private interface Nappe {
    @Nullable NearestPoint project(double[] p);
  }

  private SecondOrderCone(PrincipalAxes axes, double[] origin, ConeFunction g, Nappe shape) {
    super(axes, origin);
    this.function = new ConstraintFunction(g, Double.NEGATIVE_INFINITY, 0);
    this.shape = shape;
  }

  /** Empty if no point satisfies the inequality. */
  public static Optional<SimpleSet> of(double[][] a, double[] b, double[] c, double d) {
    var g = new ConeFunction(a, b, c, d);
    Quadratic squared = g.squared();
    var axes = new PrincipalAxes(squared.matrix());
    double[] values = axes.eigenvalues();
    double[] linear = axes.linearTerm(squared.linear());
    double[] rise = axes.toAxes(g.rightSlope());
    int time = 0;
    for (int i = 0; i < values.length; i++) {
      time = values[i] < values[time] ? i : time;
    }
    if (values[time] < 0) {
      return Optional.of(hyperbolic(g, axes, linear, squared.constant(), time, rise[time]));
    }
    var quadric = new DiagonalQuadric(values, linear, squared.constant(), 0, 1, axes.rounding());
    if (quadric.isEmpty()) {
      return Optional.empty();
    }
    double[] zero = new double[c.length];
    double along = 0;
    for (int i = 0; i < values.length; i++) {
      rise[i] = values[i] == 0 ? rise[i] : 0;
      along = Math.hypot(along, rise[i]);
    }
    if (quadric.isAffine() && along > Math.sqrt(axes.rounding()) * Vectors.norm(c)) {
      return Optional.of(new HalfAffineSpace(g, axes.fromAxes(rise)));
    }
    NearestPoint some = quadric.project(zero);
    double[] point = some == null ? zero : axes.fromAxes(some.point());
    double noise = axes.rounding() * (Math.abs(d) + Vectors.norm(c) * Vectors.norm(point));
    return g.rightSide(point) < -noise
        ? Optional.empty()
        : Optional.of(new SecondOrderCone(axes, zero, g, quadric::project));
  }

  private static SecondOrderCone hyperbolic(
      ConeFunction g, PrincipalAxes axes, double[] linear, double constant, int time, double rise) {
    double[] values = axes.eigenvalues();
    double[] centre = new double[values.length];
    double[] weights = new double[values.length];
    double atCentre = constant;
    double terms = Math.abs(constant);
    for (int i = 0; i < values.length; i++) {
      centre[i] = values[i] == 0 ? 0 : -linear[i] / values[i];
      weights[i] = Math.max(0, values[i] / -values[time]);
      atCentre += centre[i] * linear[i] / 2;
      terms += Math.abs(centre[i] * linear[i] / 2);
    }
    double[] origin = axes.fromAxes(centre);
    // As a product the value at the centre keeps its digits where the tip is sharp.
    double gap = g.value(origin);
    double product = gap * (gap + 2 * g.rightSide(origin)) / 2;
    double kappa = Math.abs(atCentre) <= axes.rounding() * terms ? 0 : 2 * product / -values[time];
    return new SecondOrderCone(
        axes, origin, g, new Sheet(weights, Math.max(0, kappa), time, Math.signum(rise)));
  }

  /** sign·u[time] ≥ √(Σ wᵢuᵢ² + κ), where w[time] = 0. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sheet(double[] weights, double kappa, int time, double sign) implements Nappe {
    /** With the height t = Πx[time] and the lift ν = t − p[time], uᵢ = pᵢ·t/(t + νwᵢ). */
    @Override
    public @Nullable NearestPoint project(double[] p) {
      double level = sign * p[time];
      double squares = kappa;
      double polar = 0;
      for (int i = 0; i < p.length; i++) {
        squares += weights[i] * p[i] * p[i];
        polar += weights[i] == 0 ? 0 : p[i] * p[i] / weights[i];
      }
      double gap = Math.sqrt(squares) - level;
      if (gap <= 0) {
        return null;
      }
      double above = Math.max(level, 0);
      double below = Math.max(-level, 0);
      boolean tip = kappa == 0 && level <= 0 && Math.sqrt(polar) <= below;
      double s = tip ? 0 : SecularEquation.root(r -> excess(p, above + r, below + r), gap / 2);
      return at(p, above + s, below + s);
    }

    private double excess(double[] p, double height, double lift) {
      double sum = kappa / height / height;
      for (int i = 0; i < p.length; i++) {
        double ratio = weights[i] == 0 ? 0 : p[i] / (height + lift * weights[i]);
        sum += weights[i] * ratio * ratio;
      }
      return 1 - 1 / Math.sqrt(sum);
    }

    private NearestPoint at(double[] p, double height, double lift) {
      double[] u = new double[p.length];
      double[] residual = new double[p.length];
      double[] shrink = new double[p.length];
      double[] normal = new double[p.length];
      for (int i = 0; i < p.length; i++) {
        double whole = height + lift * weights[i];
        shrink[i] = weights[i] == 0 ? 1 : height / whole;
        u[i] = shrink[i] * p[i];
        residual[i] = weights[i] == 0 ? 0 : lift * weights[i] / whole * p[i];
        normal[i] = weights[i] * u[i];
      }
      u[time] = sign * height;
      residual[time] = -sign * lift;
      shrink[time] = height == 0 ? 0 : height / (sign * p[time]);
      normal[time] = -u[time];
      return new NearestPoint(u, residual, shrink::clone, normal);
    }
  }

  @Override
  @Nullable NearestPoint nearestAlongAxes(double[] p) {
    return shape.project(p);
  }

  @Override
  public double magnitude() {
    return Vectors.norm(origin);
  }

  @Override
  public Optional<ConstraintFunction> ownFunction() {
    return Optional.of(function);
  }

  @Override
  protected String describe() {
    return "‖Ax + b‖ ≤ cᵀx + d";
  }

  /** What is left of a cone that a plane only touches, as in ‖(x, y)‖ ≤ x. */
  private static final class HalfAffineSpace extends SimpleSet {
    private final ConeFunction g;
    private final QuadricSet space;

    /** The part of c that lies along the space. */
    private final double[] rise;

    HalfAffineSpace(ConeFunction g, double[] rise) {
      this.g = g;
      this.rise = rise;
      space = QuadricSet.of(g.squared(), Double.NEGATIVE_INFINITY, 0).orElseThrow();
    }

    @Override
    public int dimension() {
      return rise.length;
    }

    @Override
    public void project(double[] x, double[] out) {
      space.project(x, out);
      Vectors.addScaled(Math.max(0, -g.rightSide(out)) / Vectors.dot(rise, rise), rise, out);
    }

    @Override
    protected Optional<ConstraintFunction> defaultFunction(long j) {
      return Optional.of(new ConstraintFunction(g, Double.NEGATIVE_INFINITY, 0));
    }

    @Override
    protected String describe() {
      return "‖Ax + b‖ ≤ cᵀx + d";
    }
  }
}
