package org.penaltylab.formula;

import static org.penaltylab.formula.Formulas.pick;

import java.util.List;
import java.util.Random;

/** A random formula, with a value that owes nothing to the library. */
record Tree(String operation, List<Tree> operands) {
  private static final List<String> NUMBERS = List.of("2", "3", "4", "5", "10", "0.5", "1.5");
  private static final List<String> FUNCTIONS =
      List.of(
          "sin", "cos", "tan", "cot", "sec", "csc", "log", "exp", "exp", "sqrt", "abs", "atan",
          "tanh", "plus");

  static Tree of(String operation, Tree... operands) {
    return new Tree(operation, List.of(operands));
  }

  /** Its variables are "0", "1" and "2" after a #. Each part but a number has one. */
  static Tree random(Random random, int depth) {
    if (depth == 0 || random.nextInt(7) == 0) {
      return of("#" + random.nextInt(3));
    }
    Tree a = random(random, depth - 1);
    Tree b = random(random, depth - 1);
    Tree number = of(pick(random, NUMBERS));
    Tree either = random.nextBoolean() ? b : number;
    return switch (random.nextInt(16)) {
      case 0, 1 -> of("+", a, either);
      case 2 -> of("-", either, a);
      case 3, 4 -> of("*", number, a);
      case 5, 6 -> of("*", a, b);
      case 7 -> random.nextBoolean() ? of("/", a, either) : of("/", number, a);
      case 8 -> of("*", of("/", of("1"), of("2")), a);
      case 9 -> of("negative", a);
      case 10 -> of("^", a, of(pick(random, List.of("2", "2", "3"))));
      case 11 ->
          of("^", a, pick(random, List.of(b, of("negative", of("1")), of("/", of("1"), of("2")))));
      case 12 -> of(pick(random, List.of("max", "min", "g")), a, b);
      default -> of(pick(random, FUNCTIONS), a);
    };
  }

  Tree operand(int k) {
    return operands.get(k);
  }

  boolean is(String other) {
    return operation.equals(other);
  }

  boolean isVariable() {
    return operation.startsWith("#");
  }

  boolean isNumber() {
    return Character.isDigit(operation.charAt(0));
  }

  boolean has(String other) {
    return is(other) || operands.stream().anyMatch(operand -> operand.has(other));
  }

  /** The g is the function g(s, t) = s − 2t, which a text has to define. */
  double value(double[] x) {
    if (operands.isEmpty()) {
      return isVariable() ? x[operation.charAt(1) - '0'] : Double.parseDouble(operation);
    }
    double a = operand(0).value(x);
    double b = operands.size() > 1 ? operand(1).value(x) : 0;
    double value =
        switch (operation) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          case "^" -> a > 0 || operand(1).isNumber() ? Math.pow(a, b) : Double.NaN;
          case "negative" -> -a;
          case "max" -> Math.max(a, b);
          case "min" -> Math.min(a, b);
          case "g" -> a - 2 * b;
          case "sin" -> Math.sin(a);
          case "cos" -> Math.cos(a);
          case "tan" -> Math.tan(a);
          case "cot" -> 1 / Math.tan(a);
          case "sec" -> 1 / Math.cos(a);
          case "csc" -> 1 / Math.sin(a);
          case "log" -> Math.log(a);
          case "exp" -> Math.exp(a);
          case "sqrt" -> Math.sqrt(a);
          case "abs" -> Math.abs(a);
          case "atan" -> Math.atan(a);
          case "tanh" -> Math.tanh(a);
          case "plus" -> Math.max(a, 0);
          default -> throw new AssertionError(operation);
        };
    // Rounding would decide the comparison near a pole, and after a huge or cancelled term.
    return Math.abs(value) < 1e3 && (Math.abs(value) > 1e-3 || is("plus")) && !Double.isNaN(a + b)
        ? value
        : Double.NaN;
  }
}
