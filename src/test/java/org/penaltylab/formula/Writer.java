package org.penaltylab.formula;

import static org.penaltylab.formula.Formulas.pick;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes a {@link Tree} as a user with some habit does. A hasty one leaves out brackets that a
 * reader could supply, as in 1/2x for 1/(2x).
 */
final class Writer {
  enum Habit {
    PLAIN,
    PYTHON,
    MATLAB,
    MATHEMATICA,
    UNICODE,
    LATEX
  }

  /** How tightly a text holds together. A function without brackets is OPEN to the right. */
  private enum Binding {
    SUM,
    OPEN,
    QUOTIENT,
    PRODUCT,
    POWER,
    ATOM
  }

  private record Text(String text, Binding binding) {}

  final Habit habit;
  final boolean hasty;
  private final Random random;
  private final List<String> variables;

  Writer(Habit habit, boolean hasty, boolean numbered, Random random) {
    this.habit = habit;
    this.hasty = hasty;
    this.random = random;
    String form =
        switch (habit) {
          case PLAIN -> any("x#", "x_#");
          case PYTHON -> "x[#]";
          case MATLAB -> "x(#)";
          case MATHEMATICA -> any("x#", "x[#]");
          case UNICODE -> "x@";
          case LATEX -> any("x_#", "x_{#}");
        };
    variables =
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    numbered
                        ? form.replace("#", "" + (k + 1)).replace('@', "₁₂₃".charAt(k))
                        : "xyz".substring(k, k + 1))
            .toList();
  }

  String any(String... choices) {
    return pick(random, List.of(choices));
  }

  boolean is(Habit... habits) {
    return List.of(habits).contains(habit);
  }

  private boolean hurries() {
    return hasty && random.nextBoolean();
  }

  private boolean prints() {
    return is(Habit.PLAIN, Habit.UNICODE, Habit.LATEX);
  }

  String write(Tree tree) {
    return text(tree).text;
  }

  private String bracketed(String inside) {
    return is(Habit.LATEX) && random.nextBoolean()
        ? "\\left(" + inside + "\\right)"
        : "(" + inside + ")";
  }

  private String operand(Text text, Binding least) {
    return text.binding.compareTo(least) < 0 ? bracketed(text.text) : text.text;
  }

  private Text text(Tree tree) {
    if (tree.operands().isEmpty()) {
      return new Text(
          tree.isNumber() ? tree.operation() : variables.get(tree.operation().charAt(1) - '0'),
          Binding.ATOM);
    }
    Text a = text(tree.operand(0));
    Text b = tree.operands().size() > 1 ? text(tree.operand(1)) : a;
    String minus = is(Habit.UNICODE) ? "−" : "-";
    String space = any(" ", " ", "");
    return switch (tree.operation()) {
      case "+", "-" ->
          new Text(
              a.text + space + (tree.is("+") ? "+" : minus) + space + operand(b, Binding.OPEN),
              Binding.SUM);
      case "negative" -> new Text(minus + operand(a, Binding.OPEN), Binding.SUM);
      case "*" -> product(tree, a, b);
      case "/" -> quotient(a, b);
      case "^" -> power(tree.operand(0), a, b);
      case "max", "min" -> call(tree.operation(), a.text + "," + space + b.text);
      case "g" -> new Text("g" + bracketed(a.text + ", " + b.text), Binding.ATOM);
      default -> function(tree, a);
    };
  }

  private Text product(Tree tree, Text a, Text b) {
    boolean coefficient =
        tree.operand(0).isNumber()
            || (tree.operand(0).is("/") && tree.operand(0).operand(0).is("1"));
    String left =
        operand(
            a,
            hurries() || (coefficient && b.binding != Binding.SUM)
                ? Binding.OPEN
                : Binding.PRODUCT);
    boolean open = b.binding == Binding.OPEN;
    String right = open ? b.text : operand(b, Binding.PRODUCT);
    String times =
        switch (habit) {
          case PYTHON -> any("*", " * ");
          case MATLAB -> any("*", " .* ");
          case UNICODE -> any("·", " × ");
          case LATEX -> any(" \\cdot ", " \\times ");
          default -> any("*", " * ");
        };
    boolean digit = right.matches("(?s)(\\d|\\\\t?frac\\{\\d).*");
    boolean bars = left.contains("|") && right.contains("|");
    if (!is(Habit.PYTHON, Habit.MATLAB) && !digit && (hasty || !bars) && random.nextInt(4) > 0) {
      boolean touches =
          prints()
              && (tree.operand(0).isNumber()
                  || (hasty && left.matches(".*[\\d)}²³₁₂₃]") && a.binding != Binding.OPEN));
      times = touches && random.nextBoolean() ? "" : is(Habit.LATEX) ? any(" ", " \\, ") : " ";
    }
    return new Text(left + times + right, open ? Binding.OPEN : Binding.PRODUCT);
  }

  private Text quotient(Text a, Text b) {
    if (is(Habit.LATEX) && random.nextInt(4) > 0) {
      return new Text(
          any("\\frac", "\\tfrac") + "{" + a.text + "}{" + b.text + "}", Binding.PRODUCT);
    }
    // Only a product whose factors touch is written under a slash without brackets.
    boolean bare =
        prints() && hurries() && b.binding == Binding.PRODUCT && b.text.matches("[\\w.{}²³₁₂₃^]+");
    String above = operand(a, hurries() ? Binding.OPEN : Binding.PRODUCT);
    return new Text(
        above
            + (is(Habit.MATLAB) ? any("/", " ./ ") : "/")
            + (bare ? b.text : operand(b, Binding.POWER)),
        Binding.QUOTIENT);
  }

  private Text power(Tree base, Text a, Text b) {
    boolean chained = is(Habit.MATLAB) && base.is("^") && hurries();
    return raised(chained ? a.text : operand(a, Binding.ATOM), b);
  }

  private Text raised(String base, Text exponent) {
    if (is(Habit.UNICODE) && exponent.text.matches("[23]|−1")) {
      return new Text(
          base + Map.of("2", "²", "3", "³", "−1", "⁻¹").get(exponent.text), Binding.POWER);
    }
    if (is(Habit.LATEX)) {
      return new Text(
          base
              + "^"
              + (exponent.text.length() == 1 && random.nextBoolean()
                  ? exponent.text
                  : "{" + exponent.text + "}"),
          Binding.POWER);
    }
    boolean bare =
        exponent.text.matches("[-−]\\w")
            || (prints()
                && hurries()
                && exponent.text.matches(base.equals("e") ? "[-−]?\\d[xyz]|[-−][xyz]/2" : "1/2"));
    String sign = is(Habit.PYTHON) ? "**" : is(Habit.MATLAB) ? any("^", ".^") : "^";
    return new Text(
        base + sign + (bare ? exponent.text : operand(exponent, Binding.ATOM)), Binding.POWER);
  }

  private Text function(Tree tree, Text a) {
    String name = tree.operation();
    Tree argument = tree.operand(0);
    boolean styled = prints() && random.nextInt(4) > 0;
    if (tree.is("plus")) {
      return styled
          ? new Text(bracketed(a.text) + any("^+ ", "_+ ", "^{+}"), Binding.POWER)
          : call("max", a.text + ", 0");
    }
    if (tree.is("exp") && (styled || (is(Habit.MATHEMATICA) && hurries()))) {
      return raised(styled ? "e" : "E", a);
    }
    if (tree.is("abs") && styled && (hasty || !argument.has("abs"))) {
      return new Text(
          is(Habit.LATEX)
              ? any("|#|", "\\left|#\\right|", "\\lvert #\\rvert ").replace("#", a.text)
              : "|" + a.text + "|",
          Binding.ATOM);
    }
    if (tree.is("sqrt") && is(Habit.LATEX, Habit.UNICODE)) {
      boolean bare = argument.isVariable() || (hurries() && a.text.matches("\\d[xyz]"));
      return is(Habit.LATEX)
          ? new Text("\\sqrt{" + a.text + "}", Binding.ATOM)
          : new Text("√" + (bare ? a.text : bracketed(a.text)), Binding.POWER);
    }
    boolean simple = argument.isVariable() || a.text.matches("\\d[xyz]");
    if (styled
        && !name.matches("abs|sqrt")
        && (simple
            || (hurries()
                && a.text.matches("[xyz]/[2-5xyz]|[xyz] [xyz]|[2-5]\\([^()]*\\)")
                && !a.text.matches("(.)/\\1")))) {
      return new Text(spelled(name) + " " + a.text, Binding.OPEN);
    }
    return call(name, a.text);
  }

  private String spelled(String function) {
    String name =
        function.equals("atan")
            ? "arctan"
            : function.equals("log") && prints() ? any("log", "ln") : function;
    if (is(Habit.MATHEMATICA)) {
      return function.equals("atan")
          ? "ArcTan"
          : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
    return !is(Habit.LATEX) ? name : name.equals("abs") ? "\\operatorname{abs}" : "\\" + name;
  }

  private Text call(String function, String arguments) {
    return new Text(
        spelled(function) + (is(Habit.MATHEMATICA) ? "[" + arguments + "]" : bracketed(arguments)),
        Binding.ATOM);
  }
}
