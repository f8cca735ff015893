package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Loops.Extent;
import org.penaltylab.formula.arrays.Variables.Block;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/**
 * Finds a problem's variables and their sizes, and the n of ℝⁿ or of a sum. A size is declared, or
 * follows from the data, or is the largest index in use, in that order. A name that could as well
 * be data that were forgotten is refused.
 */
final class Inference {
  private static final String GIVE_OR_DECLARE =
      "Give data as in \"where b = [1, 2]\", with problem(text, Map.of(\"b\", b)), or with \"using b\" in a cell."
          + " Declare a variable as in \"variable x in R^3\" or \"variable t in R\".";

  private final Data data;
  private final Node objective;
  private final List<Node> constraints;
  private final List<Node> formulas = new ArrayList<>();
  private final Variables fixed;
  private final Expansion numbers;
  private final Loops loops;
  private final SizeRules rules;

  /** The names that stand in ranges, indices and declarations, with where they do. */
  private final Map<String, Node> counts = new LinkedHashMap<>();

  private final Map<String, Node> indexed = new LinkedHashMap<>();
  private final Map<String, Node> bare = new LinkedHashMap<>();
  private final Map<String, List<Integer>> numbered = new HashMap<>();
  private final Set<String> declared = new HashSet<>();

  /** Sized by their largest index, which says nothing of an n. */
  private final Set<String> measured = new HashSet<>();

  private final Set<String> fromZero = new HashSet<>();
  private final IdentityHashMap<Node, Boolean> unsized = new IdentityHashMap<>();

  Inference(Data data, Node objective, List<Node> constraints, Variables fixed) {
    this.data = data;
    this.objective = objective;
    this.constraints = constraints;
    this.fixed = fixed;
    formulas.add(objective);
    formulas.addAll(constraints);
    numbers = new Expansion(data, Variables.NONE, Map.of());
    loops = new Loops(numbers.values(), numbers::number, this::shape);
    formulas.forEach(formula -> survey(formula, false));
    bare.keySet().removeAll(counts.keySet());
    rules = new SizeRules(data, counts.keySet(), numbers);
    for (String name : names()) {
      Block block = fixed.block(name);
      if (fixed.has(name)) {
        rules.scalars.add(name);
      } else if (block != null) {
        rules.sizes.put(name, block.size());
        if (block.lowest() == 0) {
          fromZero.add(name);
        }
      }
    }
    do {
      propagate();
    } while (fixed.dimension() == 0
        && (rules.acceptGuesses(false) || measure() || rules.acceptGuesses(true)));
    refuseWhatIsLeft();
  }

  private Set<String> names() {
    Set<String> names = new LinkedHashSet<>(bare.keySet());
    names.addAll(indexed.keySet());
    return names;
  }

  private void survey(Node node, boolean counting) {
    List<Node> children = node.children();
    if (node.is(Kind.SPACE) && !data.has(node.text())) {
      bare.putIfAbsent(node.text(), node);
      declared.add(node.text());
    } else if (node.is(Kind.INDEX) && node.child(0).is(Kind.NAME)) {
      if (!data.has(node.child(0).text())) {
        indexed.putIfAbsent(node.child(0).text(), node);
      }
      children = node.rest();
    } else if (node.is(Kind.NAME)
        && !Indices.isIndex(node)
        && !data.has(node.text())
        && !node.text().equals(Lexer.ONES)) {
      (counting ? counts : bare).putIfAbsent(node.text(), node);
      Name name = Name.of(node.text());
      if (name.isNumbered()) {
        numbered.computeIfAbsent(name.stem(), stem -> new ArrayList<>()).add(name.number());
      }
    }
    boolean sized =
        node.is(Kind.SPACE) || (node.is(Kind.CALL) && node.text().matches("ones|zeros|eye"));
    for (int k = 0; k < children.size(); k++) {
      boolean base = k == 0 && children.size() == node.children().size();
      survey(
          children.get(k), counting || sized || ((node.is(Kind.INDEX) || node.hasLoop()) && !base));
    }
  }

