package org.penaltylab.formula;

import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Definiteness;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SmoothPiece;
import org.penaltylab.work.Lazy;

/**
 * A typed function. It is evaluated as typed, so that (x − 1e8)² does not cancel, and is NaN
 * outside its domain. Its constants follow from its form: exactly for a quadratic, and otherwise as
 * the safe bounds of a {@link Shape}.
 */
public class FormulaObjective extends Objective {
  private final int dimension;
  private final Expr expr;
  private final int degree;
  private final Tape tape;
  private final Lazy<Optional<AffineCurves>> curves;
  private final Lazy<Shape> shape;
  private final Lazy<List<Objective>> domain;

  /** The Hessian, if the degree is 2 or less. */
  private final Lazy<Optional<Curvature>> fixed = new Lazy<>(this::constantHessian);

  private final Lazy<Spectrum> spectrum = new Lazy<>(() -> Spectrum.of(fixed.get().orElseThrow()));
  private final Lazy<Convexity> convexity = new Lazy<>(this::decideConvexity);
  private final Lazy<Double> least = new Lazy<>(this::leastValue);

  public FormulaObjective(Expr expr, int dimension) {
    this.expr = expr;
    this.dimension = dimension;
    tape = new Tape(expr);
    degree = expr.degree();
    curves = new Lazy<>(() -> AffineCurves.of(expr, dimension));
    shape = new Lazy<>(() -> new ShapeRules(dimension).of(expr));
    domain =
        new Lazy<>(
            () ->
                Domains.of(expr, dimension).stream()
                    .<Objective>map(margin -> new FormulaObjective(margin, dimension))
                    .toList());
  }

  private Optional<Curvature> constantHessian() {
    return degree > 2 ? Optional.empty() : varyingHessian(new double[dimension]);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  protected String describe() {
    return "g(x)";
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
    if (degree > 2) {
      return varyingHessian(x);
    }
    var copy = new Curvature(dimension);
    if (degree == 2) {
      fixed.get().ifPresent(copy::add);
    }
    return isQuadratic() ? Optional.of(copy) : Optional.empty();
  }

  private Optional<Curvature> varyingHessian(double[] x) {
    if (curves.get().isPresent()) {
      return curves.get().get().hessian(x);
    }
    return hessianMatrix(x)
        .map(
            rows -> {
              var sum = new Curvature(dimension);
              sum.addMatrix(rows);
              return sum;
            });
  }

  /** The Hessian, multiplied out. */
  public Optional<Rows> hessianMatrix(double[] x) {
    return Hessian.at(tape, x);
  }

  /** Whether nothing is left of the products of a quadratic. */
  boolean isAffine() {
    return degree <= 1
        || (curves.get().isEmpty()
            && hessianMatrix(new double[dimension])
                .filter(rows -> rows.entries() == 0)
                .isPresent());
  }

  @Override
  public boolean hasPreciseGradient() {
    return curves.get().filter(AffineCurves::isWhole).isPresent();
  }

  @Override
  public double preciseValue(double[] x) {
    double value = value(x);
    double precise = hasPreciseGradient() ? curves.get().orElseThrow().preciseValue(x) : value;
    return Double.isFinite(precise) ? precise : value;
  }

  @Override
  public double[] preciseGradient(double[] x) {
    if (!hasPreciseGradient() || Double.isNaN(value(x))) {
      return gradient(x);
    }
    double[] precise = curves.get().orElseThrow().preciseGradient(x);
    return Vectors.isFinite(precise) ? precise : gradient(x);
  }

  @Override
  public boolean isQuadratic() {
    return degree <= 1 || fixed.get().isPresent();
  }

  @Override
  public Convexity convexity() {
    return convexity.get();
  }

  private Convexity decideConvexity() {
    if (degree <= 1 || hasPreciseGradient()) {
      return Convexity.CONVEX;
    }
    return fixed
        .get()
        .flatMap(Definiteness::isSemidefinite)
        .map(semidefinite -> semidefinite ? Convexity.CONVEX : Convexity.NONCONVEX)
        .orElseGet(() -> shape.get().isConvex() ? Convexity.CONVEX : Convexity.UNKNOWN);
  }

  @Override
  public boolean isDifferentiable() {
    return isQuadratic() || shape.get().differentiable();
  }

  @Override
  public Optional<Known> smoothness() {
    if (fixed.get().isPresent()) {
      Spectrum ends = spectrum.get();
      double smallest = convexity() == Convexity.CONVEX ? 0 : ends.smallest();
      return Optional.of(new Known(Math.max(ends.largest(), -smallest), ends.exact()));
    }
    Shape known = shape.get();
    return known.domain() == Shape.Domain.EVERYWHERE
        ? safeBound(known.curvature().magnitude())
        : Optional.empty();
  }

  @Override
  public Optional<Known> strongConvexity() {
    if (convexity() != Convexity.CONVEX) {
      return Optional.empty();
    }
    return fixed.get().isPresent()
        ? Optional.of(new Known(Math.max(0, spectrum.get().smallest()), spectrum.get().exact()))
        : safeBound(Math.max(0, shape.get().curvature().lo()));
  }

  @Override
  public Optional<Known> lowerBound() {
    return safeBound(least.get());
  }

  private double leastValue() {
    if (degree > 2) {
      return shape.get().range().lo();
    }
    double[] origin = new double[dimension];
    return Vectors.largest(gradient(origin)) == 0 && convexity() == Convexity.CONVEX
        ? value(origin)
        : new ShapeRules(dimension).range(expr).lo();
  }

  @Override
  public List<Objective> domain() {
    return domain.get();
  }

  @Override
  public List<SmoothPiece> piecesAt(double[] x) {
    return isDifferentiable() ? super.piecesAt(x) : Pieces.at(expr, x);
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return Optional.of(new TapeIntervals(tape));
  }

  private static Optional<Known> safeBound(double value) {
    return Double.isFinite(value) ? Optional.of(new Known(value, false)) : Optional.empty();
  }
}
