package org.penaltylab.formula.arrays;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/**
 * Beside x12, x13 and x24, the bound x ≥ 0 is for these three. Read as a vector, x would bring 21
 * variables that nobody named, and as many sets. See {@link Guess#SCATTERED_ENTRIES}.
 */
final class ScatteredEntries {
  private final Data data;

  /** The numbers that each such stem has. */
  private final Map<String, SortedSet<Integer>> numbers = new HashMap<>();

  ScatteredEntries(Data data, Node objective, List<Node> constraints, Variables fixed) {
    this.data = data;
    if (fixed.dimension() > 0 && fixed.names().isEmpty()) {
      return;
    }
    Set<String> usedOtherwise = new HashSet<>();
    fixed.names().forEach(name -> survey(name, usedOtherwise));
    objective.walk(node -> survey(node, usedOtherwise));
    for (Node line : constraints) {
      if (boundName(line).isEmpty()) {
        line.walk(node -> survey(node, usedOtherwise));
      }
    }
    numbers.keySet().removeAll(usedOtherwise);
    numbers.keySet().removeIf(data::hasNumbered);
    numbers.values().removeIf(ScatteredEntries::isWhole);
  }

  private void survey(Node node, Set<String> usedOtherwise) {
    if ((node.is(Kind.NAME) || node.is(Kind.SPACE)) && !data.has(node.text())) {
      survey(node.text(), usedOtherwise);
    } else if (node.is(Kind.DOTS)) {
      // The dots stand for the entries after the one that was just seen.
      usedOtherwise.addAll(numbers.keySet());
    }
  }

  private void survey(String text, Set<String> usedOtherwise) {
    Name name = Name.of(text);
    if (name.isNumbered()) {
      numbers.computeIfAbsent(name.stem(), stem -> new TreeSet<>()).add(name.number());
    } else if (name.tail().length() <= "_ij".length()) {
      usedOtherwise.add(name.stem());
    }
  }

  /** Whether they fill a vector from 0 or 1, or a table from 11 with two rows or more. */
  private static boolean isWhole(SortedSet<Integer> numbers) {
    int last = numbers.last();
    int columns = last % 10;
    return numbers.size() == last + (numbers.first() == 0 ? 1 : 0)
        || (last > 20
            && last < 100
            && columns > 1
            && numbers.size() == last / 10 * columns
            && numbers.stream().allMatch(k -> k > 10 && k % 10 >= 1 && k % 10 <= columns));
  }

  /** The x, x_i or x_ij of a constraint that has no other name and no vector; else empty. */
  private String boundName(Node line) {
    Set<String> names = new HashSet<>();
    line.walk(
        node -> {
          if (node.is(Kind.NAME)) {
            names.add(node.text());
          }
        });
    String only = names.size() == 1 ? names.iterator().next() : "";
    Name name = Name.of(only);
    return (only.equals(name.stem()) || Convention.INDICES.fits(name.subscript()))
            && !data.has(name.stem())
            && !line.hasLoop()
            && !Indices.ordersMatrix(line, only)
            && !Indices.hasArrays(line, data)
        ? only
        : "";
  }

  /** The constraint for each such entry; any other constraint as it is. */
  List<Node> spread(Node line) {
    String stem = numbers.isEmpty() ? "" : Name.of(boundName(line)).stem();
    SortedSet<Integer> entries = numbers.get(stem);
    return entries == null
        ? List.of(line)
        : entries.stream().map(number -> renamed(line, stem + number)).toList();
  }

  private static Node renamed(Node node, String name) {
    return node.is(Kind.NAME)
        ? Node.name(node.place(), name)
        : node.map(child -> renamed(child, name));
  }
}
