package org.penaltylab.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds a column by its name. */
final class Columns {
  private Columns() {}

  /** The columns with exactly this name; if there are none, those with it in another case. */
  static int[] called(String name, List<String> names) {
    int[] exact = IntStream.range(0, names.size()).filter(k -> names.get(k).equals(name)).toArray();
    return exact.length > 0
        ? exact
        : IntStream.range(0, names.size())
            .filter(k -> names.get(k).equalsIgnoreCase(name))
            .toArray();
  }

  static int only(String name, List<String> names, Object source) {
    int[] found = called(name, names);
    if (found.length != 1) {
      throw new DataException(
          source,
          "%s called %s. The columns are %s."
              .formatted(
                  found.length == 0 ? "no column is" : "several columns are",
                  DataException.quoted(name),
                  Sheet.listed(names)));
    }
    return found[0];
  }

  static List<String> without(int column, List<String> names) {
    List<String> rest = new ArrayList<>(names);
    rest.remove(column);
    return rest;
  }
}
