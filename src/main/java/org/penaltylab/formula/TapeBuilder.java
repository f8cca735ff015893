package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Step.Operation;

/** Turns an expression into the steps of a {@link Tape}, and folds its constants. */
final class TapeBuilder {
  private static final int LONGEST_CHAIN = 32;

  private final List<Step> steps = new ArrayList<>();

  private TapeBuilder() {}

  static Step[] steps(Expr expr) {
    var recorder = new TapeBuilder();
    recorder.record(expr);
    return recorder.steps.toArray(Step[]::new);
  }

  /** Appends the steps of an expression; the last of them is its value. */
  private void record(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      double value = constant.exact().doubleValue();
      if (Double.isInfinite(value) || (value == 0 && constant.exact().signum() != 0)) {
        throw expr.place().outOfRange();
      }
      steps.add(Step.constant(steps.size(), value));
    } else if (expr instanceof Expr.Variable variable) {
      steps.add(Step.affine(steps.size(), Affine.variable(expr.place(), variable.coordinate())));
    } else if (expr instanceof Affine affine) {
      if (!affine.isFinite()) {
        throw expr.place().outOfRange();
      }
      int at = steps.size();
      steps.add(
          affine.isConstant() ? Step.constant(at, affine.constant()) : Step.affine(at, affine));
    } else if (expr instanceof Expr.Angle angle) {
      record(angle.children().get(0));
      record(angle.children().get(1));
      combine(Operation.ANGLE, angle.place());
    } else if (expr instanceof Expr.Sum sum) {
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

  /** A long chain is halved, since the Hessian costs the steps times their depth. */
  private void recordParts(List<Part> parts, Operation direct, Operation inverse) {
    if (parts.size() > LONGEST_CHAIN) {
      int half = parts.size() / 2;
      recordParts(parts.subList(0, half), direct, inverse);
      recordParts(parts.subList(half, parts.size()), direct, inverse);
      combine(direct, parts.get(half).expr().place());
      return;
    }
    if (parts.get(0).inverse()) {
      steps.add(Step.constant(steps.size(), direct == Operation.ADD ? 0 : 1));
    }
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
      apply(new Monomial(Tape.constant(power.exponent())), power.place());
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
  static Optional<Expr> softplusArgument(Expr.Call call) {
    if (call.function() == Elementary.LOG
        && call.argument() instanceof Expr.Sum sum
        && sum.terms().size() == 2
        && sum.terms().stream().noneMatch(Part::inverse)) {
      List<Expr> terms = sum.children();
      for (int i = 0; i < 2; i++) {
        if (terms.get(i).isConstant() && Tape.constant(terms.get(i)) == 1) {
          return Expr.exponentOf(terms.get(1 - i));
        }
      }
    }
    return Optional.empty();
  }

  private void apply(ScalarFunction curve, Place place) {
    int operand = steps.size() - 1;
    append(Step.of(curve, steps.get(operand).first(), operand), place);
  }

  private void combine(Operation operation, Place place) {
    int right = steps.size() - 1;
    int left = steps.get(right).first() - 1;
    if (operation == Operation.DIVIDE && isConstant(right) && steps.get(right).constant() == 0) {
      throw place.divisionByZero();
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
      throw step.operation() == Operation.CURVE
          ? place.noValue(step.curve(), steps.get(step.left()).constant())
          : place.noValue();
    }
    if (Double.isInfinite(value)) {
      throw place.outOfRange();
    }
    steps.subList(step.first(), steps.size()).clear();
    steps.add(Step.constant(steps.size(), value));
  }
}
