package org.penaltylab.solvers.penalties;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Differences;
import org.penaltylab.solvers.Evaluation;

/** Σ φ(gₖ(x)) over written conditions, for the quadratic penalty's φ or the barrier's. */
final class ConditionSum extends Objective {
  /** φ with its derivatives, as functions of g. */
  enum Cost {
    /** ½(scale·excess)². */
    SQUARE,
    /** −log(scale·slack), for a condition with one end. */
    LOGARITHM;

    /** Positive above the ends, negative below, and NaN for NaN. */
    private static double excess(Condition c, double g) {
      return g > c.hi() ? g - c.hi() : g >= c.lo() ? 0 : g - c.lo();
    }

    double value(Condition c, double scale, double g) {
      double t = scale * (this == SQUARE ? excess(c, g) : c.slack(g));
      return this == SQUARE ? t * t / 2 : t > 0 ? -Math.log(t) : Double.POSITIVE_INFINITY;
    }

    double slope(Condition c, double scale, double g) {
      if (this == SQUARE) {
        return scale * scale * excess(c, g);
      }
      return c.slack(g) > 0 ? (Double.isFinite(c.hi()) ? 1 : -1) / c.slack(g) : Double.NaN;
    }

    /** A square counts from within {@code rounding} of its end. */
    double curvature(Condition c, double scale, double g, double rounding) {
      double slack = c.slack(g);
      return this == LOGARITHM ? 1 / (slack * slack) : slack <= rounding ? scale * scale : 0;
    }
  }

  private final WrittenSets written;
  private final List<Condition> conditions;
  private final Cost cost;

  ConditionSum(WrittenSets written, List<Condition> conditions, Cost cost) {
    this.written = written;
    this.conditions = conditions;
    this.cost = cost;
  }

  @Override
  public int dimension() {
    return written.dimension();
  }

  @Override
  protected String describe() {
    return "the penalty";
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (Condition c : conditions) {
      sum += cost.value(c, written.scale(c), c.value(x));
    }
    return sum;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (Condition c : conditions) {
      double slope = cost.slope(c, written.scale(c), c.value(x));
      if (slope != 0) {
        c.addGradient(x, slope, out);
      }
    }
  }

  @Override
  public double gradientError(double[] x) {
    double sum = 0;
    for (Condition c : conditions) {
      Objective g = c.g();
      sum +=
          g == null
              ? 0
              : Math.abs(cost.slope(c, written.scale(c), c.value(x))) * g.gradientError(x);
    }
    return sum;
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    return Optional.of(hessian(x, Double.POSITIVE_INFINITY));
  }

  /** With no condition curving by more than {@code most} along its normal. */
  Curvature hessian(double[] x, double most) {
    var sum = new Curvature(x.length);
    double[] weights = new double[written.rows.count()];
    double rounding = 16 * Vectors.EPSILON * Vectors.norm(x);
    var normals = new RowsBuilder();
    DoubleStream.Builder ofNormals = DoubleStream.builder();
    for (Condition c : conditions) {
      double value = c.value(x);
      double curvature = cost.curvature(c, written.scale(c), value, rounding * c.slope(x));
      Objective g = c.g();
      if (g == null) {
        weights[c.index()] += Math.min(most, curvature);
      } else if (curvature > 0) {
        double[] normal = Evaluation.gradient(g, x);
        normals.addRow(normal);
        ofNormals.add(Math.min(most / Vectors.dot(normal, normal), curvature));
        Embedding.add(cost.slope(c, written.scale(c), value), Differences.hessianOf(g, x), sum);
      }
    }
    if (Vectors.largest(weights) > 0) {
      sum.addGram(
          written.rows.select(weights), Arrays.stream(weights).filter(w -> w != 0).toArray());
    }
    if (normals.count() > 0) {
      sum.addGram(normals.build(x.length), ofNormals.build().toArray());
    }
    return sum;
  }

  /** How much the sum may differ within this distance of x. */
  double variation(double[] x, double distance) {
    double sum = 0;
    for (Condition c : conditions) {
      double g = c.value(x);
      double reach = distance * c.slope(x) + Math.ulp(g);
      double here = cost.value(c, written.scale(c), g);
      sum +=
          Math.max(
                  cost.value(c, written.scale(c), g - reach),
                  cost.value(c, written.scale(c), g + reach))
              - here
              + Math.ulp(here);
    }
    return sum;
  }

  @Override
  public boolean isQuadratic() {
    return conditions.isEmpty();
  }

  @Override
  public Convexity convexity() {
    return conditions.stream().allMatch(written::isConvex) ? Convexity.CONVEX : Convexity.UNKNOWN;
  }

  @Override
  public Optional<Known> lowerBound() {
    return cost == Cost.SQUARE ? Optional.of(new Known(0, false)) : Optional.empty();
  }
}
