package org.penaltylab.solvers;

import java.util.Optional;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.work.Progress;

/**
 * The augmented Lagrangian loop, for x* and x_λ alike; it keeps its state, so a second solve starts
 * warm. For a convex problem it finds the minimiser, and otherwise a local one.
 *
 * <p>With c = m/λ (0 for x*), set j is a spring of weight 1/(c + 1/Wⱼ), shifted by yⱼ/Wⱼ. A round
 * minimises f plus the springs and takes their forces as the new yⱼ. At a fixed point x − Πⱼx =
 * c·yⱼ, whatever W is. So a huge λ never enters Newton's system, and W grows only as far as needed.
 */
final class Lagrangian {
  private static final int MOST_ROUNDS = 150;
  private static final int MOST_PASSES = 2000;

  /** The most variables for which a stationary point is tested for being a saddle. */
  private static final int MOST_FOR_SADDLES = 500;

  private final WorkingSet held;
  private final Newton newton;
  private final Tuning tuning;
  private final boolean convex;
  private Objective f;
  private boolean warm;

  Lagrangian(Objective f, boolean convex, Intersection sets, double[] start) {
    this.f = f;
    this.convex = convex;
    held = new WorkingSet(sets);
    newton = new Newton(f, start);
    tuning = new Tuning(f, convex, held, newton);
  }

  /** Starts the next solve at another point, for an objective with the same Hessian. */
  void restart(Objective objective, double[] start) {
    f = objective;
    newton.restart(objective, start);
  }

  /** x_λ for {@code softness} = m/λ, and x* for 0. */
  Outcome solve(double softness) {
    Outcome outcome = run(softness);
    for (int escape = 0; escape < 3 && outcome.converged() && leaveSaddle(); escape++) {
      outcome = run(softness);
    }
    NotFinite refusal = newton.refusal();
    if (outcome.status() == Status.LIMIT_REACHED && refusal != null) {
      throw refusal;
    }
    return outcome;
  }

  private Outcome run(double softness) {
    try (Progress progress = Progress.start("Solving", 1)) {
      Outcome outcome = new Run(softness).finish(progress);
      warm = outcome.converged();
      return outcome;
    }
  }

  private boolean leaveSaddle() {
    if (convex || newton.x().length > MOST_FOR_SADDLES) {
      return false;
    }
    Optional<double[]> lower =
        Spectrum.downwardDirection(newton.system.matrix())
            .map(down -> Vectors.along(newton.x(), 1e-3 * Math.max(1, newton.length()), down))
            .filter(point -> Starts.isDefined(f, point));
    lower.ifPresent(point -> newton.restart(f, point));
    return lower.isPresent();
  }

  /** One solve. */
  private final class Run {
    private final double softness;
    private Round last = Round.NONE;
    private Round now = Round.NONE;

    /** The largest violation that the last pass found outside the working set. */
    private double outside;

    private double workAtLastPass = newton.system.work();
    private int passes;

    // Rounds in a row that met the optimality conditions; that left the shifts nothing to do; that
    // gained little; and that failed to lower the violation.
    private int optimal;
    private int exact;
    private int idle;
    private int stalls;
    private int stallsBeforeSearch = 3;

    Run(double softness) {
      this.softness = softness;
      tuning.begin(warm);
    }

    Outcome finish(Progress progress) {
      for (int round = 0; round - passes < MOST_ROUNDS && passes < MOST_PASSES; round++) {
        double[] before = newton.x();
        Springs springs = tuning.springs(softness);
        boolean bounded = newton.minimize(springs, tuning.units(), tuning.tolerance());
        double[] step = Vectors.difference(newton.x(), before);
        Optional<Outcome> verdict =
            bounded && !keepsRunning(step) ? Optional.empty() : endless(before, step);
        if (verdict.isPresent()) {
          return verdict.get();
        }
        if (!bounded && !convex) {
          // The springs were too weak to hold a function that falls faster than they rise.
          pass(true);
          newton.restart(f, before);
          if (!tuning.stiffenAll()) {
            break;
          }
          continue;
        }
        last = now;
        now = Round.close(springs, newton, step);
        optimal = isOptimal(springs) ? optimal + 1 : 0;
        idle = now.gainedLittleOn(last) ? idle + 1 : 0;
        verdict = hasStalled() ? infeasible() : Optional.empty();
        if (verdict.isPresent()) {
          return verdict.get();
        }
        boolean done = optimal > 0 && isPolished();
        exact = now.isExact() && tuning.tolerance() <= Newton.ROUNDING ? exact + 1 : 0;
        boolean futile = exact >= 5;
        if (!done) {
          tuning.adapt(last, now, outside);
        }
        if (!pass(done || futile || !bounded) && (done || futile)) {
          return done ? converged() : unfinished();
        }
        // The digits of feasibility rise steadily, from none to nearly sixteen.
        progress.reached(
            Math.max(
                0, -Math.log10(Math.max(now.shift(), outside) / newton.length() + 1e-15) / 15));
      }
      return now.isFeasible() ? unfinished() : infeasible().orElseGet(this::unfinished);
    }

