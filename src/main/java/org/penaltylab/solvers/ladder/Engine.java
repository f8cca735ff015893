package org.penaltylab.solvers.ladder;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Sample;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.continuum.Exchange;
import org.penaltylab.solvers.continuum.MeanPenalty;
import org.penaltylab.solvers.exact.SinglePoint;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.global.LocalPath;
import org.penaltylab.solvers.global.Merit;
import org.penaltylab.solvers.global.Multistart;
import org.penaltylab.solvers.global.Search;
import org.penaltylab.solvers.global.SearchRegion;
import org.penaltylab.solvers.global.Solver;
import org.penaltylab.solvers.global.Starts;
import org.penaltylab.solvers.global.StatedBounds;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Require;

/**
 * The exact engine: x*, x_λ and Π to full accuracy, by the stages of the {@link Ladder}. It keeps
 * its warm starts, so use one engine for a run of related solves, on one thread.
 */
public final class Engine {

  /** The engine as the searches see it. */
  static final Solver SOLVER =
      new Solver() {
        @Override
        public DoubleFunction<Outcome> descents(Goal goal, boolean convex, double[] start) {
          return new Descent(goal, convex, start)::solve;
        }

        @Override
        public Optional<UnaryOperator<double[]>> roughDescent(Goal goal) {
          return Descent.startsWithSqp(goal, false)
              ? Optional.of(x -> Descent.bySqp(goal, x).map(Certificate.Minimiser::x).orElse(x))
              : Optional.empty();
        }

        @Override
        public Outcome solve(
            Model model, double inverseWeight, List<double[]> known, Effort effort) {
          return new Engine(model).solve(inverseWeight, known, effort);
        }

        @Override
        public Outcome project(Model model, double[] x) {
          return new Engine(model).project(x);
        }
      };

  final LocalPath localPath = new LocalPath();
  private final Model model;
  private final Goal goal;
  private final Lazy<Optional<Certificate.OnlyPoint>> onlyPoint;
  private final Lazy<SearchRegion> region;

  /** The solve for x*, once it has ended as {@code UNBOUNDED}. */
  private Optional<Outcome> unbounded = Optional.empty();

  private final WarmStart path = new WarmStart();
  private final WarmStart projector = new WarmStart();

  public Engine(Model model) {
    this(
        model,
        new Lazy<>(() -> SearchRegion.of(finite(model), SOLVER)),
        new Lazy<>(() -> onlyPoint(model.sets())));
  }

  private Engine(
      Model model, Lazy<SearchRegion> region, Lazy<Optional<Certificate.OnlyPoint>> onlyPoint) {
    model.sets().requirePass("An exact solve");
    Memory.requireVectors(Limits.MOST_VECTORS, model.dimension(), "The exact solver");
    this.model = model.with(model.objective(), model.sets().stated());
    this.region = region;
    this.onlyPoint = onlyPoint;
    goal = Goal.of(model.objective(), this.model.sets());
  }

  /** With a sample in place of each continuum, which is enough to choose starts. */
  private static Model finite(Model model) {
    return model.with(model.objective(), Sample.rough(model.sets()));
  }

  private boolean hasContinuum() {
    return !model.sets().continua().isEmpty();
  }

  /** The one point of X, if a ball only touches the other sets. */
  public static Optional<Certificate.OnlyPoint> onlyPoint(Intersection sets) {
    return SinglePoint.of(
        sets, (rest, x) -> new Descent(Goal.of(new Distance(x), rest), true, x).solve(0));
  }

  /** The range of each variable on X, roughly. */
  public static List<Interval> statedBounds(Intersection sets) {
    return StatedBounds.of(Sample.rough(sets), SOLVER);
  }

  /** The user's start, or else a point where f is defined. */
  public static double[] start(Model model) {
    return Starts.inDomain(finite(model), SOLVER);
  }

  /** The minimiser over X that a descent from the start reaches. */
  public static Outcome descend(Objective f, Intersection sets, boolean convex, double[] start) {
    return new Descent(Goal.of(f, sets), convex, start).solve(0);
  }

  /** An engine whose solves do not depend on those that this one has made. */
  public Engine withoutWarmStarts() {
    return new Engine(model, region, onlyPoint);
  }

  /** Whether a solve searches, so that other starts might give it a lower minimiser. */
  public boolean searches() {
    return !model.start().local() && !(model.hasConvexObjective() && model.sets().isConvex());
  }

  /** x*, the minimiser of f over X. */
  public Outcome minimize() {
    return minimize(List.of(), Effort.FULL);
  }

