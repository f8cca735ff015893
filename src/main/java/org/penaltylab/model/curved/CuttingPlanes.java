package org.penaltylab.model.curved;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.DualActiveSet;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;

/**
 * Kelley's method, for a nearest point at a corner of the set, where Newton's method has no normal
 * to follow. It projects the target on the linearisations of g ≤ level so far, and linearises
 * there.
 */
final class CuttingPlanes {
  private static final int MOST_VARIABLES = 100;

  private CuttingPlanes() {}

  /**
   * Null if the cuts do not close in on the set, as may happen where it is not convex.
   *
   * @param side 1 for g ≤ level, and −1 for g ≥ level
   */
  static double @Nullable [] nearest(
      LevelFunction g, double level, int side, double[] target, double[] first) {
    int d = target.length;
    if (d > MOST_VARIABLES) {
      return null;
    }
    List<Row> cuts = new ArrayList<>();
    for (int i = 0; i < d; i++) {
      double[] axis = new double[d];
      axis[i] = 1;
      cuts.add(new Row(axis, g.lower()[i] - target[i], g.upper()[i] - target[i], 0));
    }
    double[] z = first;
    for (int round = 0; round < 60 + 20 * d; round++) {
      double[] normal = g.gradient(z);
      double steepness = Vectors.norm(normal);
      double beyond = side * (g.value(z) - level) / steepness;
      if (!Double.isFinite(beyond)) {
        return null;
      }
      double size = Vectors.norm(z) + Vectors.distance(z, target);
      if (round > 0 && beyond <= 16 * Vectors.EPSILON * size) {
        return beyond >= -1e-12 * size ? z : null;
      }
      Vectors.scale(side / steepness, normal);
      double end = Vectors.dot(normal, Vectors.difference(z, target)) - beyond;
      cuts.add(new Row(normal, Double.NEGATIVE_INFINITY, end, 0));
      double[] step = DualActiveSet.shortest(d, cuts).map(found -> found.x()).orElse(null);
      if (step == null) {
        return null;
      }
      z = g.clamped(Vectors.along(target, 1, step));
    }
    return null;
  }
}
