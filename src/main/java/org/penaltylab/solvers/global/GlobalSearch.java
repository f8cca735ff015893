package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SearchBox;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.exact.AugmentedLagrangian;
import org.penaltylab.solvers.exact.Candidates;
import org.penaltylab.solvers.exact.Recession;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/**
 * Minimises what is not known to be convex: samples the search box, solves locally from the best
 * samples that lie apart, and keeps the lowest. It is a search, and no proof.
 */
final class GlobalSearch {
  /** Beyond this many variables the samples are too thin to call the result more than local. */
  static final int FEW_VARIABLES = 6;

  private static final double SAMPLING_WORK = 2e7;
  private static final int STARTS_PER_SPACING = 6;

  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(double[] x, double merit) {}

  private final Model model;
  private final Objective f;
  private final double inverseWeight;
  private final SearchBox box;
  private final boolean few;

  private GlobalSearch(Model model, double inverseWeight) {
    this.model = model;
    this.f = model.objective();
    this.inverseWeight = inverseWeight;
    this.box = Starts.box(model);
    this.few = model.dimension() <= FEW_VARIABLES;
  }

  /** x_λ for {@code inverseWeight} = m/λ, and x* for 0. */
  static Outcome solve(Model model, double inverseWeight) {
    return new GlobalSearch(model, inverseWeight).search();
  }

  /** F_λ(x), or f(x) for inverseWeight 0. */
  static double merit(Model model, double inverseWeight, double[] x) {
    return inverseWeight == 0
        ? model.objective().value(x)
        : model.penalized((double) model.sets().count() / inverseWeight, x);
  }

  private Outcome search() {
    List<Outcome> found = new ArrayList<>();
    NotFinite refusal = null;
    for (double[] start : starts()) {
      try {
        Outcome local = new AugmentedLagrangian(f, false, model.sets(), start).solve(inverseWeight);
        if (local.status() == Status.INFEASIBLE || local.status() == Status.UNBOUNDED) {
          return local;
        }
        found.add(local);
      } catch (NotFinite e) {
        refusal = e;
      }
    }
    if (refusal != null && found.stream().noneMatch(Outcome::converged)) {
      throw refusal;
    }
    Outcome best = lowest(found);
    return endless(best.x()).orElseGet(() -> scoped(best));
  }

  /** An unfinished solve wins where it is clearly lower: then no finished one is the minimum. */
  private Outcome lowest(List<Outcome> found) {
    Outcome best = found.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Outcome outcome : found.stream().sorted(Comparator.comparing(Outcome::status)).toList()) {
      double value = merit(model, inverseWeight, outcome.x());
      boolean feasible =
          inverseWeight > 0
              || outcome.converged()
              || Candidates.worstViolation(model.sets(), outcome.x()) <= 1e-12 * box.width();
      double margin = outcome.converged() ? 8 * Vectors.EPSILON : 1e-7;
      if (feasible && value + margin * Math.abs(value) < least) {
        best = outcome;
        least = value;
      }
    }
    return best;
  }

  private Outcome scoped(Outcome best) {
    String where = "[%s, %s]".formatted(Numbers.text(box.lo()), Numbers.text(box.hi()));
    return few
        ? best.scoped(
            Scope.SEARCHED,
            "The problem is not known to be convex: this is the best point of a search from "
                + where
                + " in each variable, which is no proof.")
        : best.scoped(
            Scope.LOCAL,
            "The problem is not known to be convex, and has too many variables to search: this is a local minimiser. If f is convex, say assumingConvex().");
  }

  /** A function like x³ has a basin in the box, and still falls without end beyond it. */
  private Optional<Outcome> endless(double[] x) {
    if (f.lowerBound().isPresent()) {
      return Optional.empty();
    }
    List<double[]> directions = Starts.spread(new SearchBox(-1, 1), x.length, few ? 64 : 4);
    for (int i = 0; i < 2 * x.length && few; i++) {
      double[] axis = new double[x.length];
      axis[i / 2] = i % 2 == 0 ? 1 : -1;
      directions.add(0, axis);
    }
    return directions.stream()
        .filter(direction -> inverseWeight > 0 || model.sets().isConvex())
        .flatMap(
            direction -> Recession.along(f, model.sets(), inverseWeight, x, direction).stream())
        .findFirst()
        .map(direction -> Recession.outcome(f, model.sets(), inverseWeight, x, direction));
  }

  private List<double[]> starts() {
    int d = model.dimension();
    double affordable = SAMPLING_WORK / (100.0 * d + 10 * model.sets().passCost());
    int count = (int) Math.max(16, Math.min(affordable, few ? 500.0 * d : 16));
    List<Sample> samples = new ArrayList<>();
    for (double[] point : Starts.spread(box, d, count)) {
      Interrupts.check();
      // Where X is thin no sample lies in it, so each is also pulled towards it.
      if (inverseWeight > 0) {
        addSample(point, samples);
      }
      addSample(pulledIn(point), samples);
    }
    samples.sort(Comparator.comparingDouble(Sample::merit));
    List<double[]> starts = new ArrayList<>();
    starts.add(Starts.inDomain(model));
    double spacing = box.width() * Math.sqrt(d) * Math.pow(count, -1.0 / d);
    // Wide apart first, so that one broad basin cannot take all the starts; then finely.
    for (double apart : new double[] {box.width() / 8, 2 * spacing, spacing / 4}) {
      int room = few ? STARTS_PER_SPACING : 1;
      for (int k = 0; k < samples.size() && room > 0; k++) {
        double[] x = samples.get(k).x();
        if (starts.stream().skip(1).allMatch(other -> Vectors.distance(x, other) > apart)
            && Starts.isDefined(f, x)) {
          starts.add(x);
          room--;
        }
      }
    }
    return starts;
  }

  private void addSample(double[] x, List<Sample> samples) {
    try {
      double merit = merit(model, inverseWeight, x);
      if (inverseWeight == 0) {
        // A point still outside X could gain this much by being there.
        double outside = Math.sqrt(2 * (double) model.sets().count() * model.sets().penalty(x));
        merit += outside > 1e-9 * box.width() ? 4 * outside * Vectors.norm(f.gradient(x)) : 0;
      }
      if (Double.isFinite(merit)) {
        samples.add(new Sample(x, merit));
      }
    } catch (NotFinite outsideTheDomain) {
      // No start there.
    }
  }

  /** A few cycles of projections. */
  private double[] pulledIn(double[] point) {
    double[] x = point.clone();
    double[] next = new double[x.length];
    for (int cycle = 0; cycle < 3; cycle++) {
      for (long j = 0; j < model.sets().count(); j++) {
        model.sets().project(j, x, next);
        System.arraycopy(next, 0, x, 0, x.length);
      }
    }
    return x;
  }
}
