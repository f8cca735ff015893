package org.penaltylab.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Known;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;

/**
 * Takes each constant from the surest source at hand: the user's word, then the problem's form,
 * then the points that were measured.
 */
public final class ConstantsFinder {
  private final PenaltyPath path;
  private final Model model;
  private final Outcome optimum;
  private final Lazy<Constant> k = new Lazy<>(this::multiplierNorm);

  private ConstantsFinder(PenaltyPath path) {
    this.path = path;
    model = path.model();
    optimum = path.optimum();
  }

  /**
   * The constants that hold at the path's points.
   *
   * @param free the solve for the minimiser x₀ of f over all of space
   * @param drop f* − f(x₀), if both were found
   */
  public static ProblemConstants along(PenaltyPath path, Outcome free, Measured drop) {
    var finder = new ConstantsFinder(path);
    Model model = path.model();
    Constant smoothness = finder.smoothness();
    return new ProblemConstants(
        path.penalty(),
        smoothness,
        finder.strongConvexity(smoothness),
        finder.gamma(),
        finder.gradientNorm(),
        PathConstants.leastGradient(model.objective(), smoothness, path.points()),
        finder.delta(free, drop),
        finder.k,
        new Lazy<>(finder::ofPenalty));
  }

  /** Those that need no look at the sets: what the form of f, or the user, says of L, μ and γ. */
  public static ProblemConstants ofForm(PenaltyTerm penalty) {
    Model model = penalty.model();
    Outcome none =
        Outcome.unfinished(
            model.objective(), new double[model.dimension()], Message.of(Cause.UNFINISHED));
    var finder =
        new ConstantsFinder(new PenaltyPath(penalty, none, Measured.MISSING, List.of(), true));
    Function<Symbol, Constant> skipped =
        symbol -> Constant.none(symbol, "it needs a pass over the sets");
    Constant smoothness = finder.smoothness();
    var k = new Lazy<>(() -> skipped.apply(Symbol.K));
    return new ProblemConstants(
        penalty,
        smoothness,
        finder.strongConvexity(smoothness),
        model.assumptions().gamma().isPresent() ? finder.gamma() : skipped.apply(Symbol.GAMMA),
        skipped.apply(Symbol.GRADIENT),
        skipped.apply(Symbol.G),
        skipped.apply(Symbol.DELTA),
        k,
        k);
  }

  /** Those that x* alone gives: μ, g and K. */
  public static ProblemConstants atOptimum(PenaltyPath path) {
    var finder = new ConstantsFinder(path);
    Function<Symbol, Constant> skipped = symbol -> Constant.none(symbol, "it needs a sweep");
    return new ProblemConstants(
        path.penalty(),
        skipped.apply(Symbol.L),
        finder.strongConvexity(skipped.apply(Symbol.L)),
        skipped.apply(Symbol.GAMMA),
        finder.gradientNorm(),
        skipped.apply(Symbol.G),
        skipped.apply(Symbol.DELTA),
        finder.k,
        new Lazy<>(finder::ofPenalty));
  }

  /** The same constants with γ and G taken anew, for a path that has gained points. */
  public static ProblemConstants extended(ProblemConstants known, PenaltyPath path) {
    return new ProblemConstants(
        known.penalty(),
        known.smoothness(),
        known.strongConvexity(),
        known.gamma().origin() == Origin.ALONG_THE_PATH
            ? PathConstants.leastGamma(path.points())
            : known.gamma(),
        known.gradientNorm(),
        PathConstants.leastGradient(known.model().objective(), known.smoothness(), path.points()),
        known.delta(),
        known.multiplierNorm(),
        known.ofPenalty());
  }

  private Constant smoothness() {
    if (model.assumptions().smoothness().isPresent()) {
      return Constant.given(Symbol.L, model.assumptions().smoothness().getAsDouble());
    }
    if (!model.objective().isDifferentiable()) {
      return Constant.none(Symbol.L, "f may have a corner");
    }
    if (!model.objective().domain().isEmpty()) {
      return Constant.none(Symbol.L, "f is not defined on all of space");
    }
    return model
        .objective()
        .smoothness()
        .map(known -> fromForm(Symbol.L, known, eigenvalueError(known.value())))
        .orElseGet(() -> SmoothnessEstimate.of(model, visited(), leastLambda()));
  }

  private double leastLambda() {
    return path.points().stream().mapToDouble(PathPoint::lambda).min().orElse(0);
  }

  private List<double[]> visited() {
    List<Outcome> outcomes = new ArrayList<>(List.of(optimum));
    for (PathPoint point : path.points()) {
      outcomes.add(point.penalized());
      point.projection().ifPresent(outcomes::add);
    }
    return outcomes.stream()
        .filter(Outcome::converged)
        .map(Outcome::x)
        .filter(x -> Evaluation.isDefined(model.objective(), x))
        .toList();
  }

  private Constant strongConvexity(Constant smoothness) {
    if (model.assumptions().strongConvexity().isPresent()) {
      return Constant.given(Symbol.MU, model.assumptions().strongConvexity().getAsDouble());
    }
    Optional<Known> known = model.objective().strongConvexity();
    if (known.isPresent()) {
      double mu = known.get().value();
      double error = eigenvalueError(smoothness.exists() ? smoothness.value() : mu);
      return fromForm(Symbol.MU, known.get(), Math.min(mu / 2, error));
    }
    return model.hasConvexObjective()
        ? new Constant(Symbol.MU, 0, 0, Origin.SAFE_BOUND, "f is convex")
        : Constant.none(Symbol.MU, "f is not known to be convex");
  }

