package org.penaltylab.theory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.Union;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.L1Ball;
import org.penaltylab.model.sets.Simplex;

/** Whether one set lies in another, where their forms can prove it. */
final class Containment {
  /** A box is tested face by face, at O(d) each. */
  private static final int MOST_FACES = 2000;

  private Containment() {}

  /** True only if {@code inner} ⊂ {@code outer}; false may also mean that it is not known. */
  static boolean holds(Constraints inner, Constraints outer) {
    if (inner.equals(outer)) {
      return true;
    }
    if (inner instanceof Union union) {
      return union.parts().stream().allMatch(part -> holds(part, outer));
    }
    if (inner.count() != 1 || outer.count() != 1) {
      return false;
    }
    if (outer instanceof Union union) {
      return union.parts().stream().anyMatch(part -> holds(inner, part));
    }
    if (outer instanceof RowFamily row) {
      return liesBetween(inner, normal(row), row.lower(0), row.upper(0));
    }
    if (outer instanceof Box box && box.dimension() <= MOST_FACES) {
      double[] lower = box.lower();
      double[] upper = box.upper();
      return IntStream.range(0, lower.length)
          .allMatch(i -> liesBetween(inner, axis(i, lower.length), lower[i], upper[i]));
    }
    return outer instanceof Ball ball && reach(inner, ball.centre()) <= ball.radius();
  }

  static boolean isWholeSpace(RowFamily row) {
    return Double.isInfinite(row.lower(0)) && Double.isInfinite(row.upper(0));
  }

  /** The unit normal of a single row. */
  static double[] normal(RowFamily row) {
    double[] normal = new double[row.dimension()];
    row.addRow(0, 1, normal);
    return normal;
  }

  private static double[] axis(int i, int dimension) {
    double[] axis = new double[dimension];
    axis[i] = 1;
    return axis;
  }

  private static boolean liesBetween(Constraints set, double[] a, double lower, double upper) {
    return support(set, a) <= upper && -support(set, negated(a)) >= lower;
  }

  /** The largest aᵀx on the set, for a unit vector a; ∞ if it is not known. */
  private static double support(Constraints set, double[] a) {
    if (set instanceof Ball ball) {
      return Vectors.dot(a, ball.centre()) + ball.radius();
    }
    if (set instanceof L1Ball ball) {
      return Vectors.dot(a, ball.centre()) + ball.radius() * Vectors.largest(a);
    }
    if (set instanceof Simplex) {
      return Arrays.stream(a).max().orElseThrow();
    }
    if (set instanceof Box box) {
      double[] lower = box.lower();
      double[] upper = box.upper();
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += a[i] == 0 ? 0 : a[i] * (a[i] > 0 ? upper[i] : lower[i]);
      }
      return sum;
    }
    if (set instanceof RowFamily row && Vectors.distance(a, normal(row)) <= Vectors.EPSILON) {
      return row.upper(0);
    }
    return set instanceof RowFamily row
            && Vectors.distance(negated(a), normal(row)) <= Vectors.EPSILON
        ? -row.lower(0)
        : Double.POSITIVE_INFINITY;
  }

  /** At least the largest distance from the centre to a point of the set. */
  private static double reach(Constraints set, double[] centre) {
    if (set instanceof Ball ball) {
      return Vectors.distance(ball.centre(), centre) + ball.radius();
    }
    if (set instanceof L1Ball ball) {
      return Vectors.distance(ball.centre(), centre) + ball.radius();
    }
    if (set instanceof Simplex) {
      double least = Arrays.stream(centre).min().orElseThrow();
      return Math.sqrt(Vectors.dot(centre, centre) + 1 - 2 * least);
    }
    if (set instanceof Box box) {
      double[] lower = box.lower();
      double[] corner = box.upper();
      Arrays.setAll(corner, i -> Math.max(corner[i] - centre[i], centre[i] - lower[i]));
      return Vectors.norm(corner);
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double[] negated(double[] a) {
    return Arrays.stream(a).map(entry -> -entry).toArray();
  }
}
