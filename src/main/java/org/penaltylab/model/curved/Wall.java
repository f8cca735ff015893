package org.penaltylab.model.curved;

import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;

/**
 * A part of a set's boundary on which g is not at its level: the edge of its domain, or a pole. It
 * is seen only by asking which points are in the set, so its normal comes from 2d bisections.
 */
final class Wall {
  private static final int MOST_STEPS = 8;

  /** The distance between the points that fix the normal, as a share of their size. */
  private static final double SPREAD = 1e-5;

  private Wall() {}

  /** From a point of the wall, one where the target lies on the normal; null if none is found. */
  static double @Nullable [] nearest(LevelFunction g, double[] target, double[] from) {
    double[] z = from;
    for (int step = 0; step < MOST_STEPS && z != null; step++) {
      double[] way = Vectors.difference(z, target);
      double distance = Vectors.norm(way);
      double spread = SPREAD * (Vectors.norm(z) + distance);
      Vectors.scale(1 / distance, way);
      double[] inward = new double[z.length];
      for (int i = 0; i < z.length; i++) {
        for (int side = -1; side <= 1; side += 2) {
          double[] beside = z.clone();
          beside[i] += side * spread;
          double[] crossing = crossing(g, beside, way, 16 * spread);
          if (crossing == null) {
            return null;
          }
          inward[i] -= side * Vectors.dot(way, Vectors.difference(crossing, beside));
        }
      }
      Vectors.scale(1 / Vectors.norm(inward), inward);
      double[] foot = Vectors.along(target, distance * Vectors.dot(inward, way), inward);
      double moved = Vectors.distance(foot, z);
      z = crossing(g, foot, inward, spread + moved / 2);
      if (moved <= SPREAD * spread) {
        return z;
      }
    }
    return null;
  }

  /** Where the line through a point enters the set, if it does so within the reach. */
  private static double @Nullable [] crossing(
      LevelFunction g, double[] point, double[] direction, double reach) {
    double[] inside = Vectors.along(point, reach, direction);
    double[] outside = Vectors.along(point, -reach, direction);
    return g.contains(inside) && !g.contains(outside)
        ? Survey.lastWhere(g::contains, inside, outside)
        : null;
  }
}
