package org.penaltylab.formula.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Branch;
import org.penaltylab.formula.Tape;
import org.penaltylab.formula.sets.Cuts.Cut;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Interrupts;

/**
 * The nearest point to x with g ≤ 0, for a convex g with kinks. Cutting planes from its
 * subgradients (Kelley, 1960) end exactly if g is piecewise linear. If it is curved, they give half
 * the digits, and Newton's method on its {@link Branch}es gives the rest (Fletcher, Practical
 * Methods of Optimization, section 14.4).
 */
final class KinkedProjection {
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /** Newton's method is tried after each of these accuracies of the cuts. */
  private static final double[] STAGES = {1e-3, 1e-8, ROUNDING};

  /** A step or an excess this small, beside x and Πx, is what rounding leaves of a long sum. */
  private static final double SETTLED = 1e-12;

  /** A norm this small is at its tip, as far as the cuts can tell. */
  private static final double TIP = 1e-8;

  private static final int NEWTON_STEPS = 25;

  private final Tape g;
  private final List<Objective> domain;
  private final double[] x;
  private final int mostCuts;
  private final boolean polyhedral;

  private double[] point;
  private Cuts cuts;
  private boolean found;
  private boolean contradicted;

  /** L, with LLᵀ the Hessian of the Lagrangian; null for the identity. */
  private double @Nullable [][] factor;

  KinkedProjection(Tape g, List<Objective> domain, boolean polyhedral, double[] x) {
    this.g = g;
    this.domain = domain;
    this.x = x;
    this.polyhedral = polyhedral;
    mostCuts = 2000 + 200 * x.length * Math.min(x.length, 20);
    cuts = new Cuts(x);
    point = x;
    for (double accuracy : polyhedral ? new double[] {ROUNDING} : STAGES) {
      double left = cutDown(accuracy);
      point = cuts.point();
      found = left <= Math.max(accuracy, SETTLED) * scale(point);
      if (cuts.binding().isEmpty() || !found || (!polyhedral && polish())) {
        return;
      }
    }
  }

  boolean isFound() {
    return found;
  }

  /** Whether the cuts have no common point, so that the set is empty. */
  boolean isEmpty() {
    return contradicted && !found;
  }

  double[] point() {
    return point;
  }

  private double scale(double[] y) {
    return Vectors.norm(x) + Vectors.norm(y);
  }

  /** Cuts until the point is so near to the next cut, and returns how near it is. */
  private double cutDown(double accuracy) {
    double[] gradient = new double[x.length];
    double distance = Double.POSITIVE_INFINITY;
    for (int count = 0; count < mostCuts; count++) {
      Interrupts.check();
      double[] y = cuts.point();
      double excess = excess(y, gradient);
      distance = excess <= 0 ? 0 : excess / Vectors.norm(gradient);
      boolean near = g.value(y) <= 0 || (Double.isFinite(g.value(y)) && count > 0);
      if ((near && distance <= accuracy * scale(y)) || !(distance > 0)) {
        break;
      }
      if (!Double.isFinite(distance) || !cuts.add(new Cut(gradient, y), distance)) {
        contradicted = Double.isFinite(excess);
        break;
      }
    }
    return distance;
  }

  /** The value at y and the gradient of an affine function that is not positive on the set. */
  private double excess(double[] y, double[] gradient) {
    double value = g.value(y);
    g.gradient(y, gradient);
    if (value <= 0 || (Double.isFinite(value) && Double.isFinite(Vectors.norm(gradient)))) {
      return value;
    }
    for (int k = domain.size() - 1; k >= 0; k--) {
      double[] rise = domain.get(k).gradient(y);
      double margin = 4 * ROUNDING * Vectors.norm(rise) * Math.max(scale(y), Vectors.EPSILON);
      if (domain.get(k).value(y) < margin) {
        System.arraycopy(rise, 0, gradient, 0, rise.length);
        Vectors.scale(-1, gradient);
        return 2 * margin - domain.get(k).value(y);
      }
    }
    // g overflows, so the cut is taken nearer to the origin.
    double[] nearer = y.clone();
    while (Vectors.norm(nearer) > 1 && !Double.isFinite(value + Vectors.norm(gradient))) {
      Vectors.scale(0.5, nearer);
      value = g.value(nearer);
      g.gradient(nearer, gradient);
    }
    double length = Vectors.norm(gradient);
    Vectors.scale(1 / length, gradient);
    return value / length + Vectors.dot(gradient, Vectors.difference(y, nearer));
  }

