package org.penaltylab.solvers;

import java.util.Arrays;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Objective;

/**
 * How stiff the springs are, how strong the proximal term is, and how exactly each round is solved;
 * a weight for each set and a vanishing proximal term are as in QPALM. Stiff springs need few
 * rounds, but make each harder, and for sets that are no rows they magnify rounding.
 */
final class Tuning {
  private static final double FIRST_STIFFNESS = 10;
  private static final double STIFFEST_ROW = 1e8;
  private static final double STIFFEST_SET = 1e5;

  /** For thin wedges, and for sets that barely touch, whose multipliers grow without end. */
  private static final double STIFFEST_WHEN_STUCK = 1e22;

  private static final double FIRST_PROXIMITY = 1e-3;
  private static final double SAFE_PROXIMITY = 1e-8;

  private static final int FEW_VARIABLES = 20;

  private final WorkingSet held;
  private final Newton newton;
  private final Scaling scaling;
  private double[] matching;
  private double firstStiffness = FIRST_STIFFNESS;
  private double proximity;
  private double tolerance;
  private int slowRounds;

  Tuning(Objective f, boolean convex, WorkingSet held, Newton newton) {
    this.held = held;
    this.newton = newton;
    scaling = Scaling.of(f, newton, held);
    matching = scaling.matchingWeights(held);
    boolean maybeSingular = !scaling.curved() || (convex && !newton.hessian().isDiagonal());
    proximity = f.isQuadratic() && maybeSingular ? FIRST_PROXIMITY : 0;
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

  /** The residual at which the next round's Newton steps may stop. */
  double tolerance() {
    return tolerance;
  }

  /** Begins a solve. Rows keep the stiffness that thin wedges taught them; other sets cannot. */
  void begin(boolean warm) {
    tolerance = warm && !newton.system.isIterative() ? Newton.ROUNDING : 0.1;
    slowRounds = 0;
    softenFrom(held.rowIds.length);
  }

  private void softenFrom(int first) {
    for (int slot = first; slot < held.stiffness.length; slot++) {
      held.stiffness[slot] = Math.min(held.stiffness[slot], ceiling(slot));
    }
  }

  /** Where only the proximal term keeps Newton's system definite, it must not drown in rounding. */
  private double ceiling(int slot) {
    double usual = slot < held.rowIds.length ? STIFFEST_ROW : STIFFEST_SET;
    return proximity == 0 || scaling.curved() ? usual : Math.min(usual, 1e14 * proximity);
  }

  /** Takes the largest violation among the new sets. */
  void workingSetChanged(double violation) {
    tolerance = Math.max(tolerance, Math.min(0.1, violation / newton.length() / 10));
    matching = scaling.matchingWeights(held);
  }

  /** The next round's springs, for {@code softness} = m/λ. */
  Springs springs(double softness) {
    double[] give = new double[held.size()];
    double[] weight = new double[give.length];
    for (int slot = 0; slot < give.length; slot++) {
      if (held.stiffness[slot] == 0) {
        held.stiffness[slot] = firstStiffness;
      }
      double own = 1 / (held.stiffness[slot] * matching[slot]);
      // Where λ/m is hardly stiffer than the spring, F_λ itself is solved, in one round.
      give[slot] = own <= 10 * softness ? 0 : own;
      weight[slot] = 1 / (softness + give[slot]);
    }
    double base = proximity * scaling.curvature() * (scaling.curved() ? 1e-4 : 1);
    // Where minimisers tie, a round pull picks the nearest; with many variables, scaling matters
    // more.
    double common = units().length <= FEW_VARIABLES ? Vectors.largest(units()) : 0;
    double[] proximal =
        Arrays.stream(units()).map(unit -> base / Math.pow(Math.max(unit, common), 2)).toArray();
    return new Springs(held, newton.x(), weight, give, proximal);
  }

  /** Makes all springs much stiffer; false once that is hopeless. */
  boolean stiffenAll() {
    Vectors.scale(100, held.stiffness);
    firstStiffness *= 100;
    return firstStiffness < 1e16;
  }

  /**
   * Prepares the round after {@code now}.
   *
   * @param outside the largest violation that the last pass found outside the working set
   */
  void adapt(Round last, Round now, double outside) {
    boolean solved = newton.residual() <= Math.max(tolerance, Newton.STATIONARY);
    double violation = now.shift() / newton.length();
    boolean dragLeads = violation < 1e-4 * now.drag();
    slowRounds =
        now.shift() > last.shift() / 10 && now.roundings() > Round.NOISE ? slowRounds + 1 : 0;
    if (solved && !dragLeads && newton.system.isIterative()) {
      stiffenGently(last, now, outside);
    } else if (solved && !dragLeads) {
      stiffenSlowSets(last, now);
    }
    boolean needed = now.drag() > Round.SLIGHT_DRAG && now.drag() > last.drag() / 1000;
    boolean holdsBack = solved && dragLeads && now.drag() > last.drag() / 10;
    if (needed && (proximity > SAFE_PROXIMITY || holdsBack)) {
      proximity /= 10;
      softenFrom(0);
    }
    double level = Math.max(now.drag(), Math.max(violation, outside / newton.length()));
    double next = level < 1e-8 ? 0 : tolerance / 10;
    tolerance =
        Math.max(Newton.ROUNDING, newton.system.isIterative() ? Math.min(0.1, level) : next);
  }

  /** Conjugate gradients pay for every rise in stiffness, and for uneven ones most. */
  private void stiffenGently(Round last, Round now, double outside) {
    if (now.shift() > 0.3 * last.shift()
        && now.shift() > outside
        && now.roundings() > Round.NOISE) {
      Vectors.scale(3, held.stiffness);
      firstStiffness *= 3;
    }
  }

  /** Stiffens the sets whose shifts fell less than a hundredfold, the worst of them most. */
  private void stiffenSlowSets(Round last, Round now) {
    boolean comparable = last.shifts().length == now.shifts().length;
    for (int slot = 0; slot < now.shifts().length; slot++) {
      double shift = now.shifts()[slot];
      if (now.unsettled()[slot] > Round.NOISE
          && (!comparable || shift > last.shifts()[slot] / 100)) {
        boolean stuck =
            slowRounds > 2 && now.roundings() > (slot < held.rowIds.length ? 100 : Round.FEASIBLE);
        double wanted = held.stiffness[slot] * Math.max(1, 30 * Math.sqrt(shift / now.shift()));
        held.stiffness[slot] =
            Math.max(
                held.stiffness[slot],
                Math.min(stuck ? STIFFEST_WHEN_STUCK : ceiling(slot), wanted));
      }
    }
  }
}
