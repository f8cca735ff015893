package org.penaltylab.solvers.judge;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.solvers.Basis;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate.Minimiser;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Lifting;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.proof.Feasibility;
import org.penaltylab.solvers.proof.KktProof;
import org.penaltylab.solvers.proof.ValueProof;
import org.penaltylab.work.Numbers;

/**
 * Whether a point minimises a typed goal. It has to be feasible as the constraints were written.
 * Then a {@link KktProof} or a {@link ValueProof} decides; where both fail, as in a flat valley,
 * the residuals do, and the outcome is not proved.
 */
final class TypedMinimiser {
  private final Goal goal;
  private final Program program;
  private final Minimiser point;
  private final double[] x;
  private final Supplier<Outcome> byResiduals;

  TypedMinimiser(Goal goal, Minimiser point, Supplier<Outcome> byResiduals) {
    this.goal = goal;
    this.point = point;
    this.byResiduals = byResiduals;
    program = goal.program().orElseThrow();
    x = Arrays.copyOf(point.x(), program.dimension());
  }

  Outcome outcome() {
    if (!Vectors.isFinite(x) || !Double.isFinite(Evaluation.value(goal.f(), x))) {
      return refused(Cause.DOMAIN_EDGE);
    }
    double value = ValueProof.upperBound(goal, x);
    boolean feasible = value < Double.POSITIVE_INFINITY;
    if (feasible && !goal.isPenalized() && !isDefinedAsWritten()) {
      return refused(Cause.OPEN_SET);
    }
    boolean far =
        Vectors.largest(x) > Tolerances.FURTHEST_MINIMISER * program.reach() && !isAttained();
    // Far out, a minimiser beside a term that has faded is only one of a series that goes on
    // falling.
    Optional<Outcome> enclosed =
        feasible && !(far && ValueProof.hasFadedTerm(program, x)) ? byKkt() : Optional.empty();
    if (enclosed.isEmpty() && far) {
      return refused(farOut()).surelyFeasible(feasible);
    }
    return enclosed.orElseGet(() -> byValues(value)).surelyFeasible(feasible);
  }

  /** A convex quadratic that has a floor on a polyhedron attains it (Frank and Wolfe). */
  private boolean isAttained() {
    return isQuadraticProgram() && goal.f().lowerBound().isPresent();
  }

  private boolean isQuadraticProgram() {
    return goal.f().isQuadratic() && program.conditions.stream().allMatch(Condition::isLinear);
  }

  /** Why a point is far out. A convex program that has no ray has a far vertex. */
  private Cause farOut() {
    if (isQuadraticProgram() && goal.f().convexity() == Convexity.CONVEX) {
      return Cause.NEARLY_PARALLEL;
    }
    boolean levelsOff =
        goal.f().lowerBound().isPresent()
            || goal.f().value(x) > -Vectors.largest(x) / Tolerances.FURTHEST_MINIMISER;
    return levelsOff ? Cause.NOT_ATTAINED : Cause.RUNS_AWAY;
  }

  /** log x ≤ 1 is kept as a row from 0 to e, which has one point more. */
  private boolean isDefinedAsWritten() {
    return goal.sets().families().stream()
        .filter(set -> set.count() == 1)
        .noneMatch(
            set -> set.function(0).filter(written -> Double.isNaN(written.value(x))).isPresent());
  }

  /** Kinks too many to take piece by piece may have an epigraph. */
  private Optional<Outcome> byKkt() {
    Goal smooth = goal.smooth();
    Optional<Outcome> direct = KktProof.at(goal, x).map(proof -> accepted(proof, proof.y()));
    if (direct.isPresent()
        || smooth.f().dimension() == x.length
        || smooth.program().filter(Program::isFormula).isEmpty()) {
      return direct;
    }
    return KktProof.at(smooth, goal.lift(x))
        .map(
            proof ->
                accepted(proof, Multipliers.NONE)
                    .with(Lifting.multipliers(proof.y(), goal.sets()), Double.POSITIVE_INFINITY));
  }

