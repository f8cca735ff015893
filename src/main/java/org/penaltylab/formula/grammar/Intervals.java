package org.penaltylab.formula.grammar;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;

/**
 * Decides whether the t ∈ [a, b] of a constraint's loop means all real numbers or the whole ones,
 * which only the constraint tells. See {@link Guess#WHOLE_VALUES}.
 */
final class Intervals {
  /** How a range was typed: after "for all" or not, and in brackets or as a ≤ t ≤ b. */
  private record Typed(List<Token> quoted, boolean forAll, boolean bracketed) {}

  private final IdentityHashMap<Node, Typed> open = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Node> strictEnds = new IdentityHashMap<>();

  /** A range of whole numbers, until {@link #decided} has seen its constraints. */
  void add(Node range, List<Token> quoted, boolean forAll, boolean bracketed) {
    open.put(range, new Typed(List.copyOf(quoted), forAll, bracketed));
  }

  /** The comparison that takes an end from a range of whole numbers, as 0 ≤ t &lt; 3 does. */
  void addStrictEnds(Node range, Node comparison) {
    strictEnds.put(comparison, range);
  }

  boolean has(Node range) {
    return open.containsKey(range);
  }

  /** The loop, with each range of real numbers as an INTERVAL. */
  List<Node> decided(List<Node> loop, List<Node> clauses, Notes notes) {
    List<Node> decided = new ArrayList<>();
    for (Node range : loop) {
      Node ended = strictEnds.remove(range);
      if (ended != null && isReal(ended, decided)) {
        // A continuous constraint that holds within the ends holds at them too.
        continue;
      }
      Typed typed = open.remove(range);
      String name = range.text();
      boolean index =
          clauses.stream().anyMatch(clause -> clause.has(node -> indexes(name, node)))
              || loop.stream()
                  .anyMatch(
                      part ->
                          part.isRange()
                              && !part.equals(range)
                              && !has(part)
                              && names(name, part)
                              && !isReal(part, decided));
      if (index && range.is(Kind.INTERVAL)) {
        throw range
            .place()
            .error(
                "A parameter that takes all real values cannot be an index.",
                "For whole numbers, write for " + name + " in 1..n.");
      }
      boolean joined = clauses.stream().anyMatch(clause -> clause.has(node -> endsIn(name, node)));
      boolean fractional =
          range.has(node -> node.is(Kind.NUMBER) && node.value() != Math.rint(node.value()));
      if (typed != null
          && !index
          && (fractional || (typed.forAll && !joined && !Convention.LOOP_INDEX.fits(name)))) {
        decided.add(Node.of(Kind.INTERVAL, range.place(), name, range.children()));
        continue;
      }
      if (typed != null
          && !index
          && (!Convention.LOOP_INDEX.fits(name) || (typed.forAll && typed.bracketed && !joined))) {
        String parameter = Convention.LOOP_INDEX.fits(name) ? "t" : name;
        notes.add(
            Guess.WHOLE_VALUES,
            typed.quoted,
            parameter,
            joined ? ", and a space between " + parameter + " and its factor" : "");
      } else if (typed != null && typed.bracketed) {
        noteEnds(range, typed.quoted, notes);
      }
      decided.add(range);
    }
    for (Node range : decided) {
      if (range.is(Kind.INTERVAL) && clauses.stream().noneMatch(one -> names(range.text(), one))) {
        notes.add(Guess.UNUSED_PARAMETER, range.place(), range.text());
      }
    }
    return decided;
  }

  /** A maximum runs over whole numbers alone, which a book's max over [0, 1] does not mean. */
  void noteExtreme(Node over, Notes notes) {
    for (Node range : over.rest()) {
      Typed typed = open.remove(range);
      String name = range.text();
      if (typed != null
          && (typed.bracketed || !Convention.LOOP_INDEX.fits(name))
          && !over.child(0)
              .has(
                  node ->
                      indexes(name, node)
                          || (Convention.LOOP_INDEX.fits(name) && endsIn(name, node)))) {
        notes.add(Guess.EXTREME_OF_WHOLE_VALUES, typed.quoted, name);
      }
    }
  }

  private static boolean isReal(Node range, List<Node> decided) {
    return decided.stream().anyMatch(part -> part.is(Kind.INTERVAL, range.text()));
  }

  /** [1, 3] could be the two numbers alone. */
  static void noteEnds(Node range, List<Token> quoted, Notes notes) {
    if (range.last().is(Kind.NUMBER) && range.last().value() > range.child(0).value() + 1) {
      notes.add(Guess.INTERVAL_OF_INDICES, quoted, range.child(0), range.last());
    }
  }

  /** Whether the node has the name as a subscript, or as an end of a sum. */
  private static boolean indexes(String name, Node node) {
    if (node.is(Kind.NAME)) {
      String subscript = Name.of(node.text()).subscript();
      return name.length() == 1 && subscript.length() <= 2 && subscript.contains(name);
    }
    return (node.is(Kind.INDEX) || node.hasLoop())
        && node.rest().stream().anyMatch(part -> names(name, part));
  }

  private static boolean names(String name, Node node) {
    return node.has(part -> part.is(Kind.NAME, name));
  }

  /** {@link Guess#JOINED_INDEX}. */
  private static boolean endsIn(String name, Node node) {
    return node.is(Kind.NAME) && node.text().length() == 2 && node.text().substring(1).equals(name);
  }
}
