package org.penaltylab.solvers.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.penaltylab.linalg.DualActiveSet.Held;
import org.penaltylab.linalg.DualActiveSet.Row;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.nonlinear.TaylorModel.Lagrangian;

/**
 * Linearised constraints held at their ends, as A = LQ with orthonormal rows Q. Bounds come first,
 * so that their variables stay exactly out of every other direction. Dependent rows are left out.
 */
final class Face {

  final List<Held> held = new ArrayList<>();
  private final TaylorModel at;
  private final List<double[]> orthonormal = new ArrayList<>();
  private final List<double[]> triangle = new ArrayList<>();

  Face(TaylorModel at, List<Held> ends) {
    this.at = at;
    List<Held> sorted = new ArrayList<>(ends);
    sorted.sort(Comparator.comparing(end -> at.program.conditions.get(end.row()).variable() < 0));
    for (Held end : sorted) {
      double[] rest = at.rows.get(end.row()).a().clone();
      double[] parts = removeParts(rest, orthonormal);
      double length = Vectors.norm(rest);
      if (length > Limits.FACE_DEPENDENT) {
        Vectors.scale(1 / length, rest);
        parts[orthonormal.size()] = length;
        orthonormal.add(rest);
        triangle.add(parts);
        held.add(end);
      }
    }
  }

  /** Gram and Schmidt's method, twice. */
  private static double[] removeParts(double[] v, List<double[]> basis) {
    double[] parts = new double[basis.size() + 1];
    for (int k = 0; k < 2 * basis.size(); k++) {
      double[] unit = basis.get(k % basis.size());
      double part = Vectors.dot(unit, v);
      Vectors.addScaled(-part, unit, v);
      parts[k % basis.size()] += part;
    }
    return parts;
  }

  /** The shortest step that changes each held row by the given amount. */
  double[] stepFor(double[] changes) {
    double[] step = new double[at.units.length];
    double[] parts = changes.clone();
    for (int k = 0; k < parts.length; k++) {
      for (int l = 0; l < k; l++) {
        parts[k] -= triangle.get(k)[l] * parts[l];
      }
      parts[k] /= triangle.get(k)[k];
      Vectors.addScaled(parts[k], orthonormal.get(k), step);
    }
    return step;
  }

  /** The step nearest to the given one that puts the held rows at their ends. */
  double[] onto(List<Row> rows, double[] step) {
    double[] changes = new double[held.size()];
    for (int k = 0; k < changes.length; k++) {
      Row row = rows.get(held.get(k).row());
      changes[k] = (held.get(k).side() > 0 ? row.hi() : row.lo()) - Vectors.dot(row.a(), step);
    }
    return Vectors.along(step, 1, stepFor(changes));
  }

  /** The μ that makes ∇f + Σ μⱼaⱼ shortest, with 0 in place of a wrong sign. */
  double[] multipliers() {
    double[] parts = removeParts(at.gradient.clone(), orthonormal);
    double[] multipliers = new double[at.rows.size()];
    for (int k = held.size() - 1; k >= 0; k--) {
      double multiplier = -parts[k] / triangle.get(k)[k];
      for (int l = 0; l < k; l++) {
        parts[l] += multiplier * triangle.get(k)[l];
      }
      Held end = held.get(k);
      Condition condition = at.program.conditions.get(end.row());
      multipliers[end.row()] =
          condition.lo() == condition.hi() || end.side() * multiplier > 0 ? multiplier : 0;
    }
    return multipliers;
  }

  /** The eigenvalues of ∇²L within the face, with their vectors in all variables. */
  Eigenbasis curvatures(Lagrangian lagrangian) {
    List<double[]> tangents = tangents();
    int size = tangents.size();
    double[][] reduced = new double[size][size];
    for (int k = 0; k < size; k++) {
      double[] product = lagrangian.times(tangents.get(k));
      for (int l = 0; l <= k; l++) {
        reduced[k][l] = Vectors.dot(tangents.get(l), product);
        reduced[l][k] = reduced[k][l];
      }
    }
    Eigenbasis within = Eigenbasis.of(reduced);
    double[][] vectors = new double[size][at.units.length];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        Vectors.addScaled(within.vectors()[k][l], tangents.get(l), vectors[k]);
      }
    }
    return new Eigenbasis(within.values(), vectors);
  }

  /** Completes Q to a basis, each time from the axis that sticks out of it most. */
  private List<double[]> tangents() {
    int size = at.units.length;
    List<double[]> basis = new ArrayList<>(orthonormal);
    double[] left = new double[size];
    Arrays.fill(left, 1);
    for (int k = 0; k < size; k++) {
      if (k == basis.size()) {
        int axis = 0;
        for (int i = 0; i < size; i++) {
          axis = left[i] > left[axis] ? i : axis;
        }
        double[] tangent = new double[size];
        tangent[axis] = 1;
        removeParts(tangent, basis);
        Vectors.scale(1 / Vectors.norm(tangent), tangent);
        basis.add(tangent);
      }
      for (int i = 0; i < size; i++) {
        left[i] -= basis.get(k)[i] * basis.get(k)[i];
      }
    }
    return basis.subList(orthonormal.size(), size);
  }
}
