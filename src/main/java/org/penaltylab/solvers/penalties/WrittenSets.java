package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.curved.AffineSpace;
import org.penaltylab.model.curved.SmoothSet;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.EuclideanNorm;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/** A problem's sets as the conditions lo ≤ g(x) ≤ hi that they were written with. */
final class WrittenSets {
  /**
   * One condition. A linear one is kept at length 1, so what was written is {@code scale} times it.
   *
   * @param set the set that it is, or is a face of
   * @param row its place in {@link #rows}, if g is null
   * @param vouched whether the set was built on the word that g is convex
   */
  record Condition(
      long set,
      int row,
      @Nullable Objective g,
      double scale,
      double lo,
      double hi,
      boolean vouched) {
    Condition(long set, int row, @Nullable Objective g, double scale, double lo, double hi) {
      this(set, row, g, scale, lo, hi, false);
    }

    Condition between(double newLo, double newHi) {
      return new Condition(set, row, g, scale, newLo, newHi, vouched);
    }

    /** Positive above the ends, negative below, and NaN for NaN. */
    double excess(double value) {
      return value > hi ? value - hi : value >= lo ? 0 : value - lo;
    }

    /** The way to the nearer end; negative outside. */
    double slack(double value) {
      return Math.min(hi - value, value - lo);
    }

    /**
     * g without the corners that matter near x, if they are convex and only its upper end binds.
     */
    Optional<Epigraph> epigraph(double[] x) {
      if (g == null || Double.isFinite(lo)) {
        return Optional.empty();
      }
      return g instanceof EuclideanNorm norm && norm.value(x) < hi / 1000
          ? Optional.of(DistanceCone.epigraph(norm))
          : g.epigraph();
    }

    /** Whether the excess is a convex function's, at each end. */
    boolean isConvex() {
      return g == null
          || vouched
          || ((Double.isInfinite(hi) || g.convexity() == Convexity.CONVEX)
              && (Double.isInfinite(lo) || g.isConcave()));
    }
  }

  final List<Condition> conditions = new ArrayList<>();
  final Rows rows;
  private final Intersection sets;

  /**
   * Reads every set once. A box gives its faces. For a barrier, which no scale changes, so do a
   * simplex and an affine space.
   */
  WrittenSets(Intersection sets, PenaltyKind kind) {
    this.sets = sets;
    Memory.require(120.0 * (double) sets.count(), "Listing the sets for " + kind.title());
    var builder = new RowsBuilder();
    for (long j = 0; j < sets.count(); j++) {
      Interrupts.check();
      SetRow packed = SetRow.of(sets, j).filter(row -> row.family().count() > 1).orElse(null);
      if (packed != null) {
        addRow(j, packed.family(), packed.index(), builder);
      } else if (!add(j, sets.member(j), kind == PenaltyKind.BARRIER, builder)) {
        throw new Inapplicable(
            kind,
            sets,
            j,
            "is known by its projection alone, and has no function gⱼ. Type it as inequalities, or use exactPenalty().");
      }
    }
    rows = builder.build(sets.dimension());
  }

