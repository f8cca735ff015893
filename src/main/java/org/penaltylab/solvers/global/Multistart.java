package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Remark;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Tolerances;
import org.penaltylab.solvers.proof.BranchAndBound;
import org.penaltylab.work.Interrupts;

/**
 * Minimises what is not known to be convex: samples the search box, descends from the best samples
 * that lie apart, and keeps the lowest. That is no proof.
 */
public final class Multistart {

  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(double[] x, double merit) {}

  private final Search search;
  private final Model model;
  private final Objective f;
  private final Merit merit;
  private final Goal goal;
  private final boolean few;
  private final boolean thorough;

  public Multistart(Search search) {
    this.search = search;
    model = search.model;
    merit = search.merit;
    goal = search.goal;
    f = goal.f();
    few = model.dimension() <= Limits.FEW_VARIABLES;
    thorough =
        few
            || (model.dimension() <= Limits.SOME_VARIABLES
                && !goal.isPenalized()
                && goal.program().isPresent());
  }

  /** The best outcome of all the starts, or the earlier one if that is no worse. */
  public Outcome solve(Optional<Outcome> earlier) {
    List<double[]> starts = new ArrayList<>(List.of(Starts.inDomain(model, search.solver)));
    search.region().boxes().forEach(box -> starts.addAll(starts(box)));
    if (thorough
        && search.roughDescent().isPresent()
        && !BranchAndBound.applies(goal)
        && !goal.isPenalized()) {
      // Shares, fractions and flags lie in the unit cube, of which the samples of a large box see
      // nothing.
      starts.addAll(starts(Collections.nCopies(model.dimension(), new Interval(0, 1))));
    }

    Outcome best =
        search
            .roughDescent()
            .map(
                rough -> finish(earlier, starts.stream().map(rough).map(search::restored).toList()))
            .orElseGet(() -> descend(earlier, starts));
    // A descent can step over a pole, and end above its start.
    return merit.lowest(starts).map(x -> search.noHigherThan(best, x)).orElse(best);
  }

  private Outcome descend(Optional<Outcome> earlier, List<double[]> starts) {
    List<Outcome> found = new ArrayList<>(earlier.stream().toList());
    NotFinite refusal = null;
    for (int k = 0; k < starts.size() && found.stream().noneMatch(Outcome::isFinal); k++) {
      try {
        found.add(search.descend(starts.get(k)));
      } catch (NotFinite e) {
        refusal = e;
      }
    }
    if (refusal != null
        && found.stream().noneMatch(outcome -> outcome.converged() || outcome.isFinal())) {
      throw refusal;
    }
    return found.stream().reduce((a, b) -> merit.beats(b, a) ? b : a).orElseThrow();
  }

  /** Full descents from the lowest ends, for as long as one of them may be better. */
  private Outcome finish(Optional<Outcome> earlier, List<double[]> ends) {
    List<Sample> left = new ArrayList<>();
    for (double[] end : ends) {
      double near = Limits.SAME_END * Math.max(1, Vectors.norm(end));
      if (left.stream().allMatch(other -> Vectors.distance(other.x, end) > near)) {
        left.add(new Sample(end, promise(end)));
      }
    }
    Outcome best = earlier.orElse(null);
    for (int k = 0; k < Limits.MOST_FINISHED && !left.isEmpty(); k++) {
      double least = left.stream().mapToDouble(Sample::merit).min().orElseThrow();
      double tie =
          Double.isFinite(least) ? Limits.MERIT_GAP * Math.abs(least) + Vectors.EPSILON : 0;
      if (best != null
          && (best.isFinal() || !(least < merit.of(best) + (best.converged() ? -tie : tie)))) {
        break;
      }
      Sample next =
          left.stream()
              .filter(end -> end.merit <= least + tie)
              .min(Comparator.comparing(end -> !isInRegion(end.x, 1)))
              .orElseThrow();
      left.remove(next);
      best = best == null ? search.descend(next.x) : search.lowerOf(best, next.x);
    }
    return Objects.requireNonNull(best);
  }

