package org.penaltylab.intervals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Encloses a zero of n equations F in n unknowns. With C near the inverse of the Jacobian at z, if
 * −C·F(z) + (I − C·F′(z + Y))·Y lies in the interior of a box Y about 0, then z + Y holds a zero of
 * F (Krawczyk's operator, with Rump's inflation of Y). It costs O(n³).
 */
public final class Krawczyk {
  private static final int NEWTON_STEPS = 5;
  private static final int INFLATIONS = 4;

  /** Keeps a side from being a point, and is far from underflow in a product of two. */
  private static final double LEAST_RADIUS = 1e-140;

  /** The ranges of F and of its Jacobian over a box. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Ranges(Interval[] values, Interval[][] jacobian) {
    private boolean isBounded() {
      return Arrays.stream(values).allMatch(Interval::isBounded)
          && Arrays.stream(jacobian).flatMap(Arrays::stream).allMatch(Interval::isBounded);
    }
  }

  /** Equations over boxes. */
  @FunctionalInterface
  public interface Equations {
    /** Empty unless F is sure to be defined and continuous on the box. */
    Optional<Ranges> over(List<Interval> box);
  }

  private Krawczyk() {}

  /** A small box that holds a zero, near where Newton's method leads from the guess. */
  public static Optional<List<Interval>> enclose(Equations equations, double[] guess) {
    double[] z = guess;
    for (int step = 1; ; step++) {
      Ranges at = equations.over(Interval.point(z)).filter(Ranges::isBounded).orElse(null);
      DMatrixRMaj inverse = at == null ? null : inverseOfMiddle(at.jacobian);
      if (at == null || inverse == null) {
        return Optional.empty();
      }
      Interval[] newton = new Interval[z.length];
      Arrays.setAll(newton, i -> product(inverse, i, k -> at.values[k]).negated());
      double[] next = z.clone();
      boolean settled = true;
      for (int i = 0; i < z.length; i++) {
        next[i] += newton[i].middle();
        settled &= Math.abs(newton[i].middle()) <= newton[i].width() + 16 * Math.ulp(z[i]);
      }
      if (settled || step == NEWTON_STEPS) {
        return Arrays.stream(at.values).allMatch(Interval::isZero)
            ? verify(equations, z, inverse, newton).map(box -> Interval.point(next))
            : verify(equations, z, inverse, newton);
      }
      z = next;
    }
  }

  private static Optional<List<Interval>> verify(
      Equations equations, double[] z, DMatrixRMaj inverse, Interval[] newton) {
    Interval[] image = newton;
    for (int round = 0; round < INFLATIONS; round++) {
      Interval[] offsets = new Interval[z.length];
      for (int i = 0; i < z.length; i++) {
        offsets[i] = Interval.ZERO.widened(2 * image[i].magnitude() + LEAST_RADIUS);
      }
      Ranges over = equations.over(moved(z, offsets)).filter(Ranges::isBounded).orElse(null);
      if (over == null) {
        break;
      }
      image = newton.clone();
      boolean inside = true;
      for (int i = 0; i < z.length; i++) {
        for (int j = 0; j < z.length; j++) {
          int column = j;
          Interval entry = product(inverse, i, k -> over.jacobian[k][column]);
          image[i] = image[i].minus(entry.plus(i == j ? -1 : 0).times(offsets[j]));
        }
        inside &= image[i].magnitude() < offsets[i].hi();
      }
      if (inside) {
        return Optional.of(moved(z, image));
      }
    }
    return Optional.empty();
  }

  private static List<Interval> moved(double[] z, Interval[] offsets) {
    return IntStream.range(0, z.length).mapToObj(i -> offsets[i].plus(z[i])).toList();
  }

  private static Interval product(DMatrixRMaj matrix, int row, IntFunction<Interval> column) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < matrix.numCols; k++) {
      Interval entry = column.apply(k);
      sum = entry.isZero() ? sum : sum.plus(entry.times(matrix.get(row, k)));
    }
    return sum;
  }

  private static @Nullable DMatrixRMaj inverseOfMiddle(Interval[][] matrix) {
    int n = matrix.length;
    var middle = new DMatrixRMaj(n, n);
    Arrays.setAll(middle.data, k -> matrix[k / n][k % n].middle());
    var inverse = new DMatrixRMaj(n, n);
    var solver = LinearSolverFactory_DDRM.lu(n);
    if (n > 0 && solver.setA(middle)) {
      solver.invert(inverse);
    }
    return Arrays.stream(inverse.data).allMatch(Double::isFinite) ? inverse : null;
  }
}
