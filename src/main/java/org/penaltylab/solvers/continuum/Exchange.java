package org.penaltylab.solvers.continuum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.Sample;
import org.penaltylab.model.Sample.Member;
import org.penaltylab.model.WorstParameter;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Conflicts;
import org.penaltylab.solvers.Finite;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.global.Solver;
import org.penaltylab.work.Numbers;

/**
 * x* over a continuum: solves with finitely many of its sets, and adds the worst t until none is
 * violated (Hettich and Kortanek, SIAM Review 35, 1993, section 7.1). Each finite problem is a
 * relaxation, so its conflict is one of the whole, and so is its minimiser once that is feasible.
 */
public final class Exchange {
  /** In sizes of x: the points of a ray that have to be feasible. */
  private static final double[] ALONG_A_RAY = {0, 1, 1e2, 1e4, 1e8, 1e16, 1e32, 1e100};

  private final Model model;
  private final Solver solver;
  private final List<Member> members = new ArrayList<>();

  /** The largest size of a minimiser. */
  private double reach = Double.POSITIVE_INFINITY;

  /** What a look at all t found. */
  private enum Verdict {
    FEASIBLE,
    VIOLATED,
    UNDECIDED
  }

  private Exchange(Model model, Solver solver) {
    this.model = model;
    this.solver = solver;
  }

  public static Outcome minimize(Model model, List<double[]> known, Effort effort, Solver solver) {
    return new Exchange(model, solver).run(known, effort);
  }

  private Outcome run(List<double[]> known, Effort effort) {
    Sample first = Sample.even(model.sets(), Limits.FIRST_SETS + 2 * model.dimension());
    members.addAll(first.members());
    for (int round = 1; ; round++) {
      Sample sample = first.with(members);
      Model relaxed = model.with(model.objective(), sample.sets());
      var finite = new Finite(sample, relaxed, solver.solve(relaxed, 0, known, effort));
      Outcome found = finite.outcome();
      if (found.status() == Status.INFEASIBLE) {
        return conflict(finite);
      }
      if (found.converged() && Double.isInfinite(reach)) {
        reach = Limits.GROWTH * Math.max(1, Vectors.norm(found.x()));
      }
      Verdict verdict = found.status() == Status.UNBOUNDED ? lookAlong(found) : look(found.x());
      // Only a convex problem's stationary point needs no search behind it.
      boolean convex = model.hasConvexObjective() && model.sets().isConvex();
      if (found.converged()
          && (verdict == Verdict.FEASIBLE || (convex && verdict == Verdict.VIOLATED))) {
        Optional<Finite> reduced =
            Reduction.from(finite, solver)
                .filter(
                    next ->
                        convex
                            || Vectors.distance(next.outcome().x(), found.x()) <= halfDigits(found))
                .filter(next -> look(next.outcome().x()) == Verdict.FEASIBLE);
        if (reduced.isPresent()) {
          Outcome last = reduced.get().of(model);
          return checked(
              reduced.get(), last.saying(found.parts()).as(found.scope()).after(found.steps()));
        }
      }
      if (verdict == Verdict.FEASIBLE) {
        return found.converged() ? checked(finite, unreduced(finite)) : finite.of(model);
      }
      if (verdict == Verdict.UNDECIDED) {
        return unfinished(
            found,
            "No violated set was found, but interval arithmetic could not rule one out in all of the continuum. Narrow its ranges, or simplify the formula.");
      }
      if (round == Limits.MOST_ROUNDS || members.size() == sample.members().size()) {
        return unfinished(
            found,
            "A set of the continuum is still violated after "
                + members.size()
                + " of them were taken in. X may be empty or have no inside, x* may lie at a cusp, or the infimum may not be attained. Try bounds on the variables, or some slack in the constraint.");
      }
    }
  }

  /** With its sets under their numbers in the problem, and not in the sample. */
  private Outcome conflict(Finite finite) {
    Outcome found = finite.outcome();
    return finite
        .of(model)
        .saying(Conflicts.renumbered(found, finite.model().sets(), finite.sample()::origin));
  }

