package org.penaltylab.model.curved;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;

/**
 * Finds a point of the surface g = level that is locally nearest to a target. Newton's method along
 * the gradient reaches the surface. Newton's method in its tangent plane, by conjugate gradients,
 * then lowers the distance, and returns to the surface after every step.
 */
final class SurfaceDescent {
  private static final int MOST_STEPS = 100;
  private static final int MOST_HALVINGS = 40;

  /** If the way back to the surface takes more steps than these, the step along it was too long. */
  private static final int RETURN_STEPS = 16;

  /** A share of a point's size below which the rounding of g may hide any progress. */
  private static final double NOISE = 1e-12;

  private final LevelFunction g;
  private final double level;
  private final double[] target;
  private final List<double[]> singular;

  /** The longest step along the surface that is worth trying. */
  private double radius;

  SurfaceDescent(LevelFunction g, double level, double[] target, List<double[]> singular) {
    this.singular = singular;
    this.g = g;
    this.level = level;
    this.target = target;
  }

  /** A point of the surface, with the parts of target − point along the normal and across it. */
  final class Foot {
    final double[] point;
    final double distance;

    /** The coordinates that an edge of the domain holds. */
    final boolean[] held;

    /** The unit normal within the other coordinates. */
    final double[] normal;

    private final double[] across;

    /** μ in target − point = μ∇g. */
    private double multiplier;

    private double steepness;

    Foot(double[] point) {
      this.point = point;
      double[] offset = Vectors.difference(target, point);
      distance = Vectors.norm(offset);
      double[] gradient = g.gradient(point);
      held = new boolean[point.length];
      normal = new double[point.length];
      for (int i = 0; i < point.length; i++) {
        held[i] = g.blocks(point, i, 0);
      }
      resolve(offset, gradient);
      boolean released = false;
      for (int i = 0; i < point.length; i++) {
        if (held[i] && !g.blocks(point, i, offset[i] - multiplier * gradient[i])) {
          held[i] = false;
          released = true;
        }
      }
      if (released) {
        resolve(offset, gradient);
      }
      across = tangent(tangent(offset));
    }

    private void resolve(double[] offset, double[] gradient) {
      for (int i = 0; i < point.length; i++) {
        normal[i] = held[i] || !Double.isFinite(gradient[i]) ? 0 : gradient[i];
      }
      steepness = Vectors.norm(normal);
      Vectors.scale(steepness == 0 ? 0 : 1 / steepness, normal);
      multiplier = steepness == 0 ? 0 : Vectors.dot(normal, offset) / steepness;
    }

    double[] tangent(double[] v) {
      double[] part = Vectors.along(v, -Vectors.dot(normal, v), normal);
      for (int i = 0; i < part.length; i++) {
        part[i] = held[i] ? 0 : part[i];
      }
      return part;
    }

    private double size() {
      return Vectors.norm(point) + distance;
    }

    /** Whether the target lies on the outward normal, up to the error of the gradient. */
    boolean isStationary() {
      double blur = Math.abs(multiplier) * g.gradientError(point);
      double inward = level == g.function().hi() ? -multiplier : multiplier;
      boolean facing =
          g.function().lo() == g.function().hi() || inward * steepness <= NOISE * size();
      return facing && Vectors.norm(across) <= NOISE * size() + 4 * point.length * blur;
    }

    /** target − point, with its direction from the gradient where rounding would blur it. */
    double[] residual() {
      double[] offset = Vectors.difference(target, point);
      if (steepness > 0 && Vectors.norm(across) <= NOISE * size()) {
        double length = Vectors.dot(normal, offset);
        for (int i = 0; i < offset.length; i++) {
          offset[i] = held[i] ? offset[i] : length * normal[i];
        }
      }
      return offset;
    }

    /** v ↦ P(I + μ∇²g)v, the Hessian of the Lagrangian in the tangent plane. */
    UnaryOperator<double[]> reducedHessian() {
      UnaryOperator<double[]> hessian = g.hessian(point);
      return v -> tangent(Vectors.along(v, multiplier, hessian.apply(v)));
    }

