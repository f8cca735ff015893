package org.penaltylab.solvers.ladder;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Distance;
import org.penaltylab.model.Model;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Certificate.Judged;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Integers;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Remark;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.exact.Conflict;
import org.penaltylab.solvers.global.Approach;
import org.penaltylab.solvers.global.CurveSearch;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.global.EmptyRegion;
import org.penaltylab.solvers.global.Enumeration;
import org.penaltylab.solvers.global.GlobalProof;
import org.penaltylab.solvers.global.IntegerRay;
import org.penaltylab.solvers.global.Merit;
import org.penaltylab.solvers.global.Multistart;
import org.penaltylab.solvers.global.Nudges;
import org.penaltylab.solvers.global.Search;
import org.penaltylab.solvers.judge.Judge;
import org.penaltylab.solvers.proof.BranchAndBound;
import org.penaltylab.work.Lazy;

/** One solve for x* or x_λ, by the stages of {@link Ladder#WHOLE}. */
final class WholeSolve extends Solve {

  private enum Kind {
    CONVEX,
    PIECEWISE,
    LOCAL,
    SEARCHED,
    /** A search of a penalty's own, by its own descent. */
    FOREIGN
  }

  private final Engine engine;
  private final Model model;
  private final Lazy<Judge> judge;
  private final Goal wanted;
  private final Search search;
  private final Merit merit;
  private final Lazy<Optional<double[]>> lowestKnown;
  private final List<double[]> known;
  private final Effort effort;
  private final Kind kind;
  private boolean boxIsCovered;

  WholeSolve(
      Engine engine,
      Model model,
      Goal goal,
      List<double[]> known,
      Effort effort,
      @Nullable Function<double[], Outcome> ownDescent) {
    this.engine = engine;
    this.model = model;
    this.known = known;
    this.effort = effort;
    wanted = goal;
    judge = new Lazy<>(() -> new Judge(goal));
    merit = new Merit(goal);
    search = new Search(model, goal, Engine.SOLVER, engine::region, ownDescent);
    lowestKnown = new Lazy<>(() -> merit.lowest(known));
    boolean piecewise = model.sets().families().stream().anyMatch(PiecewiseSet.class::isInstance);
    kind =
        ownDescent != null
            ? Kind.FOREIGN
            : piecewise
                ? Kind.PIECEWISE
                : model.start().local()
                    ? Kind.LOCAL
                    : engine.searches() ? Kind.SEARCHED : Kind.CONVEX;
  }

  Outcome solve() {
    Outcome best = run(Ladder.WHOLE, this).orElseThrow();
    if (kind == Kind.LOCAL) {
      return best.as(Scope.LOCAL, Remark.LOCALLY.with());
    }
    return searches() && !best.isFinal() && !boxIsCovered
        ? new Multistart(search).scoped(best)
        : best;
  }

  @Override
  Judge judge() {
    return judge.get();
  }

  @Override
  Goal goal() {
    return wanted;
  }

  /** A stage that returns an outcome has weighed it against the best one already. */
  @Override
  boolean adopts(String stage, Certificate certificate, Outcome outcome) {
    return true;
  }

  private boolean isOpen(Kind wantedKind) {
    return kind == wantedKind && found().isEmpty();
  }

  private boolean isConstrained() {
    return !wanted.isPenalized() && kind != Kind.FOREIGN;
  }

  private boolean searches() {
    return (kind == Kind.SEARCHED || kind == Kind.FOREIGN)
        && !hasRun(Ladder.PROJECTION_NAME)
        && !hasRun(Ladder.ONLY_POINT_NAME);
  }

  boolean isOwnProjection() {
    return isConstrained()
        && !model.start().local()
        && model.sets().count() == 1
        && model.objective() instanceof Distance;
  }

  Stream<Certificate> ownProjection() {
    double[] target = ((Distance) model.objective()).target();
    double[] x = model.sets().projection(0, target);
    double size = model.sets().member(0) instanceof SimpleSet set ? set.magnitude() : 0;
    double rounding = Tolerances.ROUNDING * (Vectors.norm(target) + Vectors.norm(x) + 2 * size);
    return Stream.of(
        new Certificate.Projection(
            x,
            rounding,
            Multipliers.ofVectors(model.sets(), Map.of(0L, Vectors.difference(target, x)))));
  }

  boolean hasOnlyOnePoint() {
    return isConstrained()
        && !model.start().local()
        && found().isEmpty()
        && engine.onlyPoint().isPresent();
  }

  Stream<Certificate.OnlyPoint> onlyPoint() {
    return engine.onlyPoint().stream();
  }

  boolean fallsOnTheSets() {
    return wanted.isPenalized() && searches() && engine.unbounded().isPresent();
  }

  /** On X, F_λ is f. */
  Stream<Judged> fallOfObjective() {
    return engine.unbounded().stream().map(Judged::new);
  }

  boolean mayFallOverIntegers() {
    return isOpen(Kind.PIECEWISE)
        && isConstrained()
        && !model.start().local()
        && wanted.f().lowerBound().isEmpty()
        && Integers.areAmong(model.sets());
  }

  Stream<Certificate.Ray> integerRay() {
    return IntegerRay.of(search).stream();
  }

