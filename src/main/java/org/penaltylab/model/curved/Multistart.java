package org.penaltylab.model.curved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.curved.SurfaceDescent.Foot;

/**
 * The search for a point of a smooth set nearest to one target. It descends from the target itself
 * and from the nearest known points of the set. Then it samples the ball that the best point spans:
 * a sample beyond the surface proves that there is a nearer one, and leads to it.
 */
final class Multistart {
  private static final int SEEDS_TRIED = 3;
  private static final int MOST_ROUNDS = 4;
  private static final double[] RADII = {0.999, 0.5};

  /** The share of a point's size by which cutting planes may miss it on a smooth part. */
  private static final double POLISH = 1e-6;

  private final Survey survey;
  private final LevelFunction g;
  private final double[] target;

  /** The target, moved into the bounds of g's domain. */
  private final double[] start;

  private final List<double[]> singular;
  private final double startValue;
  private double @Nullable [] best;
  private double @Nullable [] wallPoint;
  private @Nullable Foot foot;
  private double distance = Double.POSITIVE_INFINITY;

  /** For a convex set one descent is enough, if it ends on the normal through the target. */
  Multistart(Survey survey, double[] target, boolean convex) {
    this.survey = survey;
    this.g = survey.function;
    this.target = target;
    start = g.clamped(target);
    startValue = g.value(start);
    singular = convex ? List.of() : survey.singular.get();
    if (g.contains(start)) {
      offer(start, null);
      return;
    }
    singular.forEach(point -> offer(point, null));
    boolean kinked = convex && !g.function().g().isDifferentiable();
    if (kinked && cutCorner(start)) {
      return;
    }
    descend(start, !convex);
    if (convex && (isStationary() || (!kinked && cutCorner(start)))) {
      return;
    }
    trySeeds(!convex);
    for (int round = 0;
        round < MOST_ROUNDS && best != null && !(convex && isStationary());
        round++) {
      double before = distance;
      sampleTheBall();
      if (distance == 0 || distance > 0.999 * before) {
        break;
      }
    }
    if (best != null
        && distance > 0
        && !isStationary()
        && !isOnAWall()
        && !singular.contains(best)) {
      cutCorner(best);
    }
  }

  /** Whether cutting planes, the first of them at the given point, led to the set. */
  private boolean cutCorner(double[] first) {
    double level = g.endNear(Double.isNaN(startValue) ? g.value(first) : startValue);
    int side = startValue < level || Double.isInfinite(g.function().hi()) ? -1 : 1;
    double[] corner = CuttingPlanes.nearest(g, level, side, target, first);
    if (corner != null) {
      offerPolished(corner);
      descend(corner, false, POLISH * (distance + Vectors.norm(corner)));
    }
    return corner != null;
  }

  boolean isFor(double[] x) {
    return Arrays.equals(x, target);
  }

  /** Null if no point of the set was found. */
  double @Nullable [] point() {
    return best;
  }

  /** The same point, if it lies on the surface and the target on its normal. */
  @Nullable Foot foot() {
    return isStationary() ? foot : null;
  }

  private boolean isStationary() {
    return foot != null && foot.isStationary();
  }

  private void offer(double[] point, @Nullable Foot found) {
    double length = Vectors.norm(Vectors.difference(point, target));
    // Distances that only rounding tells apart must not replace a polished point by a rough one.
    double tie = 32 * Vectors.EPSILON * (Vectors.norm(point) + length);
    boolean polishes = found != null && !isStationary() && found.isStationary();
    if (length < distance + (polishes ? tie : -tie)) {
      best = point;
      foot = found;
      distance = length;
    }
  }

  private void descend(double[] from, boolean saddles) {
    descend(from, saddles, Double.POSITIVE_INFINITY);
  }

  private void descend(double[] from, boolean saddles, double radius) {
    double level = g.endNear(Double.isNaN(startValue) ? g.value(from) : startValue);
    Foot found = new SurfaceDescent(g, level, target, singular).from(from, saddles, radius);
    if (found != null) {
      offer(found.point, found);
    }
  }

  private void trySeeds(boolean saddles) {
    List<double[]> near = new ArrayList<>();
    for (double[] seed : survey.seeds.get()) {
      if (Vectors.distance(seed, target) < 1.5 * distance) {
        near.add(seed);
      }
    }
    near.sort(Comparator.comparingDouble(seed -> Vectors.squaredDistance(seed, target)));
    List<double[]> tried = new ArrayList<>();
    for (int k = 0; k < near.size() && tried.size() < SEEDS_TRIED; k++) {
      double[] seed = near.get(k);
      boolean nearer = Vectors.distance(seed, target) < distance;
      if (nearer || (isApart(seed, best) && tried.stream().allMatch(old -> isApart(seed, old)))) {
        tried.add(seed);
        offer(seed, null);
        descend(seed, saddles);
      }
    }
  }

  private boolean isApart(double[] point, double @Nullable [] other) {
    return other == null || Vectors.distance(point, other) > 0.4 * distance;
  }

  /** Whether the way from the start to a point with this value has met the set. */
  private boolean isBeyond(double value) {
    boolean belowTop = value <= g.function().hi();
    boolean aboveBottom = value >= g.function().lo();
    return Double.isNaN(startValue)
        ? belowTop && aboveBottom
        : startValue > g.function().hi() ? belowTop : aboveBottom;
  }

  private void slide(double[] onWall) {
    double[] nearest = Wall.nearest(g, target, onWall);
    if (nearest != null) {
      offerPolished(nearest);
      wallPoint = nearest;
    }
  }

  /** It wins a tie: a point that is ε further lies up to √ε away. */
  private void offerPolished(double[] point) {
    if (Vectors.distance(point, target)
        <= distance + 256 * Vectors.EPSILON * (distance + Vectors.norm(point))) {
      distance = Double.POSITIVE_INFINITY;
      offer(point, null);
    }
  }

  /** Whether the point is on a {@link Wall}, with the target on its normal. */
  boolean isOnAWall() {
    return best != null && Arrays.equals(best, wallPoint);
  }

  private void sampleTheBall() {
    double level = g.endNear(startValue);
    double[] gradient = g.gradient(start);
    double[] promising = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (double share : RADII) {
      boolean linear = true;
      for (double[] direction : survey.directions) {
        double radius = share * distance;
        double[] sample = g.clamped(Vectors.along(target, radius, direction));
        double value = g.value(sample);
        if (isBeyond(value)) {
          double[] crossing = Survey.lastWhere(x -> isBeyond(g.value(x)), sample, start);
          if (g.contains(crossing)) {
            if (Vectors.distance(crossing, target) <= 4 * Vectors.EPSILON * radius) {
              // The target is on a pole, and so in the closure of the set.
              offer(target, null);
              return;
            }
            offer(crossing, null);
            double end = g.endNear(value);
            if (Math.abs(g.value(crossing) - end) > 1e-6 * Math.abs(value - end)) {
              slide(crossing);
            }
          }
          descend(crossing, true);
        }
        double height = Math.abs(value - level);
        double predicted = startValue + radius * Vectors.dot(gradient, direction);
        linear &= Math.abs(value - predicted) <= 0.1 * Math.abs(startValue - level);
        if (height < lowest && isApart(sample, best)) {
          lowest = height;
          promising = sample;
        }
      }
      if (linear) {
        return;
      }
    }
    if (promising != null) {
      descend(promising, true);
    }
  }
}
