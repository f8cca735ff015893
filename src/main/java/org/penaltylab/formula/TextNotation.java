package org.penaltylab.formula;

import java.util.List;

/** Formulas in plain Unicode, as in x²y² and x₁ + 4x₂ ≤ 7, for figures and messages. */
public final class TextNotation extends Notation {
  public static final Notation TEXT = new TextNotation();

  private static final int LONGEST = 400;

  @Override
  public String number(String text) {
    return text.startsWith("-") ? "−" + text.substring(1) : text;
  }

  @Override
  public String name(Variables.Name name) {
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
    if (dotted || start == '|' || (Character.isLetter(end) && start == '(')) {
      return "·";
    }
    boolean word = right.length() > 1 && Character.isLetter(right.charAt(1)) && start != '(';
    boolean apart = Character.isLetter(end) || word || left.matches(".*[e^_][^)]*");
    return apart ? " " : "";
  }

  @Override
  String fraction(List<Expr> above, Expr below, boolean followed) {
    boolean plain = isAtom(below) || below instanceof Expr.Power || below instanceof Expr.Call;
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
  String finished(String formula) {
    return formula.length() <= LONGEST ? formula : formula.substring(0, LONGEST) + "…";
  }
}
