package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.work.Numbers;

/**
 * Gives every status. A solver proposes a certificate: a point with multipliers, a ray, or a
 * combination of sets that cannot hold. The checker sees only that and the problem, and decides by
 * {@link Tolerances}. It remembers which sets lie far from its points, so use it on one thread.
 */
public final class Checker {
  /** How far along a ray, against ‖x‖, the penalty is looked at to word the message. */
  private static final double FAR = 1e9;

  /** The factor by which it has grown there if the ray leaves the sets. */
  private static final double RISEN = 1e6;

  private static final int SETS_NAMED = 8;

  private final Goal goal;
  private final Tolerances tolerances;
  private final Conditioning conditioning;
  private final Screen screen;

  /** To full accuracy. */
  public Checker(Goal goal) {
    this(goal, Tolerances.FULL);
  }

  public Checker(Goal goal, Tolerances tolerances) {
    this(goal, tolerances, new Conditioning(goal.f()), Screen.of(goal.sets()));
  }

  private Checker(Goal goal, Tolerances tolerances, Conditioning conditioning, Screen screen) {
    this.goal = goal;
    this.tolerances = tolerances;
    this.conditioning = conditioning;
    this.screen = screen;
  }

  /** For x_λ with c = m/λ, and x* with 0. */
  public Checker weighted(double c) {
    return new Checker(goal.weighted(c), tolerances, conditioning, screen);
  }

  /** For another objective over the same sets. */
  public Checker minimizing(Objective f) {
    return new Checker(goal.minimizing(f), tolerances, new Conditioning(f), screen);
  }

  public Goal goal() {
    return goal;
  }

  /** A solver's passes may share it, since it holds nothing but distances that were measured. */
  public Screen screen() {
    return screen;
  }

  /**
   * {@code CONVERGED}, or {@code LIMIT_REACHED} with the cause. Without multipliers, those of x_λ
   * follow from x, and those of x* are found if the problem is small.
   */
  public Outcome minimiser(double[] x, Multipliers y) {
    return judge(x, y, false).outcome();
  }

  /** As {@link #minimiser}; {@code wantsModel} asks for the step that is left, where affordable. */
  public Judgement judge(double[] x, Multipliers y, boolean wantsModel) {
    Multipliers given = y.count() == 0 && goal.isPenalized() ? Multipliers.estimatedAt(goal, x) : y;
    return new MinimiserCheck(goal, tolerances, conditioning, screen, x, given).judge(wantsModel);
  }

  /** Whether the ray would prove the goal unbounded if x were feasible. */
  public boolean fallsAlong(double[] x, double[] direction) {
    return new RayCheck(goal, x, direction).isEndless();
  }

  /**
   * {@code UNBOUNDED}, if x is feasible and the goal falls without end along the unit direction.
   */
  public Optional<Outcome> ray(double[] x, double[] direction) {
    if (!fallsAlong(x, direction)
        || !isFeasible(x)
        || new CurvedSetCheck(goal, x).losesTheRay(direction, tolerances)
        || Double.isNaN(Probes.value(goal.f(), x))) {
      return Optional.empty();
    }
    String message =
        "%s falls without end along the direction %s. %s"
            .formatted(
                goal.isPenalized() ? goal.name() : "The objective",
                Numbers.sparseText(direction),
                goal.isPenalized() && penaltyRises(x, direction)
                    ? "f falls there faster than the penalty rises. A larger λ may help; locally() follows the local minimisers."
                    : "Add a constraint that bounds it, or .l2(…).");
    return Optional.of(
        Outcome.of(x, goal.f().value(x), Status.UNBOUNDED, message, Scope.GLOBAL)
            .provedBy(List.of(), Optional.of(direction)));
  }

  private boolean penaltyRises(double[] x, double[] direction) {
    double[] far = Vectors.along(x, FAR * Math.max(1, Vectors.norm(x)), direction);
    return goal.distances(far).penalty() > RISEN * (1 + goal.distances(x).penalty());
  }

  /** Whether x lies in every set that has to hold. */
  public boolean isFeasible(double[] x) {
    return new KktResiduals(goal, x, Multipliers.NONE, screen).violation <= tolerances.feasibility()
        && !new CurvedSetCheck(goal, x).missesASet(tolerances);
  }

  /**
   * {@code INFEASIBLE}, if the {@link ConflictCheck} holds.
   *
   * @param y the residuals x − Πⱼx at a minimiser x of their squares
   */
  public Optional<Outcome> conflict(double[] x, Multipliers y) {
    var check = new ConflictCheck(goal, x, y);
    String evidence = "The best compromise misses one by " + Numbers.text(check.miss(), 3) + ".";
    return check.isProof()
        ? Optional.of(infeasible(x, Arrays.stream(y.ids()).boxed().toList(), evidence))
        : Optional.empty();
  }

