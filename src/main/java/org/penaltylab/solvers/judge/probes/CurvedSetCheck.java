package org.penaltylab.solvers.judge.probes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.local.Derivatives;

/**
 * What a projection cannot tell far out on a curved set. It is accurate only against ‖x‖, so at
 * (−10¹⁵, 10³⁰) it takes y ≥ x² for a vertical wall, and x for minimal there. The set's function g
 * has each entry of the normal on its own scale.
 */
public final class CurvedSetCheck {

  /** A set's multiplier as ν∇g, at the point of the set nearest to x. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Contact(long id, Objective g, double[] point, double[] gradient, double nu) {}

  private final Goal goal;
  private final double[] x;

  public CurvedSetCheck(Goal goal, double[] x) {
    this.goal = goal;
    this.x = x;
  }

  /**
   * Whether a multiplier is so far beyond f's slope that its set's rounding is worth more than the
   * last half of f's digits. Sets that only touch have no multipliers, and theirs grow without end.
   */
  public boolean onlyTouches(Multipliers y, Derivatives at) {
    double slope = Vectors.norm(at.gradient) + Vectors.norm(at.sensitivity);
    return slope > 0
        && y.others().stream()
            .filter(
                other ->
                    goal.inverseWeightOf(other.id()) == 0 && other.set().ownFunction().isPresent())
            .anyMatch(
                other ->
                    Tolerances.ROUNDING * Vectors.norm(other.multiplier())
                        > Math.sqrt(Tolerances.FULL.gap()) * slope);
  }