  private @Nullable Block shape(Node base) {
    Size size = base.has(Indices::isIndex) ? null : rules.size(base);
    return size == null ? null : new Block(size, 0, fromZero.contains(base.text()) ? 0 : 1);
  }

  /** Until nothing more follows from declarations and data. */
  private void propagate() {
    int known;
    do {
      known = rules.knowledge() + sizes().size();
      rules.startRound();
      constraints.stream().filter(node -> node.is(Kind.SPACE)).forEach(this::declare);
      formulas.forEach(formula -> formula.walk(rules::readTrace));
      for (Node formula : formulas) {
        rules.read(formula);
        formula.walk(this::solveCounts);
      }
      if (known == rules.knowledge() + sizes().size()) {
        rules.expectScalar(objective);
      }
    } while (known < rules.knowledge() + sizes().size());
  }

  private boolean isKnown(Node node) {
    return !node.has(
        part ->
            part.is(Kind.NAME)
                && counts.containsKey(part.text())
                && !numbers.values().has(part.text()));
  }

  private void declare(Node space) {
    String name = space.text();
    List<Node> lengths = space.children();
    Size known = rules.size(Node.name(space.place(), name));
    if (lengths.isEmpty()) {
      if (data.has(name) || rules.sizes.containsKey(name)) {
        throw space
            .place()
            .error(
                "%s is %s, and is declared as one number.".formatted(name, known),
                "Give its size: x in R^3.");
      }
      rules.scalars.add(name);
      return;
    }
    boolean solid =
        known != null
            && !measured.contains(name)
            && (data.has(name) || rules.sizes.containsKey(name));
    for (int k = 0; known != null && solid && k < lengths.size(); k++) {
      solve(lengths.get(k), Loops.length(known, k + 1, lengths.size()));
    }
    if (!lengths.stream().allMatch(this::isKnown)) {
      rules.want(Node.name(space.place(), name));
      return;
    }
    Size size =
        Size.of(
            loops.whole(lengths.get(0)),
            lengths.size() > 1 ? loops.whole(lengths.get(1)) : 1,
            space.place());
    if (known != null
        && (solid || rules.scalars.contains(name))
        && (known.count() != size.count() || known.with(size) == null)) {
      throw space
          .place()
          .error(
              "%s is %s, and is declared as %s.".formatted(name, known, size), "Check its size.");
    }
    if (!data.has(name)) {
      rules.sizes.put(name, size);
    }
  }

  /** Gives the n of "n" or "n − 1" the value at which that is the number. */
  private void solve(Node count, long number) {
    List<String> unknown = new ArrayList<>();
    count.walk(
        part -> {
          if (part.is(Kind.NAME) && !isKnown(part)) {
            unknown.add(part.text());
          }
        });
    if (unknown.size() != 1 || count.has(part -> Indices.isIndex(part) || part.is(Kind.INDEX))) {
      return;
    }
    numbers.values().set(unknown.get(0), 0.0);
    double atZero = numbers.number(count);
    numbers.values().set(unknown.get(0), 1.0);
    double value = (number - atZero) / (numbers.number(count) - atZero);
    numbers
        .values()
        .set(unknown.get(0), value >= 1 && value == Math.rint(value) ? value : Double.NaN);
  }

  /**
   * A sum to an unknown n runs to the end of its data, and x_n is the last entry. See {@link
   * Guess#SIZE_FROM_DATA} and {@link Guess#LAST_ENTRY}.
   */
  private void solveCounts(Node node) {
    if (node.hasLoop()
        && !node.has(part -> part.is(Kind.INDEX) && measured.contains(part.child(0).text()))) {
      for (Node range : node.rest()) {
        boolean open = range.is(Kind.SPAN) && !range.children().isEmpty() && !isKnown(range.last());
        Extent extent = open ? loops.extent(range, node) : null;
        if (extent != null) {
          solve(range.last(), extent.last());
        }
      }
    }
    if (node.is(Kind.INDEX)
        && node.child(0).is(Kind.NAME)
        && !measured.contains(node.child(0).text())) {
      Block block = shape(node.child(0));
      for (int k = 1; block != null && k < node.children().size(); k++) {
        if (node.child(k).is(Kind.NAME) && Convention.SIZE.fits(node.child(k).text())) {
          solve(node.child(k), Loops.length(block.size(), k, node.children().size() - 1));
        }
      }
    }
  }

