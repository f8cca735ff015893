package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Step.Operation;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/**
 * The exact Hessian of a tape at a point. By the chain rule it is a sum, over the nonlinear steps,
 * of outer products of their operands' gradients. These are sparse, so the cost follows the
 * formula's structure and not the square of the number of variables.
 */
final class Hessian {
  private static final int BYTES_PER_ENTRY = 32;

  /** A sparse vector. */
  private static final class Gradient {
    final int[] indices;
    final double[] values;

    Gradient(int[] indices, double[] values) {
      this.indices = indices;
      this.values = values;
    }
  }

  /** A multiple of a gradient, which is part of a row. */
  private record Share(double weight, Gradient gradient) {}

  private final Tape tape;
  private final List<Step> steps;
  private final double[] work;
  private final double[] dense;
  private final boolean[] isTouched;
  private final int[] touched;
  private int touchedCount;
  private final List<List<Share>> rows = new ArrayList<>();
  private double entries;

  private Hessian(Tape tape, int dimension) {
    this.tape = tape;
    steps = tape.steps();
    work = new double[2 * steps.size()];
    dense = new double[dimension];
    isTouched = new boolean[dimension];
    touched = new int[dimension];
    for (int i = 0; i < dimension; i++) {
      rows.add(new ArrayList<>());
    }
  }

  /** Empty outside the domain, and where a second derivative is infinite. */
  static Optional<Rows> at(Tape tape, double[] x) {
    var hessian = new Hessian(tape, x.length);
    if (Double.isNaN(tape.forward(x, hessian.work))) {
      return Optional.empty();
    }
    hessian.collect();
    return hessian.addUp();
  }

  private void collect() {
    int count = steps.size();
    tape.backward(count - 1, work, new double[dense.length]);
    double[] weights = Arrays.copyOfRange(work, count, 2 * count);
    for (int i = 0; i < count; i++) {
      Step step = steps.get(i);
      double a = work[step.left()];
      double b = work[step.right()];
      double both = ValueRange.product(weights[i], step.byBoth(a, b));
      addOuter(ValueRange.product(weights[i], step.twiceByLeft(a, b)), step.left(), step.left());
      addOuter(both, step.left(), step.right());
      addOuter(both, step.right(), step.left());
      addOuter(ValueRange.product(weights[i], step.twiceByRight(a, b)), step.right(), step.right());
    }
  }

  private void addOuter(double weight, int first, int second) {
    if (weight == 0 || isConstant(first) || isConstant(second)) {
      return;
    }
    Gradient down = gradientOf(first);
    Gradient across = first == second ? down : gradientOf(second);
    entries += down.indices.length + across.indices.length;
    Memory.require(BYTES_PER_ENTRY * entries, "The Hessian of this formula");
    for (int k = 0; k < down.indices.length; k++) {
      rows.get(down.indices[k]).add(new Share(ValueRange.product(weight, down.values[k]), across));
    }
  }

  private boolean isConstant(int step) {
    return steps.get(step).operation() == Operation.CONSTANT;
  }

  private Gradient gradientOf(int root) {
    Interrupts.check();
    tape.backward(root, work, dense);
    for (Step step : steps.subList(steps.get(root).first(), root + 1)) {
      for (int k = 0; k < step.affine().size(); k++) {
        touch(step.affine().coordinate(k));
      }
    }
    return drain();
  }

  private void touch(int coordinate) {
    if (!isTouched[coordinate]) {
      isTouched[coordinate] = true;
      touched[touchedCount++] = coordinate;
    }
  }

  /** Takes the touched entries out of the dense vector, which is left at 0. */
  private Gradient drain() {
    int[] indices = Arrays.copyOf(touched, touchedCount);
    Arrays.sort(indices);
    double[] values = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      values[k] = dense[indices[k]];
      dense[indices[k]] = 0;
      isTouched[indices[k]] = false;
    }
    touchedCount = 0;
    return new Gradient(indices, values);
  }

  private Optional<Rows> addUp() {
    var builder = new RowsBuilder();
    for (List<Share> shares : rows) {
      Interrupts.check();
      for (Share share : shares) {
        Gradient part = share.gradient();
        for (int k = 0; k < part.indices.length; k++) {
          dense[part.indices[k]] += ValueRange.product(share.weight(), part.values[k]);
          touch(part.indices[k]);
        }
      }
      Gradient row = drain();
      for (int k = 0; k < row.indices.length; k++) {
        if (!Double.isFinite(row.values[k])) {
          return Optional.empty();
        }
        builder.add(row.indices[k], row.values[k]);
      }
      builder.endRow();
    }
    return Optional.of(builder.build(dense.length));
  }
}
