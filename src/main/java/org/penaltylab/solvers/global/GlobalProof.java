package org.penaltylab.solvers.global;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Known;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Remark;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.proof.BranchAndBound;
import org.penaltylab.work.Numbers;

/**
 * Tries to prove that a minimiser is the global one: first in the search box, then beyond it. A
 * lower point that turns up on the way is the start of another descent.
 */
public final class GlobalProof implements BranchAndBound.Incumbent {

  private final Search search;
  private final Merit merit;
  private final SearchRegion region;

  /** The gap that may be left: {@link Merit#GAP}, and less for an f that varies by less than 1. */
  private final double gap;

  private Outcome best;
  private double level = Double.POSITIVE_INFINITY;

  /** The lowest point seen, if it is below {@link #best}. */
  private double @Nullable [] seen;

  private int considered;
  private int nextDescent;
  private boolean inside;

  public GlobalProof(Search search, Outcome found) {
    this.search = search;
    merit = search.merit;
    region = search.region();
    double spread =
        search.model.objective().overIntervals().orElseThrow().over(region.hull()).width();
    gap = Limits.MERIT_GAP * (spread > 0 ? Math.min(1, spread) : 1);
    best = found;
    adopt(found);
  }

  /** Whether the search box was proved to hold nothing lower. */
  public boolean coversSearchBox() {
    return inside;
  }

  /** The best outcome, with the scope that was proved; unscoped unless {@link #coversSearchBox}. */
  public Outcome attempt(Effort effort) {
    Model model = search.model;
    Optional<Known> floor = model.objective().lowerBound();
    if (best.converged() && floor.isPresent() && floor.get().value() >= level) {
      inside = true;
      return best.lowestAnywhere(Remark.AT_FLOOR.with(Numbers.text(floor.get().value())));
    }
    var boxes = new BranchAndBound(search.goal, this);
    boolean closed = boxes.provesInside(region.hull(), effort.boxes);
    settle();
    inside = closed && best.converged();
    if (!inside) {
      return best;
    }
    Outcome inBox = best;
    double levelInBox = level;
    closed = boxes.provesBeyond(region.hull(), Limits.PROOF_BEYOND * effort.boxes);
    settle();
    if (closed && best.converged()) {
      return best.lowestAnywhere(
          Remark.GLOBAL.with(merit.name(), Numbers.text(Math.max(gap, merit.of(best) - level), 1)));
    }

    if (best.isFinal()) {
      return best;
    }
    if (!(merit.of(best) < levelInBox)) {
      return inBox.as(Scope.SEARCHED, Remark.ONLY_IN_BOX.with(region.text()));
    }
    if (model.searchBox().isPresent()) {
      return inBox.as(
          Scope.SEARCHED,
          Remark.LOWER_BEYOND_BOX.with(
              region.text(), merit.name(), Numbers.text(merit.of(best)), Numbers.text(best.x())));
    }
    if (!best.converged()) {
      return best.as(Scope.SEARCHED, Remark.BELOW_BOX.with());
    }
    return isAstray(region.hull(), best.x())
        ? merit.fallen(best.x())
        : best.as(Scope.SEARCHED, Remark.ONLY_IN_BOX.with(region.text()));
  }

  private static boolean isAstray(List<Interval> box, double[] x) {
    return Vectors.largest(x)
        > Limits.PROOF_ASTRAY * box.stream().mapToDouble(Interval::magnitude).max().orElse(0);
  }

  /** The level may rest on a point that no descent has yet started from. */
  private void settle() {
    if (seen != null) {
      adopt(search.noHigherThan(best, seen));
      seen = null;
    }
  }

  private void adopt(Outcome outcome) {
    best = outcome;
    if (outcome.isFinal()) {
      level = Double.NEGATIVE_INFINITY;
    } else {
      lowerLevel(merit.of(outcome), outcome.x());
    }
  }

  private void lowerLevel(double value, double[] x) {
    if (value < Double.POSITIVE_INFINITY) {
      // Beside a pole the rounding is as large as the value, and must not excuse the rest of the
      // box.
      double rounding =
          Math.min(
              Limits.PROOF_ROUNDINGS * merit.rounding(x),
              Math.sqrt(Limits.MERIT_GAP) * Math.max(1, Math.abs(value)));
      level = Math.min(level, value - Math.max(gap, rounding));
    }
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public void consider(double[] point) {
    considered++;
    if (!(merit.at(point) < level)) {
      return;
    }
    double[] x = search.goal.isPenalized() ? point : Approach.pulledIn(search.goal.sets(), point);
    if (!(merit.atMost(x) < level)) {
      return;
    }
    double attained = merit.attained(x);
    if (attained < level) {
      seen = x;
      lowerLevel(attained, x);
    }
    // A point just outside X looks lower than it is, so descents that gain nothing grow rarer.
    if (considered >= nextDescent) {
      double before = merit.of(best);
      adopt(search.lowerOf(best, x));
      boolean gained = best.converged() && merit.of(best) < before - gap;
      nextDescent = gained ? considered + 8 : 2 * considered + 16;
    }
  }
}
