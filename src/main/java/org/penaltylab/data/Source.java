package org.penaltylab.data;

import java.util.List;
import java.util.function.Consumer;

/** Named columns, in a file or in memory, that can be gone through twice. */
interface Source {
  /** One row's cells. */
  interface Row {
    /** From 0. */
    int index();

    boolean isMissing(int column);

    String text(int column);

    /** In the first pass: the cell's number, perhaps under the wrong decimal mark; NaN for text. */
    double probe(int column);

    /** In the second pass: the cell's number. */
    double number(int column);

    /** The cell's place, for a message. */
    String at(int column);
  }

  /** What the data set will be called. */
  String name();

  DataException error(String cause);

  List<String> names();

  /** One pass over the rows, of which it returns the number. It may start again from row 0. */
  int forEachRow(Consumer<Row> action);

  /** Between the passes: decides how these columns write numbers. Returns all choices made. */
  List<String> settle(int[] numericColumns);

  /** The user's call that reads this source with a label and these features, or all if none. */
  String call(String label, List<String> features);

  /** The user's expression for this source as a table. */
  String asTable();
}
