package org.penaltylab.formula.grammar;

import java.util.List;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/** Makes the node of a vector or matrix that is written out. See {@link Guess#NESTED_ROWS}. */
final class Literals {
  private Literals() {}

  /** Rows in brackets of their own, as in {{1, 2}, {3, 4}} or [[1, 2]; [3, 4]], make a matrix. */
  static Node of(Place place, List<Node> rows) {
    List<Node> entries = rows.stream().flatMap(row -> row.children().stream()).toList();
    boolean nested =
        (rows.size() == 1 || rows.size() == entries.size())
            && entries.stream()
                .allMatch(entry -> entry.is(Kind.MATRIX) && entry.children().size() == 1);
    // Vectors of different lengths can only be joined, except in the form that is a matrix in
    // Python.
    boolean even =
        nested
            && entries.stream().map(entry -> entry.child(0).children().size()).distinct().count()
                == 1;
    boolean matrix = even || (nested && rows.size() == 1 && !place.isAt("("));
    return Node.of(
        Kind.MATRIX,
        place,
        "",
        matrix ? entries.stream().map(entry -> entry.child(0)).toList() : rows);
  }
}