  /**
   * Sizes the vectors that are still without one by their indices; false if there is none. See
   * {@link Guess#LARGEST_INDEX} and {@link Guess#COUNT_FROM_ZERO}.
   */
  private boolean measure() {
    Map<String, long[]> ends = new HashMap<>();
    unsized.clear();
    formulas.forEach(formula -> measure(formula, ends));
    Set<String> byLoops = new HashSet<>(ends.keySet());
    for (String name : names()) {
      boolean vector =
          indexed.containsKey(name)
              || (numbered.getOrDefault(name, List.of()).stream().anyMatch(index -> index > 0)
                  && isWholeVector(name));
      if (vector
          && !rules.isSettled(name)
          && !declared.contains(name)
          && (byLoops.isEmpty() || byLoops.contains(name))) {
        numbered.getOrDefault(name, List.of()).forEach(index -> widen(ends, name, 0, index));
      }
    }
    ends.forEach(
        (name, largest) -> {
          int more = fromZero.contains(name) ? 1 : 0;
          Place place = firstUse(name).place();
          rules.sizes.put(
              name, Size.of(largest[0] + more, largest[1] < 0 ? 1 : largest[1] + more, place));
          if (!byLoops.contains(name) || numbered.containsKey(name) || hasFixedIndex(name)) {
            measured.add(name);
          }
        });
    return !ends.isEmpty();
  }

  private Node firstUse(String name) {
    return indexed.getOrDefault(name, bare.getOrDefault(name, objective));
  }

  private boolean hasFixedIndex(String name) {
    return formulas.stream()
        .anyMatch(
            formula ->
                formula.has(
                    node ->
                        node.is(Kind.INDEX)
                            && node.child(0).is(Kind.NAME, name)
                            && !node.has(Indices::isIndex)));
  }

  /**
   * Whether x, beside x1 and x2, stands for them all rather than for a third variable. See {@link
   * Guess#WHOLE_VECTOR}.
   */
  private boolean isWholeVector(String name) {
    return rules.isInVector(name)
        || (!data.hasNumbered(name)
            && constraints.stream()
                .filter(constraint -> constraint.has(node -> node.is(Kind.NAME, name)))
                .noneMatch(
                    constraint ->
                        constraint.has(
                            node -> rules.isVariable(node) && !node.text().equals(name))));
  }

  private void widen(Map<String, long[]> ends, String name, int position, long index) {
    long[] largest = ends.computeIfAbsent(name, key -> new long[] {0, -1});
    largest[position] = Math.max(largest[position], index);
    if (index <= Size.MOST_ENTRIES) {
      Variables.requireRoom((double) largest[0] * Math.max(1, largest[1]));
    }
    if (index == 0) {
      fromZero.add(name);
    }
  }

  private boolean isUnsized(Node node) {
    return node.is(Kind.INDEX)
        && indexed.containsKey(node.child(0).text())
        && !rules.sizes.containsKey(node.child(0).text());
  }

  private void measure(Node node, Map<String, long[]> ends) {
    if (!unsized.computeIfAbsent(node, key -> key.has(this::isUnsized))) {
      return;
    }
    if (node.hasLoop()) {
      boolean ready =
          node.rest().stream()
              .allMatch(
                  part ->
                      isKnown(part)
                          && (!part.children().isEmpty() || loops.extent(part, node) != null));
      if (ready) {
        loops.runEnds(node, () -> measure(node.child(0), ends));
      }
      return;
    }
    for (int k = 1; isUnsized(node) && k < Math.min(3, node.children().size()); k++) {
      if (!node.child(k).is(Kind.ALL) && isKnown(node.child(k))) {
        widen(ends, node.child(0).text(), k - 1, loops.whole(node.child(k)));
      }
    }
    for (Node child : node.children()) {
      measure(child, ends);
    }
  }

