package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.model.PiecewiseSet.Region;
import org.penaltylab.model.Slabs;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Integers;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Remark;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.work.Interrupts;

/**
 * Minimises over sets made of convex pieces, by branch and bound. Replacing each set by a convex
 * hull of some of its pieces can only lower f over X, and F_λ too. If the pieces are too many, the
 * result is the best of several local descents, and says so.
 */
public final class Enumeration {

  private record Node(List<Region> regions, double bound, int number) {}

  private final Model model;
  private final double inverseWeight;
  private final Search search;
  private final Merit merit;
  private final List<double[]> known;
  private final Effort effort;

  /** The positions of the piecewise sets among the families. */
  private final int[] positions;

  private @Nullable Outcome best;

  /** The lowest solve on single pieces that found no minimiser. */
  private @Nullable Outcome unfinished;

  private double least = Double.POSITIVE_INFINITY;
  private Scope scope = Scope.GLOBAL;
  private final List<Outcome> conflicts = new ArrayList<>();

  /** The pieces nearest to the {@code known} points are among those tried. */
  public Enumeration(Search search, List<double[]> known, Effort effort) {
    this.search = search;
    merit = search.merit;
    this.known = known;
    this.effort = effort == Effort.FULL ? Effort.BRIEF : effort;
    model = search.model;
    inverseWeight = search.goal.inverseWeight();
    List<Constraints> families = model.sets().families();
    positions =
        IntStream.range(0, families.size())
            .filter(k -> families.get(k) instanceof PiecewiseSet)
            .toArray();
  }

  private PiecewiseSet set(int k) {
    return (PiecewiseSet) model.sets().families().get(positions[k]);
  }

  public Certificate solve() {
    return enumerate()
        .<Certificate>map(found -> new Certificate.Judged(improved(found)))
        .orElseGet(
            () -> new Certificate.NoPieces(conflicts.get(conflicts.size() - 1).x(), conflicts));
  }

  private Outcome improved(Outcome found) {
    Optional<double[]> lowest =
        merit.lowest(Stream.concat(known.stream(), model.start().point().stream()).toList());
    if (lowest.isEmpty()
        || found.isFinal()
        || (found.converged() && found.scope() == Scope.GLOBAL)) {
      return found;
    }
    double before = least;
    descend(lowest.get(), 20);
    return best != null && least < before
        ? best.as(found.scope(), Remark.FROM_GIVEN_POINT.with())
        : found;
  }

