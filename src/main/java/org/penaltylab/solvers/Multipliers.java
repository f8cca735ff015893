package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.RowFamily;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Box;

/** The multipliers yⱼ of a solution x, each normal to its set: ∇f(x) + Σyⱼ = 0. */
public final class Multipliers {
  public static final Multipliers NONE =
      new Multipliers(new RowsBuilder().build(1), new long[0], new double[0], List.of());

  /** The multiplier of a set that is no row. */
  @SuppressWarnings("ArrayRecordComponent")
  public record OfSet(long id, SimpleSet set, double[] multiplier) {}

  /** Receives one multiplier. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Takes the multiplier yⱼ of set j.
     *
     * @param size ‖yⱼ‖
     * @param along yⱼᵀv for the vector v that was given
     * @param bend the curvature of the set's boundary, if it is constant
     */
    void accept(long set, double size, double along, OptionalDouble bend);
  }

  private final Rows rows;
  private final long[] rowIds;
  private final double[] multiplier;
  private final List<OfSet> others;

  /** {@code rowIds} ascends; row j of {@code rows} has yⱼ = {@code multiplier[j]}·aⱼ. */
  public Multipliers(Rows rows, long[] rowIds, double[] multiplier, List<OfSet> others) {
    this.rows = rows;
    this.rowIds = rowIds;
    this.multiplier = multiplier;
    this.others = others;
  }

  /** From the numbers of the rows and the vectors of the other sets; zeros are left out. */
  public static Multipliers of(
      Intersection sets, SortedMap<Long, Double> ofRows, Map<Long, double[]> ofOthers) {
    var builder = new RowsBuilder();
    long[] ids =
        ofRows.entrySet().stream()
            .filter(entry -> entry.getValue() != 0)
            .mapToLong(Map.Entry::getKey)
            .toArray();
    for (long id : ids) {
      SetRow row = SetRow.of(sets, id).orElseThrow();
      row.family().writeRow(row.index(), builder);
    }
    return new Multipliers(
        builder.build(sets.dimension()),
        ids,
        Arrays.stream(ids).mapToDouble(id -> ofRows.getOrDefault(id, 0.0)).toArray(),
        ofOthers.entrySet().stream()
            .filter(entry -> Vectors.largest(entry.getValue()) > 0)
            .map(
                entry ->
                    new OfSet(
                        entry.getKey(), (SimpleSet) sets.member(entry.getKey()), entry.getValue()))
            .toList());
  }

  /** yⱼ = (x − Πⱼx)/c for each penalised set: at x_λ, the estimates of the multipliers of x*. */
  public static Multipliers estimatedAt(Goal goal, double[] x) {
    var ofRows = new TreeMap<Long, Double>();
    var ofOthers = new TreeMap<Long, double[]>();
    int all = (int) Math.min(goal.sets().count(), Integer.MAX_VALUE / 4);
    for (long id :
        Candidates.find(goal.sets(), x, Screen.NONE, new long[0], Math.max(1, all), 0).ids()) {
      double c = goal.inverseWeightOf(id);
      Optional<SetRow> row = SetRow.of(goal.sets(), id);
      if (c > 0 && row.isPresent()) {
        RowFamily family = row.get().family();
        ofRows.put(id, family.excess(row.get().index(), family.dot(row.get().index(), x)) / c);
      } else if (c > 0) {
        double[] y = new double[x.length];
        goal.sets().member(id).addResidual(0, x, 1 / c, y);
        ofOthers.put(id, y);
      }
    }
    return of(goal.sets(), ofRows, ofOthers);
  }

  /** Each of them times a positive factor. */
  public Multipliers times(double factor) {
    return new Multipliers(
        rows,
        rowIds,
        Vectors.along(new double[multiplier.length], factor, multiplier),
        others.stream()
            .map(
                other ->
                    new OfSet(
                        other.id(),
                        other.set(),
                        Vectors.along(
                            new double[other.multiplier().length], factor, other.multiplier())))
            .toList());
  }

  /** The unit normals of the rows that have a multiplier. */
  public Rows rows() {
    return rows;
  }

  /** The number of the set that is row j of {@link #rows}. */
  public long rowId(int j) {
    return rowIds[j];
  }

  /** The number whose product with row j of {@link #rows} is that set's multiplier. */
  public double ofRow(int j) {
    return multiplier[j];
  }

  public List<OfSet> others() {
    return others;
  }

  /** How many sets have one. */
  public int count() {
    return rowIds.length + others.size();
  }

  /** As {@link #count}, but with each active face of a box counted. */
  public int faces() {
    return rowIds.length
        + others.stream()
            .mapToInt(
                other ->
                    other.set() instanceof Box
                        ? (int) Arrays.stream(other.multiplier()).filter(y -> y != 0).count()
                        : 1)
            .sum();
  }

  /** The numbers of those sets, ascending. */
  public long[] ids() {
    return others.isEmpty()
        ? rowIds
        : LongStream.concat(Arrays.stream(rowIds), others.stream().mapToLong(OfSet::id))
            .sorted()
            .toArray();
  }

  /** Whether a set has a multiplier. */
  public boolean isActive(long set) {
    return Arrays.binarySearch(rowIds, set) >= 0
        || others.stream().anyMatch(other -> other.id() == set);
  }

  /** Visits every multiplier with its component along v. */
  public void forEach(double[] v, Visitor visitor) {
    for (int j = 0; j < multiplier.length; j++) {
      visitor.accept(
          rowIds[j], Math.abs(multiplier[j]), multiplier[j] * rows.dot(j, v), OptionalDouble.of(0));
    }
    for (OfSet other : others) {
      visitor.accept(
          other.id(),
          Vectors.norm(other.multiplier()),
          Vectors.dot(other.multiplier(), v),
          other.set().bend());
    }
  }

  /** The same vectors as multipliers of other sets, of which these were pieces or hulls. */
  public Multipliers over(Intersection sets) {
    return ofVectors(sets, vectors(sets.dimension()));
  }

  /** Each yⱼ as a vector, under the number of its set. */
  public SortedMap<Long, double[]> vectors(int dimension) {
    var vectors = new TreeMap<Long, double[]>();
    others.forEach(other -> vectors.put(other.id(), other.multiplier()));
    for (int j = 0; j < rowIds.length; j++) {
      rows.addTo(j, multiplier[j], vectors.computeIfAbsent(rowIds[j], id -> new double[dimension]));
    }
    return vectors;
  }

  /** From a vector for each set, rows included. */
  public static Multipliers ofVectors(Intersection sets, Map<Long, double[]> vectors) {
    var ofRows = new TreeMap<Long, Double>();
    var ofOthers = new TreeMap<Long, double[]>();
    vectors.forEach(
        (id, y) ->
            SetRow.of(sets, id)
                .ifPresentOrElse(
                    row -> ofRows.put(id, row.family().dot(row.index(), y)),
                    () -> ofOthers.put(id, y)));
    return of(sets, ofRows, ofOthers);
  }
}
