package org.penaltylab.solvers.exact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.work.Lazy;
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
public final class AugmentedLagrangian {

  private final WorkingSet workingSet;
  private final Newton newton;
  private final PenaltyParameters penalties;
  private final boolean convex;
  private Objective f;
  private Goal goal;
  private boolean warm;

  public AugmentedLagrangian(Goal goal, Screen screen, boolean convex, double[] start) {
    this.f = goal.f();
    this.convex = convex;
    this.goal = goal;
    workingSet = new WorkingSet(goal.sets(), screen);
    newton = new Newton(f, start);
    penalties = new PenaltyParameters(f, convex, workingSet, newton);
  }

  /** Starts the next solve at another point, for an objective with the same Hessian. */
  public void restart(Objective objective, double[] start) {
    f = objective;
    newton.restart(objective, start);
  }

  /** Starts the next solve at another solver's answer. */
  public void continueFrom(double[] x, Multipliers y) {
    workingSet.adopt(y);
    penalties.workingSetChanged(0);
    newton.restart(f, x);
    warm = true;
  }

  /** The last time that a user's lambda returned NaN, if it did. */
  public @Nullable NotFinite refusal() {
    return newton.refusal();
  }

  /** The largest that ‖x‖∞ has been. */
  public double peak() {
    return newton.peak();
  }

  /**
   * Solves a goal that differs from the first one at most in its λ. It stops at each ray and
   * conflict that it suspects, goes on when the next certificate is asked for, and ends with a
   * point.
   */
  public Stream<Certificate> solve(Goal wanted) {
    goal = wanted;
    return Stream.generate(new Run(goal.inverseWeight())::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::get);
  }

  private boolean leaveSaddle() {
    if (convex || newton.x().length > Limits.OUTER_MOST_FOR_SADDLES) {
      return false;
    }
    Optional<double[]> lower =
        Spectrum.downwardDirection(newton.system.matrix())
            .map(down -> Vectors.along(newton.x(), 1e-3 * Math.max(1, newton.length()), down))
            .filter(point -> Evaluation.isDefined(f, point));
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
    private int iteration;
    private int escapes;
    private boolean ended;

    /** What is to be proposed before the next iteration, each worked out only in its turn. */
    private final Deque<Supplier<List<Certificate>>> suspicions = new ArrayDeque<>();

    private final Deque<Certificate> ready = new ArrayDeque<>();

    Run(double inverseWeight) {
      this.inverseWeight = inverseWeight;
      penalties.begin(warm);
    }

    Optional<Certificate> next() {
      try (Progress progress = Progress.start("Solving", 1)) {
        while (ready.isEmpty() && !(ended && suspicions.isEmpty())) {
          if (suspicions.isEmpty()) {
            iterate();
            // The digits of feasibility rise steadily, from none to nearly sixteen.
            double violation = Math.max(now.primalResidual(), outside) / newton.length();
            progress.reached(Math.max(0, -Math.log10(violation + 1e-15) / 15));
          } else {
            ready.addAll(suspicions.remove().get());
          }
        }
        return Optional.ofNullable(ready.poll());
      }
    }

    private void iterate() {
      if (iteration++ - passes >= Limits.OUTER_MOST_ITERATIONS
          || passes >= Limits.OUTER_MOST_PASSES) {
        end(false);
        return;
      }
      double[] before = newton.x();
      PenaltyTerms terms = penalties.terms(goal);
      boolean bounded = newton.minimize(terms, penalties.units(), penalties.tolerance());
      double[] step = Vectors.difference(newton.x(), before);
      if (!bounded || keepsRunning(step)) {
        Certificate.Ray.along(before, step).ifPresent(ready::add);
      }
      if (!bounded && !convex) {
        // The penalty parameters were too small for a function that falls faster than the terms
        // rise.
        pass(true);
        newton.restart(f, before);
        if (!penalties.raiseAll()) {
          end(false);
        }
        return;
      }
      last = now;
      now = OuterResiduals.updateMultipliers(terms, newton, step);
      optimal = isOptimal(terms) ? optimal + 1 : 0;
      idle = now.gainedLittleOn(last) ? idle + 1 : 0;
      if (hasStalled()) {
        suspicions.add(this::conflicts);
      }
      boolean done = optimal > 0 && isPolished();
      exact = now.isExact() && penalties.tolerance() <= Limits.NEWTON_ROUNDING ? exact + 1 : 0;
      boolean futile = exact >= 5;
      if (!done) {
        penalties.adapt(last, now, outside);
      }
      if (!pass(done || futile || !bounded) && (done || futile)) {
        end(done);
      }
    }

    private void end(boolean stationary) {
      warm = stationary;
      if (stationary && escapes++ < Limits.OUTER_MOST_ESCAPES && leaveSaddle()) {
        penalties.begin(true);
        now = OuterResiduals.NONE;
        optimal = 0;
        exact = 0;
        return;
      }
      ended = true;
      if (!now.isFeasible()) {
        suspicions.add(this::conflicts);
      }
      Multipliers y = workingSet.multipliers();
      double[] x = Tidying.onBounds(goal, newton.x(), y, newton.peak());
      suspicions.add(
          () -> List.of(new Certificate.Minimiser(x, y, new Lazy<>(this::uncertainty)::get)));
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
          && newton.residual() <= Limits.NEWTON_STATIONARY
          && now.proximalResidual() <= Limits.NEWTON_STATIONARY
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
      return (settled && penalties.tolerance() <= Limits.NEWTON_ROUNDING)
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
      double noise = Math.max(unsure, 4 * Limits.NEWTON_ROUNDING * newton.length());
      outside = workingSet.refresh(newton.x(), noise);
      if (outside <= noise) {
        return false;
      }
      passes++;
      penalties.workingSetChanged(outside);
      return true;
    }

    private List<Certificate> conflicts() {
      return inverseWeight > 0 ? List.of() : Conflict.among(goal, workingSet.ids(), newton.x());
    }

    private Uncertainty uncertainty() {
      PenaltyTerms terms = penalties.terms(goal);
      // Where the iterations converge slowly, the last of them says how much is still to come.
      boolean slow = now.moved() > last.moved() / 20 && !now.isExact();
      boolean flat =
          now.proximalResidual() > Limits.OUTER_NO_PROXIMAL_RESIDUAL
              && now.proximalResidual() <= Limits.OUTER_FLAT_PROXIMAL_RESIDUAL;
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
