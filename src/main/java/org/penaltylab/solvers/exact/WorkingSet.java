package org.penaltylab.solvers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Multipliers.OfSet;
import org.penaltylab.solvers.Screen;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;

/**
 * The sets that enter Newton's system, with their multipliers: all of them if they are few, else
 * those that passes found violated or nearly so. Slots number the rows first, then the other sets.
 */
final class WorkingSet {

  final Intersection sets;
  final List<OfSet> others = new ArrayList<>();
  Rows rows;
  long[] rowIds = new long[0];
  double[] lower = new double[0];
  double[] upper = new double[0];

  /** Row j has yⱼ = {@code multiplier[j]}·aⱼ. */
  double[] multiplier = new double[0];

  /** Each slot's penalty parameter, in units of the weight that matches f; 0 until it has one. */
  double[] penalty = new double[0];

  private final Screen screen;
  private int batch;
  private double lastWorst = Double.POSITIVE_INFINITY;

  WorkingSet(Intersection sets, Screen screen) {
    this.sets = sets;
    rows = new RowsBuilder().build(sets.dimension());
    this.screen = screen;
    batch = (int) Math.min(Math.max(2L * sets.dimension(), 600), 1 << 24);
    if (areFew(sets)) {
      replace(row -> true, LongStream.range(0, sets.count()).toArray());
    }
  }

  /** Whether a working set may as well hold them all. */
  static boolean areFew(Intersection sets) {
    return sets.count()
        <= Math.max(Limits.FEW_SETS, (long) Limits.FEW_PER_VARIABLE * sets.dimension());
  }

  /** Only the given sets, in ascending order. */
  WorkingSet(Intersection sets, long[] ids) {
    this.sets = sets;
    rows = new RowsBuilder().build(sets.dimension());
    screen = Screen.NONE;
    replace(row -> true, ids);
  }

  /** A copy of the multipliers that are not zero. */
  Multipliers multipliers() {
    int[] active = IntStream.range(0, multiplier.length).filter(j -> multiplier[j] != 0).toArray();
    return new Multipliers(
        rows.select(multiplier),
        Arrays.stream(active).mapToLong(j -> rowIds[j]).toArray(),
        Arrays.stream(active).mapToDouble(j -> multiplier[j]).toArray(),
        others.stream()
            .filter(other -> Vectors.largest(other.multiplier()) > 0)
            .map(other -> new OfSet(other.id(), other.set(), other.multiplier().clone()))
            .toList());
  }

  /** Takes in the sets of these multipliers, which replace the present ones. */
  void adopt(Multipliers y) {
    long[] held = ids();
    replace(
        row -> true,
        Arrays.stream(y.ids()).filter(id -> Arrays.binarySearch(held, id) < 0).toArray());
    Arrays.fill(multiplier, 0);
    for (int j = 0; j < y.rows().count(); j++) {
      multiplier[Arrays.binarySearch(rowIds, y.rowId(j))] = y.ofRow(j);
    }
    for (OfSet other : others) {
      Arrays.fill(other.multiplier(), 0);
      y.others().stream()
          .filter(given -> given.id() == other.id())
          .forEach(given -> Vectors.addScaled(1, given.multiplier(), other.multiplier()));
    }
  }

  int size() {
    return rowIds.length + others.size();
  }

  boolean holdsAll() {
    return size() == sets.count();
  }

  long id(int slot) {
    return slot < rowIds.length ? rowIds[slot] : others.get(slot - rowIds.length).id();
  }

  /** The numbers of all sets held, ascending. */
  long[] ids() {
    return others.isEmpty()
        ? rowIds
        : LongStream.concat(Arrays.stream(rowIds), others.stream().mapToLong(OfSet::id))
            .sorted()
            .toArray();
  }

  /**
   * One pass over all sets. If one outside is violated by more than {@code noise}, takes in the
   * worst and lets go of idle rows. Returns the largest violation outside.
   */
  double refresh(double[] x, double noise) {
    if (holdsAll()) {
      return 0;
    }
    Candidates found = Candidates.find(sets, x, screen, ids(), batch, -lastWorst);
    double worst = Math.max(0, found.worst());
    if (worst > noise) {
      lastWorst = worst;
      int active = (int) Arrays.stream(multiplier).filter(y -> y != 0).count() + others.size();
      boolean crowded = rowIds.length > 2 * active + 2 * batch;
      replace(row -> !crowded || multiplier[row] != 0 || slack(row, x) < worst, found.ids());
      if (found.overflowed()) {
        batch = Math.max(batch, active);
      }
    }
    return worst;
  }

  private double slack(int row, double[] x) {
    double t = rows.dot(row, x);
    return Math.min(upper[row] - t, t - lower[row]);
  }

  /** Keeps some rows and all other sets, and merges in new ones; {@code added} ascends. */
  private void replace(IntPredicate keep, long[] added) {
    int most = rowIds.length + added.length;
    Memory.require(
        most * (Limits.BYTES_PER_SLOT + 24 * rows.rowCost()),
        "Holding the " + Numbers.count(most) + " sets that are violated or nearly so");
    var next = new Table(most);
    int old = 0;
    for (long id : added) {
      for (; old < rowIds.length && rowIds[old] < id; old++) {
        next.keep(old, keep);
      }
      next.add(id);
    }
    for (; old < rowIds.length; old++) {
      next.keep(old, keep);
    }
    next.install();
  }

  /** The rows of the next working set, as they are collected. */
  private final class Table {
    private final RowsBuilder builder = new RowsBuilder();
    private final long[] ids;
    private final double[][] columns;

    Table(int capacity) {
      ids = new long[capacity];
      columns = new double[4][capacity];
    }

    void keep(int row, IntPredicate keep) {
      if (keep.test(row)) {
        put(rowIds[row], lower[row], upper[row], multiplier[row], penalty[row]);
        builder.addRow(rows, row);
      }
    }

    void add(long id) {
      int position = sets.familyOf(id);
      Constraints family = sets.families().get(position);
      long index = id - sets.offset(position);
      if (!(family instanceof RowFamily)) {
        family = family.member(index);
        index = 0;
      }
      if (family instanceof RowFamily row) {
        put(id, row.lower(index), row.upper(index), 0, 0);
        row.writeRow(index, builder);
      } else {
        others.add(new OfSet(id, (SimpleSet) family, new double[sets.dimension()]));
      }
    }

    private void put(long id, double lo, double hi, double y, double parameter) {
      int at = builder.count();
      ids[at] = id;
      columns[0][at] = lo;
      columns[1][at] = hi;
      columns[2][at] = y;
      columns[3][at] = parameter;
    }

    void install() {
      int count = builder.count();
      double[] merged = Arrays.copyOf(columns[3], count + others.size());
      System.arraycopy(penalty, rowIds.length, merged, count, penalty.length - rowIds.length);
      penalty = merged;
      rows = builder.build(sets.dimension());
      rowIds = Arrays.copyOf(ids, count);
      lower = Arrays.copyOf(columns[0], count);
      upper = Arrays.copyOf(columns[1], count);
      multiplier = Arrays.copyOf(columns[2], count);
    }
  }
}