  private void refuseWhatIsLeft() {
    Map<String, Node> missing = new LinkedHashMap<>();
    if (fixed.dimension() == 0) {
      for (String name : names()) {
        Node use = firstUse(name);
        boolean open =
            indexed.containsKey(name)
                ? !rules.sizes.containsKey(name)
                : !rules.isSettled(name) && rules.isInVector(name);
        if (open || isLikelyData(name)) {
          missing.put(name, use);
        }
      }
    }
    List<Node> unknown = counts.values().stream().filter(count -> !isKnown(count)).toList();
    if (missing.size() == 1
        && !rules.isBesideVector(missing.keySet().iterator().next())
        && !rules.sizes.keySet().containsAll(missing.keySet())) {
      Node vector = missing.values().iterator().next();
      throw new Reading.SizeUnknown(
          unknown.isEmpty()
              ? vector
                  .place()
                  .error(
                      "The size of %s is not known.".formatted(missing.keySet().iterator().next()),
                      GIVE_OR_DECLARE)
              : noValue(unknown.get(0)));
    }
    if (!missing.isEmpty()) {
      List<String> names = new ArrayList<>(missing.keySet());
      boolean onlyVariables = names.stream().allMatch(Convention.VARIABLE::fits);
      if (!onlyVariables) {
        names.removeIf(Convention.MAIN_VARIABLE::fits);
      }
      String last = names.remove(names.size() - 1);
      FormulaException refusal =
          missing
              .getOrDefault(names.isEmpty() ? last : names.get(0), objective)
              .place()
              .error(
                  (names.isEmpty()
                          ? last + " is"
                          : String.join(", ", names) + " and " + last + " are")
                      + " not given, and not declared.",
                  GIVE_OR_DECLARE);
      throw onlyVariables && missing.size() > 1 ? new Reading.SizeUnknown(refusal) : refusal;
    }
    if (!unknown.isEmpty()) {
      throw noValue(unknown.get(0));
    }
  }

  private static FormulaException noValue(Node count) {
    return count
        .place()
        .error(
            "A number is needed here, and %s has no value.".formatted(count.text()),
            "Give it one, as in \"where n = 3\".");
  }

  /** The bᵢ that stands in one constraint only, or the cᵢ of Σ cᵢxᵢ that stands in none. */
  private boolean isLikelyData(String name) {
    if (!indexed.containsKey(name) || declared.contains(name) || numbered.containsKey(name)) {
      return false;
    }
    long uses =
        constraints.stream().filter(line -> line.has(node -> node.is(Kind.NAME, name))).count();
    boolean others = objective.has(node -> rules.isVariable(node) && !node.text().equals(name));
    return others
        && (objective.has(node -> node.is(Kind.NAME, name))
            ? uses == 0 && Convention.DATA.fits(name)
            : uses == 1);
  }

  /** The names of single variables. */
  Set<String> scalars() {
    Set<String> scalars = new HashSet<>(bare.keySet());
    scalars.removeIf(name -> rules.sizes.containsKey(name) || isEntry(Name.of(name)));
    return scalars;
  }

  /** The names of the variables that are vectors or matrices. */
  Set<String> arrays() {
    return rules.sizes.keySet();
  }

  /**
   * Beside a vector w that counts from 1, w₀ is a variable of its own: an intercept. See {@link
   * Guess#INTERCEPT}.
   */
  private boolean isEntry(Name name) {
    return name.isNumbered()
        && rules.sizes.containsKey(name.stem())
        && (name.number() > 0 || fromZero.contains(name.stem()));
  }

  Variables variables() {
    return fixed.dimension() > 0 ? fixed : Variables.of(scalars(), rules.sizes, fromZero);
  }

  /** The values of n, m and the like. */
  Map<String, Double> sizes() {
    return numbers.values().toMap();
  }
}
