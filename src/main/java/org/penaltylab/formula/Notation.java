package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.penaltylab.formula.Condition.Clause;
import org.penaltylab.formula.Expr.Part;

/** Prints formulas with only the brackets that they need. A subclass supplies the symbols. */
public abstract class Notation {
  /** A longer sum is shown by its first terms and its last. */
  private static final int MOST_TERMS = 24;

  private static final int TERMS_SHOWN = 6;

  /** A number such as 0.25, -3 or 1e-3, or π or e. */
  public abstract String number(String text);

  public abstract String name(Variables.Name name);

  /** An operator, comparison or keyword in its standard spelling; also "...", "Z", "{" and "}". */
  public abstract String sign(String sign);

  abstract String bracketed(String inside);

  /** What stands between two factors: a dot where they would run together. */
  abstract String between(String left, String right, boolean dotted);

  abstract String fraction(List<Expr> above, Expr below, boolean followed);

  public abstract String power(String base, String exponent, boolean atomic);

  abstract String call(String function, String arguments);

  /** The text to show for a whole formula. */
  abstract String finished(String formula);

  final String of(Expr expr) {
    return finished(print(expr));
  }

  final String of(List<Clause> clauses) {
    return finished(clauses.stream().map(this::clause).collect(Collectors.joining(sign("or"))));
  }

  private String clause(Clause clause) {
    List<Expr> parts = clause.expressions();
    var text = new StringBuilder(print(parts.get(0)));
    if (clause instanceof Condition.Chain chain) {
      for (int i = 1; i < parts.size(); i++) {
        text.append(sign(chain.signs().get(i - 1).text())).append(print(parts.get(i)));
      }
      return text.toString();
    }
    String set =
        parts.size() == 1
            ? sign("Z")
            : sign("{") + list(parts.subList(1, parts.size())) + sign("}");
    return text + sign("in") + set;
  }

  final String print(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return number(constant.text());
    }
    if (expr instanceof Expr.Symbol symbol) {
      return name(Variables.Name.of(symbol.name()));
    }
    if (expr instanceof Expr.Sum sum) {
      return sum(sum.terms());
    }
    if (expr instanceof Expr.Product product) {
      return product(product.factors());
    }
    if (expr instanceof Expr.Power power) {
      String base = operand(power.base(), !isAtom(power.base()));
      return power(base, print(power.exponent()), isAtom(power.exponent()));
    }
    if (expr instanceof Expr.Call call) {
      return call(call.function().spelling(), print(call.argument()));
    }
    return call(((Expr.Extreme) expr).largest() ? "max" : "min", list(expr.children()));
  }

  private String list(List<Expr> items) {
    List<String> printed = new ArrayList<>();
    for (Expr item : items) {
      printed.add(print(item));
    }
    return String.join(", ", printed);
  }

  private String sum(List<Part> terms) {
    var text = new StringBuilder();
    for (int i = 0; i < terms.size(); i++) {
      if (i == TERMS_SHOWN && terms.size() > MOST_TERMS) {
        text.append(sign("+")).append(sign("..."));
        i = terms.size() - 1;
      }
      Part term = terms.get(i);
      if (i > 0) {
        text.append(sign(term.inverse() ? "-" : "+"));
      } else if (term.inverse()) {
        text.append(sign("-").strip());
      }
      boolean leads = i == 0 && !term.inverse() && term.expr() instanceof Expr.Constant;
      text.append(operand(term.expr(), isSigned(term.expr()) && !leads));
    }
    return text.toString();
  }

  /** From left to right: a/b·c is the fraction a/b times c. */
  private String product(List<Part> factors) {
    List<Expr> run = new ArrayList<>();
    var text = new StringBuilder();
    String last = "";
    for (int i = 0; i < factors.size(); i++) {
      Part factor = factors.get(i);
      if (!factor.inverse()) {
        run.add(factor.expr());
      }
      boolean followed = i + 1 < factors.size();
      if (factor.inverse() || !followed) {
        String next = factor.inverse() ? fraction(run, factor.expr(), followed) : factors(run);
        boolean dotted = factor.inverse() || startsWithDigit(run.get(0));
        text.append(last.isEmpty() ? "" : between(last, next, dotted)).append(next);
        last = next;
        run.clear();
      }
    }
    return text.toString();
  }

  /** A product without division; 1 if it is empty. */
  final String factors(List<Expr> factors) {
    var text = new StringBuilder();
    String last = "";
    for (Expr factor : factors) {
      boolean bracket = isSigned(factor) || factor instanceof Expr.Product;
      String next = operand(factor, bracket);
      boolean dotted = !bracket && startsWithDigit(factor);
      text.append(last.isEmpty() ? "" : between(last, next, dotted)).append(next);
      last = next;
    }
    return factors.isEmpty() ? "1" : text.toString();
  }

  final String operand(Expr expr, boolean bracket) {
    return bracket ? bracketed(print(expr)) : print(expr);
  }

  private static boolean isSigned(Expr expr) {
    return expr instanceof Expr.Sum
        || (expr instanceof Expr.Constant constant && constant.exact().signum() < 0);
  }

  /** Whether a power can be written on it without brackets. */
  static boolean isAtom(Expr expr) {
    return expr instanceof Expr.Constant constant
        ? constant.text().matches("[\\d.]+|.")
        : expr instanceof Expr.Symbol
            || expr instanceof Expr.Extreme
            || (expr instanceof Expr.Call call && call.function() != Elementary.SQRT);
  }

  private static boolean startsWithDigit(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return !Character.isLetter(constant.text().charAt(0));
    }
    return expr instanceof Expr.Power power && startsWithDigit(power.base());
  }
}