  /** Empty if every choice of pieces conflicts. */
  private Optional<Outcome> enumerate() {
    var open =
        new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingInt(Node::number));
    List<Region> whole =
        IntStream.range(0, positions.length).mapToObj(k -> set(k).whole()).toList();
    open.add(new Node(whole, Double.NEGATIVE_INFINITY, 0));
    double nodeCost = Math.pow(model.dimension(), 2) * 30 + model.sets().passCost() * 30;
    boolean convex =
        model.hasConvexObjective()
            && with(whole.stream().map(this::hull).toList()).sets().isConvex();
    double budget =
        Math.min(
            Limits.ENUMERATION_NODES_PER_SQUARE * Math.pow(model.dimension(), 2),
            Math.min(Limits.ENUMERATION_MOST_NODES, 4e8 / nodeCost)
                / (convex ? 1 : Limits.ENUMERATION_SEARCH_COST));
    int unbounded = 0;
    int made = 1;
    double[] last = new double[model.dimension()];
    for (int visited = 0; !open.isEmpty() && beats(open.element().bound()); visited++) {
      Interrupts.check();
      if (visited >= Math.max(30, budget)) {
        return Optional.of(local(last));
      }
      Node node = open.remove();
      Model relaxed = with(node.regions().stream().map(this::hull).toList());
      Outcome outcome = solve(relaxed, scope == Scope.GLOBAL ? effort : Effort.TOKEN);
      // A relaxation without a minimiser gives no bound, so nothing rests on it.
      scope = outcome.converged() ? scope.and(outcome.scope()) : scope;
      last = outcome.x();
      if (outcome.status() == Status.INFEASIBLE) {
        conflicts.add(outcome);
        continue;
      }
      // Whole numbers have no last piece, so such a descent would end only where doubles do.
      if ((outcome.status() == Status.UNBOUNDED || outcome.cause().isBeyondSteps())
          && Integers.areAmong(model.sets())
          && ++unbounded > Limits.ENUMERATION_MOST_UNBOUNDED) {
        return Optional.of(
            Outcome.unfinished(
                model.objective(), best == null ? last : best.x(), Message.of(Cause.RUNS_AWAY)));
      }
      double bound =
          outcome.converged()
              ? new Merit(Goal.of(relaxed.objective(), relaxed.sets()).weighted(inverseWeight))
                  .at(last)
              : node.bound();
      int loosest = loosest(node.regions(), outcome);
      if (loosest < 0 && outcome.status() == Status.UNBOUNDED) {
        return Optional.of(outcome);
      }
      if (loosest < 0) {
        // Solved again on single pieces, whose multipliers and error are those of the true sets.
        scope = outcome.converged() ? scope : Scope.LOCAL;
        unfinished =
            outcome.converged() || (unfinished != null && !merit.beats(outcome, unfinished))
                ? unfinished
                : outcome;
        descend(last, 1);
        continue;
      }
      if (Integer.bitCount(visited) <= 1) {
        descend(last, 20);
      }
      for (Region part : node.regions().get(loosest).split(last)) {
        List<Region> regions = new ArrayList<>(node.regions());
        regions.set(loosest, part);
        open.add(new Node(regions, bound, made++));
      }
    }
    if (unfinished != null
        && merit.of(unfinished) < least
        && (best == null || merit.beats(unfinished, best))) {
      return Optional.of(unfinished);
    }
    if (best == null) {
      return scope == Scope.LOCAL || conflicts.isEmpty()
          ? Optional.of(local(last))
          : Optional.empty();
    }
    Remark remark =
        switch (scope) {
          case GLOBAL -> Remark.ALL_PIECES;
          case SEARCHED -> Remark.PIECES_SEARCHED;
          case LOCAL -> Remark.PIECES_LOCAL;
        };
    return Optional.of(best.as(scope, remark.with()));
  }

  /** The descent from the start, over the pieces that it comes nearest to; x_λ starts from x*. */
  public Outcome fromStart() {
    Outcome optimum = inverseWeight == 0 ? null : search.solver.solve(model, 0, known, effort);
    double[] start =
        optimum != null && optimum.converged()
            ? optimum.x()
            : Starts.inDomain(model, search.solver);
    descend(start, 20);
    if (best != null) {
      return best;
    }
    Outcome failed = solve(nearestPieces(start), effort);
    return failed.status() != Status.INFEASIBLE
        ? failed
        : Outcome.unfinished(model.objective(), failed.x(), Message.of(Cause.PIECES_APART));
  }

  private Model nearestPieces(double[] x) {
    return with(
        IntStream.range(0, positions.length).mapToObj(k -> set(k).nearestPiece(x)).toList());
  }

  private boolean beats(double value) {
    return best == null || value < least - 8 * Vectors.EPSILON * Math.abs(least);
  }

  private Constraints hull(Region region) {
    return region.hull().orElseGet(() -> Slabs.of(new double[model.dimension()], 0, 0));
  }

  /**
   * The problem with a convex set in place of each piecewise one, so that m and the numbers stay.
   */
  private Model with(List<Constraints> replacements) {
    List<Constraints> families = new ArrayList<>(model.sets().families());
    for (int k = 0; k < positions.length; k++) {
      families.set(positions[k], replacements.get(k).named(set(k).name()));
    }
    return model.over(families);
  }

  private Outcome solve(Model convex, Effort proof) {
    return search.solver.solve(convex, inverseWeight, known, proof);
  }

  /** The set whose hull hides most of its distance from x; −1 if the hulls hide nothing. */
  private int loosest(List<Region> regions, Outcome outcome) {
    double[] x = outcome.x();
    int loosest = -1;
    double most = outcome.converged() ? Math.min(2 * outcome.error(), 1e-12 * Vectors.norm(x)) : -1;
    for (int k = 0; k < positions.length; k++) {
      double hidden = set(k).distance(0, x) - hull(regions.get(k)).distance(0, x);
      if (hidden > most && !regions.get(k).split(x).isEmpty()) {
        most = hidden;
        loosest = k;
      }
    }
    return loosest;
  }

  /** Solves on the pieces nearest to x, and again from there while that lowers the value. */
  private void descend(double[] start, int rounds) {
    double[] x = start;
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      double[] at = x;
      Outcome outcome = solve(nearestPieces(at), scope == Scope.GLOBAL ? effort : Effort.TOKEN);
      x = outcome.x();
      double value = outcome.converged() ? merit.at(x) : previous;
      if (outcome.converged() ? value >= previous : Arrays.equals(x, at)) {
        return;
      }
      previous = value;
      if (outcome.converged() && beats(value)) {
        best = outcome;
        least = value;
      }
    }
  }

  private Outcome local(double[] last) {
    descend(last, 20);
    if (best == null) {
      return Outcome.unfinished(model.objective(), last, Message.of(Cause.TOO_MANY_PIECES));
    }
    return best.as(Scope.LOCAL, Remark.TOO_MANY_PIECES.with());
  }
}