    private boolean keepsRunning(double[] step) {
      double moved = Vectors.norm(step);
      return moved >= 0.9 * now.moved() && moved > 1e-6 * newton.length();
    }

    /** True each time that the violation has failed to fall for three times as long as before. */
    private boolean hasStalled() {
      stalls = now.shift() > 0.7 * last.shift() && !now.isFeasible() ? stalls + 1 : 0;
      boolean stalled = stalls >= stallsBeforeSearch;
      stallsBeforeSearch *= stalled ? 3 : 1;
      return stalled;
    }

    /** The optimality conditions, on the working set. */
    private boolean isOptimal(Springs springs) {
      // Only a quadratic over a polyhedron is sure to have a minimiser near a small gradient.
      boolean polyhedral = f.isQuadratic() && springs.onlyRowsPull();
      return (polyhedral || newton.isAtRest())
          && newton.residual() <= Newton.STATIONARY
          && now.drag() <= Newton.STATIONARY
          && now.isFeasible();
    }

    /** Whether no more digits are to be had; conjugate gradients leave out the last three. */
    private boolean isPolished() {
      boolean nearly = now.roundings() <= 1e3 && now.drag() <= 1e-12 && newton.residual() <= 1e-12;
      // A long move leaves its own rounding in the rows' excesses, which the next round renews.
      boolean settled =
          (now.isExact() && now.moved() <= newton.length())
              || Math.min(idle, optimal) >= 8
              || (idle >= 3 && now.roundings() <= 100)
              || optimal >= 16;
      return (settled && tuning.tolerance() <= Newton.ROUNDING)
          || (newton.system.isIterative() && nearly);
    }

    /** Looks at all sets if it is time to, and returns whether the working set changed. */
    private boolean pass(boolean needed) {
      boolean affordable = newton.system.work() - workAtLastPass >= held.sets.passCost();
      if (held.holdsAll() || !(needed || affordable || now.shift() <= outside / 100)) {
        return false;
      }
      workAtLastPass = newton.system.work();
      double unsure = now.equals(Round.NONE) ? 0 : 2 * now.shift();
      double noise = Math.max(unsure, 4 * Newton.ROUNDING * newton.length());
      outside = held.refresh(newton.x(), noise);
      if (outside <= noise) {
        return false;
      }
      passes++;
      tuning.workingSetChanged(outside);
      return true;
    }

    private Optional<Outcome> infeasible() {
      return softness > 0
          ? Optional.empty()
          : Conflict.find(held, newton.x()).map(conflict -> conflict.outcome(f));
    }

    private Optional<Outcome> endless(double[] from, double[] step) {
      return Recession.along(f, held.sets, softness, from, step)
          .map(direction -> Recession.outcome(f, held.sets, softness, from, direction));
    }

    private Outcome converged() {
      double[] x = newton.x();
      Springs springs = tuning.springs(softness);
      // Where the rounds converge slowly, the last of them says how much is still to come.
      boolean slow = now.moved() > last.moved() / 20 && !now.isExact();
      boolean flat = now.drag() > Round.NO_DRAG && now.drag() <= Round.SLIGHT_DRAG;
      double toCome = slow ? now.moved() : 0;
      double stray = springs.strayForce() / tuning.curvature();
      Uncertainty unsure = newton.uncertainty(springs);
      double error =
          4 * (unsure.error() + (flat ? 0 : toCome) + outside)
              + stray
              + 2 * Vectors.EPSILON * Math.max(Vectors.norm(x), newton.length());
      String message =
          held.sets.count() == 0
              ? "The gradient vanishes."
              : "The optimality conditions hold on all sets.";
      return Outcome.converged(x, f.value(x), message, error, Multipliers.of(held))
          .drifting(4 * (unsure.drift() + (flat ? toCome : 0)));
    }

    private Outcome unfinished() {
      String cause =
          now.isFeasible() || now.equals(Round.NONE) || newton.residual() > 1e-3
              ? "x is not stationary. The objective may have a kink there, or no minimiser: smooth it, or add .l2(…)."
              : "a set is still %s away. The sets may barely touch, or the variables may differ widely in scale: rescale them."
                  .formatted(Numbers.text(now.shift(), 2));
      return Outcome.of(
          newton.x(),
          f.value(newton.x()),
          Status.LIMIT_REACHED,
          "Stopped before the optimality conditions held: " + cause,
          Scope.GLOBAL);
    }
  }
}