  private boolean add(long j, Constraints set, boolean anyScale, RowsBuilder builder) {
    ConstraintFunction function = set.function(0).orElse(null);
    int d = set.dimension();
    if (function != null) {
      if (set instanceof RowFamily row
          && function.g() instanceof Quadratic g
          && g.matrix().entries() == 0) {
        addRow(j, row, 0, builder);
      } else if (Double.isFinite(function.lo()) || Double.isFinite(function.hi())) {
        boolean vouched =
            set instanceof SmoothSet smooth
                && smooth.isConvex()
                && smooth.ownFunction().equals(Optional.of(function));
        // As −g ≤ −lo, a concave g with corners has an epigraph.
        conditions.add(
            function
                .g()
                .negated()
                .filter(g -> function.sign() < 0)
                .map(g -> new Condition(j, -1, g, 1, Double.NEGATIVE_INFINITY, -function.lo()))
                .orElseGet(
                    () ->
                        new Condition(
                            j, -1, function.g(), 1, function.lo(), function.hi(), vouched)));
      }
    } else if (set instanceof Box box) {
      double[] lo = box.lower();
      double[] hi = box.upper();
      IntStream.range(0, d).forEach(i -> addBound(j, i, lo[i], hi[i], builder));
    } else if (anyScale && set instanceof Simplex) {
      IntStream.range(0, d).forEach(i -> addBound(j, i, 0, Double.POSITIVE_INFINITY, builder));
      addRow(j, Slabs.of(DoubleStream.generate(() -> 1).limit(d).toArray(), 1, 1), 0, builder);
    } else if (anyScale && set instanceof AffineSpace space) {
      Slabs equations = space.equations();
      LongStream.range(0, equations.count()).forEach(k -> addRow(j, equations, k, builder));
    } else {
      return false;
    }
    return true;
  }

  private void addRow(long j, RowFamily family, long k, RowsBuilder builder) {
    if (Double.isFinite(family.lower(k)) || Double.isFinite(family.upper(k))) {
      double length = Math.abs(family.writtenScale(k));
      conditions.add(
          new Condition(j, builder.count(), null, length, family.lower(k), family.upper(k)));
      family.writeRow(k, builder);
    }
  }

  private void addBound(long j, int i, double lo, double hi, RowsBuilder builder) {
    if (Double.isFinite(lo) || Double.isFinite(hi)) {
      conditions.add(new Condition(j, builder.count(), null, 1, lo, hi));
      builder.add(i, 1);
      builder.endRow();
    }
  }

  int dimension() {
    return sets.dimension();
  }

  /** g(x); NaN outside its domain. */
  double value(Condition c, double[] x) {
    Objective g = c.g;
    return g == null ? rows.dot(c.row, x) : Evaluation.value(g, x);
  }

  /** out += factor·∇g(x). */
  void addGradient(Condition c, double[] x, double factor, double[] out) {
    Objective g = c.g;
    if (g == null) {
      rows.addTo(c.row, factor, out);
    } else if (factor != 0) {
      Vectors.addScaled(factor, Evaluation.gradient(g, x), out);
    }
  }

  /** ‖∇g(x)‖. */
  double slope(Condition c, double[] x) {
    Objective g = c.g;
    return g == null ? 1 : Vectors.norm(Evaluation.gradient(g, x));
  }

  /** The linear conditions as a family of sets. */
  List<Constraints> asSets(List<Condition> linear) {
    var lifted = new LiftedRows();
    linear.forEach(c -> lifted.add(rows, c.row, -1, 0, c.lo, c.hi));
    return lifted.build(dimension());
  }

  /** yⱼ = Σ μ∇g over each set's conditions, with the gradient at the set's nearest point. */
  Multipliers multipliers(List<Condition> list, double[] mu, double[] x) {
    var ofRows = new TreeMap<Long, Double>();
    var ofOthers = new TreeMap<Long, double[]>();
    for (int k = 0; k < mu.length; k++) {
      Condition c = list.get(k);
      if (mu[k] == 0 || !Double.isFinite(mu[k])) {
        continue;
      }
      SetRow row = SetRow.of(sets, c.set).orElse(null);
      if (row != null && c.g == null) {
        ofRows.merge(c.set, mu[k], Double::sum);
        continue;
      }
      double[] foot = x.clone();
      if (c.g != null) {
        sets.project(c.set, x, foot);
      }
      double[] y =
          row == null
              ? ofOthers.computeIfAbsent(c.set, j -> new double[x.length])
              : new double[x.length];
      addGradient(c, foot, mu[k], y);
      if (row != null) {
        ofRows.merge(c.set, row.family().dot(row.index(), y), Double::sum);
      }
    }
    return Multipliers.of(sets, ofRows, ofOthers);
  }
}