  /**
   * Whether the Lagrangian falls along an axis that an active set almost follows, and goes on
   * falling with no other set in the way.
   */
  private boolean slopesOn(Multipliers y, Derivatives at) {
    double[] slope = at.gradient.clone();
    double[] doubt = Vectors.along(at.noise, Limits.CURVED_CLEAR, Vectors.absolute(at.gradient));
    for (int j = 0; j < y.rows().count(); j++) {
      y.rows().addTo(j, y.ofRow(j), slope);
      y.rows().addAbsolute(j, Limits.CURVED_CLEAR * Math.abs(y.ofRow(j)), doubt);
    }
    List<Contact> contacts = new ArrayList<>();
    for (Multipliers.OfSet other : y.others()) {
      double[] normal = contactOf(other, contacts);
      Vectors.addScaled(1, normal, slope);
      Vectors.addScaled(Limits.CURVED_CLEAR, Vectors.absolute(normal), doubt);
    }
    for (int i = 0; i < x.length; i++) {
      for (Contact contact : contacts) {
        double own = contact.nu * contact.gradient[i];
        // A part of the slope that is lost in f's noise still has its sign.
        boolean hidden =
            Math.abs(slope[i]) <= doubt[i]
                && doubt[i] <= 2 * at.noise[i]
                && Math.abs(own) < doubt[i];
        if (isFaint(contact.gradient, i)
            && (hidden
                ? neverTurns(i, own, Double.NaN, contacts)
                : Math.abs(slope[i]) > doubt[i]
                    && neverTurns(i, slope[i], at.gradient[i], contacts))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isFaint(double[] normal, int i) {
    return normal[i] != 0 && Math.abs(normal[i]) < Limits.CURVED_FAINT * Vectors.largest(normal);
  }

  /** The multiplier as ν∇g, with a new contact, if it points along ∇g; at a corner it does not. */
  private double[] contactOf(Multipliers.OfSet other, List<Contact> contacts) {
    Objective g = other.set().ownFunction().map(function -> function.g()).orElse(null);
    if (g == null) {
      return other.multiplier();
    }
    double[] point = x.clone();
    if (goal.inverseWeightOf(other.id()) > 0) {
      other.set().project(x, point);
    }
    double[] gradient = Evaluation.gradient(g, point);
    double length = Vectors.norm(gradient);
    double nu = Vectors.dot(gradient, other.multiplier()) / length / length;
    if (!(Math.abs(nu) * length > (1 - Limits.CURVED_CLEAR) * Vectors.norm(other.multiplier()))) {
      return other.multiplier();
    }
    contacts.add(new Contact(other.id(), g, point, gradient, nu));
    return Vectors.along(new double[x.length], nu, gradient);
  }

  /** {@code ofObjective} is NaN if the slope of f is only noise. */
  private boolean neverTurns(int i, double slope, double ofObjective, List<Contact> contacts) {
    double[] downhill = new double[x.length];
    downhill[i] = -Math.signum(slope) * Math.max(1, Vectors.largest(x));
    for (double t = Math.pow(Limits.CURVED_FURTHEST, -3); t <= Limits.CURVED_FURTHEST; t *= 4) {
      double change =
          Double.isNaN(ofObjective)
              ? 0
              : Evaluation.gradient(goal.f(), Vectors.along(x, t, downhill))[i] - ofObjective;
      for (Contact contact : contacts) {
        double there = Evaluation.gradient(contact.g, Vectors.along(contact.point, t, downhill))[i];
        change += contact.nu * (there - contact.gradient[i]);
      }
      if (!(change / slope >= -1 - Limits.CURVED_CLEAR)) {
        return false;
      }
    }
    Intersection sets = goal.sets();
    List<Constraints> others =
        Stream.iterate(0, k -> k < sets.families().size(), k -> k + 1)
            .filter(k -> contacts.stream().noneMatch(contact -> contact.id == sets.offset(k)))
            .map(sets.families()::get)
            .toList();
    var rest = new Intersection(x.length, others);
    return rest.penalty(Vectors.along(x, Limits.CURVED_FURTHEST, downhill)) <= 2 * rest.penalty(x);
  }

  /** Whether a point that passes the other tests has only run off along a curved set. */
  public boolean hasRunOff(Multipliers y, Derivatives at) {
    return y.others().stream().anyMatch(other -> !(other.set() instanceof Box))
        && (slopesOn(y, at) || (Vectors.largest(x) >= Limits.CURVED_FAR && fadesOutward()));
  }

  /**
   * Whether the goal is lower twice as far out along convex sets; or higher far back, and nowhere
   * higher far ahead.
   */
  private boolean fadesOutward() {
    if (!goal.sets().isConvex() || goal.sets().count() > Limits.CURVED_MOST_SETS) {
      return false;
    }
    double[] foot = pulledIn(x);
    double here = valueAt(x);
    for (double factor : new double[] {2, Limits.CURVED_FURTHEST, 1 / Limits.CURVED_FURTHEST}) {
      double[] moved = pulledIn(Vectors.along(foot, factor - 1, foot));
      // A step downhill takes a point that ended inside a set back to its boundary.
      double[] uphill = Evaluation.gradient(goal.f(), moved);
      double step = Limits.CURVED_FAINT * Vectors.norm(moved) / Vectors.norm(uphill);
      moved = Double.isFinite(step) ? pulledIn(Vectors.along(moved, -step, uphill)) : moved;
      double[] point = Vectors.along(moved, 1, Vectors.difference(x, foot));
      double noise =
          Tolerances.NOISE
              * (Math.abs(here)
                  + Vectors.dot(
                      Vectors.absolute(Evaluation.gradient(goal.f(), point)),
                      Vectors.absolute(point)));
      boolean inside = goal.distances(point).violation() <= Tolerances.NOISE * Vectors.norm(point);
      if (inside
          && valueAt(point)
              < here - noise - Tolerances.NOISE * Vectors.norm(uphill) * Vectors.norm(point)
          && factor > 1) {
        return true;
      }
      boolean fits =
          factor < 1
              ? valueAt(point) > here + noise
              : valueAt(point) <= here + noise
                  && Vectors.norm(moved) >= 0.75 * factor * Vectors.norm(foot)
                  && inside;
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private double valueAt(double[] point) {
    return Evaluation.value(goal.f(), point) + goal.distances(point).penalty();
  }

  /** A few cycles of projections. */
  private double[] pulledIn(double[] start) {
    double[] point = start;
    for (long k = 0; k < Limits.CURVED_CYCLES * goal.sets().count(); k++) {
      double[] next = goal.sets().projection(k % goal.sets().count(), point);
      point = next;
    }
    return point;
  }
}
