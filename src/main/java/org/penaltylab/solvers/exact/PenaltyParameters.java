package org.penaltylab.solvers.exact;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Goal;

/**
 * The penalty parameters, the weight of the proximal term, and the tolerance of each subproblem. A
 * parameter for each set and a vanishing proximal term are as in QPALM (Hermans, Themelis and
 * Patrinos). Large parameters need few outer iterations, but make each harder, and for sets that
 * are no rows they magnify rounding.
 */
final class PenaltyParameters {

  private final WorkingSet workingSet;
  private final Newton newton;
  private final Scaling scaling;
  private double[] matching;
  private double firstPenalty = Limits.FIRST_PENALTY;
  private double proximalWeight;
  private double tolerance;
  private int slowIterations;

  PenaltyParameters(Objective f, boolean convex, WorkingSet workingSet, Newton newton) {
    this.workingSet = workingSet;
    this.newton = newton;
    scaling = Scaling.of(f, newton, workingSet);
    matching = scaling.matchingWeights(workingSet);
    boolean maybeSingular = !scaling.curved() || (convex && !newton.hessian().isDiagonal());
    proximalWeight = f.isQuadratic() && maybeSingular ? Limits.FIRST_PROXIMAL_WEIGHT : 0;
    if (f.isQuadratic() && !scaling.curved()) {
      newton.system.preferFactoring();
    }
  }

  double[] units() {
    return scaling.units();
  }

  /** A typical second derivative of f. */
  double curvature() {
    return scaling.curvature();
  }

  /** The residual at which the next subproblem's Newton steps may stop. */
  double tolerance() {
    return tolerance;
  }

  /**
   * Begins a solve. Rows keep their parameters, which nearly parallel ones need again; the others
   * are capped, since they magnify rounding.
   */
  void begin(boolean warm) {
    tolerance = warm && !newton.system.isIterative() ? Limits.NEWTON_ROUNDING : 0.1;
    slowIterations = 0;
    capFrom(workingSet.rowIds.length);
  }

  private void capFrom(int first) {
    for (int slot = first; slot < workingSet.penalty.length; slot++) {
      workingSet.penalty[slot] = Math.min(workingSet.penalty[slot], ceiling(slot));
    }
  }

  /** Where only the proximal term keeps Newton's system definite, it must not drown in rounding. */
  private double ceiling(int slot) {
    double usual =
        slot < workingSet.rowIds.length ? Limits.LARGEST_ROW_PENALTY : Limits.LARGEST_SET_PENALTY;
    return proximalWeight == 0 || scaling.curved() ? usual : Math.min(usual, 1e14 * proximalWeight);
  }

  /** Takes the largest violation among the new sets. */
  void workingSetChanged(double violation) {
    tolerance = Math.max(tolerance, Math.min(0.1, violation / newton.length() / 10));
    matching = scaling.matchingWeights(workingSet);
  }

  /** The next subproblem's penalty terms. */
  PenaltyTerms terms(Goal goal) {
    double[] inversePenalty = new double[workingSet.size()];
    double[] weight = new double[inversePenalty.length];
    for (int slot = 0; slot < inversePenalty.length; slot++) {
      if (workingSet.penalty[slot] == 0) {
        workingSet.penalty[slot] = firstPenalty;
      }
      double inverseWeight = goal.inverseWeightOf(workingSet.id(slot));
      double own = 1 / (workingSet.penalty[slot] * matching[slot]);
      // Where λ/m hardly exceeds the penalty parameter, F_λ itself is the subproblem.
      inversePenalty[slot] = own <= 10 * inverseWeight ? 0 : own;
      weight[slot] = 1 / (inverseWeight + inversePenalty[slot]);
    }
    double base = proximalWeight * scaling.curvature() * (scaling.curved() ? 1e-4 : 1);
    // Where minimisers tie, an unscaled proximal term picks the nearest; with many variables,
    // scaling matters
    // more.
    double common = units().length <= Limits.FEW_VARIABLES ? Vectors.largest(units()) : 0;
    double[] proximal =
        Arrays.stream(units()).map(unit -> base / Math.pow(Math.max(unit, common), 2)).toArray();
    return new PenaltyTerms(workingSet, newton.x(), weight, inversePenalty, proximal);
  }

  /** Raises all penalty parameters a hundredfold; false once that is hopeless. */
  boolean raiseAll() {
    Vectors.scale(100, workingSet.penalty);
    firstPenalty *= 100;
    return firstPenalty < 1e16;
  }

  /**
   * Prepares the iteration after {@code now}.
   *
   * @param outside the largest violation that the last pass found outside the working set
   */
  void adapt(OuterResiduals last, OuterResiduals now, double outside) {
    boolean solved = newton.residual() <= Math.max(tolerance, Limits.NEWTON_STATIONARY);
    double violation = now.primalResidual() / newton.length();
    boolean proximalLeads = violation < 1e-4 * now.proximalResidual();
    slowIterations =
        now.primalResidual() > last.primalResidual() / 10 && now.roundings() > Limits.OUTER_NOISE
            ? slowIterations + 1
            : 0;
    if (solved && !proximalLeads && newton.system.isIterative()) {
      raiseUniformly(last, now, outside);
    } else if (solved && !proximalLeads) {
      raiseForSlowSets(last, now);
    }
    boolean needed =
        now.proximalResidual() > Limits.OUTER_FLAT_PROXIMAL_RESIDUAL
            && now.proximalResidual() > last.proximalResidual() / 1000;
    boolean holdsBack =
        solved && proximalLeads && now.proximalResidual() > last.proximalResidual() / 10;
    if (needed && (proximalWeight > Limits.SAFE_PROXIMAL_WEIGHT || holdsBack)) {
      proximalWeight /= 10;
      capFrom(0);
    }
    double level = Math.max(now.proximalResidual(), Math.max(violation, outside / newton.length()));
    double next = level < 1e-8 ? 0 : tolerance / 10;
    tolerance =
        Math.max(Limits.NEWTON_ROUNDING, newton.system.isIterative() ? Math.min(0.1, level) : next);
  }

  /** Conjugate gradients pay for every rise of the penalty parameters, and for uneven ones most. */
  private void raiseUniformly(OuterResiduals last, OuterResiduals now, double outside) {
    if (now.primalResidual() > 0.3 * last.primalResidual()
        && now.primalResidual() > outside
        && now.roundings() > Limits.OUTER_NOISE) {
      Vectors.scale(3, workingSet.penalty);
      firstPenalty *= 3;
    }
  }

  /**
   * Raises the parameters of the sets whose residuals fell less than a hundredfold, the worst of
   * them most.
   */
  private void raiseForSlowSets(OuterResiduals last, OuterResiduals now) {
    boolean comparable = last.setResiduals().length == now.setResiduals().length;
    for (int slot = 0; slot < now.setResiduals().length; slot++) {
      double residual = now.setResiduals()[slot];
      if (now.setRoundings()[slot] > Limits.OUTER_NOISE
          && (!comparable || residual > last.setResiduals()[slot] / 100)) {
        boolean stuck =
            slowIterations > 2
                && now.roundings()
                    > (slot < workingSet.rowIds.length ? 100 : Limits.OUTER_FEASIBLE);
        double wanted =
            workingSet.penalty[slot] * Math.max(1, 30 * Math.sqrt(residual / now.primalResidual()));
        workingSet.penalty[slot] =
            Math.max(
                workingSet.penalty[slot],
                Math.min(stuck ? Limits.LARGEST_PENALTY_WHEN_STALLED : ceiling(slot), wanted));
      }
    }
  }
}