  /** The value that an end attains, or may lead to. Far out, only a feasible one counts. */
  private double promise(double[] x) {
    double attained = merit.attained(x);
    return attained < Double.POSITIVE_INFINITY
            || goal.isPenalized()
            || !(isInRegion(x, 1 / Limits.SAME_END)
                && Approach.violation(goal.sets(), x) <= Limits.SAME_END)
        ? attained
        : merit.at(x);
  }

  private boolean isInRegion(double[] x, double factor) {
    return Vectors.largest(x)
        <= factor
            * search.region().hull().stream().mapToDouble(Interval::magnitude).max().orElseThrow();
  }

  /** The outcome with the scope that a search without a proof earns. */
  public Outcome scoped(Outcome best) {
    return few
        ? best.as(Scope.SEARCHED, Remark.SEARCHED.with(search.region().text()))
        : best.as(Scope.LOCAL, Remark.TOO_LARGE_TO_SEARCH.with());
  }

  /** Rays from x to try: a function like x³ has a basin in the box, and still falls beyond it. */
  public Stream<Certificate> rays(double[] end) {
    double[] x =
        Arrays.stream(end)
            .map(
                t ->
                    Math.abs(t) > Tolerances.LEAST_REACH && goal.isPenalized() ? Math.signum(t) : t)
            .toArray();
    List<double[]> directions =
        Starts.spread(Collections.nCopies(x.length, Interval.UNIT), few ? 64 : 4);
    for (int i = 0; i < 2 * x.length && few; i++) {
      double[] axis = new double[x.length];
      axis[i / 2] = i % 2 == 0 ? 1 : -1;
      directions.add(0, axis);
    }
    // A descent that has run away shows a direction of its own.
    directions.add(end);
    return directions.stream()
        .map(direction -> Certificate.Ray.along(x, direction))
        .filter(Optional::isPresent)
        .map(Optional::get);
  }

  private List<double[]> starts(List<Interval> box) {
    int d = model.dimension();
    double pass = goal.isPenalized() ? model.sets().passCost() : Approach.passCost(model.sets());
    double affordable = Limits.SAMPLING_WORK / (100.0 * d + 10 * pass);
    int count = (int) Math.max(16, Math.min(affordable, few ? 500.0 * d : thorough ? 200 : 16));
    double width = box.stream().mapToDouble(Interval::width).max().orElseThrow();
    List<Sample> samples = new ArrayList<>();
    for (double[] point : Starts.spread(box, count)) {
      Interrupts.check();
      // Where X is thin no sample lies in it, so each is also pulled towards it.
      if (goal.isPenalized()) {
        addSample(point, width, samples);
      }
      addSample(Approach.pulledIn(model.sets(), point), width, samples);
    }
    samples.sort(Comparator.comparingDouble(Sample::merit));
    List<double[]> starts = new ArrayList<>();

    double spacing = Math.sqrt(d) * Math.pow(count, -1.0 / d);
    // Wide apart first, so that one broad basin cannot take all the starts; then finely.
    for (double apart : new double[] {1.0 / 8, 2 * spacing, spacing / 4}) {
      int room = thorough ? Limits.STARTS_PER_SPACING : few ? 2 : 1;
      for (int k = 0; k < samples.size() && room > 0; k++) {
        double[] x = samples.get(k).x();
        if (starts.stream().allMatch(other -> distanceIn(box, x, other) > apart)
            && Evaluation.isDefined(f, x)) {
          starts.add(x);
          room--;
        }
      }
    }
    return starts;
  }

  /** With each coordinate in shares of its side. */
  private static double distanceIn(List<Interval> box, double[] x, double[] y) {
    double[] shares = Vectors.difference(x, y);
    Arrays.setAll(shares, i -> box.get(i).width() > 0 ? shares[i] / box.get(i).width() : 0);
    return Vectors.norm(shares);
  }

  private void addSample(double[] x, double width, List<Sample> samples) {
    try {
      double value = merit.at(x);
      if (!goal.isPenalized() && Double.isFinite(value)) {
        // A point still outside X could gain this much by being there.
        double outside = Approach.violation(model.sets(), x);
        value += outside <= 1e-9 * width ? 0 : 4 * outside * Vectors.norm(f.gradient(x));
      }
      if (Double.isFinite(value)) {
        samples.add(new Sample(x, value));
      }
    } catch (NotFinite outsideTheDomain) {
      // No start there.
    }
  }
}
