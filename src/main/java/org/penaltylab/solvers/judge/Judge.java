package org.penaltylab.solvers.judge;

import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Certificate.Minimiser;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Lifting;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.Written;
import org.penaltylab.solvers.local.Conditioning;
import org.penaltylab.solvers.local.KktResiduals;
import org.penaltylab.solvers.local.LocalModels;

/**
 * Gives every status, from a {@link Certificate} and the goal alone: by a proof where the goal is
 * typed, and else by residuals and probes. It remembers which sets lie far from its points, so use
 * it on one thread.
 */
public final class Judge {
  private final Goal goal;
  private final Tolerances tolerances;
  private final Conditioning conditioning;
  private final Screen screen;

  /** To full accuracy, and by a proof where it can. */
  public Judge(Goal goal) {
    this(
        goal,
        Tolerances.FULL,
        new Conditioning(goal.smooth().f()),
        Screen.of(goal.smooth().sets()));
  }

  /** For the point of a first-order method, which is too rough for a proof. */
  public static Judge ofRuns(Goal goal) {
    return new Judge(
        goal, Tolerances.FIRST_ORDER, new Conditioning(goal.f()), Screen.of(goal.sets()));
  }

  private Judge(Goal goal, Tolerances tolerances, Conditioning conditioning, Screen screen) {
    this.goal = goal;
    this.tolerances = tolerances;
    this.conditioning = conditioning;
    this.screen = screen;
  }

  /** For x_λ with c = m/λ, and x* with 0. */
  public Judge weighted(double c) {
    return new Judge(goal.weighted(c), tolerances, conditioning, screen);
  }

  /** For another smooth objective over the same sets. */
  public Judge minimizing(Objective f) {
    return new Judge(goal.minimizing(f), tolerances, new Conditioning(f), screen);
  }

  public Goal goal() {
    return goal;
  }

  /** A stage's passes may share it, since it holds nothing but distances that were measured. */
  public Screen screen() {
    return screen;
  }

  /** The status that the certificate earns; {@code LIMIT_REACHED}, with the cause, if none. */
  public Outcome of(Certificate certificate) {
    if (certificate instanceof Minimiser point) {
      return minimiser(point);
    } else if (certificate instanceof Certificate.Ray ray) {
      return new Unboundedness(goal).of(ray);
    } else if (certificate instanceof Certificate.Descending along) {
      return new Unboundedness(goal).of(along.curve());
    } else if (certificate instanceof Certificate.Conflict conflict) {
      return new Infeasibility(goal).of(conflict);
    } else if (certificate instanceof Certificate.NoBox region) {
      return new Infeasibility(goal).of(region);
    } else if (certificate instanceof Certificate.NoPieces pieces) {
      return new Infeasibility(goal).of(pieces);
    } else if (certificate instanceof Certificate.Projection projection) {
      return projection(projection);
    } else if (certificate instanceof Certificate.OnlyPoint only) {
      return onlyPoint(only);
    }
    return ((Certificate.Judged) certificate).outcome();
  }

  private Outcome minimiser(Minimiser point) {
    return tolerances.equals(Tolerances.FULL) && goal.isTyped()
        ? new TypedMinimiser(goal, point, () -> byResiduals(point)).outcome()
        : byResiduals(point);
  }

