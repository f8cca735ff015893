package org.penaltylab.solvers.local;

import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.Tolerances;

/**
 * What a point and its multipliers leave of the sets' side of the optimality conditions. Each set
 * has to satisfy x − Πⱼx = c·yⱼ with yⱼ normal to it, which for c = 0 is feasibility and
 * complementarity. It costs a pass over all sets.
 */
public final class KktResiduals {
  /** Σyⱼ. */
  public final double[] sum;

  /** Σ|yⱼ|. */
  public final double[] sizes;

  /** The largest misfit of a set with its multiplier, against the terms of its distance. */
  public double misfit;

  /** The same for feasibility alone, among the sets that have to hold. */
  public double violation;

  /** The set with that violation, and its distance. */
  public long violated = -1;

  public double distance;

  /** The largest distance to a penalised set. */
  public double outside;

  /** Σ‖yⱼ‖·misfitⱼ, the part of the gap in f that the sets cause. */
  public double gap;

  /** The largest multiplier of a set that involves several variables. */
  public double largestShared;

  /** The sets without a multiplier that x touches or violates, the worst of them if many. */
  public long[] touched = new long[0];

  private final Goal goal;
  private final double finest;

  /** Without the pass: only the sets that have a multiplier are looked at. */
  public static KktResiduals ofListedSets(Goal goal, double[] x, Multipliers y) {
    return new KktResiduals(goal, x, y, Tolerances.FINEST_SCALE);
  }

  /**
   * The violation at the far end of a ray, where no entry excuses another: 10⁻¹⁷x ≤ 1 ends it too.
   */
  public static double farViolation(Goal goal, double[] x) {
    var residuals = new KktResiduals(goal, x, Multipliers.NONE, 0);
    residuals.pass(x, Multipliers.NONE, Screen.NONE);
    return residuals.violation;
  }

  private KktResiduals(Goal goal, double[] x, Multipliers y, double finestShare) {
    this.goal = goal;
    sum = new double[x.length];
    sizes = new double[x.length];
    finest = finestShare * Vectors.largest(x);
    double[] absolute = Vectors.absolute(x);
    Rows rows = y.rows();
    for (int j = 0; j < rows.count(); j++) {
      long id = y.rowId(j);
      SetRow row = SetRow.of(goal.sets(), id).orElseThrow();
      double multiplier = y.ofRow(j);
      double t = rows.dot(j, x);
      double shift = goal.inverseWeightOf(id) * multiplier;
      double off = Math.abs(t - (multiplier > 0 ? row.upper() : row.lower()) - shift);
      note(
          id,
          Math.max(0, Math.max(t - row.upper(), row.lower() - t)),
          off,
          Math.abs(multiplier),
          rows.absoluteDot(j, absolute) + Math.abs(shift));
      rows.addTo(j, multiplier, sum);
      rows.addAbsolute(j, Math.abs(multiplier), sizes);
      largestShared = Math.max(largestShared, rows.onlyColumn(j) < 0 ? Math.abs(multiplier) : 0);
    }
    for (Multipliers.OfSet other : y.others()) {
      var tangent =
          Tangent.of(other.set(), x, other.multiplier(), goal.inverseWeightOf(other.id()));
      double size = Vectors.norm(other.multiplier());
      note(other.id(), other.set().distance(0, x), tangent.misfit(), size, tangent.scale());
      Vectors.addScaled(1, other.multiplier(), sum);
      Vectors.addScaled(1, Vectors.absolute(other.multiplier()), sizes);
      largestShared = Math.max(largestShared, other.set() instanceof Box ? 0 : size);
    }
  }

  public KktResiduals(Goal goal, double[] x, Multipliers y, Screen screen) {
    this(goal, x, y, Tolerances.FINEST_SCALE);
    pass(x, y, screen);
  }

  private void pass(double[] x, Multipliers y, Screen screen) {
    double[] absolute = Vectors.absolute(x);
    Candidates found =
        Candidates.find(
            goal.sets(),
            x,
            screen,
            y.ids(),
            2 * x.length + 50,
            -Tolerances.NOISE * Vectors.largest(x));
    touched = found.ids();
    for (int k = 0; k < touched.length; k++) {
      double away = found.distance(k);
      if (away > Tolerances.ROUNDING * finest) {
        note(touched[k], away, away, 0, scale(touched[k], x, absolute));
      }
    }
  }

  private double scale(long id, double[] x, double[] absolute) {
    return SetRow.of(goal.sets(), id)
        .map(row -> row.entries().absoluteDot(0, absolute))
        .orElseGet(() -> Vectors.norm(x) + ((SimpleSet) goal.sets().member(id)).magnitude());
  }

  private void note(long id, double away, double off, double multiplier, double terms) {
    double scale = terms + finest;
    misfit = Math.max(misfit, off == 0 ? 0 : off / scale);
    gap += multiplier * off;
    if (goal.inverseWeightOf(id) > 0) {
      outside = Math.max(outside, away);
    } else if (away > violation * scale) {
      violation = away / scale;
      violated = id;
      distance = away;
    }
  }
}
