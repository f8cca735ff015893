package org.penaltylab.solvers.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.KktSystem;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.Uncertainty;

/**
 * A convex quadratic over rows and boxes. The {@link InteriorPoint} method finds the active rows of
 * a working set, a pass over all sets extends that, and {@link ActiveSetNewton} takes the answer to
 * rounding. A later solve tries the last active rows first.
 */
public final class PolyhedralSolver {

  private static final double[] TOLERANCES = {1e-7, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13};

  /**
   * Dependent equations want a large proximal weight and nearly dependent ones a small: try both.
   */
  private static final double[] OF_EQUATIONS = {1e-10, 1e-13};

  private final Intersection sets;
  private final Curvature hessian;
  private final boolean mayBeFlat;
  private long[] working;
  private @Nullable Prepared prepared;
  private @Nullable PrimalDual last;

  /** {@code exact} if only rounding is left on the working set. */
  private record Answer(PrimalDual point, boolean exact) {}

  private record Prepared(QuadraticProgram program, KktSystem system, ActiveSetNewton newton) {}

  /** Whether the problem's structure favours this solver over the augmented Lagrangian. */
  public static boolean suits(Goal goal, boolean convex) {
    Intersection sets = goal.sets();
    int d = sets.dimension();
    if (!convex
        || sets.count() == 0
        || (d <= Limits.FEW_VARIABLES && sets.count() <= Limits.FEW_SETS)
        || !QuadraticProgram.holds(sets)
        || !goal.f().isQuadratic()) {
      return false;
    }
    Optional<Curvature> hessian = goal.f().hessian(new double[d]).filter(Curvature::isStructured);
    if (hessian.isEmpty()) {
      return false;
    }
    boolean curved = Arrays.stream(hessian.get().diagonal()).allMatch(entry -> entry > 0);
    // Dense rows are far from parallel as a rule, and then a curved f makes each pass decisive.
    if (curved && sets.passCost() > 0.25 * d * (double) sets.count()) {
      return false;
    }
    return WorkingSet.areFew(sets) || !curved || d <= Limits.POLYHEDRAL_MOST_VARIABLES;
  }

  public PolyhedralSolver(Goal goal) {
    sets = goal.sets();
    hessian = goal.f().hessian(new double[sets.dimension()]).orElseThrow();
    mayBeFlat = !(Spectrum.lowerBound(hessian) > 0);
    working =
        WorkingSet.areFew(sets) ? LongStream.range(0, sets.count()).toArray() : firstSample(sets);
  }

  private static int ranges(Intersection sets) {
    return Math.max(Limits.FEW_SETS / 2, 2 * sets.dimension());
  }

  /**
   * Every small family, and an even sample of the others. The golden ratio avoids their periods.
   */
  private static long[] firstSample(Intersection sets) {
    LongStream.Builder ids = LongStream.builder();
    for (int position = 0; position < sets.families().size(); position++) {
      long count = sets.families().get(position).count();
      long taken =
          count <= sets.dimension() ? count : Math.max(1, count * ranges(sets) / sets.count());
      for (long k = 0; k < taken; k++) {
        ids.add(
            sets.offset(position)
                + (taken == count
                    ? k
                    : (long) ((k + k * 0.6180339887 % 1) * (double) count / (double) taken)));
      }
    }
    return ids.build().distinct().toArray();
  }

  /** Its answer; empty if it found none. */
  public Optional<Certificate> solve(Goal goal, Screen screen) {
    double[] gradient = goal.f().gradient(new double[sets.dimension()]);
    double tolerance = last != null || working.length == sets.count() ? 0 : Limits.POLYHEDRAL_ROUGH;
    double margin = 0;
    for (int pass = 0; pass < Limits.POLYHEDRAL_MOST_PASSES; pass++) {
      Prepared now = prepared != null ? prepared : prepare(gradient);
      if (now == null) {
        break;
      }
      now.program.aimAt(goal, gradient);
      Answer answer = onWorkingSet(now, tolerance);
      PrimalDual point = answer.point;
      boolean exact = answer.exact;
      double[] x = now.program.unscaled(point.x());
      if (!Vectors.isFinite(x)) {
        break;
      }
      Intersection others =
          working.length == sets.count() ? new Intersection(x.length, List.of()) : sets;
      // Every violated set is part of F_λ, but of those that have to hold a few stand for the rest.
      boolean takesAll = goal.isPenalized() && tolerance == 0;
      var outside =
          SpreadViolations.find(others, x, screen, working, takesAll ? 0 : ranges(sets), -margin);
      boolean violated = outside.worst() > 4 * Vectors.EPSILON * Vectors.largest(x);
      long[] added = outside.ids();
      if (!violated && tolerance == 0) {
        last = exact ? point : null;
        Multipliers y = now.program.multipliers(point.y());
        Supplier<Uncertainty> estimate =
            exact ? now.newton::uncertainty : () -> Uncertainty.UNKNOWN;
        return Optional.of(
            new Certificate.Minimiser(
                Tidying.onBounds(goal, x, y, Vectors.largest(x)), y, estimate));
      }
      margin = Math.max(0, outside.worst()) * 0.1;
      tolerance = outside.violated() > ranges(sets) * 0.1 ? tolerance * 0.3 : 0;
      working =
          working.length + added.length > sets.count() / 2
              ? LongStream.range(0, sets.count()).toArray()
              : LongStream.concat(Arrays.stream(working), Arrays.stream(added)).sorted().toArray();
      Prepared next = prepare(gradient);
      last = next != null && exact ? next.program.carriedOver(now.program, point) : null;
    }
    last = null;
    return Optional.empty();
  }

  /** From the last active rows if they serve; else to the tolerance, or for 0 to rounding. */
  private Answer onWorkingSet(Prepared now, double tolerance) {
    Optional<PrimalDual> warm = last == null ? Optional.empty() : now.newton.from(last, 5);
    if (warm.isPresent()) {
      return new Answer(warm.get(), true);
    }
    PrimalDual first = null;
    for (double ofEquations : OF_EQUATIONS) {
      now.newton.forgetFactor();
      var interior = new InteriorPoint(now.program, now.system, mayBeFlat, ofEquations);
      if (tolerance > 0) {
        interior.reach(tolerance);
        return new Answer(interior.guess(), false);
      }
      Optional<PrimalDual> point = finished(interior, now);
      if (point.isPresent()) {
        return new Answer(point.get(), true);
      }
      first = first == null ? interior.guess() : first;
    }
    return new Answer(Objects.requireNonNull(first), false);
  }

  private static Optional<PrimalDual> finished(InteriorPoint interior, Prepared now) {
    for (double tolerance : TOLERANCES) {
      boolean reached = interior.reach(tolerance);
      now.newton.forgetFactor();
      Optional<PrimalDual> point = now.newton.from(interior.guess(), 2);
      if (point.isPresent() || !reached) {
        return point;
      }
    }
    return Optional.empty();
  }

  private @Nullable Prepared prepare(double[] gradient) {
    var program = new QuadraticProgram(sets, working, hessian, gradient);
    prepared =
        KktSystem.plan(program.hessian, program.rows, Limits.POLYHEDRAL_MOST_OPERATIONS)
            .map(
                system ->
                    new Prepared(program, system, new ActiveSetNewton(program, system, mayBeFlat)))
            .orElse(null);
    return prepared;
  }
}
