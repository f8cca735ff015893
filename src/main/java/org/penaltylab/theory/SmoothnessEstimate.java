package org.penaltylab.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.PortableRandom;
import org.penaltylab.model.SearchBox;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/**
 * L for an f whose form gives none: the largest Hessian norm at samples of the search box and at
 * the points that were measured. Samples can miss the largest, so it is only an estimate.
 */
final class SmoothnessEstimate {
  /** Up to this dimension the box is sampled on a grid that holds its corners. */
  private static final int GRID_DIMENSIONS = 8;

  private static final int GRID_POINTS = 300;
  private static final int RANDOM_POINTS = 16;
  private static final int POWER_STEPS = 25;
  private static final int PATH_POINTS = 12;
  private static final int STEP_POINTS = 8;

  private SmoothnessEstimate() {}

  /**
   * {@code visited} are the points at which the bounds will use L, for no λ below {@code
   * leastLambda}; the first is x*, if there is one.
   */
  static Constant of(Model model, List<double[]> visited, double leastLambda) {
    Objective f = model.objective();
    List<double[]> samples = new ArrayList<>(thinned(visited));
    model.searchBox().ifPresent(box -> samples.addAll(samples(box, model.dimension())));
    double largest = largestHessianNorm(f, samples);
    if (!visited.isEmpty()) {
      double[] first = visited.get(0);
      double[] gradient = f.gradient(first);
      // Secants see what lies between the samples.
      for (double[] x : visited) {
        Interrupts.check();
        double length = Vectors.distance(x, first);
        if (length > 1e-4 * Vectors.norm(first)) {
          largest = larger(largest, Vectors.distance(f.gradient(x), gradient) / length);
        }
      }
      // The proof of T1.ii takes this gradient step from x*.
      double step = 1 / (largest + leastLambda);
      List<double[]> onStep =
          IntStream.rangeClosed(1, STEP_POINTS)
              .mapToObj(k -> Vectors.along(first, -step * k / STEP_POINTS, gradient))
              .filter(Vectors::isFinite)
              .toList();
      largest = larger(largest, largestHessianNorm(f, onStep));
    }
    String where =
        model
            .searchBox()
            .map(b -> "over the box [%s, %s]".formatted(Numbers.text(b.lo()), Numbers.text(b.hi())))
            .orElse("at the points measured (searchIn gives a box)");
    return Double.isFinite(largest)
        ? new Constant(
            Symbol.L, largest, 1e-5 * largest, Origin.ESTIMATED, "the largest ‖∇²f‖ " + where)
        : Constant.none(Symbol.L, "‖∇²f‖ has no finite bound " + where);
  }

  private static List<double[]> thinned(List<double[]> points) {
    int stride = 1 + points.size() / PATH_POINTS;
    return IntStream.range(0, points.size())
        .filter(i -> i % stride == 0)
        .mapToObj(points::get)
        .toList();
  }

  private static double largestHessianNorm(Objective f, List<double[]> points) {
    double largest = Double.NaN;
    for (double[] x : points) {
      Interrupts.check();
      largest = larger(largest, HessianNorm.at(f, x, POWER_STEPS));
    }
    return largest;
  }

  /** NaN marks a point outside f's domain, which says nothing of L. */
  private static double larger(double a, double b) {
    return Double.isNaN(a) || b > a ? b : a;
  }

  private static List<double[]> samples(SearchBox box, int dimension) {
    List<double[]> samples = new ArrayList<>();
    if (dimension <= GRID_DIMENSIONS) {
      int side = (int) Math.pow(GRID_POINTS, 1.0 / dimension);
      for (int index = 0; index < Math.pow(side, dimension); index++) {
        double[] x = new double[dimension];
        for (int i = 0, rest = index; i < dimension; i++, rest /= side) {
          x[i] = box.lo() + box.width() * (rest % side) / (side - 1);
        }
        samples.add(x);
      }
      return samples;
    }
    var random = new PortableRandom(1);
    for (int k = 0; k < RANDOM_POINTS; k++) {
      // Corners, where a polynomial bends most, alternate with inner points.
      boolean corner = k % 2 == 0;
      samples.add(
          Arrays.stream(random.next(dimension))
              .map(u -> box.lo() + box.width() * (1 + (corner ? Math.signum(u) : u)) / 2)
              .toArray());
    }
    return samples;
  }
}
