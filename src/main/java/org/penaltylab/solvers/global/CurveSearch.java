package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Certificate;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Curve;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Program;
import org.penaltylab.solvers.proof.BranchAndBound;
import org.penaltylab.solvers.proof.CurveProof;
import org.penaltylab.solvers.proof.Feasibility;
import org.penaltylab.solvers.proof.ValueProof;

/**
 * Looks for a ray or a curve along which a typed f has no floor. Each variable stays, or moves as
 * ±tᵖ; a constraint that this breaks is solved for one of its variables, so that the curve follows
 * its boundary. A few values of t pick the curves that are worth a proof.
 */
public final class CurveSearch {
  private static final List<Double> POWERS = List.of(1.0, -1.0, 2.0, -2.0, 3.0);

  /** The constraints are looked at in the middle one, and f in all three. */
  private static final List<Double> TIMES = List.of(1e2, 1e4, 1e6);

  private final Search search;
  private final Program program;
  private final CurveProof formulas;
  private final int d;
  private final List<Curve> found = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private int left;

  private CurveSearch(Search search, int budget) {
    left = budget;
    this.search = search;
    program = search.goal.program().orElseThrow();
    formulas = new CurveProof(search.goal);
    d = program.dimension();
  }

  /** The rays come first. Where the best descent has ended may show the way. */
  public static Stream<Certificate> of(Search search, Outcome best) {
    boolean brief =
        best.converged() && (search.goal.isPenalized() || !BranchAndBound.applies(search.goal));
    return ValueProof.hasBoundedSublevelSet(search.goal, -Double.MAX_VALUE)
        ? Stream.empty()
        : new CurveSearch(
                search, brief ? Limits.CURVE_FEW_EVALUATIONS : Limits.CURVE_MOST_EVALUATIONS)
            .curves(best.x())
            .map(Certificate.Descending::new);
  }

  private Stream<Curve> curves(double[] far) {
    List<double[]> origins = origins(far);
    for (double[] origin : origins) {
      guess(origin, far);
    }
    for (int moving = 1; moving <= Math.min(d, 3); moving++) {
      for (double[] origin : origins) {
        choose(new Curve(origin, new double[d], new double[d], List.of()), 0, moving);
      }
    }
    Stream<Curve> straightened =
        found.stream()
            .filter(curve -> !curve.isStraight())
            .flatMap(curve -> straightened(curve).stream());
    return Stream.of(
            found.stream().filter(Curve::isStraight),
            straightened,
            found.stream().filter(curve -> !curve.isStraight()))
        .flatMap(curves -> curves);
  }

  /**
   * Feasible points where they can be found, and points whose constraints are still to be solved.
   */
  private List<double[]> origins(double[] far) {
    List<double[]> samples =
        Starts.spread(
            Collections.nCopies(d, Interval.ZERO.widened(3)), 4 * Limits.CURVE_MOST_ORIGINS);
    samples.add(
        0,
        Arrays.stream(far)
            .map(entry -> Math.abs(entry) <= program.reach() ? entry : Math.signum(entry))
            .toArray());
    List<double[]> origins = new ArrayList<>();
    for (double[] sample : samples) {
      if (origins.size() < Limits.CURVE_MOST_ORIGINS && Vectors.isFinite(sample)) {
        Feasibility.reachedFrom(program, Approach.pulledIn(search.goal.sets(), sample))
            .map(Interval::centre)
            .ifPresent(origins::add);
      }
    }
    DoubleStream.of(1, -1, 0)
        .forEach(level -> origins.add(DoubleStream.generate(() -> level).limit(d).toArray()));
    return origins;
  }

  /** The ray through a far point, and the powers of t that its entries are. */
  private void guess(double[] origin, double[] far) {
    double size = Vectors.largest(far);
    if (size > program.reach() && Double.isFinite(size)) {
      Certificate.Ray.along(origin, Vectors.difference(far, origin))
          .ifPresent(ray -> repair(Curve.ray(origin, ray.direction())));
      for (int top = 1; top <= 4; top++) {
        var curve = new Curve(origin.clone(), new double[d], new double[d], List.of());
        for (int i = 0; i < d; i++) {
          curve.powers()[i] =
              far[i] == 0 ? 0 : Math.rint(top * Math.log(Math.abs(far[i])) / Math.log(size));
          curve.rates()[i] = curve.powers()[i] == 0 ? 0 : Math.signum(far[i]);
          curve.origin()[i] = curve.powers()[i] == 0 ? origin[i] : 0;
        }
        repair(curve);
        // With the rates that fit, for a valley between two such curves.
        double t = Math.pow(Math.abs(far[slowest(curve)]), 1 / curve.powers()[slowest(curve)]);
        double[] rates = new double[d];
        Arrays.setAll(rates, i -> curve.moves(i) ? far[i] / Math.pow(t, curve.powers()[i]) : 0);
        if (Vectors.isFinite(rates)) {
          repair(new Curve(curve.origin(), rates, curve.powers(), List.of()));
        }
      }
    }
  }