  /** Newton's method from the cuts' point. If it ends, it ends at the optimality conditions. */
  private boolean polish() {
    double[] z = point;
    Cuts model = cuts;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[][] lower = lagrangianFactor(model, z);
      Cuts next = lower == null ? null : newtonStep(model, z, lower);
      if (lower == null || next == null) {
        return false;
      }
      double[] move = backward(lower, next.point());
      z = Vectors.along(z, 1, move);
      model = next;
      if (Vectors.norm(move) <= SETTLED * scale(z)) {
        double[] gradient = new double[x.length];
        if (!(excess(z, gradient) <= SETTLED * scale(z) * Vectors.norm(gradient))) {
          return false;
        }
        point = z;
        cuts = model;
        factor = lower;
        return true;
      }
    }
    return false;
  }

  private Branch branch(double[] y, double[] z) {
    return Branch.at(g, y, z, TIP * scale(z));
  }

  /** The Cholesky factor of I + Σ μ∇²g over the binding branches; null if there is none. */
  private double @Nullable [][] lagrangianFactor(Cuts model, double[] z) {
    int size = z.length;
    double[][] lower = new double[size][size];
    for (Cut cut : model.binding()) {
      Optional<Rows> hessian = branch(cut.source, z).hessian(z);
      if (hessian.isEmpty()) {
        return null;
      }
      for (int i = 0; i < size; i++) {
        hessian.get().addTo(i, cut.multiplier(), lower[i]);
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = lower[i][j] + (i == j ? 1 : 0);
        for (int k = 0; k < j; k++) {
          entry -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = i == j ? Math.sqrt(entry) : entry / lower[j][j];
      }
      if (!(lower[i][i] > 0 && Double.isFinite(lower[i][i]))) {
        return null;
      }
    }
    return lower;
  }

  /**
   * Minimises the quadratic model over the branches, linearised at z. In w = Lᵀ(y − z) that is a
   * projection again. The branches that bound before are tried first; null if it fails.
   */
  private @Nullable Cuts newtonStep(Cuts before, double[] z, double[][] lower) {
    var model = new Cuts(forward(lower, Vectors.difference(x, z)));
    List<double[]> sources = new ArrayList<>();
    before.binding().forEach(cut -> sources.add(cut.source));
    for (int count = 0; count < mostCuts; count++) {
      Interrupts.check();
      int added = 0;
      for (double[] source : sources) {
        added += offer(model, source, z, lower);
      }
      double[] y = Vectors.along(z, 1, backward(lower, model.point()));
      int last = 0;
      while (added >= 0 && count++ < mostCuts && (last = offer(model, y, z, lower)) > 0) {
        added++;
        y = Vectors.along(z, 1, backward(lower, model.point()));
      }
      if (added <= 0 || last < 0) {
        return added < 0 || last < 0 ? null : model;
      }
    }
    return null;
  }

  /**
   * 1 if the branch at the source cuts the model's point off, 0 if not, and far below 0 on failure.
   */
  private int offer(Cuts model, double[] source, double[] z, double[][] lower) {
    Tape branch = branch(source, z).tape();
    double[] gradient = new double[z.length];
    branch.gradient(z, gradient);
    double[] normal = forward(lower, gradient);
    double excess = branch.value(z) + Vectors.dot(normal, model.point());
    if (excess <= ROUNDING * scale(z) * Vectors.norm(gradient)) {
      return 0;
    }
    double distance = excess / Vectors.norm(normal);
    return Double.isFinite(distance) && model.add(new Cut(normal, source), distance)
        ? 1
        : -mostCuts;
  }

  /** L⁻¹v. */
  private static double[] forward(double[][] lower, double[] v) {
    double[] w = v.clone();
    for (int i = 0; i < w.length; i++) {
      for (int k = 0; k < i; k++) {
        w[i] -= lower[i][k] * w[k];
      }
      w[i] /= lower[i][i];
    }
    return w;
  }

  /** L⁻ᵀw. */
  private static double[] backward(double[][] lower, double[] w) {
    double[] v = w.clone();
    for (int i = v.length - 1; i >= 0; i--) {
      v[i] /= lower[i][i];
      for (int k = 0; k < i; k++) {
        v[k] -= lower[i][k] * v[i];
      }
    }
    return v;
  }

  /**
   * Whether the cuts show the face of Πx: not at a norm's tip, nor on a curve that was not
   * polished.
   */
  boolean knowsFace() {
    return polyhedral || (factor != null && !branch(point, point).isAtTip());
  }

  /** Adds weight·(I − DΠ), where DΠ = L⁻ᵀ(I − QQᵀ)L⁻¹ and Q spans the binding normals. */
  void addCurvature(double weight, Curvature sum) {
    double[][] lower = factor;
    for (double[] direction : cuts.basis()) {
      sum.addOuter(weight, lower == null ? direction : backward(lower, direction));
    }
    if (lower != null) {
      sum.addOperator(
          v -> {
            double[] product = Vectors.difference(v, backward(lower, forward(lower, v)));
            Vectors.scale(weight, product);
            return product;
          });
    }
  }
}
