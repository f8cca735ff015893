package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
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
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;

/**
 * A problem's sets as the {@link Condition}s that they were written with. The linear ones share
 * {@link #rows}, where each is kept at length 1.
 */
final class WrittenSets {
  final List<Condition> conditions;
  final Rows rows;
  private final Intersection sets;
  private final double[] scales;

  /** While the sets are read: the rows, and how each condition is made once they are packed. */
  private static final class Reader {
    final RowsBuilder builder = new RowsBuilder();
    final DoubleStream.Builder scales = DoubleStream.builder();
    final List<Function<Rows, Condition>> conditions = new ArrayList<>();

    boolean add(long j, Constraints set, boolean anyScale) {
      ConstraintFunction function = set.function(0).orElse(null);
      int d = set.dimension();
      if (function != null) {
        if (set instanceof RowFamily row
            && function.g() instanceof Quadratic g
            && g.matrix().entries() == 0) {
          addRow(j, row, 0);
        } else if (Double.isFinite(function.lo()) || Double.isFinite(function.hi())) {
          conditions.add(rows -> ofFunction(j, function));
        }
      } else if (set instanceof Box box) {
        double[] lo = box.lower();
        double[] hi = box.upper();
        IntStream.range(0, d).forEach(i -> addBound(j, i, lo[i], hi[i]));
      } else if (anyScale && set instanceof Simplex) {
        IntStream.range(0, d).forEach(i -> addBound(j, i, 0, Double.POSITIVE_INFINITY));
        addRow(j, Slabs.of(DoubleStream.generate(() -> 1).limit(d).toArray(), 1, 1), 0);
      } else if (anyScale && set instanceof AffineSpace space) {
        Slabs equations = space.equations();
        LongStream.range(0, equations.count()).forEach(k -> addRow(j, equations, k));
      } else {
        return false;
      }
      return true;
    }

    /** As −g ≤ −lo, a concave g with corners has an epigraph. */
    private static Condition ofFunction(long j, ConstraintFunction function) {
      return function
          .g()
          .negated()
          .filter(g -> function.sign() < 0)
          .map(g -> Condition.ofFunction(j, g, Double.NEGATIVE_INFINITY, -function.lo(), false))
          .orElseGet(
              () -> Condition.ofFunction(j, function.g(), function.lo(), function.hi(), false));
    }

    void addRow(long j, RowFamily family, long k) {
      if (opens(j, Math.abs(family.writtenScale(k)), family.lower(k), family.upper(k))) {
        family.writeRow(k, builder);
      }
    }

    private void addBound(long j, int i, double lo, double hi) {
      if (opens(j, 1, lo, hi)) {
        builder.add(i, 1);
        builder.endRow();
      }
    }

    /** Lists the condition of the next row, unless it has no end. */
    private boolean opens(long j, double scale, double lo, double hi) {
      int index = builder.count();
      boolean binds = Double.isFinite(lo) || Double.isFinite(hi);
      if (binds) {
        scales.add(scale);
        conditions.add(rows -> Condition.ofRow(j, rows, index, lo, hi));
      }
      return binds;
    }
  }

  /**
   * A box gives its faces. For a barrier, which no scale changes, so do a simplex and an affine
   * space.
   */
  WrittenSets(Intersection sets, PenaltyKind kind) {
    this.sets = sets;
    Memory.require(160.0 * (double) sets.count(), "Listing the sets for " + kind.title());
    var reader = new Reader();
    for (long j = 0; j < sets.count(); j++) {
      Interrupts.check();
      SetRow packed = SetRow.of(sets, j).filter(row -> row.family().count() > 1).orElse(null);
      if (packed != null) {
        reader.addRow(j, packed.family(), packed.index());
      } else if (!reader.add(j, sets.member(j), kind == PenaltyKind.BARRIER)) {
        throw new Inapplicable(
            kind,
            sets,
            j,
            "is known by its projection alone, and has no function gⱼ. Type it as inequalities, or use exactPenalty().");
      }
    }
    Rows packed = reader.builder.build(sets.dimension());
    rows = packed;
    scales = reader.scales.build().toArray();
    conditions = reader.conditions.stream().map(made -> made.apply(packed)).toList();
  }

  int dimension() {
    return sets.dimension();
  }

  /** What was written is this multiple of the condition. */
  double scale(Condition c) {
    return c.isLinear() ? scales[c.index()] : 1;
  }

  /** Whether the excess is a convex function's at each end, or the set was built on that word. */
  boolean isConvex(Condition c) {
    Objective g = c.g();
    return g == null
        || ((Double.isInfinite(c.hi()) || g.convexity() == Convexity.CONVEX)
            && (Double.isInfinite(c.lo()) || g.isConcave()))
        || (sets.member(c.set()) instanceof SmoothSet smooth
            && smooth.isConvex()
            && smooth.ownFunction().filter(own -> own.g().equals(g)).isPresent());
  }

  /** g without the corners that matter near x, if they are convex and only its upper end binds. */
  static Optional<Epigraph> epigraph(Condition c, double[] x) {
    Objective g = c.g();
    if (g == null || Double.isFinite(c.lo())) {
      return Optional.empty();
    }
    return g instanceof EuclideanNorm norm && norm.value(x) < Limits.NEAR_THE_APEX * c.hi()
        ? Optional.of(DistanceCone.epigraph(norm))
        : g.epigraph();
  }

  /** The linear conditions as a family of sets. */
  List<Constraints> asSets(List<Condition> linear) {
    var lifted = new LiftedRows();
    linear.forEach(c -> lifted.add(rows, c.index(), -1, 0, c.lo(), c.hi()));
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
      SetRow row = SetRow.of(sets, c.set()).orElse(null);
      if (row != null && c.isLinear()) {
        ofRows.merge(c.set(), mu[k], Double::sum);
        continue;
      }
      double[] y =
          row == null
              ? ofOthers.computeIfAbsent(c.set(), j -> new double[x.length])
              : new double[x.length];
      c.addGradient(c.isLinear() ? x : sets.projection(c.set(), x), mu[k], y);
      if (row != null) {
        ofRows.merge(c.set(), row.family().dot(row.index(), y), Double::sum);
      }
    }
    return Multipliers.of(sets, ofRows, ofOthers);
  }
}
