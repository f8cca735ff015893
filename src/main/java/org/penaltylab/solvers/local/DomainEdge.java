package org.penaltylab.solvers.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.UserObjective;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Tolerances;

/**
 * A part of the boundary of f's domain, as a plane near x. It binds like a constraint, also for
 * x_λ, and f's slope across it may be infinite, as that of √x is.
 *
 * @param inward the unit normal
 * @param level inwardᵀx on the edge
 * @param depth how far x lies inside
 * @param resolution the least depth that x's digits can tell from 0
 * @param coordinate the only variable that it bounds, or −1
 */
@SuppressWarnings("ArrayRecordComponent")
public record DomainEdge(
    double[] inward, double level, double depth, double resolution, int coordinate) {
  /** Those that f's form gives; for a lambda, the bounds xᵢ ≥ 0 that probes find. */
  public static List<DomainEdge> near(Objective f, double[] x) {
    List<DomainEdge> edges = new ArrayList<>();
    for (Objective g : f.domain()) {
      double[] normal = Evaluation.gradient(g, x);
      double length = Vectors.norm(normal);
      if (length > 0 && Double.isFinite(length)) {
        Vectors.scale(1 / length, normal);
        edges.add(at(x, normal, Evaluation.value(g, x) / length));
      }
    }
    for (int i = 0; i < x.length && f instanceof UserObjective; i++) {
      if (x[i] >= 0 && endsAtZero(f, x, i)) {
        double[] axis = new double[x.length];
        axis[i] = 1;
        edges.add(at(x, axis, x[i]));
      }
    }
    return edges;
  }

  /** Moving the other variables tells a bound from a slanted edge that happens to pass there. */
  private static boolean endsAtZero(Objective f, double[] x, int i) {
    double tiny = Tolerances.PRECISE_NOISE;
    for (double move :
        new double[] {0, Tolerances.FINEST_SCALE * Math.max(1, Vectors.largest(x))}) {
      double[] probe = Arrays.stream(x).map(entry -> entry + move).toArray();
      probe[i] = -tiny;
      if (Double.isFinite(Evaluation.value(f, probe))) {
        return false;
      }
      probe[i] = tiny;
      if (!Double.isFinite(Evaluation.value(f, probe))) {
        return false;
      }
    }
    return true;
  }

  private static DomainEdge at(double[] x, double[] inward, double depth) {
    int[] used = IntStream.range(0, x.length).filter(i -> inward[i] != 0).toArray();
    double resolution =
        Tolerances.ROUNDING * Vectors.dot(Vectors.absolute(inward), Vectors.absolute(x))
            + Tolerances.PRECISE_NOISE * Math.max(1, Vectors.largest(x));
    return new DomainEdge(
        inward, Vectors.dot(inward, x) - depth, depth, resolution, used.length == 1 ? used[0] : -1);
  }

  /** Whether x is on it, as far as its digits go. */
  public boolean isReached() {
    return depth <= 2 * resolution;
  }

  /** The nearest point on it: exactly for a bound, and else as near as is sure to be inside. */
  public double[] projection(double[] x) {
    double[] on = Vectors.along(x, level + resolution - Vectors.dot(inward, x), inward);
    if (coordinate >= 0) {
      on[coordinate] = level * inward[coordinate] + 0.0;
    }
    return on;
  }
}
