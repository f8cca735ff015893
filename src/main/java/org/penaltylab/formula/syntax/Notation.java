package org.penaltylab.formula.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.penaltylab.formula.syntax.Node.Kind;

/** Prints formulas with only the brackets that they need. A subclass supplies the symbols. */
public abstract class Notation {
  /** A longer sum is shown by its first terms and its last. */
  private static final int MOST_TERMS = 24;

  private static final int TERMS_SHOWN = 6;

  private static final Set<Kind> LABELLED =
      Set.of(Kind.COMPARISON, Kind.MEMBER, Kind.EITHER, Kind.FAMILY);

  /** Whether it leaves nothing out and rounds nothing, so that its print can be read again. */
  final boolean complete;

  Notation(boolean complete) {
    this.complete = complete;
  }

  /** A number such as 0.25, -3 or 1e-3, or π or e. */
  public abstract String number(String text);

  public abstract String name(Name name);

  /**
   * An operator, comparison or keyword in its standard spelling; also "...", "Z", "T", "{" and "}".
   */
  public abstract String sign(String sign);

  abstract String bracketed(String inside);

  /** What stands between two factors: a dot where they would run together. */
  abstract String between(String left, String right, boolean dotted);

  abstract String fraction(List<Node> above, Node below, boolean followed);

  public abstract String power(String base, String exponent, boolean atomic);

  abstract String call(String function, String arguments);

  abstract String indexed(String base, String indices);

  /** The subscript p may be empty. */
  abstract String norm(String inside, String p);

  /** A sum, product, maximum, minimum or list over a loop. */
  abstract String over(Node over);

  abstract String matrix(List<List<String>> rows);

  /** Words in brackets, to stand after a formula. */
  public abstract String remark(String words);

  /** The name of a constraint, to stand before it. */
  abstract String label(String name);

  /** The text to show for a whole formula. */
  abstract String finished(String formula);

  /** An expression or a constraint. A strict sign is shown as it is read, with a remark. */
  public final String of(Node node) {
    Node body = node.is(Kind.FAMILY) ? node.child(0) : node;
    String strict =
        (body.is(Kind.EITHER) ? body.children() : List.of(body))
            .stream()
                .filter(clause -> clause.is(Kind.COMPARISON))
                .flatMap(clause -> clause.signs().stream())
                .filter(sign -> sign.is("<") || sign.is(">"))
                .map(sign -> remark(sign.text() + " is read as " + sign.text() + "="))
                .findFirst()
                .orElse("");
    boolean labelled = LABELLED.contains(node.kind()) && !node.text().isEmpty();
    String whole = (labelled ? label(node.text()) : "") + print(node);
    return complete ? whole : finished(whole) + strict;
  }

  final String print(Node node) {
    return switch (node.kind()) {
      case NUMBER -> number(complete && isRounded(node) ? node.exact().toString() : node.text());
      case NAME, SPACE -> name(Name.of(node.text()));
      case INDEX -> indexed(operand(node.child(0), !isAtom(node.child(0))), indices(node));
      case ALL -> ":";
      case SUM -> sum(node);
      case PRODUCT -> product(node);
      case POWER ->
          power(
              operand(node.child(0), !isAtom(node.child(0))),
              print(node.last()),
              isAtom(node.last()));
      case TRANSPOSE -> operand(node.child(0), !isAtom(node.child(0))) + sign("T");
      case CALL -> call(node.text(), list(node.children()));
      case NORM -> norm(print(node.child(0)), node.text());
      case OVER -> over(node);
      case MATRIX ->
          matrix(
              node.children().stream()
                  .map(row -> row.children().stream().map(this::print).toList())
                  .toList());
      case ROW -> list(node.children());
      case DOTS -> sign("...");
      case SPAN, LISTED, INTERVAL -> range(node);
      case COMPARISON -> chain(node, true);
      case MEMBER ->
          print(node.child(0))
              + sign("in")
              + (node.rest().isEmpty() ? sign("Z") : sign("{") + list(node.rest()) + sign("}"));
      case EITHER ->
          node.children().stream().map(this::print).collect(Collectors.joining(sign("or")));
      case FAMILY ->
          print(node.child(0))
              + sign(node.child(1).is(Kind.INTERVAL) ? "for all" : "for")
              + loop(node.rest());
    };
  }

  /** In a subscript, 2 i would be read as two indices. */
  private String indices(Node entry) {
    Node only = entry.last();
    boolean product =
        complete
            && entry.is(Kind.INDEX, "[")
            && only.is(Kind.PRODUCT)
            && only.children().size() == 2
            && only.sign(1).isEmpty();
    return list(
        product && entry.children().size() == 2
            ? List.of(Node.pair(Kind.PRODUCT, only.child(0), "·", only.last()))
            : entry.rest());
  }

  private String chain(Node node, boolean closed) {
    var text = new StringBuilder(print(node.child(0)));
    for (int k = 1; k < node.children().size(); k++) {
      Token typed = node.signs().get(k - 1);
      String read =
          typed.is(Token.PSD)
              ? "⪰"
              : closed && (typed.is("<") || typed.is(">")) ? typed.text() + "=" : typed.text();
      text.append(sign(read)).append(print(node.child(k)));
    }
    return text.toString();
  }

