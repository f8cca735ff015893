package org.penaltylab.formula;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.penaltylab.formula.Expr.Symbol;
import org.penaltylab.formula.Variables.Name;

/** Any word could be a variable, so those that were surely meant otherwise have to be refused. */
public final class DoubtfulNames {
  private static final Set<String> NO_NUMBERS = Set.of("inf", "infinity", "nan");
  private static final Set<String> PROSE =
      Set.of(
          "minimize",
          "minimise",
          "maximize",
          "maximise",
          "subject",
          "such",
          "where",
          "with",
          "over",
          "for",
          "if",
          "mod",
          "sum");

  private DoubtfulNames() {}

  static void refuseWord(String name, Place place) {
    String word = name.toLowerCase(Locale.ROOT);
    if (NO_NUMBERS.contains(word)) {
      throw place.error(name + " is no number.", "Leave an infinite bound out: x >= 0.");
    }
    if (PROSE.contains(word)) {
      throw place.error(
          "The word \"" + name + "\" has no meaning inside a formula.",
          "Write only the mathematics, with every term spelled out.");
    }
  }

  /** Refuses xy, sinx, or e after c and d. */
  public static void refuse(List<Expr> expressions, Set<String> names, Set<String> parameters) {
    Set<String> letters = new HashSet<>(Variables.LETTERS);
    names.forEach(name -> letters.add(Name.of(name).stem()));
    letters.addAll(parameters);
    letters.add("e");
    for (Expr expr : expressions) {
      for (Expr leaf : expr.leaves()) {
        if (leaf instanceof Symbol symbol) {
          refuseRunTogether(symbol, letters);
        } else if (leaf instanceof Expr.Constant constant
            && constant.text().equals("e")
            && names.containsAll(List.of("c", "d"))) {
          throw leaf.place()
              .error(
                  "e is Euler's number, but beside c and d it looks like a variable.",
                  "Write exp(…) for the one, or number the variables: x1, x2, ….");
        }
      }
    }
  }

  private static void refuseRunTogether(Symbol symbol, Set<String> known) {
    String stem = Name.of(symbol.name()).stem();
    if (stem.length() < 2) {
      return;
    }
    List<String> letters = stem.codePoints().mapToObj(Character::toString).toList();
    String last = letters.get(letters.size() - 1);
    String front = stem.substring(0, stem.length() - last.length());
    String rest = symbol.name().substring(stem.length());
    String meant;
    if (Variables.LETTERS.contains(last) && (Parser.isFunction(front) || front.equals("pi"))) {
      meant = front + "(" + last + rest + ")";
    } else if (letters.size() > 1 && known.containsAll(letters)) {
      meant = String.join(" ", letters) + rest;
    } else {
      return;
    }
    throw symbol
        .place()
        .error(
            symbol.name() + " would be one variable, which is probably not what you mean.",
            "Write " + meant + ", or give the variable another name.");
  }
}
