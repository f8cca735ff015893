package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Step.Operation;

/**
 * A formula as a list of steps, each operand before its use, with constants folded. The value takes
 * one pass and the gradient a second one backwards (reverse-mode differentiation); neither
 * allocates, and any number of threads may call them.
 */
final class Tape {
  private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[0]);

  private final Step[] steps;

  Tape(Expr expr, Variables variables) {
    var recorder = new Recorder(variables);
    recorder.record(expr);
    steps = recorder.steps.toArray(Step[]::new);
  }

  /** The value of an expression without variables. */
  static double constant(Expr expr) {
    return new Tape(expr, Variables.numbered(0)).steps[0].constant();
  }

  static FormulaException outOfRange(Place place) {
    return place.error(
        "This number is beyond the range of double precision, about 1e-308 to 1e308.",
        "Change the units.");
  }

  List<Step> steps() {
    return Arrays.asList(steps);
  }

  double value(double[] x) {
    return forward(x, scratch());
  }

  /** Writes the gradient; all NaN outside the domain. */
  void gradient(double[] x, double[] out) {
    double[] work = scratch();
    Arrays.fill(out, Double.isNaN(forward(x, work)) ? Double.NaN : 0);
    backward(steps.length - 1, work, out);
  }

  private double[] scratch() {
    double[] work = SCRATCH.get();
    if (work.length < 2 * steps.length) {
      work = new double[2 * steps.length];
      SCRATCH.set(work);
    }
    return work;
  }

  /** Leaves each step's value in the first half of {@code work}, and returns the last. */
  double forward(double[] x, double[] work) {
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      work[i] =
          step.operation() == Operation.VARIABLE
              ? x[step.variable()]
              : step.value(work[step.left()], work[step.right()]);
    }
    return work[steps.length - 1];
  }

  /**
   * After {@link #forward}: adds the gradient of one step to {@code out}, and leaves that step's
   * derivative by each step below it in the second half of {@code work}.
   */
  void backward(int root, double[] work, double[] out) {
    int half = steps.length;
    work[half + root] = 1;
    for (int i = root; i >= steps[root].first(); i--) {
      Step step = steps[i];
      double weight = work[half + i];
      if (step.operation() == Operation.VARIABLE) {
        out[step.variable()] += weight;
      } else if (step.operation() != Operation.CONSTANT) {
        // With 0·∞ = 0 the gradient of sqrt(x² + y²) at its tip is 0, a subgradient, and not NaN.
        double a = work[step.left()];
        double b = work[step.right()];
        work[half + step.right()] = Interval.product(weight, step.byRight(a, b));
        work[half + step.left()] = Interval.product(weight, step.byLeft(a, b));
      }
    }
  }

  private static final class Recorder {
    private final Variables variables;
    private final List<Step> steps = new ArrayList<>();

    Recorder(Variables variables) {
      this.variables = variables;
    }

    /** Appends the steps of an expression; the last of them is its value. */
    void record(Expr expr) {
      if (expr instanceof Expr.Constant constant) {
        double value = constant.exact().doubleValue();
        if (Double.isInfinite(value) || (value == 0 && constant.exact().signum() != 0)) {
          throw outOfRange(expr.place());
        }
        steps.add(Step.constant(steps.size(), value));
      } else if (expr instanceof Expr.Symbol symbol) {
        steps.add(Step.variable(steps.size(), variables.indexOf(symbol)));
      } else if (expr instanceof Expr.Sum sum) {
        if (sum.terms().get(0).inverse()) {
          steps.add(Step.constant(steps.size(), 0));
        }
        recordParts(sum.terms(), Operation.ADD, Operation.SUBTRACT);
      } else if (expr instanceof Expr.Product product) {
        recordParts(product.factors(), Operation.MULTIPLY, Operation.DIVIDE);
      } else if (expr instanceof Expr.Power power) {
        recordPower(power);
      } else if (expr instanceof Expr.Call call) {
        Optional<Expr> exponent = softplusArgument(call);
        record(exponent.orElse(call.argument()));
        apply(exponent.isPresent() ? Elementary.SOFTPLUS : call.function(), call.place());
      } else if (expr instanceof Expr.Extreme extreme) {
        Operation pick = extreme.largest() ? Operation.MAX : Operation.MIN;
        recordParts(extreme.children().stream().map(e -> new Part(false, e)).toList(), pick, pick);
      }
    }

    private void recordParts(List<Part> parts, Operation direct, Operation inverse) {
      for (int i = 0; i < parts.size(); i++) {
        Part part = parts.get(i);
        record(part.expr());
        if (i > 0 || part.inverse()) {
          combine(part.inverse() ? inverse : direct, part.expr().place());
        }
      }
    }

    private void recordPower(Expr.Power power) {
      if (power.exponent().isConstant()) {
        record(power.base());
        apply(new Monomial(constant(power.exponent())), power.place());
      } else if (Expr.exponentOf(power).isPresent()) {
        record(power.exponent());
        apply(Elementary.EXP, power.place());
      } else {
        record(power.base());
        record(power.exponent());
        combine(Operation.POWER, power.place());
      }
    }

    /** The u of log(1 + exp(u)), which would overflow, or round to 0, if it were taken as typed. */
    private static Optional<Expr> softplusArgument(Expr.Call call) {
      if (call.function() == Elementary.LOG
          && call.argument() instanceof Expr.Sum sum
          && sum.terms().size() == 2
          && sum.terms().stream().noneMatch(Part::inverse)) {
        List<Expr> terms = sum.children();
        for (int i = 0; i < 2; i++) {
          if (terms.get(i) instanceof Expr.Constant one && one.exact().doubleValue() == 1) {
            return Expr.exponentOf(terms.get(1 - i));
          }
        }
      }
      return Optional.empty();
    }

    private void apply(Curve curve, Place place) {
      int operand = steps.size() - 1;
      append(Step.of(curve, steps.get(operand).first(), operand), place);
    }

    private void combine(Operation operation, Place place) {
      int right = steps.size() - 1;
      int left = steps.get(right).first() - 1;
      if (operation == Operation.DIVIDE && isConstant(right) && steps.get(right).constant() == 0) {
        throw place.error("This divides by zero.", "Change the divisor.");
      }
      append(Step.of(operation, steps.get(left).first(), left, right), place);
    }

    private boolean isConstant(int index) {
      return steps.get(index).operation() == Operation.CONSTANT;
    }

    private void append(Step step, Place place) {
      if (!isConstant(step.left()) || !isConstant(step.right())) {
        steps.add(step);
        return;
      }
      double value =
          step.value(steps.get(step.left()).constant(), steps.get(step.right()).constant());
      if (Double.isNaN(value)) {
        throw place.error("This has no value.", "Keep the argument in the function's domain.");
      }
      if (Double.isInfinite(value)) {
        throw outOfRange(place);
      }
      steps.subList(step.first(), steps.size()).clear();
      steps.add(Step.constant(steps.size(), value));
    }
  }
}
