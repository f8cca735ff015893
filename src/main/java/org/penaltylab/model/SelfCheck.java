package org.penaltylab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Api;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Require;

/** The result of testing a user's gradient or projection. It can find a fault, not prove none. */
@Api(since = "0.1")
public final class SelfCheck {
  private static final int GRADIENT_POINTS = 20;
  private static final int POINTS_PER_SIZE = 25;
  private static final int MOST_SETS = 50;
  private static final double SLACK = 1e-7;

  private final boolean passed;
  private final String message;

  private SelfCheck(Supplier<Optional<String>> search, String praise) {
    Optional<String> fault;
    try {
      fault = search.get();
    } catch (IllegalArgumentException blamed) {
      // A lambda that throws or returns NaN has failed the check, and the message says where.
      fault = Optional.of(String.valueOf(blamed.getMessage()));
    }
    passed = fault.isEmpty();
    message = fault.orElse(praise);
  }

  public boolean passed() {
    return passed;
  }

  /** The first fault found, with its point, or else what was tested. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return (passed ? "Passed. " : "Failed. ") + message;
  }

  /** Compares every partial derivative with fourth-order differences: 8d values a point. */
  public static SelfCheck ofGradient(Objective f, double[]... given) {
    int d = Require.present(f, "The objective").dimension();
    var random = new PortableRandom(20_180_001);
    List<double[]> points =
        Require.present(given, "points").length > 0
            ? Arrays.stream(given).map(x -> Require.vector(x, d, "A point")).toList()
            : Stream.generate(() -> random.next(d)).limit(GRADIENT_POINTS).toList();
    return new SelfCheck(
        () -> points.stream().flatMap(x -> gradientFault(f, x).stream()).findFirst(),
        "The gradient agrees with differences of the function at " + points.size() + " points.");
  }

  private static Optional<String> gradientFault(Objective f, double[] x) {
    double[] gradient = f.gradient(x);
    double rounding = 20 * Vectors.EPSILON * Math.abs(f.value(x));
    for (int i = 0; i < x.length; i++) {
      double step = UserObjective.step(x[i]);
      double coarse = UserObjective.partialDerivative(f, x, i, step);
      double fine = UserObjective.partialDerivative(f, x, i, step / 2);
      double allowed =
          4 * Math.abs(coarse - fine) + rounding / step + SLACK * Vectors.largest(gradient);
      if (!(Math.abs(gradient[i] - fine) <= allowed)) {
        return Optional.of(
            "At x = %s, entry %s of the gradient is %s, but differences of the function give %s."
                .formatted(
                    Numbers.text(x), i, Numbers.text(gradient[i], 8), Numbers.text(fine, 8)));
      }
    }
    return Optional.empty();
  }

  /**
   * Tests that ΠΠx = Πx, that no other projected point is nearer, and convexity if it is claimed.
   */
  public static SelfCheck ofProjection(Constraints sets) {
    Require.present(sets, "The set");
    return new SelfCheck(
        () -> familyFault(sets), "The laws of a projection hold at points from 0.01 to 1000 away.");
  }

  private static Optional<String> familyFault(Constraints sets) {
    long count = sets.count();
    var random = new PortableRandom(20_180_001);
    Optional<String> fault = Optional.empty();
    for (long j = 0; j < count && fault.isEmpty(); j += 1 + count / MOST_SETS) {
      Constraints set = sets.member(j);
      String name = sets.name(j);
      double[] anchor = projection(set, new double[sets.dimension()]);
      for (double size = 0.01; size < 2000 && fault.isEmpty(); size *= 10) {
        double spread = size;
        List<double[]> points =
            Stream.generate(() -> Vectors.along(anchor, spread, random.next(anchor.length)))
                .limit(POINTS_PER_SIZE)
                .toList();
        fault = projectionFault(set, points).map(text -> "For " + name + ": " + text);
      }
    }
    return fault;
  }

  private static Optional<String> projectionFault(Constraints set, List<double[]> points) {
    List<double[]> images = points.stream().map(x -> projection(set, x)).toList();
    for (int k = 0; k < points.size(); k++) {
      double[] x = points.get(k);
      double[] image = images.get(k);
      double slack = SLACK * (Vectors.norm(x) + Vectors.norm(image));
      String sends = "x = " + Numbers.text(x) + " goes to " + Numbers.text(image);
      if (Vectors.distance(image, projection(set, image)) > slack) {
        return Optional.of(sends + ", which is moved again, so it is not in the set.");
      }
      double[] outward = Vectors.difference(x, image);
      for (double[] other : images) {
        if (Vectors.distance(x, other) < Vectors.norm(outward) - slack) {
          return Optional.of(sends + ", but " + Numbers.text(other) + " is in the set and nearer.");
        }
        double[] across = Vectors.difference(other, image);
        double leeway = slack * (Vectors.norm(outward) + Vectors.norm(across));
        if (set.isConvex() && Vectors.dot(outward, across) > leeway) {
          return Optional.of(
              sends
                  + ", but the way from there to "
                  + Numbers.text(other)
                  + " leads nearer to x. Either that is not the nearest point, or the set is not convex: then use nonconvexSet.");
        }
      }
    }
    return Optional.empty();
  }

  private static double[] projection(Constraints set, double[] x) {
    double[] image = new double[x.length];
    set.project(0, x, image);
    return image;
  }
}
