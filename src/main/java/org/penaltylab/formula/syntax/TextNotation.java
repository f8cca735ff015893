package org.penaltylab.formula.syntax;

import java.util.List;
import org.penaltylab.formula.syntax.Node.Kind;

/** Formulas in plain Unicode, as in x²y² and x₁ + 4x₂ ≤ 7, for figures and messages. */
public final class TextNotation extends Notation {
  public static final Notation TEXT = new TextNotation();

  private static final int LONGEST = 400;

  private TextNotation() {
    super(false);
  }

  @Override
  String label(String name) {
    return name + ": ";
  }

  @Override
  public String number(String text) {
    return text.startsWith("-") ? "−" + text.substring(1) : text;
  }

  @Override
  public String name(Name name) {
    return name.stem() + shifted(name.index(), "₀₁₂₃₄₅₆₇₈₉") + name.tail();
  }

  private static String shifted(String digits, String alphabet) {
    var text = new StringBuilder();
    digits.chars().forEach(c -> text.append(c == '−' ? '⁻' : alphabet.charAt(c - '0')));
    return text.toString();
  }

  @Override
  public String sign(String sign) {
    return switch (sign) {
      case "-" -> " − ";
      case "<=" -> " ≤ ";
      case ">=" -> " ≥ ";
      case ".*" -> " ⊙ ";
      case "!=" -> " ≠ ";
      case "T" -> "ᵀ";
      case "in" -> " ∈ ";
      case "..." -> "…";
      case "Z" -> "ℤ";
      case "{", "}" -> sign;
      default -> " " + sign + " ";
    };
  }

  @Override
  String bracketed(String inside) {
    return "(" + inside + ")";
  }

  @Override
  String between(String left, String right, boolean dotted) {
    char end = left.charAt(left.length() - 1);
    char start = right.charAt(0);
    if (dotted || start == '|' || (Character.isLetter(end) && end != 'ᵀ' && start == '(')) {
      return "·";
    }
    if (end == 'ᵀ') {
      return "";
    }
    boolean word =
        right.length() > 1
            && Character.isLetter(right.charAt(1))
            && right.charAt(1) != 'ᵀ'
            && start != '(';
    boolean apart = Character.isLetter(end) || word || left.matches(".*[e^_][^)]*");
    return apart ? " " : "";
  }

  @Override
  String fraction(List<Node> above, Node below, boolean followed) {
    boolean plain = isAtom(below) || below.is(Kind.POWER) || below.is(Kind.CALL);
    String fraction = factors(above) + "/" + operand(below, !plain);
    return followed ? bracketed(fraction) : fraction;
  }

  @Override
  public String power(String base, String raised, boolean atomic) {
    if (raised.matches("−?\\d+")) {
      return base + shifted(raised, "⁰¹²³⁴⁵⁶⁷⁸⁹");
    }
    return base + "^" + (atomic ? raised : bracketed(raised));
  }

  @Override
  String call(String function, String arguments) {
    return function.equals("abs") && !arguments.contains("|")
        ? "|" + arguments + "|"
        : function + bracketed(arguments);
  }

  @Override
  String indexed(String base, String indices) {
    return base + "[" + indices + "]";
  }

  @Override
  String norm(String inside, String p) {
    String lowered =
        p.matches("\\d*") ? shifted(p, "₀₁₂₃₄₅₆₇₈₉") : "_" + (p.equals("inf") ? "∞" : p);
    return "‖" + inside + "‖" + lowered;
  }

  @Override
  String over(Node over) {
    String inside =
        print(over.child(0)) + (over.rest().isEmpty() ? "" : sign("for") + loop(over.rest()));
    return over.text().equals("list") ? "[" + inside + "]" : over.text() + bracketed(inside);
  }

  @Override
  String matrix(List<List<String>> rows) {
    return "[" + String.join("; ", rows.stream().map(row -> String.join(", ", row)).toList()) + "]";
  }

  @Override
  public String remark(String words) {
    return "  (" + words + ")";
  }

  @Override
  String finished(String formula) {
    return formula.length() <= LONGEST ? formula : formula.substring(0, LONGEST) + "…";
  }
}
