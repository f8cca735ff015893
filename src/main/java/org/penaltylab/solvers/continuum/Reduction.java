package org.penaltylab.solvers.continuum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Continuum;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Sample;
import org.penaltylab.model.Sample.Member;
import org.penaltylab.model.WorstParameter;
import org.penaltylab.solvers.Finite;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.global.Solver;

/**
 * Newton's method on the active t, since adding sets finds only half the digits of a point on a
 * curved X (local reduction: Hettich and Kortanek, section 7.3). Each step moves every t to its
 * peak of g, and solves over those sets alone. The objective gains the curvature that X has from
 * the peaks' moving with x, ½ Σ μ δᵀ g_xt (−g_tt)⁻¹ g_tx δ for the step δ.
 */
final class Reduction {
  /** A set of the continuum, and the length of its multiplier. */
  record Active(Member member, double pull) {}

  private Reduction() {}

  static List<Active> active(Finite finite) {
    List<Active> active = new ArrayList<>();
    finite
        .outcome()
        .multipliers()
        .forEach(
            finite.outcome().x(),
            (set, size, along, bend) ->
                finite
                    .sample()
                    .member(set)
                    .ifPresent(member -> active.add(new Active(member, size))));
    return active;
  }

  /** A point that is stationary over the sets of its own peaks, if the steps reach one. */
  static Optional<Finite> from(Finite start, Solver solver) {
    Objective f = start.model().objective();
    Finite last = start;
    double before = Double.POSITIVE_INFINITY;
    List<Member> followed = active(start).stream().map(Active::member).toList();
    for (int k = 0; k < Limits.NEWTON_STEPS && !followed.isEmpty(); k++) {
      double[] x = last.outcome().x();
      List<Member> peaks = new ArrayList<>();
      followed.forEach(member -> addIfNew(atPeak(member, x), peaks));
      List<double[]> bends = new ArrayList<>();
      active(last).forEach(one -> addBends(atPeak(one.member, x), one.pull, x, bends));
      var term = new Squares(x, bends);
      Sample sample = start.sample().with(peaks);
      Model model = start.model().with(bends.isEmpty() ? f : new WithTerm(f, term), sample.sets());
      boolean convex = model.hasConvexObjective() && model.sets().isConvex();
      model = model.starting(convex ? model.start().at(x) : model.start().at(x).locally());
      Outcome next = solver.solve(model, 0, List.of(), Effort.TOKEN);
      double step = Vectors.distance(next.x(), x);
      if (!next.converged() || step > 2 * before) {
        break;
      }
      if (step <= Limits.LAST_STEP * Vectors.norm(x)
          && Vectors.norm(term.gradient(next.x()))
              <= Tolerances.FULL.stationarity() * Vectors.norm(f.gradient(x))) {
        var error = new Uncertainty(next.error() + step, next.drift());
        return Optional.of(new Finite(sample, model, next.within(error, next.remainder())));
      }
      last = new Finite(sample, model, next);
      followed = peaks;
      before = step;
    }
    return Optional.empty();
  }

  private static Member atPeak(Member member, double[] x) {
    return member.movedTo(new WorstParameter(member.continuum(), x).peak(member.t()));
  }

  static void addIfNew(Member member, List<Member> members) {
    if (members.stream().noneMatch(other -> areSame(member, other))) {
      members.add(member);
    }
  }

  private static boolean areSame(Member one, Member other) {
    return one.origin() == other.origin()
        && IntStream.range(0, one.t().length)
            .allMatch(k -> Math.abs(one.t()[k] - other.t()[k]) <= Limits.SAME * width(one, k));
  }

  private static double width(Member member, int k) {
    return member.continuum().parameters().get(k).range().width();
  }

  /** Vectors whose outer products sum to μ g_xt (−g_tt)⁻¹ g_tx, by Cholesky's elimination. */
  private static void addBends(Member peak, double pull, double[] x, List<double[]> bends) {
    Objective g = peak.continuum().g();
    double[] both = Continuum.joined(x, peak.t());
    double[] slopes = g.gradient(both);
    double mu = pull / Vectors.norm(Arrays.copyOf(slopes, x.length));
    Curvature hessian = g.hessian(both).orElse(new Curvature(both.length));
    double[] earlier = new double[both.length];
    for (int i = x.length; i < both.length; i++) {
      double[] unit = new double[both.length];
      unit[i] = -1;
      double[] column = Vectors.along(hessian.times(unit), -earlier[i], earlier);
      // At a corner of g, or against the end of its range, a peak does not move.
      if (Math.abs(slopes[i]) < Math.sqrt(Limits.SAME) * column[i] * width(peak, i - x.length)
          && Vectors.isFinite(column)
          && Double.isFinite(mu)) {
        earlier = Vectors.along(new double[both.length], 1 / Math.sqrt(column[i]), column);
        bends.add(
            Vectors.along(new double[x.length], Math.sqrt(mu), Arrays.copyOf(earlier, x.length)));
      }
    }
  }

  /** ½ Σ (vᵀ(x − centre))². */
  private static final class Squares extends Objective {
    private final double[] centre;
    private final List<double[]> vectors;

    Squares(double[] centre, List<double[]> vectors) {
      this.centre = centre;
      this.vectors = vectors;
    }

    @Override
    public double value(double[] x) {
      return Vectors.dot(gradient(x), Vectors.difference(x, centre)) / 2;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.fill(out, 0);
      double[] step = Vectors.difference(x, centre);
      vectors.forEach(v -> Vectors.addScaled(Vectors.dot(v, step), v, out));
    }

    @Override
    public Optional<Curvature> hessian(double[] x) {
      var sum = new Curvature(x.length);
      vectors.forEach(v -> sum.addOuter(1, v));
      return Optional.of(sum);
    }

    @Override
    public boolean isQuadratic() {
      return true;
    }

    @Override
    public int dimension() {
      return centre.length;
    }

    @Override
    protected String describe() {
      return "the curvature of X";
    }
  }
}
