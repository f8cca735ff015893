package org.penaltylab.solvers.exact;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Checker;
import org.penaltylab.solvers.Judgement;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Probes;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.work.Progress;

/**
 * The augmented Lagrangian loop, for x* and x_λ alike; it keeps its state, so a second solve starts
 * warm. For a convex problem it finds the minimiser, and otherwise a local one.
 *
 * <p>With c = m/λ (0 for x*), penalty parameters Wⱼ and multipliers yⱼ, an outer iteration
 * minimises f + Σ dist²(x + yⱼ/Wⱼ, Xⱼ)/(2(c + 1/Wⱼ)) and takes the gradient of term j as the new yⱼ
 * (Nocedal and Wright, Numerical Optimization, section 17.3, for sets). At a fixed point x − Πⱼx =
 * c·yⱼ, whatever W is. So a huge λ never enters Newton's system, and W grows only as far as needed.
 */
final class AugmentedLagrangian {
  private static final int MOST_ITERATIONS = 150;
  private static final int MOST_PASSES = 2000;

  /** The most variables for which a stationary point is tested for being a saddle. */
  private static final int MOST_FOR_SADDLES = 500;

  private final WorkingSet workingSet;
  private final Newton newton;
  private final PenaltyParameters penalties;
  private final boolean convex;
  private Objective f;
  private Checker checker;
  private boolean warm;

  AugmentedLagrangian(Checker checker, boolean convex, double[] start) {
    this.f = checker.goal().f();
    this.convex = convex;
    this.checker = checker;
    workingSet = new WorkingSet(checker.goal().sets(), checker.screen());
    newton = new Newton(f, start);
    penalties = new PenaltyParameters(f, convex, workingSet, newton);
  }

  /** Starts the next solve at another point, for an objective with the same Hessian. */
  void restart(Objective objective, double[] start) {
    f = objective;
    newton.restart(objective, start);
  }

  /** Starts the next solve at another solver's answer. */
  void continueFrom(double[] x, Multipliers y) {
    workingSet.adopt(y);
    penalties.workingSetChanged(0);
    newton.restart(f, x);
    warm = true;
  }

  /** The last time that a user's lambda returned NaN, if it did. */
  @Nullable NotFinite refusal() {
    return newton.refusal();
  }

  /** Solves the checker's goal, which differs from the first one at most in its λ. */
  Judgement solve(Checker judge) {
    checker = judge;
    double inverseWeight = judge.goal().inverseWeight();
    Judgement judgement = run(inverseWeight);
    for (int escape = 0; escape < 3 && judgement.outcome().converged() && leaveSaddle(); escape++) {
      judgement = run(inverseWeight);
    }
    return judgement;
  }

  /** Goes on from a point that was refused, with each variable on its own scale; once only. */
  Optional<Judgement> resume() {
    return newton.useOwnScales()
        ? Optional.of(run(checker.goal().inverseWeight()))
        : Optional.empty();
  }

  private Judgement run(double inverseWeight) {
    try (Progress progress = Progress.start("Solving", 1)) {
      Judgement judgement = new Run(inverseWeight).finish(progress);
      warm = judgement.outcome().converged();
      return judgement;
    }
  }

  private boolean leaveSaddle() {
    if (convex || newton.x().length > MOST_FOR_SADDLES) {
      return false;
    }
    Optional<double[]> lower =
        Spectrum.downwardDirection(newton.system.matrix())
            .map(down -> Vectors.along(newton.x(), 1e-3 * Math.max(1, newton.length()), down))
            .filter(point -> Probes.isDefined(f, point));
    lower.ifPresent(point -> newton.restart(f, point));
    return lower.isPresent();
  }

  /** One solve. */
  private final class Run {
    private final double inverseWeight;
    private OuterResiduals last = OuterResiduals.NONE;
    private OuterResiduals now = OuterResiduals.NONE;

    /** The largest violation that the last pass found outside the working set. */
    private double outside;

    private double workAtLastPass = newton.system.work();
    private int passes;

    // Iterations in a row that met the optimality conditions; that left the shifts nothing to do;
    // that
    // gained little; and that failed to lower the violation.
    private int optimal;
    private int exact;
    private int idle;
    private int stalls;
    private int stallsBeforeSearch = 3;

    Run(double inverseWeight) {
      this.inverseWeight = inverseWeight;
      penalties.begin(warm);
    }

