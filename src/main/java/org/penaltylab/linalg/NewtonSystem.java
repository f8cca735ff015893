package org.penaltylab.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves a run of similar symmetric systems by whichever way is cheapest. Conjugate gradients go
 * first while they cost less than a factorisation; after that, sparse or dense Cholesky. A matrix
 * that is not definite has its diagonal raised until it is.
 */
public final class NewtonSystem {
  private static final int ALWAYS_DENSE = 150;
  private static final int LARGEST_DENSE = 5000;

  /** How much faster an operation runs in a dense kernel than in a sparse loop. */
  private static final double DENSE_SPEED = 12;

  private static final double SPARSE_BUDGET = 1e9;
  private static final int FEWEST_ITERATIONS = 40;
  private static final int LONG_RUN = 150;
  private static final int MOST_ITERATIONS = 2000;

  private final int size;
  private boolean iterative;
  private Curvature lasting;
  private Curvature changing;
  private Curvature sum;
  private double floor;
  private double damping;
  private double work;
  private double @Nullable [] lastingUpper;
  private double @Nullable [] diagonal;
  private @Nullable UnaryOperator<double[]> inverse;
  private double failedBudget;
  private Optional<SparseCholesky> plan = Optional.empty();

  public NewtonSystem(int size) {
    this.size = size;
    iterative = size > ALWAYS_DENSE;
    lasting = changing = sum = new Curvature(size);
  }

  /**
   * Sets the matrix to a sum of two.
   *
   * @param lastingPart formed only once for as long as the same object is given
   * @param diagonalFloor the curvature to assume along a variable that has none
   */
  public void set(Curvature lastingPart, Curvature changingPart, double diagonalFloor) {
    if (!lastingPart.equals(lasting)) {
      lastingUpper = null;
    }
    lasting = lastingPart;
    changing = changingPart;
    floor = diagonalFloor;
    sum = new Curvature(size);
    sum.add(lasting);
    sum.add(changing);
    diagonal = null;
    inverse = null;
  }

  /**
   * Skips conjugate gradients wherever a factorisation fits, for systems known to be
   * ill-conditioned.
   */
  public void preferFactoring() {
    iterative = false;
  }

  /** The matrix as it was set. */
  public Curvature matrix() {
    return sum;
  }

  /** Whether the systems go to conjugate gradients, whose cost grows with the conditioning. */
  public boolean isIterative() {
    return iterative;
  }

  /** Whether the last factorisation had to raise the diagonal. */
  public boolean isDamped() {
    return damping > 0;
  }

  /** About how many operations all solves so far took. */
  public double work() {
    return work;
  }

  /** H⁻¹b; conjugate gradients stop once the residual has fallen by {@code tolerance}. */
  public double[] solve(double[] b, double tolerance) {
    iterative = iterative || !canFactor();
    if (iterative) {
      Optional<double[]> found = iterate(b, tolerance);
      if (found.isPresent()) {
        return found.get();
      }
    }
    if (inverse == null) {
      inverse = factor();
    }
    return inverse.apply(b);
  }

  /** Conjugate gradients, unless they turn out dearer than a factorisation. */
  private Optional<double[]> iterate(double[] b, double tolerance) {
    Curvature compact = sum.compacted();
    double product = compact.productCost() + 4.0 * size;
    // A factorisation is exact and can be used again, so it is worth two solves.
    double affordable = size > LARGEST_DENSE ? MOST_ITERATIONS : denseCost() / product / 2;
    if (affordable < FEWEST_ITERATIONS && !compact.isDiagonal()) {
      iterative = false;
      return Optional.empty();
    }
    int limit = (int) Math.max(2, Math.min(MOST_ITERATIONS, affordable));
    var result = ConjugateGradients.solve(compact, diagonal(), b, tolerance, limit);
    work += result.steps() * product;
    if (!result.solved()) {
      iterative = size > LARGEST_DENSE && sparsePlan(SPARSE_BUDGET).isEmpty();
      return iterative ? Optional.of(result.x()) : Optional.empty();
    }
    iterative = result.steps() < LONG_RUN || sparsePlan(2 * result.steps() * product).isEmpty();
    return Optional.of(result.x());
  }

  private boolean canFactor() {
    return size <= LARGEST_DENSE || sparsePlan(SPARSE_BUDGET).isPresent();
  }

  private double denseCost() {
    return Math.pow(size, 3) / 3 / DENSE_SPEED + 4.0 * size * size;
  }

  private double[] diagonal() {
    if (diagonal == null) {
      diagonal = Arrays.stream(sum.diagonal()).map(d -> d == 0 ? floor : Math.abs(d)).toArray();
    }
    return diagonal;
  }

  private UnaryOperator<double[]> factor() {
    work += denseCost() + sum.productCost();
    damping = damping > 1e-14 ? damping / 100 : 0;
    while (damping < 1e200) {
      var raise = new Curvature(size);
      for (int i = 0; i < size && damping > 0; i++) {
        raise.addDiagonal(i, damping * diagonal()[i] + Math.max(0, damping - 1e-9) * floor);
      }
      var found = invertWith(raise);
      if (found.isPresent()) {
        return found.get();
      }
      damping = damping == 0 ? 1e-15 : damping * (damping < 1e-3 ? 30 : 4);
    }
    // Only a matrix that is not finite gets here; the gradient is still a way down.
    return b -> Arrays.stream(b).map(entry -> entry / floor).toArray();
  }

  private Optional<UnaryOperator<double[]>> invertWith(Curvature raise) {
    Optional<SparseCholesky> sparse =
        size > ALWAYS_DENSE
            ? sparsePlan(size > LARGEST_DENSE ? SPARSE_BUDGET : denseCost())
            : Optional.empty();
    if (sparse.isPresent()) {
      raise.add(sum);
      return sparse.get().invert(raise);
    }
    if (lastingUpper == null) {
      lastingUpper = lasting.upperTriangle();
    }
    double[] upper = lastingUpper.clone();
    raise.add(changing);
    raise.addTo(upper);
    return DenseCholesky.invert(upper, size);
  }

  /** A failed plan is tried again only with a much larger budget: a working set seldom thins. */
  private Optional<SparseCholesky> sparsePlan(double budget) {
    if (!sum.isStructured()) {
      return Optional.empty();
    }
    if (plan.isPresent() ? !plan.get().serves(sum) : budget > 2 * failedBudget) {
      plan = SparseCholesky.plan(sum, budget);
      failedBudget = plan.isPresent() ? failedBudget : budget;
    }
    return plan;
  }
}