  private Outcome unfinished(Outcome last, String why) {
    return Outcome.unfinished(model.objective(), last.x(), Message.of(Cause.REPORTED, why))
        .after(last.steps());
  }

  /** A finite problem is a relaxation only as far as its sets are those of the continuum. */
  private Outcome checked(Finite finite, Outcome minimiser) {
    double[] x = minimiser.x();
    if (Vectors.norm(x) > reach) {
      return unfinished(
          minimiser,
          "x runs away as more sets of the continuum are taken in, so the infimum seems not to be attained. Bound the variables.");
    }
    double moved = 0;
    for (Reduction.Active active : Reduction.active(finite)) {
      Member member = active.member();
      double rounding = new WorstParameter(member.continuum(), x).roundingOfBoundary(member.t());
      if (rounding > Limits.BOUNDARY * Math.max(1, Vectors.norm(x))) {
        return unfinished(
            minimiser,
            "x rests on \""
                + member.set().name()
                + "\", which is lost in rounding because its terms cancel. Leave that t out of the range, with some room around it.");
      }
      moved = rounding > moved ? rounding : moved;
    }
    return minimiser
        .within(
            new Uncertainty(minimiser.error() + moved, minimiser.drift()),
            minimiser.remainder() + moved)
        .as(
            minimiser.scope(),
            "Interval arithmetic shows that no set of the continuum is violated by more than "
                + Numbers.text(Limits.FEASIBILITY)
                + " of its terms.");
  }

  /** A point that is δ outside a curved X may lie √δ along it from x*. */
  private static double halfDigits(Outcome found) {
    return 10 * Math.sqrt(Limits.FEASIBILITY) * Vectors.norm(found.x());
  }

  private Outcome unreduced(Finite finite) {
    Outcome found = finite.outcome();
    double more = Reduction.active(finite).isEmpty() ? 0 : halfDigits(found);
    return finite
        .of(model)
        .within(new Uncertainty(found.error() + more, found.drift()), found.remainder() + more);
  }

  /** Convex sets hold a ray if they hold its far points. */
  private Verdict lookAlong(Outcome unbounded) {
    double[] x = unbounded.x();
    double[] ray = unbounded.direction().orElse(new double[x.length]);
    Verdict verdict =
        unbounded.direction().isPresent() && model.sets().isConvex()
            ? Verdict.FEASIBLE
            : Verdict.UNDECIDED;
    for (double length : ALONG_A_RAY) {
      Verdict there = look(Vectors.along(x, length * Math.max(1, Vectors.norm(x)), ray));
      if (there == Verdict.VIOLATED) {
        return there;
      }
      verdict = there == Verdict.UNDECIDED ? there : verdict;
    }
    return verdict;
  }

  /**
   * Takes in the violated sets that it finds: on a grid, and only if that has none, by intervals.
   */
  private Verdict look(double[] x) {
    List<Member> violated = new ArrayList<>();
    var continua = model.sets().continua();
    continua.forEach(
        (j, all) ->
            new WorstParameter(all, x)
                .onGrid(Limits.FEASIBILITY)
                .forEach(t -> violated.add(new Member(j, all, t))));
    boolean undecided = false;
    for (var entry : continua.entrySet()) {
      if (violated.isEmpty()) {
        var finding =
            new WorstParameter(entry.getValue(), x)
                .everywhere(Limits.FEASIBILITY, Limits.MOST_BOXES);
        finding
            .violated()
            .forEach(t -> violated.add(new Member(entry.getKey(), entry.getValue(), t)));
        undecided |= finding.undecided();
      }
    }
    violated.forEach(member -> Reduction.addIfNew(member, members));
    return !violated.isEmpty()
        ? Verdict.VIOLATED
        : undecided ? Verdict.UNDECIDED : Verdict.FEASIBLE;
  }
}
