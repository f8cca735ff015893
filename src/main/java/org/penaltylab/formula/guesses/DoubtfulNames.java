package org.penaltylab.formula.guesses;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Vocabulary;

/** Any word could be a variable, so those that were surely meant otherwise have to be refused. */
public final class DoubtfulNames {
  public static final List<String> LETTERS = List.of("x", "y", "z");

  private static final Set<String> NO_NUMBERS = Set.of("inf", "infinity", "nan");
  private static final Set<String> PROSE =
      Set.of(
          "minimize minimise maximize maximise subject such where with over for if mod sum"
              .split(" ", -1));

  private DoubtfulNames() {}

  /**
   * Refuses ab, sinx, or e after c and d, judging each formula by the names up to its end. The
   * first is the objective.
   */
  public static void refuse(List<Node> formulas, Set<String> variables, Vocabulary known) {
    Set<String> letters = new HashSet<>(LETTERS);
    letters.addAll(known.numbers().keySet());
    letters.add("e");
    Set<String> seen = new HashSet<>();
    for (Node formula : formulas) {
      formula.walk(
          node -> {
            if (node.is(Kind.NAME) && variables.contains(node.text()) && seen.add(node.text())) {
              letters.add(Name.of(node.text()).stem());
            }
          });
      formula.walk(
          node -> {
            if (node.is(Kind.NAME) && seen.contains(node.text()) && !known.has(node.text())) {
              refuseRunTogether(node, letters);
            } else if (node.is(Kind.NUMBER, "e") && seen.containsAll(List.of("c", "d"))) {
              throw node.place()
                  .error(
                      "e is Euler's number, but beside c and d it looks like a variable.",
                      "Write exp(…) for the one, or number the variables: x1, x2, ….");
            }
          });
    }
    refuseUnconstrainedProducts(formulas, variables);
  }

  /** The rh of an objective, if the constraints have r and h, and never rh. */
  private static void refuseUnconstrainedProducts(List<Node> formulas, Set<String> variables) {
    Set<String> constrained = new HashSet<>();
    formulas.stream().skip(1).forEach(line -> line.walk(node -> constrained.add(node.text())));
    constrained.retainAll(variables);
    formulas
        .get(0)
        .walk(
            node -> {
              if (node.is(Kind.NAME)
                  && variables.contains(node.text())
                  && !constrained.contains(node.text())) {
                refuseRunTogether(node, constrained);
              }
            });
  }

  /** Refuses a word of prose, and one that is no number. */
  public static void refuseWord(Node name) {
    String word = name.text().toLowerCase(Locale.ROOT);
    if (NO_NUMBERS.contains(word)) {
      throw name.place()
          .error(name.text() + " is no number.", "Leave an infinite bound out: x >= 0.");
    }
    if (PROSE.contains(word)) {
      throw name.place()
          .error(
              "The word \"" + name.text() + "\" has no meaning inside a formula.",
              "Write only the mathematics, or give the whole text to problem(…).");
    }
  }

  private static void refuseRunTogether(Node name, Set<String> known) {
    String stem = Name.of(name.text()).stem();
    if (stem.length() < 2) {
      return;
    }
    List<String> letters = stem.codePoints().mapToObj(Character::toString).toList();
    String last = letters.get(letters.size() - 1);
    String front = stem.substring(0, stem.length() - last.length());
    String rest = name.text().substring(stem.length());
    String meant;
    if (LETTERS.contains(last) && (isFunction(front) || front.equals("pi"))) {
      meant = front + "(" + last + rest + ")";
    } else if (letters.size() > 1 && known.containsAll(letters)) {
      meant = String.join(" ", letters) + rest;
    } else {
      return;
    }
    throw name.place()
        .error(
            name.text() + " would be one variable, which is probably not what you mean.",
            "Write " + meant + ", or give the variable another name.");
  }

  private static boolean isFunction(String word) {
    return Functions.isReserved(word) && !word.equals("sum");
  }
}
