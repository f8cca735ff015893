package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Numbers;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;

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

  /** A violation of this many roundings of a set's distance still counts as none. */
  private static final double FEASIBLE = 1e5;

  static boolean TRACE = Boolean.getBoolean("trace");

  static double P(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  static final double FIRST = P("first", 10),
      RHO = P("rho", 1e-3),
      RHOMIN = P("rhomin", 1e-8),
      GROW = P("grow", 100),
      CGT = P("cgt", 0.3),
      CGG = P("cgg", 3),
      TOL = P("tol", 0.1);

  private final WorkingSet held;
  private final Newton newton;
  private final boolean convex;
  private Objective f;
  private Scaling scaling;
  private double[] matching;

  /** The stiffness of a set that is new to the working set. */
  private double firstStiffness = FIRST;

  private double proximity;

  Lagrangian(Objective f, boolean convex, Intersection sets, double[] start) {
    this.f = f;
    this.convex = convex;
    held = new WorkingSet(sets);
    newton = new Newton(f, start);
    scaling = Scaling.of(f, newton, held);
    matching = scaling.matchingWeights(held);
    boolean flat = f.isQuadratic() && convex && !newton.hessian().isDiagonal();
    proximity = flat || (f.isQuadratic() && !scaling.curved()) ? RHO : 0;
  }

  /** Starts the next solve at another point, for an objective with the same Hessian. */
  void restart(Objective objective, double[] start) {
    f = objective;
    newton.restart(objective, start);
  }

  /** x_λ for {@code softness} = m/λ, and x* for 0. */
  Outcome solve(double softness) {
    Outcome outcome = new Run(softness).finish();
    for (int escape = 0; escape < 3 && !convex && outcome.converged(); escape++) {
      Optional<double[]> down =
          newton.x().length > 500
              ? Optional.empty()
              : Spectrum.downwardDirection(newton.system.matrix());
      if (down.isEmpty()) {
        break;
      }
      newton.restart(f, Vectors.along(newton.x(), 1e-3 * Math.max(1, newton.length()), down.get()));
      if (!Vectors.isFinite(newton.gradient())) {
        newton.restart(f, outcome.x());
        break;
      }
      outcome = new Run(softness).finish();
    }
    NotFinite refusal = newton.refusal();
    if (outcome.status() == Status.LIMIT_REACHED && refusal != null) {
      throw refusal;
    }
    return outcome;
  }

  /** One solve. */
  private final class Run {
    private final double softness;
    private Springs springs;
    private double tolerance = TOL;
    private double[] lastShifts = new double[0];

    /** The largest movement of a shift in the last round, as a length and in roundings. */
    private double shift = Double.POSITIVE_INFINITY;

    private double roundings = Double.POSITIVE_INFINITY;
    private double moved = Double.POSITIVE_INFINITY;
    private double lastMoved;
    private double drag;
    private double outside;
    private double workAtLastPass = newton.system.work();
    private int stalls;

    Run(double softness) {
      this.softness = softness;
      springs = springs();
    }

    Outcome finish() {
      int nextConflictSearch = 3;
      for (int round = 0, passes = 0; round - passes < MOST_ROUNDS && passes < 2000; round++) {
        double[] before = newton.x();
        double lastShift = shift;
        double lastDrag = drag;
        boolean bounded = newton.minimize(springs, held.rows, scaling.units(), tolerance);
        double[] step = Vectors.difference(newton.x(), before);
        lastMoved = moved;
        moved = Vectors.norm(step);
        if (!bounded || (round > 1 && moved >= 0.9 * lastMoved && moved > 1e-6 * newton.length())) {
          Optional<Outcome> endless = endless(before, step);
          if (endless.isPresent()) {
            return endless.get();
          }
        }
        if (!bounded && !convex) {
          // The springs were too weak to hold a function that falls faster than they rise.
          newton.restart(f, before);
          if (!stiffenAll()) {
            break;
          }
          springs = springs();
          continue;
        }
        double[] shifts = springs.commit();
        double[] rounding = measure(shifts, step);
        boolean exact = tolerance <= Newton.ROUNDING;
        boolean optimal = isOptimal();
        boolean settled =
            (roundings <= 8 || shift > lastShift / 2) && (drag <= 1e-14 || drag > lastDrag / 2);
        if (newton.system.isIterative()) {
          settled |= roundings <= 1e3 && drag <= 1e-12;
          exact |= newton.residual() <= 1e-12;
        }
        boolean done = optimal && settled && exact;
        if (TRACE)
          System.out.printf(
              "%3d n=%4d held=%d res=%.1e tol=%.0e shift=%.1e (%.0e) drag=%.1e moved=%.1e len=%.1e stiff=%.0e rho=%.0e out=%.1e it=%s work=%.1e f=%.10g%n",
              round,
              newton.steps(),
              held.size(),
              newton.residual(),
              tolerance,
              shift,
              roundings,
              drag,
              moved,
              newton.length(),
              Vectors.largest(held.stiffness),
              proximity,
              outside,
              newton.system.isIterative(),
              newton.system.work(),
              f.value(newton.x()));
        stalls = shift > 0.7 * lastShift && roundings > FEASIBLE ? stalls + 1 : 0;
        if (softness == 0 && stalls >= nextConflictSearch) {
          nextConflictSearch *= 3;
          Optional<Outcome> infeasible = infeasible();
          if (infeasible.isPresent()) {
            return infeasible.get();
          }
        }
        if (!done) {
          if (newton.residual() <= Math.max(tolerance, Newton.STATIONARY)
              && shift / newton.length() >= P("bal", 1e-4) * drag) stiffen(shifts, rounding);
          lastShifts = shifts;
          loosen(lastDrag);
        }
        if (pass(done || !bounded)) {
          passes++;
        } else if (done) {
          return converged();
        } else if (exact && roundings <= 8 && drag <= 1e-14 && round > 10) {
          break;
        }
        double level = Math.max(drag, Math.max(shift, outside) / newton.length());
        tolerance = Math.min(tolerance * TOL, level < 1e-8 && !newton.system.isIterative() ? 0 : 1);
        if (newton.system.isIterative()) tolerance = Math.min(0.1, 10 * P("cgtol", 0.1) * level);
        tolerance = Math.max(tolerance, Newton.ROUNDING);
        springs = springs();
      }
      return unfinished();
    }

    private Springs springs() {
      double[] give = new double[held.size()];
      double[] weight = new double[give.length];
      for (int slot = 0; slot < give.length; slot++) {
        if (held.stiffness[slot] == 0) {
          held.stiffness[slot] = firstStiffness;
        }
        double own = 1 / (held.stiffness[slot] * matching[slot]);
        give[slot] = own <= 10 * softness ? 0 : own;
        weight[slot] = 1 / (softness + give[slot]);
      }
      double[] proximal = new double[scaling.units().length];
      double base = proximity * scaling.curvature() * (scaling.curved() ? 1e-4 : 1);
      Arrays.setAll(proximal, i -> base / Math.pow(scaling.units()[i], 2));
      return new Springs(held, newton.x(), weight, give, proximal);
    }

    /** Measures the round, and returns the rounding of each slot's distance. */
    private double[] measure(double[] shifts, double[] step) {
      double[] absoluteX = Vectors.absolute(newton.x());
      double least = 1e-4 * Vectors.EPSILON * newton.length();
      double[] rounding = new double[shifts.length];
      shift = Vectors.largest(shifts);
      roundings = 0;
      for (int slot = 0; slot < shifts.length; slot++) {
        if (shifts[slot] > 0) {
          rounding[slot] = springs.rounding(slot, absoluteX) + least;
          roundings = Math.max(roundings, shifts[slot] / rounding[slot]);
        }
      }
      // The proximal term's force is what is still missing from stationarity.
      double[] units = scaling.units();
      double largest = 0;
      for (int i = 0; i < step.length; i++) {
        largest = Math.max(largest, units[i] * newton.magnitudes()[i]);
      }
      drag = 0;
      for (int i = 0; i < step.length; i++) {
        if (springs.proximal()[i] > 0 && Math.abs(step[i]) > Newton.ROUNDING * newton.length()) {
          double scale = newton.magnitudes()[i] + 1e-4 * largest / units[i];
          drag = Math.max(drag, springs.proximal()[i] * Math.abs(step[i]) / scale);
        }
      }
      return rounding;
    }

    private boolean isOptimal() {
      // Without a polyhedral model, a small gradient far from any minimiser is possible.
      boolean polyhedral = f.isQuadratic() && springs.onlyRowsPull();
      boolean atRest =
          polyhedral || newton.residual() == 0 || newton.lastStep() <= 1e-5 * newton.length();
      return atRest
          && newton.residual() <= Newton.STATIONARY
          && drag <= Newton.STATIONARY
          && roundings <= FEASIBLE;
    }

    /** Stiffens the sets whose shifts settle too slowly, the worst of them most. */
    private void stiffen(double[] shifts, double[] rounding) {
      boolean iterative = newton.system.isIterative();
      double wanted = iterative ? CGT : 0.01;
      boolean comparable = lastShifts.length == shifts.length;
      boolean slow = shift > wanted * Vectors.largest(lastShifts);
      for (int slot = 0; slot < shifts.length; slot++) {
        double last = comparable ? lastShifts[slot] : 0;
        if (iterative) {
          held.stiffness[slot] *= slow && lastShifts.length > 0 && shift > outside ? CGG : 1;
          firstStiffness = held.stiffness[slot];
        } else if (shifts[slot] > wanted * last && shifts[slot] > 8 * rounding[slot]) {
          double ceiling =
              stalls > 2 || slot >= held.rowIds.length && shifts[slot] > 0.1 * last ? 1e22 : 1e8;
          double factor = Math.max(1, GROW * Math.pow(shifts[slot] / shift, P("pow", 0.5)));
          held.stiffness[slot] =
              Math.max(held.stiffness[slot], Math.min(ceiling, held.stiffness[slot] * factor));
        }
      }
      lastShifts = shifts;
    }

    private boolean stiffenAll() {
      Vectors.scale(100, held.stiffness);
      firstStiffness *= 100;
      return firstStiffness < 1e16;
    }

    /** Weakens the proximal term; below a safe level only while it is what holds x back. */
    private void loosen(double lastDrag) {
      boolean holdsBack =
          drag > lastDrag / 10
              && drag > 1e-13
              && shift / newton.length() < P("hb", 1e-4) * drag
              && newton.residual() <= Math.max(tolerance, Newton.STATIONARY);
      if ((proximity > RHOMIN && drag > 1e-13 && drag > lastDrag / 1000)
          || (holdsBack && proximity > 1e-30)) {
        proximity /= 10;
      }
    }

    /** Looks at all sets if it is time to, and returns whether the working set changed. */
    private boolean pass(boolean needed) {
      boolean affordable = newton.system.work() - workAtLastPass >= held.sets.passCost();
      if (held.holdsAll() || !(needed || affordable || shift <= P("passat", 0.01) * outside)) {
        return false;
      }
      workAtLastPass = newton.system.work();
      double noise = Math.max(2 * shift, 4 * Newton.ROUNDING * newton.length());
      outside = held.refresh(newton.x(), noise);
      if (outside <= noise) {
        return false;
      }
      matching = scaling.matchingWeights(held);
      return true;
    }

    private Optional<Outcome> infeasible() {
      return Conflict.find(held, newton.x()).map(conflict -> conflict.outcome(f));
    }

    private Optional<Outcome> endless(double[] from, double[] step) {
      return Recession.along(f, held.sets, softness, from, step)
          .map(
              direction ->
                  (softness == 0 ? Conflict.amongAll(held.sets, from) : Optional.<Conflict>empty())
                      .map(conflict -> conflict.outcome(f))
                      .orElseGet(() -> Recession.outcome(f, from, direction)));
    }

    private Outcome converged() {
      double[] x = newton.x();
      double remaining = (shift > 0 || drag > 0) && moved > lastMoved / 20 ? moved : 0;
      double error =
          4 * (newton.uncertainty(springs(), held.rows) + remaining + outside)
              + 2 * Vectors.EPSILON * Math.max(Vectors.norm(x), newton.length());
      String message =
          held.sets.count() == 0
              ? "Converged: the gradient vanishes."
              : "Converged: the optimality conditions hold on all sets.";
      return new Outcome(
          x,
          f.value(x),
          Status.CONVERGED,
          message,
          Scope.GLOBAL,
          error,
          Multipliers.of(held),
          List.of(),
          Optional.empty());
    }

    private Outcome unfinished() {
      if (softness == 0 && roundings > FEASIBLE) {
        Optional<Outcome> infeasible = infeasible();
        if (infeasible.isPresent()) {
          return infeasible.get();
        }
      }
      String cause =
          roundings > FEASIBLE
              ? "a set is still %s away. The sets may barely touch, or the variables may differ widely in scale: rescale them."
                  .formatted(Numbers.text(shift, 2))
              : "x is not stationary. The objective may have a kink there, or no minimiser: smooth it, or add .l2(…).";
      return Outcome.of(
          newton.x(),
          f.value(newton.x()),
          Status.LIMIT_REACHED,
          "Stopped before the optimality conditions held: " + cause,
          Scope.GLOBAL);
    }
  }
}