    /**
     * Solves with the reduced Hessian. If that has a direction of negative curvature, the result is
     * that direction, as long as the distance, and downhill.
     */
    Solve solve(UnaryOperator<double[]> reduced, double[] right) {
      double[] solution = new double[right.length];
      double[] rest = right.clone();
      double[] direction = right.clone();
      double squared = Vectors.dot(rest, rest);
      double enough = 1e-26 * squared;
      for (int k = 0; k < 3 * right.length + 10 && squared > enough; k++) {
        double[] product = reduced.apply(direction);
        double curvature = Vectors.dot(direction, product);
        if (!(curvature > 0)) {
          double downhill = Math.copySign(distance, Vectors.dot(direction, across));
          Vectors.scale(downhill / Vectors.norm(direction), direction);
          return new Solve(direction, false);
        }
        Vectors.addScaled(squared / curvature, direction, solution);
        rest = tangent(Vectors.along(rest, -squared / curvature, product));
        double next = Vectors.dot(rest, rest);
        direction = Vectors.along(rest, next / squared, direction);
        squared = next;
      }
      return new Solve(solution, true);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Solve(double[] vector, boolean definite) {}

  /**
   * Null if the surface cannot be reached from the start.
   *
   * @param saddles whether a stationary point may fail to be a minimiser
   * @param firstRadius about how far from the start the answer may be
   */
  @Nullable Foot from(double[] start, boolean saddles, double firstRadius) {
    radius = firstRadius;
    double[] point = reach(start);
    if (point == null) {
      return null;
    }
    Foot foot = new Foot(point);
    for (int step = 0; step < MOST_STEPS && !isEndingAtASingularPoint(foot); step++) {
      Foot next = null;
      if (Vectors.norm(foot.across) > Vectors.EPSILON * foot.size()) {
        next = search(foot, foot.solve(foot.reducedHessian(), foot.across).vector());
        next = next == null && !foot.isStationary() ? search(foot, foot.across) : next;
      }
      if (next == null && saddles) {
        double[] any = new double[point.length];
        for (int i = 0; i < any.length; i++) {
          any[i] = Math.sin(1.0 + 7.0 * i * i);
        }
        Solve probe = foot.solve(foot.reducedHessian(), foot.tangent(foot.tangent(any)));
        next = probe.definite() ? null : search(foot, probe.vector());
      }
      if (next == null) {
        break;
      }
      foot = next;
    }
    return foot;
  }

  /** Another start may still find a branch that leaves the point and comes nearer. */
  private boolean isEndingAtASingularPoint(Foot foot) {
    for (double[] point : singular) {
      double distance = Vectors.distance(point, target);
      if (distance < foot.distance && Vectors.distance(point, foot.point) < 1e-3 * distance) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Foot search(Foot foot, double[] direction) {
    double length = Vectors.norm(direction);
    double noise = NOISE * foot.size();
    double share = Math.min(1, Math.min(radius, 2 * foot.distance) / length);
    for (int k = 0; k < MOST_HALVINGS && Double.isFinite(length); k++, share /= 4) {
      double[] point = reach(Vectors.along(foot.point, share, direction), foot.held, RETURN_STEPS);
      double gain = point == null ? -foot.size() : foot.distance - Vectors.distance(point, target);
      if (point != null && gain >= -noise) {
        var next = new Foot(point);
        if (gain > 16 * Vectors.EPSILON * foot.size()
            || Vectors.norm(next.across) < 0.75 * Vectors.norm(foot.across)) {
          radius = share == 1 ? radius : (k == 0 ? 4 : 1) * share * length;
          return next;
        }
      }
      if (share * length <= noise) {
        break;
      }
    }
    return null;
  }

  /** A point of the surface near the start; null if none is found. */
  double @Nullable [] reach(double[] start) {
    return reach(start, new boolean[start.length], 4 * MOST_STEPS);
  }

  /** The same with the held coordinates kept, within a number of steps and halvings. */
  private double @Nullable [] reach(double[] start, boolean[] held, int allowed) {
    double[] z = g.clamped(start);
    double gap = g.value(z) - level;
    for (int step = 0; step < allowed && Double.isFinite(gap); step++) {
      if (gap == 0) {
        return z;
      }
      double[] direction = g.gradient(z);
      double terms = 0;
      for (int i = 0; i < z.length; i++) {
        direction[i] = held[i] || g.blocks(z, i, -gap * direction[i]) ? 0 : direction[i];
        terms += Math.abs(direction[i] * z[i]);
      }
      if (Math.abs(gap) <= Vectors.EPSILON / 2 * terms) {
        return z;
      }
      double steepness = Vectors.norm(direction);
      double length = Math.abs(gap) / steepness;
      if (!(length > 0 && Double.isFinite(length))) {
        return null;
      }
      Vectors.scale(-Math.signum(gap) / steepness, direction);
      boolean tiny = length <= NOISE * (1 + Vectors.norm(z));
      double[] next = g.clamped(Vectors.along(z, length, direction));
      double nextGap = g.value(next) - level;
      for (int k = 0; !(Math.abs(nextGap) < Math.abs(gap)); k++) {
        if (k == MOST_HALVINGS || ++step >= allowed || (tiny && Double.isFinite(nextGap))) {
          return tiny ? z : null;
        }
        length /= 2;
        next = g.clamped(Vectors.along(z, length, direction));
        nextGap = g.value(next) - level;
      }
      // High on an exponential or a power, Newton's step is far too short.
      for (boolean slow = nextGap / gap > 0.2; slow; ) {
        length *= 2;
        double[] further = g.clamped(Vectors.along(z, length, direction));
        double furtherGap = g.value(further) - level;
        slow = furtherGap / nextGap >= 0 && furtherGap / nextGap < 1;
        if (slow) {
          next = further;
          nextGap = furtherGap;
        }
      }
      z = next;
      gap = nextGap;
    }
    return null;
  }
}