  boolean isPiecewise() {
    return isOpen(Kind.PIECEWISE);
  }

  Stream<Certificate> enumeration() {
    var pieces = new Enumeration(search, known, effort);
    return Stream.of(model.start().local() ? new Judged(pieces.fromStart()) : pieces.solve());
  }

  /** A set without a point has no projection, which the other stages would ask for. */
  boolean hasTypedCurves() {
    return isConstrained()
        && found().isEmpty()
        && Approach.isDear(model.sets())
        && !model.sets().isConvex()
        && wanted.isTyped();
  }

  Stream<Certificate> contraction() {
    return EmptyRegion.of(wanted, new double[model.dimension()], Limits.FIRST_LOOK).stream();
  }

  boolean isConvex() {
    return isOpen(Kind.CONVEX);
  }

  Stream<Judged> descent() {
    return Stream.of(new Judged(engine.descendWarm(wanted)));
  }

  boolean isLocal() {
    return isOpen(Kind.LOCAL);
  }

  Stream<Judged> localPath() {
    return Stream.of(new Judged(engine.localPath.solve(search, engine::minimize)));
  }

  boolean knowsAPoint() {
    return searches() && lowestKnown.get().isPresent();
  }

  Stream<Judged> continuation() {
    double[] x = lowestKnown.get().orElseThrow();
    Outcome none = Outcome.unfinished(wanted.f(), x, Message.of(Cause.UNFINISHED));
    return Stream.of(new Judged(search.noHigherThan(search.tryDescent(x).orElse(none), x)));
  }

  /** A proof costs less than a search, so a minimiser that is known is put to the proof first. */
  boolean needsStarts() {
    return searches() && !(hasMinimiser() && BranchAndBound.applies(wanted));
  }

  boolean stillNeedsStarts() {
    return searches() && !boxIsCovered && !hasRun(Ladder.MULTISTART_NAME);
  }

  Stream<Judged> multistart() {
    return Stream.of(new Judged(new Multistart(search).solve(found())));
  }

  boolean isUnprovedStationary() {
    boolean nonconvex =
        searches()
            || (kind == Kind.LOCAL && !(model.hasConvexObjective() && model.sets().isConvex()));
    return nonconvex
        && hasMinimiser()
        && !best().basis().isProof()
        && Nudges.areAffordable(wanted)
        && !(wanted.isPenalized() && Approach.isDear(model.sets()));
  }

  Stream<Judged> nudges() {
    return Nudges.from(search, best()).map(Judged::new).stream();
  }

  boolean lacksFeasiblePoint() {
    return isConstrained()
        && kind != Kind.PIECEWISE
        && (wanted.isTyped()
            ? !best().isSurelyFeasible() && !hasRun(Ladder.ONLY_POINT_NAME)
            : !hasMinimiser() && Double.isInfinite(merit.attained(best().x())));
  }

  boolean mayHaveConvexConflict() {
    return lacksFeasiblePoint()
        && !hasMinimiser()
        && model.sets().count() <= Limits.MOST_LISTED
        && (kind != Kind.CONVEX || Approach.isDear(model.sets()));
  }

  Stream<Certificate> convexConflict() {
    long[] convex =
        LongStream.range(0, model.sets().count())
            .filter(j -> model.sets().member(j).isConvex())
            .toArray();
    return convex.length < 2
        ? Stream.empty()
        : Conflict.among(wanted, convex, new double[model.dimension()]).stream();
  }

  boolean mayBeEmpty() {
    return wanted.isTyped() && lacksFeasiblePoint();
  }

  Stream<Certificate> emptyRegion() {
    return EmptyRegion.of(
        wanted,
        Vectors.largest(best().x()) <= wanted.program().orElseThrow().reach()
            ? best().x()
            : new double[model.dimension()],
        1)
        .stream();
  }

  private boolean hasNoKnownFloor() {
    return kind != Kind.PIECEWISE && wanted.f().lowerBound().isEmpty();
  }

  boolean mayFallAlongACurve() {
    return hasNoKnownFloor() && !hasMinimiser() && wanted.isTyped();
  }

  boolean mayFallBeyondMinimiser() {
    boolean global = boxIsCovered && best().scope() == Scope.GLOBAL;
    return searches()
        && hasNoKnownFloor()
        && !global
        && wanted.isTyped()
        && !hasRun(Ladder.CURVES_NAME);
  }

  Stream<Certificate> curves() {
    return CurveSearch.of(search, best());
  }

  /** For f on a typed X the curves include these. */
  boolean mayFallAlongARay() {
    return (searches() || (kind == Kind.LOCAL && !hasMinimiser()))
        && hasNoKnownFloor()
        && (wanted.isPenalized() || (model.sets().isConvex() && !wanted.isTyped()));
  }

  Stream<Certificate> rays() {
    return new Multistart(search).rays(best().x());
  }

  boolean isSmallFormula() {
    return searches() && BranchAndBound.applies(wanted);
  }

  Stream<Judged> branchAndBound() {
    var proof = new GlobalProof(search, best());
    Outcome outcome = proof.attempt(effort);
    boxIsCovered = proof.coversSearchBox();
    return Stream.of(new Judged(outcome));
  }
}
