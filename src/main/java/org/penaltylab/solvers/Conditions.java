package org.penaltylab.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.penaltylab.intervals.Fractions;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Objective;
import org.penaltylab.model.PiecewiseSet;
import org.penaltylab.model.QuadraticFormula;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.AffineSpace;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.Cylinder;
import org.penaltylab.model.sets.Simplex;

/** Reads a set as {@link Condition}s, the way that it was written. */
public final class Conditions {
  private final long id;
  private final int dimension;
  private final List<Condition> found = new ArrayList<>();

  private Conditions(long id, int dimension) {
    this.id = id;
    this.dimension = dimension;
  }

  /** Those of set j; empty if it is known by its projection alone. */
  public static Optional<List<Condition>> of(Intersection sets, long j) {
    var reader = new Conditions(j, sets.dimension());
    int[] all = IntStream.range(0, sets.dimension()).toArray();
    SetRow row = SetRow.of(sets, j).orElse(null);
    if (row != null) {
      reader.addRow(row.family(), row.index(), all);
    }
    boolean known = row != null || reader.add((SimpleSet) sets.member(j), all);
    return known ? Optional.of(reader.found) : Optional.empty();
  }

  /** The edges of a function's domain that are planes. */
  static List<Condition> ofDomain(long id, Objective function) {
    return function.domain().stream()
        .filter(Objective::isQuadratic)
        .map(margin -> Condition.ofMargin(id, margin))
        .filter(Condition::isLinear)
        .toList();
  }

  private boolean add(SimpleSet set, int[] all) {
    boolean faces =
        set instanceof Cylinder cylinder
            ? addFaces(cylinder.base(), cylinder.coordinates())
            : addFaces(set, all);
    if (faces || set instanceof PiecewiseSet) {
      return faces;
    }
    Optional<ConstraintFunction> function =
        set.function(0)
            .filter(written -> written.g().overIntervals().isPresent())
            .or(set::ownFunction);
    function.ifPresent(
        known -> {
          found.add(
              Condition.of(id, QuadraticFormula.of(known.g()), known.lo(), known.hi(), false));
          found.addAll(ofDomain(id, known.g()));
        });
    return function.isPresent();
  }

  private boolean addFaces(SimpleSet set, int[] coordinates) {
    double[] one = {1};
    if (set instanceof Box box) {
      double[] lo = box.lower();
      double[] hi = box.upper();
      for (int k = 0; k < coordinates.length; k++) {
        addLinear(new int[] {coordinates[k]}, one, lo[k], hi[k]);
      }
    } else if (set instanceof Simplex) {
      for (int i : coordinates) {
        addLinear(new int[] {i}, one, 0, Double.POSITIVE_INFINITY);
      }
      addLinear(coordinates, Arrays.stream(coordinates).mapToDouble(i -> 1).toArray(), 1, 1);
    } else if (set instanceof AffineSpace space) {
      RowFamily rows = space.equations();
      LongStream.range(0, rows.count()).forEach(k -> addRow(rows, k, coordinates));
    } else {
      return false;
    }
    return true;
  }

  /** A family keeps its rows at length 1. Back at their own length, they are the typed numbers. */
  private void addRow(RowFamily family, long k, int[] coordinates) {
    double[] row = new double[coordinates.length];
    family.addRow(k, 1, row);
    double written = Math.abs(family.writtenScale(k));
    double length =
        written > 0 && Double.isFinite(1 / Math.pow(written, 4) + Math.pow(written, 4))
            ? written
            : 1;
    DoubleUnaryOperator typed = unit -> length == 1 ? unit : Fractions.tidy(unit * length);
    addLinear(
        coordinates,
        Arrays.stream(row).map(typed).toArray(),
        typed.applyAsDouble(family.lower(k)),
        typed.applyAsDouble(family.upper(k)));
  }

  private void addLinear(int[] coordinates, double[] entries, double lo, double hi) {
    double[] row = new double[dimension];
    for (int k = 0; k < coordinates.length; k++) {
      row[coordinates[k]] = entries[k];
    }
    if (Double.isFinite(lo) || Double.isFinite(hi)) {
      found.add(Condition.linear(id, row, lo, hi, false));
    }
  }
}