  /**
   * {@code INFEASIBLE} for sets made of convex pieces, from the conflict of every choice of them.
   */
  public Outcome conflictOfPieces(double[] x, List<Long> ids) {
    return infeasible(x, ids, "No choice of their pieces meets.");
  }

  private Outcome infeasible(double[] x, List<Long> all, String evidence) {
    List<Long> ids = all.stream().filter(id -> id < goal.penalizedSets()).toList();
    String names =
        ids.stream()
            .limit(SETS_NAMED)
            .map(id -> "set " + id + " (" + goal.sets().name(id) + ")")
            .collect(
                Collectors.joining(
                    "; ",
                    "",
                    ids.size() > SETS_NAMED ? "; and " + (ids.size() - SETS_NAMED) + " more" : ""));
    String message =
        "These %s sets have no common point: %s. %s Remove or widen one of them; the penalised problem can still be solved."
            .formatted(ids.size(), names, evidence);
    return Outcome.of(x, Probes.value(goal.f(), x), Status.INFEASIBLE, message, Scope.GLOBAL)
        .provedBy(ids, Optional.empty());
  }

  /**
   * {@code CONVERGED} for a set's own projection of a target, which is the answer by definition.
   * What can be checked is that it lies in the set; by however much it does not, its error grows.
   */
  public Outcome projection(double[] x, double rounding, Multipliers y) {
    double outside =
        goal.sets().hasExactProjections() ? Candidates.worstViolation(goal.sets(), x) : 0;
    return Outcome.of(
        x,
        goal.f().value(x),
        Status.CONVERGED,
        "This is the set's own projection.",
        goal.sets().hasExactProjections() ? Scope.GLOBAL : Scope.SEARCHED,
        Math.max(rounding, outside),
        y);
  }

  /**
   * {@code CONVERGED} if X is the one point x, where no multipliers need exist: x lies in every
   * set, and to within rounding on the sphere of this ball.
   *
   * @param x the point nearest to the ball's centre in some of the other sets, which are convex
   */
  public Optional<Outcome> onlyPoint(Ball ball, double[] x, double magnitude) {
    double rounding = Tolerances.ROUNDING * (ball.magnitude() + ball.radius() + magnitude);
    boolean alone =
        Math.abs(Vectors.distance(ball.centre(), x) - ball.radius()) <= rounding
            && Candidates.worstViolation(goal.sets(), x) <= 4 * rounding;
    if (!alone) {
      return Optional.empty();
    }
    double value = Probes.value(goal.f(), x);
    return Optional.of(
        Double.isNaN(value)
            ? stopped(x, "The sets only touch, so X is this one point, and f is not defined there.")
            : Outcome.converged(
                x,
                value,
                "The sets only touch, so X is this one point.",
                2 * rounding,
                Multipliers.NONE));
  }

  /** {@code LIMIT_REACHED} at a point that lies below every minimiser that a search has found. */
  public Outcome undercut(double[] x) {
    double value =
        Probes.value(goal.f(), x) + (goal.isPenalized() ? goal.distances(x).penalty() : 0);
    return stopped(
        x,
        "%s falls to %s at %s, below every minimiser that was found. It may have a pole there, or the edge of its domain, or go on falling: bound the variables away from it."
            .formatted(goal.name(), Numbers.text(value), Numbers.text(x)));
  }

  /** {@code LIMIT_REACHED}, which claims nothing, for a cause that only a search knows. */
  public Outcome stopped(double[] x, String cause) {
    return Outcome.of(x, Probes.value(goal.f(), x), Status.LIMIT_REACHED, cause, Scope.LOCAL);
  }

  /**
   * A point that a user gave, to be measured as it stands. Its status says only that it can be, and
   * is never shown.
   */
  public static Outcome given(double[] x, double objective) {
    return Outcome.converged(
        x, objective, "A given point.", Tolerances.ROUNDING * Vectors.norm(x), Multipliers.NONE);
  }

  /** {@code LIMIT_REACHED} where a run's budget ended. */
  public static Outcome unfinished(double[] x) {
    return Outcome.of(x, Double.NaN, Status.LIMIT_REACHED, Cause.UNFINISHED.text, Scope.LOCAL);
  }

  /** A run that ended at x for want of a projection on X. Only an empty X carries over. */
  public static Outcome withoutProjection(double[] x, Outcome projection) {
    return projection.status() == Status.INFEASIBLE
        ? Outcome.of(x, Double.NaN, Status.INFEASIBLE, projection.message(), Scope.LOCAL)
            .provedBy(projection.conflict(), Optional.empty())
        : unfinished(x);
  }

  /** {@code DIVERGED}, at the last finite point of a run that grew. */
  public Outcome diverged(double[] x, String message) {
    return Outcome.of(x, Probes.value(goal.f(), x), Status.DIVERGED, message, Scope.GLOBAL);
  }
}
