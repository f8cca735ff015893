package org.penaltylab.solvers.kkt;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.solvers.Multipliers;

/** Multipliers as one long vector: a number for each row, and a vector for each other set. */
record SetVectors(SortedMap<Long, Double> ofRows, Map<Long, double[]> ofOthers) {
  static SetVectors zero() {
    return new SetVectors(new TreeMap<>(), new TreeMap<>());
  }

  static SetVectors of(Multipliers y) {
    SetVectors all = zero();
    for (int k = 0; k < y.rows().count(); k++) {
      all.ofRows.put(y.rowId(k), y.ofRow(k));
    }
    y.others().forEach(other -> all.ofOthers.put(other.id(), other.multiplier()));
    return all;
  }

  /** this + factor·other. */
  SetVectors plus(double factor, SetVectors other) {
    var sum = new SetVectors(new TreeMap<>(ofRows), new TreeMap<>(ofOthers));
    other.ofRows.forEach((id, value) -> sum.ofRows.merge(id, factor * value, Double::sum));
    other.ofOthers.forEach(
        (id, vector) ->
            sum.ofOthers.put(
                id,
                Vectors.along(
                    ofOthers.getOrDefault(id, new double[vector.length]), factor, vector)));
    return sum;
  }

  double norm() {
    return Vectors.norm(
        Stream.concat(ofRows.values().stream(), ofOthers.values().stream().map(Vectors::norm))
            .mapToDouble(size -> size)
            .toArray());
  }

  double distance(SetVectors other) {
    return plus(-1, other).norm();
  }

  /** Without those that are no larger than the noise. */
  Multipliers above(double noise, Intersection sets) {
    var kept = new SetVectors(new TreeMap<>(ofRows), new TreeMap<>(ofOthers));
    kept.ofRows.values().removeIf(value -> Math.abs(value) <= noise);
    kept.ofOthers.values().removeIf(vector -> Vectors.norm(vector) <= noise);
    return Multipliers.of(sets, kept.ofRows, kept.ofOthers);
  }
}
