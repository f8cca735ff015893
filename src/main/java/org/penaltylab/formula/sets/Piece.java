package org.penaltylab.formula.sets;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.penaltylab.formula.Place;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.Union;
import org.penaltylab.model.sets.Cylinder;

/** A recognised set. */
sealed interface Piece {
  Constraints toSet(int dimension, Place place);

  /** A set in the given coordinates, with all others free. */
  @SuppressWarnings("ArrayRecordComponent")
  record Round(SimpleSet set, int[] coordinates) implements Piece {
    @Override
    public Constraints toSet(int dimension, Place place) {
      return coordinates.length == dimension ? set : new Cylinder(set, coordinates, dimension);
    }
  }

  /** The points of any of several pieces. */
  record Either(List<Piece> pieces) implements Piece {
    @Override
    public Constraints toSet(int dimension, Place place) {
      return new Union(pieces.stream().map(piece -> piece.toSet(dimension, place)).toList());
    }
  }

  /** {x : aᵀx ∈ span}, with the nonzero entries of a. */
  record Band(NavigableMap<Integer, BigDecimal> normal, Span span) implements Piece {
    static final Band EVERYWHERE = new Band(Collections.emptyNavigableMap(), Span.ALL);

    /** Rows of a more extreme size are rescaled, since their entries may be no doubles. */
    private static final int LARGEST_ORDER = 100;

    /** The intersection, if the two are parallel. */
    Optional<Band> meet(Band other) {
      if (!normal.keySet().equals(other.normal.keySet())) {
        return Optional.empty();
      }
      BigDecimal ratio =
          Decimals.quotient(
              other.normal.values().iterator().next(), normal.values().iterator().next());
      for (var entry : normal.entrySet()) {
        BigDecimal theirs = other.normal.getOrDefault(entry.getKey(), BigDecimal.ZERO);
        if (!Decimals.areClose(Decimals.product(ratio, entry.getValue()), theirs)) {
          return Optional.empty();
        }
      }
      return Optional.of(new Band(normal, span.meet(other.span.over(ratio))));
    }

    @Override
    public Constraints toSet(int dimension, Place place) {
      int order = normal.values().stream().mapToInt(Decimals::order).max().orElse(0);
      int shift = Math.abs(order) > LARGEST_ORDER ? -order : 0;
      var row = new RowsBuilder();
      normal.forEach((i, a) -> row.add(i, Decimals.toDouble(a.scaleByPowerOfTen(shift), place)));
      row.endRow();
      Span ends = span.map(end -> end.scaleByPowerOfTen(shift));
      // The set's distance from the origin has to be a double too.
      Span distances = span.map(end -> end.scaleByPowerOfTen(1 - order));
      distances.lower(place);
      distances.upper(place);
      return new Slabs(
          row.build(dimension), new double[] {ends.lower(place)}, new double[] {ends.upper(place)});
    }
  }
}
