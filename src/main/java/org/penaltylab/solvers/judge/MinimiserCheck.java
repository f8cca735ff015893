package org.penaltylab.solvers.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Written;
import org.penaltylab.solvers.judge.probes.Attainment;
import org.penaltylab.solvers.judge.probes.CurvedSetCheck;
import org.penaltylab.solvers.judge.probes.ValueSearch;
import org.penaltylab.solvers.local.Conditioning;
import org.penaltylab.solvers.local.Derivatives;
import org.penaltylab.solvers.local.DomainEdge;
import org.penaltylab.solvers.local.KktResiduals;
import org.penaltylab.solvers.local.LocalModel;
import org.penaltylab.solvers.local.LocalModels;
import org.penaltylab.solvers.local.SparseFace;
import org.penaltylab.solvers.local.Tangent;

/**
 * Whether x minimises a goal. It has to be feasible, each entry of the Lagrangian's gradient has to
 * vanish on its own scale, and the gap in f has to be small. The gap comes from the cheapest source
 * that can be trusted: f's modulus of convexity, a {@link LocalModel}, or a {@link SparseFace}.
 */
final class MinimiserCheck {

  private final Goal goal;
  private final Objective f;
  private final Tolerances tolerances;
  private final Conditioning conditioning;
  private final double[] x;
  private Multipliers y;
  private final KktResiduals sets;
  private final Diagnosis diagnosis;
  private Optional<LocalModel> model = Optional.empty();
  private Optional<double[]> lower = Optional.empty();

  MinimiserCheck(
      Goal goal,
      Tolerances tolerances,
      Conditioning conditioning,
      Screen screen,
      double[] x,
      Multipliers y) {
    this.goal = goal;
    this.f = goal.f();
    this.tolerances = tolerances;
    this.conditioning = conditioning;
    this.x = x;
    this.y = y;
    sets = new KktResiduals(goal, x, y, screen);
    diagnosis = new Diagnosis(goal, tolerances, sets);
  }

  /** Whether the last answer rests on a local model. */
  boolean hasModel() {
    return model.isPresent();
  }

  /** With {@code wantsModel}, a local model is built wherever it can be afforded. */
  Outcome judge(boolean wantsModel) {
    if (!wantsModel && passesByModulus()) {
      return judgement(Optional.empty());
    }
    var models = new LocalModels(goal, conditioning);
    List<DomainEdge> edges = models.edges(x);
    var at = new Derivatives(f, x, edges);
    if (!Double.isFinite(at.value) || !Vectors.isFinite(at.gradient)) {
      return judgement(Optional.of(Cause.DOMAIN_EDGE));
    }

    boolean needed =
        wantsModel
            || edges.stream().anyMatch(DomainEdge::isReached)
            || (y.count() == 0 && sets.touched.length > 0);
    double budget =
        needed
            ? Double.POSITIVE_INFINITY
            : f.isQuadratic() ? Limits.CHEAP_QUADRATIC_MODEL : Limits.CHEAP_MODEL;
    model = models.at(x, y, at, edges, sets.touched, budget);
    Optional<Cause> cause = model.isPresent() ? objection(at, model.get()) : objection(at);
    var curved = new CurvedSetCheck(goal, x);
    boolean feasible =
        sets.violation <= tolerances.feasibility()
            && Written.holdAt(goal, x, Limits.AS_WRITTEN * tolerances.feasibility());
    cause = cause.isEmpty() && curved.hasRunOff(y, at) ? Optional.of(Cause.NOT_ATTAINED) : cause;
    if (cause.isEmpty() && curved.onlyTouches(model.map(LocalModel::multipliers).orElse(y), at)) {
      cause = Optional.of(Cause.NEARLY_PARALLEL);
    }
    if (feasible && lower.isEmpty()) {
      lower = lowerInValley(at);
      cause = cause.or(() -> lower.map(point -> Cause.CONDITIONING));
    }
    return judgement(
        cause
            .or(() -> feasible ? Optional.empty() : Optional.of(Cause.UNFINISHED))
            .map(found -> diagnosis.sharpened(found, at, edges, model)));
  }

