package org.penaltylab.model.curved;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Lazy;

/**
 * What seeded samples of many sizes tell of a smooth set, once for all its projections: the bounds
 * on single coordinates outside which g is undefined, and points of the set to start from.
 */
final class Survey {
  private static final double[] SIZES = {1, 3, 0.3, 10, 2, 100, 5, 0.01, 30, 1e4};
  private static final int WITNESSES = 6;

  /** The function, within the bounds of its domain. */
  final LevelFunction function;

  /** Points of the set, on its boundary where that was found. */
  final Lazy<List<double[]>> seeds = new Lazy<>(this::findSeeds);

  /** Points of the set where the gradient of g vanishes. */
  final Lazy<List<double[]>> singular;

  /** Unit vectors, evenly spread in the plane and otherwise the axes and some at random. */
  final List<double[]> directions = new ArrayList<>();

  /** Whether the set ends at an edge of g's domain that is no bound on one coordinate. */
  final boolean endsAtSlantedEdge;

  private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
  private final List<double[]> defined = new ArrayList<>();
  private final List<double[]> undefined = new ArrayList<>();

  Survey(ConstraintFunction g) {
    function = LevelFunction.unbounded(g);
    int d = g.g().dimension();
    int count = d <= 3 ? 240 : d <= 50 ? 120 : 30;
    for (int k = 0; k < 20 * count && (k < count || defined.size() < WITNESSES); k++) {
      double[] x = sample(d, k);
      (Double.isNaN(g.value(x)) ? undefined : defined).add(x);
    }
    for (int i = 0; i < d && !undefined.isEmpty() && !defined.isEmpty(); i++) {
      function.lower()[i] = edge(i, -1);
      function.upper()[i] = edge(i, 1);
    }
    singular = new Lazy<>(() -> SingularPoints.near(function, defined));
    endsAtSlantedEdge = findsSlantedEdge();
    spreadDirections(d);
  }

  private List<double[]> findSeeds() {
    List<double[]> found = new ArrayList<>();
    for (double[] x : defined) {
      Interrupts.check();
      double level = function.endNear(function.value(x));
      double[] seed = new SurfaceDescent(function, level, x, List.of()).reach(x);
      if (seed != null || function.contains(x)) {
        found.add(seed == null ? x : seed);
      }
    }
    return found;
  }

  /** Every third is positive, as the domain of a logarithm or a root is. */
  private double[] sample(int d, int k) {
    double[] x = new double[d];
    double size = SIZES[k % SIZES.length];
    for (int i = 0; i < d; i++) {
      x[i] = size * (k % 3 == 0 ? random.nextDouble() : 2 * random.nextDouble() - 1);
    }
    return x;
  }

  /** The last value of coordinate i at which g is defined, if it is the same for all samples. */
  private double edge(int i, int side) {
    double none = side * Double.POSITIVE_INFINITY;
    double[] x = defined.get(0).clone();
    double inside = x[i];
    double outside = none;
    for (double reach = 1; reach < 1e6 && outside == none; reach *= 8) {
      x[i] = inside + side * reach;
      outside = Double.isNaN(function.value(x)) ? x[i] : none;
    }
    if (outside == none) {
      return none;
    }
    while (Math.nextAfter(inside, outside) != outside) {
      x[i] = inside * outside < 0 ? 0 : inside / 2 + outside / 2;
      if (x[i] == inside || x[i] == outside) {
        break;
      }
      if (Double.isNaN(function.value(x))) {
        outside = x[i];
      } else {
        inside = x[i];
      }
    }
    for (int k = 0; k < defined.size(); k++) {
      double[] other = defined.get(k).clone();
      boolean beyond = side * (other[i] - inside) > 0;
      other[i] = outside;
      if (beyond || (k < WITNESSES && !Double.isNaN(function.value(other)))) {
        return none;
      }
    }
    return inside;
  }

  /** A logarithm leaves every level behind at its edge, and does not count. */
  private boolean findsSlantedEdge() {
    for (int k = 0; k < Math.min(undefined.size(), 60) && !defined.isEmpty(); k++) {
      double[] outside = function.clamped(undefined.get(k));
      if (Double.isNaN(function.value(outside))) {
        double[] inside = defined.get(k % defined.size());
        double[] edge = lastWhere(x -> !Double.isNaN(function.value(x)), inside, outside);
        double[] near = Vectors.along(edge, 1e-12, Vectors.difference(inside, edge));
        if (function.contains(edge)
            && Math.abs(function.value(edge) - function.value(near)) < 0.01) {
          return true;
        }
      }
    }
    return false;
  }

  /** By bisection, a point between the two where a property of the first is about to end. */
  static double[] lastWhere(Predicate<double[]> holds, double[] from, double[] to) {
    double[] way = Vectors.difference(to, from);
    double share = 0;
    for (double step = 0.5; step >= Vectors.EPSILON / 2; step /= 2) {
      share += holds.test(Vectors.along(from, share + step, way)) ? step : 0;
    }
    return Vectors.along(from, share, way);
  }

  private void spreadDirections(int d) {
    for (int k = 0; k < 2 * Math.min(d, 50) && d != 2; k++) {
      double[] axis = new double[d];
      axis[k / 2] = k % 2 == 0 ? 1 : -1;
      directions.add(axis);
    }
    for (int k = 0; k < 24 && d > 1; k++) {
      double[] direction = {Math.cos(k * Math.PI / 12), Math.sin(k * Math.PI / 12)};
      if (d > 2) {
        direction = sample(d, 1);
        Vectors.scale(1 / Vectors.norm(direction), direction);
      }
      directions.add(direction);
    }
  }
}
