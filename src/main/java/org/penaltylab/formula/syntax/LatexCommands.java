package org.penaltylab.formula.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the commands of LaTeX mean in a formula. */
public final class LatexCommands {
  public static final String GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  public static final List<String> GREEK_NAMES =
      words(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
              + " tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega");

  /** They change only the look. */
  static final Set<String> IGNORED =
      Set.copyOf(
          words(
              "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr middle"
                  + " displaystyle textstyle limits nolimits nonumber notag enspace thinspace"
                  + " rm bf it arg , ; : ! [ ] ( )"));

  /** They change only the look, and so does their argument. */
  static final Set<String> IGNORED_WITH_ARGUMENT =
      Set.copyOf(words("label tag hspace vspace phantom hphantom color"));

  /** Their argument is made of whole words. */
  static final Set<String> TEXT =
      Set.copyOf(
          words(
              "text textrm textbf textit textsf texttt textnormal mbox mathrm mathit operatorname"));

  static final Set<String> FONTS =
      Set.copyOf(words("mathbf boldsymbol bm vec mathbb mathds mathsf mathcal mathop substack"));

  /** An accent is part of the name: x̄ is xbar. */
  static final Set<String> ACCENTS = Set.copyOf(words("bar hat tilde overline"));

  static final Map<String, String> SIGNS =
      table(
          "<= le leq leqslant leqq",
          ">= ge geq geqslant geqq",
          "< lt",
          "> gt",
          "!= ne neq",
          "⪯ preceq prec preccurlyeq",
          "⪰ succeq succ succcurlyeq",
          ":= equiv coloneqq triangleq",
          "in in",
          "for forall",
          "or lor vee",
          "and land wedge",
          "· cdot",
          "* times ast",
          "/ div",
          ".* odot circ",
          "√ sqrt",
          "frac frac tfrac dfrac",
          "... dots ldots cdots dotsc dotsb",
          "‖ | Vert lVert rVert",
          "| vert lvert rvert mid",
          "⟨ langle",
          "⟩ rangle",
          "{ { lbrace",
          "} } rbrace",
          "⊤ top intercal prime",
          ": colon",
          "∑ sum",
          "∏ prod");

  static final Map<String, String> NAMES = names();

  private LatexCommands() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Each line is a meaning and the commands that have it. */
  private static Map<String, String> table(String... lines) {
    Map<String, String> table = new HashMap<>();
    for (String line : lines) {
      List<String> words = words(line);
      words.subList(1, words.size()).forEach(command -> table.put(command, words.get(0)));
    }
    return table;
  }

  private static Map<String, String> names() {
    Map<String, String> names =
        table("inf infty", "l ell", "ε varepsilon", "φ varphi", "R R reals", "Z Z");
    words(
            "exp log ln sin cos tan arcsin arccos arctan sinh cosh tanh cot sec csc coth max min tr Tr diag")
        .forEach(function -> names.put(function, function));
    for (int k = 0; k < GREEK_NAMES.size(); k++) {
      names.put(GREEK_NAMES.get(k), GREEK_LETTERS.substring(k, k + 1));
    }
    return names;
  }
}
