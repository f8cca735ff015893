package org.penaltylab.formula.statement;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.formula.arrays.Variables;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.Union;

/**
 * Ties the columns of a constraint file to a problem's features or variables by name. A coordinate
 * without a column has the coefficient 0. If no name fits, position counts, and a note says so.
 */
final class NamedColumns {
  private static final int NAMES_SHOWN = 12;
  private static final int NONE = -1;

  private NamedColumns() {}

  /** Whether the set has named columns, and each of them is one of the variables. */
  static boolean allFit(Constraints set, Variables variables) {
    List<String> columns = columnsOf(set);
    return !columns.isEmpty() && isComplete(places(columns, variables));
  }

  /** Refuses a set of which some columns are among the variables, and others are not. */
  static void refusePartial(Constraints set, Variables variables) {
    tied(set, List.of(), variables);
  }

  /** The set in the problem's coordinates. The features are empty unless f is a fit. */
  static Constraints tied(Constraints set, List<String> features, Variables variables) {
    if (set instanceof Union union) {
      List<Constraints> parts =
          union.parts().stream().map(part -> tied(part, features, variables)).toList();
      if (parts.equals(union.parts())) {
        return union;
      }
      return union.isNamed() ? new Union(parts).named(union.name()) : new Union(parts);
    }
    List<String> columns = columnsOf(set);
    if (columns.isEmpty()) {
      return set;
    }
    refuseText((Slabs) set, features, variables);
    int[] byFeature = places(columns, features);
    int[] byVariable = places(columns, variables);
    for (int[] places : List.of(byFeature, byVariable)) {
      if (isComplete(places)) {
        boolean inPlace =
            Arrays.equals(places, IntStream.range(0, variables.dimension()).toArray());
        return inPlace ? set : ((Slabs) set).placedAt(places, variables.dimension());
      }
    }
    refuseIfAnyFits(set, byFeature, "features", listed(features));
    refuseIfAnyFits(set, byVariable, "variables", variables.toString());
    List<String> names = features.isEmpty() ? variables.names() : features;
    return names.size() == columns.size()
        ? ((Slabs) set).withNotes(List.of(byPosition(set, columns, names)))
        : set;
  }

  /** Left out, the column of a variable would become zeros. */
  private static void refuseText(Slabs set, List<String> features, Variables variables) {
    List<String> texts = set.textColumns();
    int[] byFeature = places(texts, features);
    int[] byVariable = places(texts, variables);
    for (int k = 0; k < texts.size(); k++) {
      if (byFeature[k] != NONE || byVariable[k] != NONE) {
        throw new IllegalArgumentException(
            "The column \"%s\" of \"%s\" names a variable, but none of its cells is a number. Mend them, or head the column \"note\" if it holds remarks."
                .formatted(texts.get(k), set));
      }
    }
  }

  private static String byPosition(Constraints set, List<String> columns, List<String> names) {
    String pairs =
        IntStream.range(0, Math.min(columns.size(), NAMES_SHOWN))
            .mapToObj(k -> '"' + columns.get(k) + "\" is " + names.get(k))
            .collect(Collectors.joining(", ", "", columns.size() > NAMES_SHOWN ? ", …" : ""));
    return "No heading of \"%s\" names a variable, so its columns count by position: %s."
        .formatted(set, pairs);
  }

  private static List<String> columnsOf(Constraints set) {
    return set instanceof Slabs slabs ? slabs.columnNames() : List.of();
  }

  private static boolean isComplete(int[] places) {
    return IntStream.of(places).filter(place -> place != NONE).distinct().count() == places.length;
  }

  private static int[] places(List<String> columns, Variables variables) {
    if (!variables.names().isEmpty()) {
      return places(columns, variables.names());
    }
    return columns.stream()
        .map(NamedColumns::loosely)
        .mapToInt(name -> variables.has(name) ? Integer.parseInt(name.substring(1)) - 1 : NONE)
        .toArray();
  }

  /** An exact match comes first; failing that, one that alone fits but for case and spacing. */
  private static int[] places(List<String> columns, List<String> names) {
    Map<String, Integer> exact = positions(names, name -> name);
    Map<String, Integer> loose = positions(names, NamedColumns::loosely);
    return columns.stream()
        .mapToInt(
            column ->
                Optional.ofNullable(exact.get(column))
                    .orElseGet(() -> loose.getOrDefault(loosely(column), NONE)))
        .toArray();
  }

  private static Map<String, Integer> positions(List<String> names, UnaryOperator<String> key) {
    Map<String, Integer> positions = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      positions.merge(key.apply(names.get(k)), k, (first, second) -> NONE);
    }
    return positions;
  }

  /** X_1, x[1] and x₁ are x1. */
  private static String loosely(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .replaceAll("[\\s_\\[\\]{}]", "")
        .toLowerCase(Locale.ROOT);
  }

  private static void refuseIfAnyFits(Constraints set, int[] places, String kind, String known) {
    if (IntStream.of(places).allMatch(place -> place == NONE)) {
      return;
    }
    List<String> columns = columnsOf(set);
    List<String> strangers =
        IntStream.range(0, places.length)
            .filter(k -> places[k] == NONE)
            .mapToObj(columns::get)
            .toList();
    String fault =
        strangers.isEmpty()
            ? "two of %s name the same one".formatted(listed(columns))
            : "%s %s none of them"
                .formatted(listed(strangers), strangers.size() == 1 ? "is" : "are");
    throw new IllegalArgumentException(
        "The columns of \"%s\" name some of the problem's %s (%s), but %s. Mend the file's header, or the problem; a column headed \"name\" is not read."
            .formatted(set, kind, known, fault));
  }

  private static String listed(List<String> names) {
    return names.stream()
            .limit(NAMES_SHOWN)
            .map(name -> '"' + name + '"')
            .collect(Collectors.joining(", "))
        + (names.size() > NAMES_SHOWN ? ", …" : "");
  }
}
