package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Probes;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.exact.Recession;
import org.penaltylab.solvers.nonlinear.Sqp;
import org.penaltylab.solvers.proof.BranchAndBound;
import org.penaltylab.work.Interrupts;

/**
 * Minimises what is not known to be convex: samples the search box, solves locally from the best
 * samples that lie apart, and keeps the lowest. That is no proof; for a formula in few variables a
 * {@link Proof} follows.
 */
final class GlobalSearch {
  /** Beyond this many variables the samples are too thin to call the result more than local. */
  static final int FEW_VARIABLES = 6;

  /** Up to this many, x* still gets as many starts, where its local solves are cheap. */
  private static final int SOME_VARIABLES = 20;

  private static final double SAMPLING_WORK = 2e7;
  private static final int STARTS_PER_SPACING = 6;

  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(double[] x, double merit) {}

  private final Model model;
  private final Objective f;
  private final Merit merit;
  private final double inverseWeight;
  private final SearchRegion region;
  private final boolean few;
  private final boolean thorough;

  GlobalSearch(Merit merit, SearchRegion region) {
    this.merit = merit;
    this.region = region;
    model = merit.model();
    f = model.objective();
    inverseWeight = merit.inverseWeight();
    few = model.dimension() <= FEW_VARIABLES;
    thorough =
        few || (model.dimension() <= SOME_VARIABLES && !merit.isPenalized() && Sqp.applies(model));
  }

  /**
   * The best minimiser that can be found. A proof costs less than a search, so where points of
   * related solves are {@code known}, a descent from the lowest is put to the proof first.
   */
  Outcome solve(List<double[]> known, Effort effort) {
    boolean provable = BranchAndBound.applies(model, inverseWeight);
    Optional<double[]> lowest = merit.lowest(known);
    Optional<Outcome> continued = lowest.filter(x -> Probes.isDefined(f, x)).flatMap(this::descent);
    boolean searched = !provable || continued.filter(Outcome::converged).isEmpty();
    Outcome best = searched ? search(continued) : continued.get();
    best = lowest.isPresent() ? merit.noHigherThan(best, lowest.get()) : best;
    if (!Merit.isFinal(best)) {
      best = endless(best.x()).orElse(best);
    }
    if (provable && !Merit.isFinal(best)) {
      var proof = new Proof(merit, region, best);
      best = proof.attempt(effort);
      if (proof.coversSearchBox()) {
        return best;
      }
      best = searched || Merit.isFinal(best) ? best : search(Optional.of(best));
    }
    return Merit.isFinal(best) ? best : scoped(best);
  }

  private Optional<Outcome> descent(double[] start) {
    try {
      return Optional.of(merit.descend(start));
    } catch (NotFinite outsideTheDomain) {
      return Optional.empty();
    }
  }

  private Outcome search(Optional<Outcome> earlier) {
    List<Outcome> found = new ArrayList<>(earlier.stream().toList());
    List<double[]> starts = new ArrayList<>(List.of(Starts.inDomain(model)));
    region.boxes().forEach(box -> starts.addAll(starts(box)));
    model.start().point().filter(x -> thorough).ifPresent(x -> starts.addAll(starts(around(x))));
    NotFinite refusal = null;
    for (int k = 0; k < starts.size() && found.stream().noneMatch(Merit::isFinal); k++) {
      try {
        found.add(merit.descend(starts.get(k)));
      } catch (NotFinite e) {
        refusal = e;
      }
    }
    Optional<Outcome> decided = found.stream().filter(Merit::isFinal).findFirst();
    if (decided.isPresent()) {
      return decided.get();
    }
    if (refusal != null && found.stream().noneMatch(Outcome::converged)) {
      throw refusal;
    }
    Outcome best = found.stream().reduce((a, b) -> merit.beats(b, a) ? b : a).orElseThrow();
    // A descent can step over a pole, and end above its start.
    return merit.lowest(starts).map(x -> merit.noHigherThan(best, x)).orElse(best);
  }

  private static List<Interval> around(double[] x) {
    return Arrays.stream(x)
        .mapToObj(t -> Interval.of(t).widened(Math.max(1, Math.abs(t))))
        .toList();
  }

  private Outcome scoped(Outcome best) {
    return few
        ? best.scoped(
            Scope.SEARCHED,
            "The problem is not known to be convex: this is the best point of a search from %s, which is no proof."
                .formatted(region.text()))
        : best.scoped(
            Scope.LOCAL,
            "The problem is not known to be convex, and has too many variables to search: this is a local minimiser. If f is convex, say assumingConvex().");
  }

  /** A function like x³ has a basin in the box, and still falls without end beyond it. */
  Optional<Outcome> endless(double[] x) {
    if (f.lowerBound().isPresent()) {
      return Optional.empty();
    }
    List<double[]> directions =
        Starts.spread(Collections.nCopies(x.length, Interval.UNIT), few ? 64 : 4);
    for (int i = 0; i < 2 * x.length && few; i++) {
      double[] axis = new double[x.length];
      axis[i / 2] = i % 2 == 0 ? 1 : -1;
      directions.add(0, axis);
    }
    var checker = merit.checker();
    return directions.stream()
        .filter(direction -> inverseWeight > 0 || model.sets().isConvex())
        .flatMap(direction -> Recession.along(checker, x, direction).stream())
        .findFirst();
  }

  private List<double[]> starts(List<Interval> box) {
    int d = model.dimension();
    double pass = merit.isPenalized() ? model.sets().passCost() : Approach.passCost(model.sets());
    double affordable = SAMPLING_WORK / (100.0 * d + 10 * pass);
    int count = (int) Math.max(16, Math.min(affordable, few ? 500.0 * d : thorough ? 200 : 16));
    double width = box.stream().mapToDouble(Interval::width).max().orElseThrow();
    List<Sample> samples = new ArrayList<>();
    for (double[] point : Starts.spread(box, count)) {
      Interrupts.check();
      // Where X is thin no sample lies in it, so each is also pulled towards it.
      if (merit.isPenalized()) {
        addSample(point, width, samples);
      }
      addSample(Approach.pulledIn(model.sets(), point), width, samples);
    }
    samples.sort(Comparator.comparingDouble(Sample::merit));
    List<double[]> starts = new ArrayList<>();
    // Then every step of a descent is several solves.
    boolean dear = merit.isPenalized() && Approach.isDear(model.sets());
    double spacing = Math.sqrt(d) * Math.pow(count, -1.0 / d);
    // Wide apart first, so that one broad basin cannot take all the starts; then finely.
    for (double apart : new double[] {1.0 / 8, 2 * spacing, spacing / 4}) {
      int room = thorough && !dear ? STARTS_PER_SPACING : few ? 2 : 1;
      for (int k = 0; k < samples.size() && room > 0; k++) {
        double[] x = samples.get(k).x();
        if (starts.stream().allMatch(other -> distanceIn(box, x, other) > apart)
            && Probes.isDefined(f, x)) {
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
      if (!merit.isPenalized() && Double.isFinite(value)) {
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
