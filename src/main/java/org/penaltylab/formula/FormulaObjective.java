package org.penaltylab.formula;

import static org.penaltylab.formula.LatexNotation.LATEX;
import static org.penaltylab.formula.TextNotation.TEXT;

import java.util.Optional;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.work.Lazy;

/**
 * A typed objective. It is evaluated as typed, so that (x − 1e8)² does not cancel, and is NaN
 * outside its domain. Its constants follow from its form: exactly for a quadratic, and otherwise as
 * the safe bounds of a {@link Shape}.
 */
public final class FormulaObjective extends Objective {
  private final int dimension;
  private final Expr expr;
  private final Tape tape;
  private final Lazy<Optional<Quadratic>> quadratic = new Lazy<>(this::secondOrderPart);
  private final Lazy<Shape> shape;

  private FormulaObjective(Expr expr, Variables variables) {
    this.expr = expr;
    dimension = variables.dimension();
    tape = new Tape(expr, variables);
    shape = new Lazy<>(() -> new ShapeRules(dimension).of(expr));
  }

  public static Objective of(Expr expr, Variables variables) {
    return new FormulaObjective(expr, variables).typedAs(TEXT.of(expr), LATEX.of(expr));
  }

  private Optional<Quadratic> secondOrderPart() {
    double[] origin = new double[dimension];
    return expr.degree() > 2
        ? Optional.empty()
        : Hessian.at(tape, origin).map(matrix -> new Quadratic(matrix, origin, 0));
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  protected String describe() {
    return TEXT.of(expr);
  }

  @Override
  public double value(double[] x) {
    return tape.value(x);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    tape.gradient(x, out);
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    Optional<Rows> matrix = quadratic.get().map(Quadratic::matrix).or(() -> Hessian.at(tape, x));
    return matrix.map(
        rows -> {
          var sum = new Curvature(dimension);
          sum.addMatrix(rows);
          return sum;
        });
  }

  @Override
  public boolean isQuadratic() {
    return quadratic.get().isPresent();
  }

  @Override
  public Convexity convexity() {
    Convexity exact = quadratic.get().map(Quadratic::convexity).orElse(Convexity.UNKNOWN);
    return exact == Convexity.UNKNOWN && shape.get().isConvex() ? Convexity.CONVEX : exact;
  }

  @Override
  public boolean isDifferentiable() {
    return isQuadratic() || shape.get().differentiable();
  }

  @Override
  public Optional<Known> smoothness() {
    if (isQuadratic()) {
      return quadratic.get().flatMap(Quadratic::smoothness);
    }
    Shape known = shape.get();
    return known.domain() == Shape.Domain.EVERYWHERE
        ? safeBound(known.curvature().magnitude())
        : Optional.empty();
  }

  @Override
  public Optional<Known> strongConvexity() {
    return convexity() != Convexity.CONVEX
        ? Optional.empty()
        : quadratic
            .get()
            .flatMap(Quadratic::strongConvexity)
            .or(() -> safeBound(shape.get().curvature().lo()));
  }

  @Override
  public Optional<Known> lowerBound() {
    return safeBound(shape.get().range().lo());
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return Optional.of(new TapeIntervals(tape));
  }

  private static Optional<Known> safeBound(double value) {
    return Double.isFinite(value) ? Optional.of(new Known(value, false)) : Optional.empty();
  }
}