  private int slowest(Curve curve) {
    return IntStream.range(0, d)
        .filter(i -> curve.powers()[i] > 0)
        .boxed()
        .min(Comparator.comparingDouble(i -> curve.powers()[i]))
        .orElse(0);
  }

  /** Every way to move so many more of the variables from {@code first} on. */
  private void choose(Curve curve, int first, int moving) {
    if (moving == 0) {
      double[] origin = curve.origin().clone();
      Arrays.setAll(origin, i -> curve.isStraight() || !curve.moves(i) ? origin[i] : 0);
      repair(new Curve(origin, curve.rates(), curve.powers(), List.of()));
      return;
    }
    for (int i = first; i < d && !isSpent(); i++) {
      for (double power : POWERS) {
        for (int sign = 1; sign >= -1; sign -= 2) {
          if (power < 0 || Double.isInfinite(sign > 0 ? program.upper[i] : program.lower[i])) {
            var next =
                new Curve(curve.origin(), curve.rates().clone(), curve.powers().clone(), List.of());
            next.rates()[i] = sign;
            next.powers()[i] = power;
            choose(next, i + 1, moving - 1);
          }
        }
      }
    }
  }

  private boolean isSpent() {
    return left < 0 || found.size() >= Limits.CURVE_MOST_CURVES;
  }

  private void repair(Curve curve) {
    List<Interval> x =
        isSpent() || !seen.add(key(curve))
            ? null
            : formulas.pointAt(curve, TIMES.get(1)).orElse(null);
    left--;
    if (x == null) {
      return;
    }
    boolean holds = true;
    for (int k = 0; k < program.conditions.size(); k++) {
      left--;
      Condition c = program.conditions.get(k);
      int condition = k;
      Interval value = formulas.condition(k, x);
      if (curve.solved().stream().noneMatch(step -> step.condition() == condition)
          && value.meet(c.ends().widened(Limits.CURVE_ORIGIN_ROUNDING)).isEmpty()) {
        // A penalised row may stay broken by a distance that does not grow.
        holds &=
            search.goal.isPenalized()
                && c.isLinear()
                && !c.implied()
                && c.excess(Interval.centre(x)) < program.reach();
        if (!c.implied() && curve.solved().size() < Math.min(d - 1, 3)) {
          solveFor(
              curve,
              k,
              Double.isInfinite(c.lo()) || (value.lo() > c.hi() && Double.isFinite(c.hi()))
                  ? c.hi()
                  : c.lo());
        }
      }
    }
    if (holds && falls(curve)) {
      found.add(curve);
    }
  }

  private void solveFor(Curve curve, int condition, double end) {
    for (int i = 0; i < d; i++) {
      for (int sign = 1;
          sign >= -1 && formulas.uses(condition, i) && !curve.isSolvedFor(i);
          sign -= 2) {
        if (sign > 0 || !program.conditions.get(condition).isLinear()) {
          repair(curve.with(new Curve.Solved(condition, end, i, sign)));
        }
      }
    }
  }

  /** The same for curves that differ only in a variable that is solved for. */
  private String key(Curve curve) {
    var key = new StringBuilder(curve.solved().toString());
    for (int i = 0; i < d; i++) {
      if (!curve.isSolvedFor(i)) {
        key.append(Double.doubleToLongBits(curve.origin()[i]))
            .append(' ')
            .append(Double.doubleToLongBits(curve.rates()[i]))
            .append((int) curve.powers()[i]);
      }
      key.append(';');
    }
    return key.toString();
  }

  private boolean falls(Curve curve) {
    double[] values = new double[TIMES.size()];
    for (int k = 0; k < values.length; k++) {
      left--;
      List<Interval> x = formulas.pointAt(curve, TIMES.get(k)).orElse(null);
      values[k] = x == null ? Double.POSITIVE_INFINITY : formulas.objective(x);
      boolean overflows = values[k] <= -Double.MAX_VALUE / 4;
      if (x == null
          || (k > 0 && !overflows && !(values[k] < values[k - 1]))
          || (k == 1 && x.stream().allMatch(side -> side.magnitude() < TIMES.get(0) / 2))) {
        return false;
      }
    }
    return values[2] <= -Double.MAX_VALUE / 4
        || values[1] - values[2] >= Limits.CURVE_STEADY_DROP * (values[0] - values[1]);
  }

  /** A curve whose solved constraints are linear may be a ray, which a user can follow. */
  private Optional<Curve> straightened(Curve curve) {
    List<double[]> points =
        DoubleStream.of(0, 1, 2)
            .mapToObj(t -> formulas.pointAt(curve, t + 1))
            .flatMap(Optional::stream)
            .map(Interval::centre)
            .toList();
    if (points.size() < 3) {
      return Optional.empty();
    }
    double[] step = Vectors.difference(points.get(1), points.get(0));
    boolean straight =
        Vectors.distance(Vectors.along(points.get(1), 1, step), points.get(2))
            <= Limits.CURVE_ORIGIN_ROUNDING * Vectors.norm(step);
    return Optional.of(Curve.ray(points.get(0), step))
        .filter(ray -> straight && Vectors.largest(step) > 0);
  }
}