  /** Without multipliers, those of x_λ follow from x, and those of x* are found if it is small. */
  private Outcome byResiduals(Minimiser point) {
    boolean full = tolerances.equals(Tolerances.FULL);
    Goal smooth = full ? goal.smooth() : goal;
    double[] x = full ? goal.lift(point.x()) : point.x();
    Multipliers y = x.length == point.x().length ? point.y() : Multipliers.NONE;
    y = y.count() == 0 && smooth.isPenalized() ? Multipliers.estimatedAt(smooth, x) : y;
    var check = new MinimiserCheck(smooth, tolerances, conditioning, screen, x, y);
    Outcome outcome = check.judge(false);
    Uncertainty estimate = outcome.converged() ? point.estimate().get() : Uncertainty.UNKNOWN;
    if (full
        && Double.isInfinite(estimate.error())
        && !check.hasModel()
        && LocalModels.isSmall(x.length)) {
      outcome = check.judge(true);
      estimate = outcome.converged() ? point.estimate().get() : estimate;
    }
    // Beside the edge of f's domain only the local model has a Hessian to go by.
    if (outcome.converged() && !(check.hasModel() && !smooth.f().domain().isEmpty())) {
      outcome =
          outcome.within(
              new Uncertainty(outcome.error(), outcome.drift()).orLarger(estimate),
              outcome.remainder());
    }
    return x.length == goal.f().dimension()
        ? outcome
        : outcome.restricted(goal.f(), Lifting.multipliers(outcome.multipliers(), goal.sets()));
  }

  /** Whether x lies in every set that has to hold. */
  public boolean isFeasible(double[] x) {
    return isFeasible(goal, x, tolerances, screen);
  }

  static boolean isFeasible(Goal goal, double[] x, Tolerances tolerances, Screen screen) {
    return new KktResiduals(goal, x, Multipliers.NONE, screen).violation <= tolerances.feasibility()
        && Written.holdAt(goal, x, Limits.AS_WRITTEN * tolerances.feasibility());
  }

  /**
   * What can be checked is that x lies in the set; by however much it does not, its error grows.
   */
  private Outcome projection(Certificate.Projection own) {
    boolean exact = goal.sets().hasExactProjections();
    double error =
        Math.max(own.rounding(), exact ? Candidates.worstViolation(goal.sets(), own.x()) : 0);
    return byDefinition(own.x(), goal.f().value(own.x()), Cause.PROJECTION, error)
        .with(own.y(), Double.POSITIVE_INFINITY)
        .as(exact ? Scope.GLOBAL : Scope.SEARCHED);
  }

  /** No multipliers need exist there. */
  private Outcome onlyPoint(Certificate.OnlyPoint only) {
    double value = Evaluation.value(goal.f(), only.x());
    if (!only.holdsIn(goal.sets()) || Double.isNaN(value)) {
      Cause cause = Double.isNaN(value) ? Cause.UNDEFINED_AT_ONLY_POINT : Cause.UNFINISHED;
      return Outcome.unfinished(goal.f(), only.x(), Message.of(cause));
    }
    Basis basis =
        goal.isTyped() ? minimiser(new Minimiser(only.x(), Multipliers.NONE)).basis() : Basis.NONE;
    return new Outcome(
            Status.CONVERGED,
            basis.isProof() ? basis : Basis.RESIDUALS,
            only.x(),
            value,
            Message.of(Cause.ONLY_POINT))
        .within(new Uncertainty(2 * only.rounding(), 0), 0);
  }

  /**
   * A point that a user gave, to be measured as it stands. Its status says only that it can be, and
   * is never shown.
   */
  public static Outcome given(double[] x, double objective) {
    return byDefinition(x, objective, Cause.OPTIMAL, Tolerances.ROUNDING * Vectors.norm(x));
  }

  private static Outcome byDefinition(double[] x, double objective, Cause cause, double error) {
    return new Outcome(Status.CONVERGED, Basis.NONE, x, objective, Message.of(cause))
        .within(new Uncertainty(error, 0), 0);
  }

  /** A run that ended at x for want of a projection on X. Only an empty X carries over. */
  public Outcome withoutProjection(double[] x, Outcome projection, Message message) {
    return projection.status() == Status.INFEASIBLE
        ? new Outcome(Status.INFEASIBLE, Basis.NONE, x, Evaluation.value(goal.f(), x), message)
            .among(projection.conflict())
        : Outcome.unfinished(goal.f(), x, message);
  }

  /** {@code DIVERGED}, at the last finite point of a run that grew. */
  public Outcome diverged(double[] x, Message message) {
    return new Outcome(Status.DIVERGED, Basis.NONE, x, Evaluation.value(goal.f(), x), message);
  }
}