  final String loop(List<Node> parts) {
    var text = new StringBuilder();
    for (int k = 0; k < parts.size(); k++) {
      Node part = parts.get(k);
      String between =
          part.is(Kind.INTERVAL) ? sign("for all") : part.isRange() ? ", " : sign("if");
      text.append(k == 0 ? "" : between).append(part.isRange() ? range(part) : chain(part, false));
    }
    return text.toString();
  }

  private String range(Node range) {
    List<Node> values = new ArrayList<>(range.children());
    if (range.is(Kind.INTERVAL)) {
      return name(Name.of(range.text())) + sign("in") + "[" + list(values) + "]";
    }
    if (range.is(Kind.SPAN) && !values.isEmpty()) {
      values.add(values.size() - 1, Node.of(Kind.DOTS, range.place(), ""));
    }
    return name(Name.of(range.text())) + (values.isEmpty() ? "" : sign("=") + list(values));
  }

  private String list(List<Node> items) {
    List<String> printed = new ArrayList<>();
    for (Node item : items) {
      printed.add(print(item));
    }
    return String.join(", ", printed);
  }

  private String sum(Node sum) {
    List<Node> terms = sum.children();
    var text = new StringBuilder();
    for (int i = 0; i < terms.size(); i++) {
      if (i == TERMS_SHOWN && terms.size() > MOST_TERMS && !complete) {
        text.append(sign("+")).append(sign("..."));
        i = terms.size() - 1;
      }
      Node term = terms.get(i);
      boolean minus = sum.sign(i).equals("-");
      if (i > 0) {
        text.append(sign(sum.sign(i)));
      } else if (minus) {
        text.append(sign("-").strip());
      }
      boolean leads = i == 0 && !minus && term.is(Kind.NUMBER);
      text.append(operand(term, isSigned(term) && !leads));
    }
    return text.toString();
  }

  private String product(Node product) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int k = 1; k <= product.children().size(); k++) {
      if (k == product.children().size() || product.sign(k).equals(".*")) {
        parts.add(product(product.children().subList(from, k), product.signs().subList(from, k)));
        from = k;
      }
    }
    return String.join(sign(".*"), parts);
  }

  /** From left to right: a/b·c is the fraction a/b times c. */
  private String product(List<Node> factors, List<Token> signs) {
    List<Node> run = new ArrayList<>();
    var text = new StringBuilder();
    String last = "";
    for (int i = 0; i < factors.size(); i++) {
      boolean inverse = signs.get(i).is("/");
      if (!inverse) {
        run.add(factors.get(i));
      }
      boolean followed = i + 1 < factors.size();
      // A typed dot may be an inner product.
      boolean dot = complete && followed && signs.get(i + 1).is("·");
      if (inverse || !followed || dot) {
        String next = inverse ? fraction(run, factors.get(i), followed) : factors(run, followed);
        boolean dotted =
            inverse
                || startsWithDigit(run.get(0))
                || (complete && signs.get(i + 1 - run.size()).is("·"));
        text.append(last.isEmpty() ? "" : between(last, next, dotted)).append(next);
        last = next;
        run.clear();
      }
    }
    return text.toString();
  }

  /** A product without division; 1 if it is empty. */
  final String factors(List<Node> factors) {
    return factors(factors, false);
  }

  private String factors(List<Node> factors, boolean followed) {
    var text = new StringBuilder();
    String last = "";
    for (int k = 0; k < factors.size(); k++) {
      Node factor = factors.get(k);
      boolean bracket =
          isSigned(factor)
              || factor.is(Kind.PRODUCT)
              || (factor.is(Kind.OVER) && (followed || k + 1 < factors.size()));
      // A parameter that is 1 would read "1x".
      if (factor.is(Kind.NUMBER)
          && factor.text().equals("1")
          && factor.value() == 1
          && k + 1 < factors.size()
          && !startsWithDigit(factors.get(k + 1))) {
        continue;
      }
      String next = operand(factor, bracket);
      // h (x + 1) would be read as a call.
      boolean called =
          complete
              && k > 0
              && factors.get(k - 1).is(Kind.NAME)
              && next.startsWith("\\left(")
              && !last.matches("[^fgh]");
      boolean dotted = called || (!bracket && startsWithDigit(factor));
      text.append(last.isEmpty() ? "" : between(last, next, dotted)).append(next);
      last = next;
    }
    return factors.isEmpty() ? "1" : text.toString();
  }

  final String operand(Node node, boolean bracket) {
    return bracket ? bracketed(print(node)) : print(node);
  }

  /** Whether it is a parameter that is shown with fewer digits than it has. */
  private static boolean isRounded(Node number) {
    return number.text().matches("-?[\\d.]+([eE][-+]?\\d+)?")
        && new BigDecimal(number.text()).compareTo(number.exact()) != 0;
  }

  private static boolean isSigned(Node node) {
    return node.is(Kind.SUM) || (node.is(Kind.NUMBER) && node.exact().signum() < 0);
  }

  /** Whether a power can be written on it without brackets. */
  static boolean isAtom(Node node) {
    return switch (node.kind()) {
      case NUMBER -> node.text().matches("[\\d.]+|.");
      case NAME, INDEX, NORM, MATRIX -> true;
      case CALL -> !node.text().equals("sqrt") && !node.text().equals("sum");
      default -> false;
    };
  }

  private static boolean startsWithDigit(Node node) {
    if (node.is(Kind.NUMBER)) {
      return !Character.isLetter(node.text().charAt(0));
    }
    return (node.is(Kind.POWER) || node.is(Kind.TRANSPOSE)) && startsWithDigit(node.child(0));
  }
}