    Judgement finish(Progress progress) {
      for (int iteration = 0;
          iteration - passes < MOST_ITERATIONS && passes < MOST_PASSES;
          iteration++) {
        double[] before = newton.x();
        PenaltyTerms terms = penalties.terms(checker.goal());
        boolean bounded = newton.minimize(terms, penalties.units(), penalties.tolerance());
        double[] step = Vectors.difference(newton.x(), before);
        Optional<Outcome> verdict =
            bounded && !keepsRunning(step)
                ? Optional.empty()
                : Recession.along(checker, before, step);
        if (verdict.isPresent()) {
          return Judgement.of(verdict.get());
        }
        if (!bounded && !convex) {
          // The penalty parameters were too small for a function that falls faster than the terms
          // rise.
          pass(true);
          newton.restart(f, before);
          if (!penalties.raiseAll()) {
            break;
          }
          continue;
        }
        last = now;
        now = OuterResiduals.updateMultipliers(terms, newton, step);
        optimal = isOptimal(terms) ? optimal + 1 : 0;
        idle = now.gainedLittleOn(last) ? idle + 1 : 0;
        verdict = hasStalled() ? infeasible() : Optional.empty();
        if (verdict.isPresent()) {
          return Judgement.of(verdict.get());
        }
        boolean done = optimal > 0 && isPolished();
        exact = now.isExact() && penalties.tolerance() <= Newton.ROUNDING ? exact + 1 : 0;
        boolean futile = exact >= 5;
        if (!done) {
          penalties.adapt(last, now, outside);
        }
        if (!pass(done || futile || !bounded) && (done || futile)) {
          return propose();
        }
        // The digits of feasibility rise steadily, from none to nearly sixteen.
        progress.reached(
            Math.max(
                0,
                -Math.log10(Math.max(now.primalResidual(), outside) / newton.length() + 1e-15)
                    / 15));
      }
      return now.isFeasible()
          ? propose()
          : infeasible().map(Judgement::of).orElseGet(this::propose);
    }

    private boolean keepsRunning(double[] step) {
      double moved = Vectors.norm(step);
      return moved >= 0.9 * now.moved() && moved > 1e-6 * newton.length();
    }

    /** True each time that the violation has failed to fall for three times as long as before. */
    private boolean hasStalled() {
      stalls =
          now.primalResidual() > 0.7 * last.primalResidual() && !now.isFeasible() ? stalls + 1 : 0;
      boolean stalled = stalls >= stallsBeforeSearch;
      stallsBeforeSearch *= stalled ? 3 : 1;
      return stalled;
    }

    /** Whether the point is worth proposing. */
    private boolean isOptimal(PenaltyTerms terms) {
      // Only a quadratic over a polyhedron is sure to have a minimiser near a small gradient.
      boolean polyhedral = f.isQuadratic() && terms.onlyRowsActive();
      return (polyhedral || newton.isAtRest())
          && newton.residual() <= Newton.STATIONARY
          && now.proximalResidual() <= Newton.STATIONARY
          && now.isFeasible();
    }

    /** Whether no more digits are to be had; conjugate gradients leave out the last three. */
    private boolean isPolished() {
      boolean nearly =
          now.roundings() <= 1e3 && now.proximalResidual() <= 1e-12 && newton.residual() <= 1e-12;
      // A long move leaves its own rounding in the rows' excesses, which the next iteration renews.
      boolean settled =
          (now.isExact() && now.moved() <= newton.length())
              || Math.min(idle, optimal) >= 8
              || (idle >= 3 && now.roundings() <= 100)
              || optimal >= 16;
      return (settled && penalties.tolerance() <= Newton.ROUNDING)
          || (newton.system.isIterative() && nearly);
    }

    /** Looks at all sets if it is time to, and returns whether the working set changed. */
    private boolean pass(boolean needed) {
      boolean affordable = newton.system.work() - workAtLastPass >= workingSet.sets.passCost();
      if (workingSet.holdsAll()
          || !(needed || affordable || now.primalResidual() <= outside / 100)) {
        return false;
      }
      workAtLastPass = newton.system.work();
      double unsure = now.equals(OuterResiduals.NONE) ? 0 : 2 * now.primalResidual();
      double noise = Math.max(unsure, 4 * Newton.ROUNDING * newton.length());
      outside = workingSet.refresh(newton.x(), noise);
      if (outside <= noise) {
        return false;
      }
      passes++;
      penalties.workingSetChanged(outside);
      return true;
    }

    private Optional<Outcome> infeasible() {
      return inverseWeight > 0
          ? Optional.empty()
          : Conflict.among(checker, workingSet.ids(), newton.x());
    }

    private Judgement propose() {
      Multipliers y = workingSet.multipliers();
      Judgement judgement = Proposals.judge(checker, newton.x(), y, newton.peak(), false);
      // Beside the edge of f's domain only the checker's model has a Hessian to go by.
      boolean modelKnows = judgement.model().isPresent() && !f.domain().isEmpty();
      return judgement.outcome().converged() && !modelKnows
          ? judgement.within(uncertainty())
          : judgement;
    }

    private Uncertainty uncertainty() {
      PenaltyTerms terms = penalties.terms(checker.goal());
      // Where the iterations converge slowly, the last of them says how much is still to come.
      boolean slow = now.moved() > last.moved() / 20 && !now.isExact();
      boolean flat =
          now.proximalResidual() > OuterResiduals.NO_PROXIMAL_RESIDUAL
              && now.proximalResidual() <= OuterResiduals.FLAT_PROXIMAL_RESIDUAL;
      double toCome = slow ? now.moved() : 0;
      double tangential = terms.tangentialNoise() / penalties.curvature();
      Uncertainty unsure = newton.uncertainty(terms);
      double error =
          4 * (unsure.error() + (flat ? 0 : toCome) + outside + now.primalResidual())
              + tangential
              + 2 * Vectors.EPSILON * Math.max(Vectors.norm(newton.x()), newton.length());
      return new Uncertainty(error, 4 * (unsure.drift() + (flat ? toCome : 0)));
    }
  }
}
