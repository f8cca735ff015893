package org.penaltylab.solvers.kkt;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.methods.MethodRun;
import org.penaltylab.work.Numbers;

/**
 * A point with its multipliers yⱼ, for which ∇f(x) + Σyⱼ = 0.
 *
 * @param error an estimate from above of the error of √(Σ‖yⱼ‖²); ∞ for an estimate
 * @param note what the multipliers are, or why there are none, as a clause
 * @param byValue a penalty's estimate of μⱼ from the value of gⱼ, or NaN. It has fewer digits than
 *     yⱼ, but needs no gradient
 */
@SuppressWarnings("ArrayRecordComponent")
public record Kkt(
    Model model,
    double[] x,
    Multipliers y,
    Kind kind,
    double error,
    String note,
    LongToDoubleFunction byValue) {
  /** How much is known of the multipliers. */
  public enum Kind {
    /** Those of least norm. */
    LEAST,
    /** They satisfy the conditions, but shorter ones may too. */
    VALID,
    /** From a point that is not x*. */
    ESTIMATE,
    /** None exist, or there is no solution to have them. */
    NONE
  }

  Kkt(Model model, double[] x, Multipliers y, Kind kind, double error, String note) {
    this(model, x, y, kind, error, note, j -> Double.NaN);
  }

  /** Of x*, or of the local minimiser that stands for it. It may cost a few solves. */
  public static Kkt ofOptimum(Model model, Outcome optimum) {
    if (optimum.finite().isPresent()) {
      return ofOptimum(optimum.finite().get().model(), optimum.finite().get().outcome());
    }
    model.sets().requireNoContinuum("kkt() without an x*");
    if (optimum.converged()) {
      return OptimalMultipliers.at(model, optimum);
    }
    return none(
        model,
        optimum.x(),
        optimum.status() == Status.LIMIT_REACHED
            ? "x* was not found, which is likely where none exists, as at a cusp"
            : "there is no x* (" + optimum.status() + ")");
  }

  /** yⱼ(λ) = (λ/m)(x − Πⱼx), which at x_λ tends to the multiplier of least norm. */
  public static Kkt ofPenalized(Model model, double lambda, Outcome at) {
    model.sets().requireNoContinuum("kkt() at x_λ, where the multipliers are spread over t,");
    if (at.status() == Status.UNBOUNDED || at.status() == Status.DIVERGED) {
      return none(model, at.x(), "there is no x_λ (" + at.status() + ")");
    }
    // For a large λ the solver's own have digits that x − Πⱼx has lost.
    Multipliers y =
        at.converged() && at.multipliers().count() > 0
            ? at.multipliers()
            : Multipliers.estimatedAt(
                Goal.of(model.objective(), model.sets()).penalized(lambda), at.x());
    return estimate(model, at.x(), y, "an estimate at λ = " + Numbers.text(lambda, 6));
  }

  /** Those that the solver of a textbook penalty found, which tend to multipliers of x*. */
  public static Kkt ofOtherPenalty(
      Model model, double lambda, Outcome at, LongToDoubleFunction byValue) {
    return at.converged()
        ? new Kkt(
            model,
            at.x(),
            at.multipliers(),
            Kind.ESTIMATE,
            Double.POSITIVE_INFINITY,
            "an estimate at λ = " + Numbers.text(lambda, 6),
            byValue)
        : none(model, at.x(), "there is no x_λ (" + at.status() + ")");
  }

  /** The estimates at a method's last point. */
  public static Kkt ofRun(MethodRun run) {
    run.model().sets().requireNoContinuum("kkt() after a method");
    OptionalDouble lambda = run.fixedPenalty();
    return lambda.isPresent()
        ? ofPenalized(run.model(), lambda.getAsDouble(), run.outcome())
        : nearOptimum(run.model(), run.outcome());
  }

  /**
   * For a point near x*: those of the projection of x − η∇f(x) on X, over η. They are continuous in
   * x, and exact at x*. It costs that projection.
   */
  private static Kkt nearOptimum(Model model, Outcome at) {
    double[] x = at.x();
    double[] gradient = Evaluation.gradient(model.objective(), x);
    if (!(at.converged() || at.status() == Status.LIMIT_REACHED) || !Vectors.isFinite(gradient)) {
      return none(model, x, "the method found no x* (" + at.status() + ")");
    }
    double slope = Vectors.norm(gradient);
    double reach = Math.max(1, Vectors.norm(x));
    // A long step might land on another branch of a nonconvex set.
    double longest = slope > 0 ? (model.sets().isConvex() ? reach : reach / 1000) / slope : 1;
    double step =
        Math.min(longest, model.objective().smoothness().map(l -> 1 / l.value()).orElse(longest));
    Model projecting = model.projecting(Vectors.along(x, -step, gradient));
    Kkt exact = ofOptimum(projecting, new Engine(projecting).minimize());
    return exact.exists()
        ? estimate(model, x, exact.y.times(1 / step), "an estimate at the method's last point")
        : none(model, x, exact.note);
  }

  static Kkt none(Model model, double[] x, String why) {
    return new Kkt(model, x, Multipliers.NONE, Kind.NONE, Double.NaN, "no multiplier: " + why);
  }

  private static Kkt estimate(Model model, double[] x, Multipliers y, String note) {
    return new Kkt(model, x, y, Kind.ESTIMATE, Double.POSITIVE_INFINITY, note);
  }

  public boolean exists() {
    return kind != Kind.NONE;
  }

  /** √(Σ‖yⱼ‖²). */
  public double norm() {
    return exists() ? SetVectors.of(y).norm() : Double.NaN;
  }

  /** The largest ‖yⱼ‖. */
  public double longest() {
    double[] longest = {exists() ? 0 : Double.NaN};
    y.forEach(x, (set, size, along, bend) -> longest[0] = Math.max(longest[0], size));
    return longest[0];
  }

  /** yⱼ as a new vector. */
  public double[] vector(long j) {
    double[] vector = new double[x.length];
    int row = rowOf(j);
    if (row >= 0) {
      y.rows().addTo(row, y.ofRow(row), vector);
    }
    y.others().stream()
        .filter(other -> other.id() == j)
        .forEach(other -> Vectors.addScaled(1, other.multiplier(), vector));
    return vector;
  }

  private int rowOf(long j) {
    int low = 0;
    int high = y.rows().count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (y.rowId(middle) < j) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < y.rows().count() && y.rowId(low) == j ? low : -1;
  }

  /** The multiplier of set j as it was written; NaN if there is none. */
  public double written(long j) {
    if (!exists()) {
      return Double.NaN;
    }
    int row = rowOf(j);
    Optional<SetRow> packed = WrittenForm.plainRow(model.sets(), j);
    if (packed.isPresent()) {
      return row < 0 ? 0 : y.ofRow(row) / packed.get().family().writtenScale(packed.get().index());
    }
    double mu = WrittenForm.multiplier(model.sets(), j, x, vector(j));
    // Where ∇gⱼ vanishes, or nearly does, yⱼ = μⱼ∇gⱼ does not tell μⱼ.
    if (Double.isNaN(mu)
        || (mu == 0 && kind == Kind.ESTIMATE && WrittenForm.isFlat(model.sets(), j, x))) {
      double own = byValue.applyAsDouble(j);
      return Double.isNaN(own) ? mu : own;
    }
    return mu;
  }

  /** How far inside its ends set j's function is; negative outside, and NaN if it is not known. */
  public double slack(long j) {
    // At x* an active set was checked to be tight, and what is left is rounding.
    return kind != Kind.ESTIMATE && y.isActive(j) ? 0 : WrittenForm.slack(model.sets(), j, x);
  }

  /** The sets that have a multiplier, and those that x touches or violates, ascending. */
  public long[] setsThatMatter() {
    double near = Tolerances.FULL.feasibility() * Vectors.norm(x);
    // Without multipliers, x has often only half its digits.
    long[] touched = ActiveNormals.touched(model.sets(), x, exists() ? near : Math.sqrt(near) / 10);
    return LongStream.concat(Arrays.stream(y.ids()), Arrays.stream(touched))
        .sorted()
        .distinct()
        .toArray();
  }
}
