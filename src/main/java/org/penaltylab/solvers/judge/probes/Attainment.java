package org.penaltylab.solvers.judge.probes;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.local.ActiveFace;
import org.penaltylab.solvers.local.Derivatives;
import org.penaltylab.work.Lazy;

/**
 * Tells a minimiser from a small gradient on a slope that goes on, by looking at f itself along the
 * directions in which the quadratic model at x says least.
 */
public final class Attainment {

  /** Multiples of x's flat part at which f is looked at: near x, back to the origin, and beyond. */
  private static final double[] ALONG_FLAT = {1e-3, -1e-3, 0.1, -0.1, -0.5, -0.9, -1, 1};

  private final Goal goal;
  private final Objective f;
  private final double[] x;
  private final Derivatives at;
  private final ActiveFace face;
  private final Lazy<Goal.Distances> distances;

  public Attainment(Goal goal, double[] x, Derivatives at, ActiveFace face) {
    this.goal = goal;
    this.f = goal.f();
    this.x = x;
    this.at = at;
    this.face = face;
    distances = new Lazy<>(() -> goal.distances(x));
  }

  /**
   * Why x is no minimiser, if the probes find that.
   *
   * @param residual the gradient of the Lagrangian
   * @param noise the error of its entries
   */
  public Optional<Cause> objection(double[] residual, double[] noise) {
    double[] step = face.newtonStep();
    double slope = Vectors.dot(residual, step);
    if (-slope > Vectors.dot(noise, Vectors.absolute(step)) && !turnsUp(step, slope)) {
      return Optional.of(fallsOn(step) ? Cause.NOT_ATTAINED : Cause.CONDITIONING);
    }
    if (fallsOn(farAndFlatPart())) {
      return Optional.of(Cause.NOT_ATTAINED);
    }
    double[] flat = face.flatPart(x);
    if (!(Vectors.norm(flat) > Limits.ATTAINMENT_NEARLY_FLAT * Vectors.norm(x))) {
      return Optional.empty();
    }
    // Inverse iteration removes what is left of the curved directions.
    double[] v = face.flatPart(face.flatPart(flat));
    Vectors.scale(1 / Vectors.norm(v), v);
    Vectors.scale(Vectors.dot(v, x), v);
    return Vectors.norm(v) > Limits.ATTAINMENT_RUN_OFF * Vectors.norm(x)
        ? alongFlat(
            v, Vectors.dot(Vectors.along(noise, Tolerances.ROUNDING, at.far), Vectors.absolute(v)))
        : Optional.empty();
  }

  /**
   * Newton's step in the variables whose slope exceeds their own noise, if f goes on falling well
   * beyond it. Among all variables, the rounding of the others would hide a slope as small as that
   * of e⁻ˣ at 70.
   */
  public Optional<double[]> fadingStep(double[] residual, double[] noise) {
    double[] step = face.newtonStep();
    Arrays.setAll(
        step,
        i ->
            Math.abs(residual[i]) > noise[i]
                    && Math.abs(step[i]) > Limits.ATTAINMENT_VISIBLE * Math.abs(x[i])
                ? step[i]
                : 0);
    double slope = Vectors.dot(at.gradient, step);
    return slope < 0 && !slopeTurns(step, slope) && !leavesSets(Vectors.along(x, 2, step))
        ? Optional.of(step)
        : Optional.empty();
  }

  /** The last point along the step that lies in the sets, and at which f does not rise. */
  public double[] endOfSlope(double[] step) {
    double downhill = 1;
    double beyond = Limits.ATTAINMENT_FURTHEST;
    for (int halving = 0; halving < Limits.ATTAINMENT_BISECTIONS; halving++) {
      double t = (downhill + beyond) / 2;
      double[] point = Vectors.along(x, t, step);
      boolean falls = Vectors.dot(Evaluation.gradient(f, point), step) < 0 && !leavesSets(point);
      downhill = falls ? t : downhill;
      beyond = falls ? beyond : t;
    }
    return Vectors.along(x, downhill, step);
  }