  private Outcome accepted(KktProof proof, Multipliers y) {
    boolean trusted =
        !goal.isPenalized()
            || y.others().stream().allMatch(other -> other.set().hasExactProjection());
    Outcome outcome = accepted(trusted ? proof.basis() : Basis.RESIDUALS);
    double drift = proof.strict() ? 0 : point.estimate().get().drift();
    double error = proof.error() + 2 * Vectors.EPSILON * Vectors.norm(x);
    return outcome
        .within(new Uncertainty(error, drift), proof.remainder())
        .with(y, proof.multiplierError());
  }

  private Outcome byValues(double bound) {
    boolean feasible = bound < Double.POSITIVE_INFINITY;
    if (!feasible && (goal.isPenalized() || !Feasibility.holdsToRounding(goal, x))) {
      return goal.isPenalized() ? refused(Cause.DOMAIN_EDGE) : infeasible();
    }
    double value = feasible ? bound : goal.f().value(x);
    var proof = new ValueProof(goal, x, value);
    if (proof.lower().isPresent()) {
      return refused(ValueProof.isClosedAt(goal, x) ? Cause.LOWER_NEARBY : Cause.DOMAIN_EDGE)
          .above(proof.lower());
    }
    double radius = proof.radius() * Math.max(1, Vectors.largest(x));
    if (feasible && proof.isProved()) {
      return accepted(Basis.VALUES, radius);
    }
    if (!ValueProof.isClosedAt(goal, x)) {
      return refused(Cause.DOMAIN_EDGE);
    }
    if (proof.radius() <= Limits.ISOLATED) {
      return accepted(Basis.RESIDUALS, radius);
    }
    // A slope can fade for ever only if the points below x reach out to infinity.
    if (!ValueProof.hasBoundedSublevelSet(goal, value)) {
      boolean far =
          Vectors.largest(x) > Limits.FURTHEST_IN_A_VALLEY * program.reach() && !isAttained();
      return far || ValueProof.hasFadedTerm(program, x)
          ? refused(Cause.NOT_ATTAINED)
          : byResiduals.get();
    }
    return (proof.isAtFloor() || KktProof.isStationary(goal, x))
        ? accepted(Basis.RESIDUALS, radius)
        : byResiduals.get();
  }

  /** Within the radius of a minimiser, and as near as the stage estimates if that is less. */
  private Outcome accepted(Basis basis, double radius) {
    Uncertainty own = point.estimate().get();
    double error = Math.min(radius, own.error());
    Multipliers y =
        point.x().length > x.length ? Lifting.multipliers(point.y(), goal.sets()) : point.y();
    return accepted(basis)
        .within(
            new Uncertainty(
                Double.isFinite(error) ? error : Tolerances.NOISE * Vectors.norm(x), own.drift()),
            Double.isFinite(error) ? error : 0)
        .with(y, Double.POSITIVE_INFINITY);
  }

  private Outcome infeasible() {
    if (!goal.f().domain().isEmpty() && ValueProof.isUndefinedOnSets(goal)) {
      return refused(Cause.UNDEFINED_ON_SETS);
    }
    Condition worst =
        Collections.max(
            program.conditions,
            Comparator.comparingDouble(c -> c.excess(x) / (1 + Vectors.norm(c.gradient(x)))));
    if (worst.set() == Condition.OF_OBJECTIVE) {
      return refused(Cause.DOMAIN_EDGE);
    }
    String position =
        "x is infeasible: it breaks set %s (%s) by %s."
            .formatted(
                worst.set(), goal.sets().name(worst.set()), Numbers.text(worst.excess(x), 2));
    Outcome outcome = refused(Cause.NO_COMMON_POINT);
    return outcome.saying(outcome.parts().about("", position));
  }

  private Outcome accepted(Basis basis) {
    double outside = goal.isPenalized() ? Candidates.worstViolation(goal.sets(), x) : 0;
    return new Outcome(
        Status.CONVERGED,
        basis,
        x,
        Evaluation.value(goal.f(), x),
        Diagnosis.acceptance(goal, outside));
  }

  private Outcome refused(Cause cause) {
    return Outcome.unfinished(goal.f(), x, Message.of(cause).about(goal.subject(), ""))
        .as(Scope.GLOBAL);
  }
}