  /** x*, which is no higher than any feasible one of the {@code known} points. */
  public Outcome minimize(List<double[]> known, Effort effort) {
    Outcome outcome = solve(0, known, effort);
    unbounded = Optional.of(outcome).filter(found -> found.status() == Status.UNBOUNDED);
    return outcome;
  }

  /** x_λ, the minimiser of f + λh. A search starts from x* too, so that F_λ(x_λ) ≤ f*. */
  public Outcome penalized(double lambda) {
    boolean wantsOptimum =
        searches() && Require.nonNegative(lambda, "λ (lambda)") > 0 && model.sets().count() > 0;
    Optional<Outcome> optimum =
        wantsOptimum ? Optional.of(minimize(List.of(), Effort.BRIEF)) : Optional.empty();
    return penalized(
        lambda, optimum.filter(Outcome::converged).map(Outcome::x).stream().toList(), Effort.FULL);
  }

  /** x_λ, which is no higher than any of the {@code known} points. */
  public Outcome penalized(double lambda, List<double[]> known, Effort effort) {
    double inverseWeight = inverseWeight(Require.nonNegative(lambda, "λ (lambda)"));
    if (inverseWeight < Limits.NO_PENALTY) {
      return solve(inverseWeight, known, effort);
    }
    // The sets may be all that tells where f is defined.
    double[] start = start(model);
    Model free = model.over(List.of());
    free = Vectors.largest(start) > 0 ? free.starting(model.start().at(start)) : free;
    return new Engine(free, region, new Lazy<>(Optional::empty)).minimize(known, effort);
  }

  /** A search of this problem's region for the minimiser of another, with a given local solve. */
  public Outcome search(Model other, Function<double[], Outcome> descent, List<double[]> known) {
    return new WholeSolve(
            this, other, Goal.of(other.objective(), other.sets()), known, Effort.TOKEN, descent)
        .solve();
  }

  /** A ray from x along which another objective falls without end, if a few trials find one. */
  public Optional<Outcome> ray(Objective other, double[] x) {
    Model free = Model.of(other, List.of());
    var judge = new Judge(Goal.of(other, free.sets()));
    var search = new Search(free, judge.goal(), SOLVER, region::get, null);
    return new Multistart(search).rays(x).map(judge::of).filter(Outcome::isFinal).findFirst();
  }

  private double inverseWeight(double lambda) {
    return (double) model.sets().count() / lambda;
  }

  /** Whether a point is lower than a solve of F_λ, or of f on X for λ = ∞, beyond rounding. */
  public boolean isUndercut(Outcome solved, double lambda, List<double[]> points) {
    if (hasContinuum()) {
      return false;
    }
    var merit = new Merit(goal.penalized(inverseWeight(lambda) < Limits.NO_PENALTY ? lambda : 0));
    return merit.lowest(points).filter(x -> merit.undercuts(x, solved)).isPresent();
  }

  /** The minimiser of f over all of space, with little spent on a proof. */
  public Outcome unconstrained() {
    return penalized(0, List.of(), Effort.TOKEN);
  }

  /** Πx, the point of X nearest to x. */
  public Outcome project(double[] x) {
    double[] point = Require.vector(x, model.dimension(), "The point x");
    if (hasContinuum()
        || !model.sets().isConvex()
        || model.sets().count() == 1
        || onlyPoint.get().isPresent()) {
      return new Engine(model.projecting(point), region, onlyPoint).minimize();
    }
    var distance = new Distance(point);
    return projector.solve(
        0,
        descent -> descent.restart(distance, point),
        () -> new Descent(Goal.of(distance, model.sets()), true, point));
  }

  Optional<Outcome> unbounded() {
    return unbounded;
  }

  SearchRegion region() {
    return region.get();
  }

  Optional<Certificate.OnlyPoint> onlyPoint() {
    return onlyPoint.get();
  }

  Outcome descendWarm(Goal wanted) {
    return path.solve(
        wanted.inverseWeight(), descent -> {}, () -> new Descent(wanted, true, start(model)));
  }

  /** With what a result has to say if it rests on projections that are not sure. */
  private Outcome solve(double inverseWeight, List<double[]> known, Effort effort) {
    if (hasContinuum()) {
      return inverseWeight > 0
          ? MeanPenalty.solve(model, inverseWeight, known, effort, SOLVER)
          : Exchange.minimize(model, known, effort, SOLVER);
    }
    Outcome outcome =
        new WholeSolve(this, model, goal.weighted(inverseWeight), known, effort, null).solve();
    boolean projects = inverseWeight > 0 || model.objective() instanceof Distance;
    return model
        .sets()
        .projectionCaveat()
        .filter(caveat -> projects && outcome.converged())
        .map(caveat -> outcome.as(outcome.scope().and(Scope.SEARCHED), caveat))
        .orElse(outcome);
  }
}
