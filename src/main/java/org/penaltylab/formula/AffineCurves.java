package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.penaltylab.formula.Summands.Term;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;

/**
 * A formula as Σ wᵢφᵢ(aᵢᵀx + bᵢ) + cᵀx + d + a rest, with each wᵢφᵢ smooth and convex: the form of
 * a fit to data. The Hessian of the sum stays a weighted Gram matrix of the aᵢ, since multiplying
 * it out would square its condition number and could fill it.
 */
final class AffineCurves {
  private record Curve(double weight, ScalarFunction function, Affine argument) {}

  private final List<Curve> curves = new ArrayList<>();
  private final Rows rows;
  private final Affine linear;
  private final Optional<Tape> rest;

  private AffineCurves(Expr expr, int dimension) {
    Map<ScalarFunction, Shape> shapes = new HashMap<>();
    var builder = new RowsBuilder();
    var affine = new Affine.Builder(4);
    List<Term> others = new ArrayList<>();
    for (Term term : Summands.of(expr)) {
      Optional<Curve> curve = curve(term).filter(found -> isConvex(found, shapes));
      if (curve.isPresent()) {
        curves.add(curve.get());
        curve.get().argument().writeRow(builder);
      } else if (term.expr().degree() <= 1) {
        affine.add(term.weight(), Affine.of(term.expr()));
      } else {
        others.add(term);
      }
    }
    rows = builder.build(dimension);
    linear = affine.build(expr.place());
    rest =
        others.isEmpty() || !couples()
            ? Optional.empty()
            : Optional.of(new Tape(Summands.sum(expr.place(), others)));
  }

  /** Empty unless some aᵢ has two entries: the Hessian of the others is diagonal anyway. */
  static Optional<AffineCurves> of(Expr expr, int dimension) {
    if (!Summands.of(expr).stream().allMatch(term -> Double.isFinite(term.weight()))) {
      return Optional.empty();
    }
    return Optional.of(new AffineCurves(expr, dimension)).filter(AffineCurves::couples);
  }

  private boolean couples() {
    return curves.stream().anyMatch(curve -> curve.argument().size() > 1);
  }

  private static Optional<Curve> curve(Term term) {
    Expr expr = term.expr();
    Optional<Expr> exponent = Expr.exponentOf(expr);
    if (exponent.isPresent()) {
      return curve(term, Elementary.EXP, exponent.get());
    }
    if (expr instanceof Expr.Call call) {
      Optional<Expr> inner = TapeBuilder.softplusArgument(call);
      return curve(
          term,
          inner.isPresent() ? Elementary.SOFTPLUS : call.function(),
          inner.orElse(call.argument()));
    }
    return expr instanceof Expr.Power power && power.exponent().isConstant()
        ? curve(term, new Monomial(Tape.constant(power.exponent())), power.base())
        : Optional.empty();
  }

  private static Optional<Curve> curve(Term term, ScalarFunction function, Expr argument) {
    return argument.degree() == 1
        ? Optional.of(new Curve(term.weight(), function, Affine.of(argument)))
            .filter(curve -> curve.argument().isFinite())
        : Optional.empty();
  }

  private static boolean isConvex(Curve curve, Map<ScalarFunction, Shape> shapes) {
    Shape shape = shapes.computeIfAbsent(curve.function(), Shape.VARIABLE::through);
    return shape.differentiable() && (curve.weight() < 0 ? shape.negated() : shape).isConvex();
  }

  /** Whether there is no rest. */
  boolean isWhole() {
    return rest.isEmpty();
  }

  /** Empty outside the domain, and where a second derivative is infinite. */
  Optional<Curvature> hessian(double[] x) {
    double[] weights = new double[curves.size()];
    for (int i = 0; i < weights.length; i++) {
      Curve curve = curves.get(i);
      double t = curve.argument().value(x);
      weights[i] = Math.max(0, curve.weight() * curve.function().bend(t));
      if (Double.isNaN(curve.function().value(t))) {
        return Optional.empty();
      }
    }
    var sum = new Curvature(x.length);
    sum.addGram(rows, weights);
    Optional<Rows> matrix = rest.flatMap(tape -> Hessian.at(tape, x));
    matrix.ifPresent(sum::addMatrix);
    return matrix.isPresent() == rest.isPresent() && Vectors.isFinite(sum.diagonal())
        ? Optional.of(sum)
        : Optional.empty();
  }

  /** Without the rest. */
  double preciseValue(double[] x) {
    DD sum = DD.of(linear.constant());
    for (int k = 0; k < linear.size(); k++) {
      sum = sum.add(DD.ofProduct(linear.weight(k), x[linear.coordinate(k)]));
    }
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      DD t = rows.preciseDot(i, x).add(curve.argument().constant());
      double correction = ValueRange.product(curve.function().slope(t.hi()), t.lo());
      sum = sum.add(curve.weight() * (curve.function().value(t.hi()) + correction));
    }
    return sum.hi();
  }

  /** Without the rest. */
  double[] preciseGradient(double[] x) {
    DD[] sum = new DD[x.length];
    Arrays.fill(sum, DD.ZERO);
    for (int k = 0; k < linear.size(); k++) {
      sum[linear.coordinate(k)] = DD.of(linear.weight(k));
    }
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      DD t = rows.preciseDot(i, x).add(curve.argument().constant());
      double correction = ValueRange.product(curve.function().bend(t.hi()), t.lo());
      DD slope = DD.ofSum(curve.function().slope(t.hi()), correction);
      rows.addPrecisely(i, slope.multiply(curve.weight()), sum);
    }
    return Arrays.stream(sum).mapToDouble(DD::hi).toArray();
  }
}