  private double eigenvalueError(double largest) {
    return 8 * Math.sqrt(model.dimension()) * Vectors.EPSILON * largest;
  }

  private static Constant fromForm(Symbol symbol, Known known, double error) {
    Origin origin = known.exact() ? Origin.EXACT : Origin.SAFE_BOUND;
    return new Constant(symbol, known.value(), error, origin, "from the form of f");
  }

  private Constant gamma() {
    if (optimum.status() == Status.INFEASIBLE) {
      return Constant.none(Symbol.GAMMA, "X is empty");
    }
    return globalGamma(model).orElseGet(() -> PathConstants.leastGamma(path.points()));
  }

  /** A γ for all of space, if the user gave one or the sets' form does. X must not be empty. */
  public static Optional<Constant> globalGamma(Model model) {
    return model.assumptions().gamma().isPresent()
        ? Optional.of(Constant.given(Symbol.GAMMA, model.assumptions().gamma().getAsDouble()))
        : ExactRegularity.of(model.sets());
  }

  private Constant gradientNorm() {
    return optimum.converged()
        ? Constant.of(Symbol.GRADIENT, path.gradientNorm(), origin(optimum.scope()), atOptimum())
        : Constant.none(Symbol.GRADIENT, withoutOptimum());
  }

  /** K = m Σ‖yⱼ‖². Any valid multipliers keep the bounds true, and the shortest make them tight. */
  private Constant multiplierNorm() {
    if (!optimum.converged()) {
      return Constant.none(Symbol.K, withoutOptimum());
    }
    if (!model.sets().continua().isEmpty()) {
      return Constant.none(
          Symbol.K, "over a continuum, a multiplier at a single t makes it infinite");
    }
    Kkt kkt = Kkt.ofOptimum(model, optimum);
    if (!kkt.exists()) {
      return Constant.none(Symbol.K, "there is " + kkt.note());
    }
    double root = Math.sqrt((double) model.sets().count());
    Measured k = Measured.square(root * kkt.norm(), root * kkt.error());
    return kkt.kind() == Kkt.Kind.LEAST
        ? Constant.of(
            Symbol.K, k, origin(optimum.scope()), "the shortest multipliers " + atOptimum())
        : Constant.of(
            Symbol.K,
            k,
            optimum.scope() == Scope.GLOBAL ? Origin.SAFE_BOUND : Origin.ESTIMATED,
            "multipliers that are " + kkt.note());
  }

  private Constant ofPenalty() {
    return path.penalty().kind() == PenaltyKind.DISTANCE
        ? k.get()
        : PenaltyConstant.of(path.penalty(), optimum);
  }

  private Constant delta(Outcome free, Measured drop) {
    if (free.status() == Status.UNBOUNDED) {
      return Constant.none(Symbol.DELTA, "f has no finite infimum");
    }
    if (!optimum.converged()) {
      return Constant.none(Symbol.DELTA, withoutOptimum());
    }
    boolean found = free.converged() && Double.isFinite(drop.error());
    if (found && free.scope() == Scope.GLOBAL) {
      return measuredDelta(
          drop, origin(optimum.scope()), "inf f = " + Numbers.text(free.objective()));
    }
    Optional<Known> floor = model.objective().lowerBound();
    if (floor.isPresent()) {
      return deltaAbove(floor.get(), found && free.objective() <= floor.get().value());
    }
    return found && free.scope() == Scope.SEARCHED
        ? measuredDelta(
            drop, Origin.ESTIMATED, "a search found inf f = " + Numbers.text(free.objective()))
        : Constant.none(Symbol.DELTA, "no finite infimum of f is known");
  }

  private static Constant measuredDelta(Measured drop, Origin origin, String how) {
    return new Constant(Symbol.DELTA, Math.max(0, drop.value()), drop.error(), origin, how);
  }

  /** Any feasible point has f ≥ f*, so this Δ is safe even if x* is only a local minimiser. */
  private Constant deltaAbove(Known floor, boolean reached) {
    double value = optimum.objective();
    double error =
        path.gradientNorm().value() * optimum.error()
            + 16 * Vectors.EPSILON * (Math.abs(value) + Math.abs(floor.value()));
    boolean exact = (floor.exact() || reached) && optimum.scope() == Scope.GLOBAL;
    return measuredDelta(
        new Measured(value - floor.value(), error),
        exact ? Origin.EXACT : Origin.SAFE_BOUND,
        "f ≥ " + Numbers.text(floor.value()) + " by its form");
  }

  private static Origin origin(Scope scope) {
    return scope == Scope.GLOBAL ? Origin.EXACT : Origin.ESTIMATED;
  }

  private String atOptimum() {
    return switch (optimum.scope()) {
      case GLOBAL -> "at x*";
      case SEARCHED -> "at the x* that a search found";
      case LOCAL -> "at a local minimiser";
    };
  }

  private String withoutOptimum() {
    return switch (optimum.status()) {
      case INFEASIBLE -> "X is empty";
      case UNBOUNDED -> "f has no minimum on X";
      default -> "x* was not found";
    };
  }
}