  /** Whether the slope changes its sign a little beyond Newton's step, or a set ends the way. */
  private boolean turnsUp(double[] step, double slope) {
    // A differenced Hessian is too large at the minimum of t⁴, so its step stops short of the turn.
    double stencil =
        2 * Tolerances.DIFFERENCE_STEP * Math.max(1, Vectors.largest(x)) / Vectors.largest(step);
    return slopeTurns(step, slope)
        || (at.differenced && slopeChange(step, stencil) >= -Limits.ATTAINMENT_TURNED * slope)
        || leavesSets(Vectors.along(x, Limits.ATTAINMENT_STEPS_TO_PASS, step));
  }

  private boolean slopeTurns(double[] step, double slope) {
    double visible = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      visible =
          step[i] == 0
              ? visible
              : Math.min(visible, Limits.ATTAINMENT_VISIBLE * Math.abs(x[i] / step[i]));
    }
    for (double t :
        new double[] {
          2, Limits.ATTAINMENT_STEPS_TO_PASS, Math.max(Limits.ATTAINMENT_STEPS_TO_PASS, visible)
        }) {
      double rise = slopeChange(step, t) + t * face.curvatureOfSets(step);
      if (rise >= -Limits.ATTAINMENT_TURNED * slope || Double.isNaN(rise)) {
        return true;
      }
    }
    return false;
  }

  /** Whether f falls, or at least does not rise, for many times the step. */
  public boolean fallsOn(double[] step) {
    double length = Vectors.largest(step);
    // A gradient near underflow gives a step of no length, whose direction is still right.
    return length > 0
        && fallsAlong(
            length > Limits.ATTAINMENT_RUN_OFF * Vectors.largest(x)
                ? step
                : Arrays.stream(step)
                    .map(entry -> entry / length * Limits.ATTAINMENT_RUN_OFF * Vectors.largest(x))
                    .toArray());
  }

  private boolean fallsAlong(double[] step) {
    double last = at.value;
    for (double t = 1; t <= Limits.ATTAINMENT_FURTHEST; t *= 4) {
      double[] point = Vectors.along(x, t, step);
      double value = Evaluation.value(f, point);
      if (!(value <= last + valueRounding(point)) || leavesSets(point)) {
        return false;
      }
      last = value;
    }
    return Vectors.largest(step) > 0;
  }

  /**
   * A line of minimisers is flat both ways, or ends at a set, or ends sharply, as that of max(0,
   * t)² does. A slope that has only sunk below rounding comes back gradually.
   */
  private Optional<Cause> alongFlat(double[] v, double noise) {
    for (double t : ALONG_FLAT) {
      double[] point = Vectors.along(x, t, v);
      if (Evaluation.value(f, point) < at.value - valueRounding(point) - tolerated(point)
          && !leavesSets(point)) {
        return Optional.of(Cause.PLATEAU);
      }
    }
    if (f.isQuadratic()) {
      return Optional.empty();
    }
    // Differences of a slope so faint are only noise, while the values still have a few digits.
    boolean fades =
        at.inexact > 0
            ? fades(
                v,
                t -> Math.signum(t) * (Evaluation.value(f, Vectors.along(x, t, v)) - at.value),
                t -> Tolerances.NOISE * Math.abs(at.value),
                true)
            : fades(v, t -> slopeChange(v, t), t -> (1 + Math.abs(t)) * noise, false);
    return fades ? Optional.of(Cause.NOT_ATTAINED) : Optional.empty();
  }

  /**
   * Whether a change along v, which is negative downhill, never shows ahead, and comes gradually
   * behind.
   */
  private boolean fades(
      double[] v, DoubleUnaryOperator change, DoubleUnaryOperator noise, boolean ofValues) {
    for (double t = 1; t <= Limits.ATTAINMENT_FURTHEST; t *= 4) {
      if (!(change.applyAsDouble(t) <= noise.applyAsDouble(t))
          || leavesSets(Vectors.along(x, t, v))) {
        return false;
      }
    }
    if (ofValues
        && change.applyAsDouble(1) < -noise.applyAsDouble(1)
        && change.applyAsDouble(Limits.ATTAINMENT_FURTHEST) < change.applyAsDouble(1)) {
      return true;
    }
    double level = 0;
    double steep = -1;
    while (Math.abs(change.applyAsDouble(steep)) <= 2 * noise.applyAsDouble(steep)) {
      level = steep;
      steep *= 4;
      if (steep < -Limits.ATTAINMENT_FURTHEST) {
        return false;
      }
    }
    double visible = 2 * noise.applyAsDouble(steep);
    for (int halving = 0; halving < Limits.ATTAINMENT_BISECTIONS; halving++) {
      double middle = (level + steep) / 2;
      boolean flat = Math.abs(change.applyAsDouble(middle)) <= visible;
      level = flat ? middle : level;
      steep = flat ? steep : middle;
    }
    double first = Math.max(visible, Math.abs(change.applyAsDouble(steep)));
    // Values level off far behind the point at which a descent on them stops.
    double size = ofValues ? Math.max(Math.abs(1 + steep), Math.min(1, 1 / Vectors.norm(v))) : 1;
    double beyond = Limits.ATTAINMENT_JUST_BEYOND * Math.max(size, ofValues ? 0 : -steep);
    return Math.abs(change.applyAsDouble(steep - beyond)) < Limits.ATTAINMENT_SHARP * first
        && change.applyAsDouble(steep - Limits.ATTAINMENT_WELL_BEYOND * size) < -first;
  }

  private double slopeChange(double[] v, double t) {
    return Vectors.dot(
        Vectors.difference(Evaluation.gradient(f, Vectors.along(x, t, v)), at.gradient), v);
  }

  /** The rounding of f at a point, by a second difference and by the size of its terms. */
  private double valueRounding(double[] point) {

    double[] terms =
        f.isQuadratic()
            ? at.noise
            : Vectors.along(new double[x.length], Tolerances.NOISE, Vectors.absolute(at.gradient));
    return Tolerances.NOISE * Math.abs(at.value)
        + Evaluation.valueNoise(f, point)
        + Vectors.dot(terms, Vectors.absolute(point))
        + (f.isQuadratic()
            ? 0
            : Tolerances.ROUNDING
                * Vectors.dot(
                    at.far, Vectors.along(Vectors.absolute(point), 1, Vectors.absolute(x))));
  }

  /** What a point may gain within the tolerances, as by missing a set. */
  private double tolerated(double[] point) {
    return Tolerances.FIRST_ORDER.gap()
            * (Math.abs(at.value) + Math.abs(Vectors.dot(x, at.hessian.times(x))))
        + 2
            * Tolerances.FULL.feasibility()
            * Vectors.norm(at.gradient)
            * (Vectors.norm(point) + Vectors.norm(x));
  }

  private boolean leavesSets(double[] point) {
    if (goal.sets().count() == 0) {
      return false;
    }
    Goal.Distances there = goal.distances(point);
    double slack = Tolerances.FULL.feasibility() * (Vectors.norm(point) + Vectors.norm(x));
    double toPenalized = Math.sqrt(2 * goal.inverseWeight());
    return !(there.violation() <= distances.get().violation() + slack
        && toPenalized * Math.sqrt(there.penalty())
            <= toPenalized * Math.sqrt(distances.get().penalty()) + slack);
  }

  /** The entries of x that lie far beyond the problem's data, where no curvature holds them. */
  private double[] farAndFlatPart() {
    double far = Tolerances.FURTHEST_MINIMISER * Tolerances.LEAST_REACH;
    double beyond =
        Vectors.largest(x) > far
            ? goal.program()
                .map(program -> Tolerances.FURTHEST_MINIMISER * program.reach())
                .orElse(far)
            : far;
    double[] diagonal = at.hessian.diagonal();
    return IntStream.range(0, x.length)
        .mapToDouble(
            i ->
                Math.abs(x[i]) > beyond
                        && Math.abs(diagonal[i]) * x[i] * x[i]
                            <= Limits.SEARCH_RISE * Math.abs(at.value)
                    ? x[i]
                    : 0)
        .toArray();
  }
}