  /** A lambda's derivatives have no digits to spare for a narrow valley, so its values decide. */
  private Optional<double[]> lowerInValley(Derivatives at) {
    // Differences of differences are too coarse even to tell that there is no valley.
    if (at.byProducts
        || !at.differenced
        || !at.smooth
        || (at.inexact == 0 && at.hessian.staysDefiniteWithout(Tolerances.WELL_DIFFERENCED))) {
      return Optional.empty();
    }
    double tolerated =
        Tolerances.FIRST_ORDER.gap()
            * (Math.abs(at.value) + Math.abs(Vectors.dot(x, at.hessian.times(x))));
    int[] free = IntStream.range(0, x.length).filter(i -> sets.sizes[i] == 0).toArray();
    return new ValueSearch(goal, x).lowerPoint(free, at.hessian.diagonal(), tolerated);
  }

  /** For a μ-strongly convex problem f(x) − f* ≤ ‖r‖²/2μ + Σ‖yⱼ‖·misfitⱼ, by duality. */
  private boolean passesByModulus() {
    double modulus = conditioning.modulus(x);
    double exact = tolerances.equals(Tolerances.FULL) ? Tolerances.NOISE : tolerances.feasibility();
    if (!(modulus > 0) || !(sets.misfit <= exact)) {
      return false;
    }
    double[] gradient = f.gradient(x);
    double[] residual = Vectors.along(gradient, 1, sets.sum);
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(residual[i])
          <= tolerances.stationarity()
              * (Math.abs(gradient[i]) + sets.sizes[i] + modulus * Math.abs(x[i])))) {
        return false;
      }
    }
    double ofSets =
        sets.gap
            - tolerances.feasibility()
                * Vectors.dot(Vectors.absolute(gradient), Vectors.absolute(x));
    return Vectors.norm(residual) <= tolerances.step() * modulus * Vectors.norm(x)
        && (ofSets <= 0 || ofSets <= tolerances.gap() * Math.abs(f.value(x)));
  }

  private Optional<Cause> objection(Derivatives at, LocalModel local) {
    var attainment = new Attainment(goal, x, at, local);
    double[] noise = new double[x.length];
    double ofModel = Tolerances.PRECISE_NOISE * Vectors.largest(local.terms);
    Arrays.setAll(noise, i -> local.noise()[i] + ofModel);
    // A flat part of the step is noise, and so is its share of the residual.
    double[] allowance = Vectors.along(noise, 1, at.hessian.timesAbsolute(local.leftOut()));
    boolean stationary =
        !local.slopesWhereFlat && isStationary(local.residual, local.terms, at, allowance);
    double[] sizes = Vectors.absolute(x);
    double allowed =
        tolerances.gap() * Math.abs(at.value)
            + Math.pow(tolerances.step(), 2)
                * Vectors.dot(Vectors.absolute(at.gradient), sizes)
                * (local.blockingEdges().isEmpty() ? 1 : 0)
            + (at.smooth
                ? Math.pow(tolerances.step(), 2) * Math.abs(local.curvatureOfObjective(x))
                : 0)
            + Math.pow(Tolerances.ROUNDING, 2)
                * (Vectors.largest(x) > 0
                    ? Vectors.dot(at.sensitivity, sizes)
                    : Vectors.largest(at.hessian.diagonal()));
    if (!local.blockingEdges().stream().allMatch(this::holdsMinimiser)
        || local.gapToEdges()
            > Math.sqrt(tolerances.gap())
                * Math.max(Math.abs(at.value), Vectors.dot(local.terms, sizes))) {
      return Optional.of(Cause.DOMAIN_EDGE);
    }

    Optional<double[]> fading =
        f.isQuadratic() ? Optional.empty() : attainment.fadingStep(local.residual, local.noise());
    if (fading.isPresent() && !attainment.fallsOn(fading.get())) {
      lower = fading.map(attainment::endOfSlope);
      return Optional.of(Cause.UNFINISHED);
    }
    if (!stationary || !(local.gap(tolerances.feasibility()) <= allowed)) {
      return Optional.of(
          attainment.fallsOn(local.step())
                  || attainment.fallsOn(local.newtonStep())
                  || (f.lowerBound().isPresent() && attainment.fallsOn(x))
              ? Cause.NOT_ATTAINED
              : stationary ? Cause.CONDITIONING : Cause.UNFINISHED);
    }
    if (y.count() == 0 || sets.misfit > tolerances.feasibility()) {
      y = local.multipliers();
    }
    if (f.isQuadratic() && f.hasPreciseGradient()) {
      return Optional.empty();
    }
    return fading.isEmpty()
        ? attainment.objection(local.residual, noise)
        : Optional.of(Cause.NOT_ATTAINED);
  }

  /** x is on the edge, and f does not fall to −∞ there as a logarithm does. */
  private boolean holdsMinimiser(DomainEdge edge) {
    return edge.isReached() && Evaluation.value(f, edge.projection(x)) != Double.NEGATIVE_INFINITY;
  }

  /** With the given multipliers, in double precision. */
  private Optional<Cause> objection(Derivatives at) {
    double[] residual = Vectors.along(at.gradient, 1, sets.sum);
    double[] terms = Vectors.along(Vectors.absolute(at.gradient), 1, sets.sizes);
    double[] diagonal = at.hessian.diagonal();
    double[] noise = Vectors.along(at.noise, Tolerances.NOISE, terms);
    double largest = Vectors.largest(x);
    double largestMultiplier = Vectors.largest(sets.sizes);
    for (int i = 0; i < x.length; i++) {
      // A variable that a set holds shares in the rounding of the other variables and multipliers.
      if (sets.sizes[i] > 0 || Math.abs(x[i]) <= Tolerances.NOISE * largest) {
        noise[i] +=
            Tolerances.NOISE
                * (Math.abs(diagonal[i]) * largest
                    + (at.gradient[i] == 0 ? largestMultiplier : sets.largestShared));
      }
    }
    for (Multipliers.OfSet other : y.others()) {
      double size = Vectors.norm(other.multiplier());
      double unsure =
          other.set() instanceof Box
              ? 0
              : size
                  * Tangent.of(other.set(), x, other.multiplier(), goal.inverseWeightOf(other.id()))
                      .normalNoise(size);
      Arrays.setAll(noise, i -> noise[i] + unsure);
    }
    boolean stationary =
        sets.misfit <= tolerances.feasibility() && isStationary(residual, terms, at, noise);
    if (f.isQuadratic()) {
      // x then solves a problem whose data differ by no more than the sets' tolerance.
      boolean backwardStable =
          IntStream.range(0, x.length)
              .allMatch(
                  i ->
                      Math.abs(residual[i])
                              <= tolerances.feasibility() * (terms[i] + at.sensitivity[i])
                                  + noise[i]
                          || conditioning.modulus(x) > 0);
      if (backwardStable || !stationary) {
        return stationary ? Optional.empty() : Optional.of(Cause.UNFINISHED);
      }
    }
    var face = new SparseFace(goal, x, y, at, residual);
    var attainment = new Attainment(goal, x, at, face);
    double[] step = face.newtonStep();
    double gap = -Vectors.dot(residual, step) / 2 - Vectors.dot(noise, Vectors.absolute(step));
    double allowed =
        tolerances.gap() * Math.abs(at.value)
            + Math.pow(tolerances.step(), 2) * Vectors.dot(at.sensitivity, Vectors.absolute(x));
    if (!stationary || !(gap <= allowed)) {
      return Optional.of(
          attainment.fallsOn(step)
              ? Cause.NOT_ATTAINED
              : stationary ? Cause.CONDITIONING : Cause.UNFINISHED);
    }
    // A strongly convex f has no slope that fades.
    return conditioning.modulus(x) > 0 ? Optional.empty() : attainment.objection(residual, noise);
  }

  private boolean isStationary(double[] residual, double[] terms, Derivatives at, double[] noise) {
    return IntStream.range(0, x.length)
        .allMatch(
            i ->
                Math.abs(residual[i])
                    <= tolerances.stationarity() * (terms[i] + at.sensitivity[i]) + noise[i]);
  }

  private Outcome judgement(Optional<Cause> cause) {
    double value =
        conditioning.modulus(x) > 0 && model.isEmpty() ? f.value(x) : Evaluation.value(f, x);
    Outcome outcome =
        cause.isPresent()
            ? new Outcome(
                Status.LIMIT_REACHED, Basis.NONE, x, value, diagnosis.refusal(cause.get()))
            : new Outcome(
                Status.CONVERGED,
                Basis.RESIDUALS,
                x,
                value,
                Diagnosis.acceptance(goal, sets.outside));
    return model
        .filter(local -> cause.isEmpty())
        .map(local -> outcome.within(local.uncertainty(), Vectors.norm(local.step())))
        .orElse(outcome)
        .with(y, Double.POSITIVE_INFINITY)
        .above(lower);
  }
}
