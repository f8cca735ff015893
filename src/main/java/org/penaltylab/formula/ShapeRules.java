package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Definiteness;
import org.penaltylab.linalg.Spectrum;
import org.penaltylab.linalg.Vectors;

/**
 * Derives a formula's {@link Shape} from the leaves up. Quadratic parts get their eigenvalues, and
 * the forms that composition misses have a rule each: norms, log Σ exp and {@link PowerProducts}.
 */
public final class ShapeRules {
  private final int dimension;

  public ShapeRules(int dimension) {
    this.dimension = dimension;
  }

  public Shape of(Expr expr) {
    int degree = expr.degree();
    if (degree == 0) {
      return Shape.constant(Tape.constant(expr));
    }
    if (expr instanceof Affine || expr instanceof Expr.Variable) {
      return byParts(expr, true);
    }
    return degree <= 2 ? quadratic(expr, byParts(expr, true)) : byParts(expr, false);
  }

  /** An interval that holds its values; for a quadratic without the cost of eigenvalues. */
  public ValueRange range(Expr expr) {
    return part(expr, expr.degree() <= 2).range();
  }

  /** Inside a quadratic only the range is wanted, which needs no eigenvalues. */
  private Shape part(Expr expr, boolean inQuadratic) {
    return inQuadratic && !expr.isConstant() ? byParts(expr, true) : of(expr);
  }

  private Shape byParts(Expr expr, boolean inQuadratic) {
    if (expr instanceof Expr.Sum sum) {
      Shape total = Shape.constant(0);
      for (Part term : inQuadratic ? sum.terms() : withQuadraticAsOneTerm(sum)) {
        Shape shape = part(term.expr(), inQuadratic);
        total = total.plus(term.inverse() ? shape.negated() : shape);
      }
      return total;
    }
    if (expr instanceof Expr.Product product) {
      Shape shape = product(product.factors(), inQuadratic);
      ValueRange bends =
          shape.curvature().equals(ValueRange.ALL)
              ? PowerProducts.curvature(product, this::of)
              : ValueRange.ALL;
      return bends.equals(ValueRange.ALL)
          ? shape
          : new Shape(
              shape.range(), shape.steepness(), bends, Shape.Domain.CONVEX, shape.differentiable());
    }
    if (expr instanceof Expr.Power power) {
      return power(power, inQuadratic);
    }
    if (expr instanceof Expr.Call call) {
      return switch (call.function()) {
        case LOG -> logarithm(call.argument());
        case SQRT -> root(call.argument());
        default -> of(call.argument()).through(call.function());
      };
    }
    if (expr instanceof Expr.Angle) {
      Shape.Domain domain = Shape.Domain.ANY;
      boolean smooth = expr.children().stream().allMatch(child -> of(child).differentiable());
      return new Shape(
          ValueRange.within(Math.PI), ValueRange.INFINITY, ValueRange.ALL, domain, smooth);
    }
    if (expr instanceof Affine affine) {
      return Shape.VARIABLE.times(Shape.constant(affine.steepness()));
    }
    return expr instanceof Expr.Extreme extreme ? extreme(extreme) : Shape.VARIABLE;
  }

  private static List<Part> withQuadraticAsOneTerm(Expr.Sum sum) {
    List<Part> quadratic = new ArrayList<>();
    List<Part> terms = new ArrayList<>();
    sum.terms().forEach(term -> (term.expr().degree() <= 2 ? quadratic : terms).add(term));
    if (!quadratic.isEmpty()) {
      terms.add(new Part(false, new Expr.Sum(sum.place(), quadratic)));
    }
    return terms;
  }

  private Shape quadratic(Expr expr, Shape rough) {
    var own = Support.of(expr);
    var f = new FormulaObjective(own.local(), own.size());
    double[] origin = new double[own.size()];
    double[] gradient = f.gradient(origin);
    Optional<Curvature> hessian = f.hessian(origin);
    if (hessian.isEmpty() || !Vectors.isFinite(gradient)) {
      return rough;
    }
    if (f.isAffine()) {
      return rough.sharpened(Vectors.norm(gradient), ValueRange.ZERO);
    }
    Curvature matrix = hessian.get();
    Spectrum ends = Spectrum.of(matrix);
    boolean convex = rough.isConvex() || Definiteness.isSemidefinite(matrix).orElse(false);
    // A negative eigenvalue that is lost in the rounding of the largest must not pass for 0.
    double noise = origin.length * Vectors.EPSILON * Math.abs(ends.largest());
    double least = convex ? Math.max(0, ends.smallest()) : Math.min(-noise, ends.smallest());
    var curvature = new ValueRange(least, ends.largest());
    ValueRange range =
        convex && Vectors.largest(gradient) == 0
            ? new ValueRange(f.value(origin), ValueRange.INFINITY)
            : rough.range();
    return new Shape(
        range,
        ValueRange.INFINITY,
        origin.length < dimension ? curvature.hull(ValueRange.ZERO) : curvature,
        Shape.Domain.EVERYWHERE,
        true);
  }

  private Shape product(List<Part> factors, boolean inQuadratic) {
    Shape total = Shape.constant(1);
    for (Part factor : factors) {
      Shape shape = part(factor.expr(), inQuadratic);
      total = total.times(factor.inverse() ? shape.through(new Monomial(-1)) : shape);
    }
    return total;
  }

  private Shape power(Expr.Power power, boolean inQuadratic) {
    if (!power.exponent().isConstant()) {
      Shape exponent = of(power.base()).through(Elementary.LOG).times(of(power.exponent()));
      return exponent.through(Elementary.EXP);
    }
    double exponent = Tape.constant(power.exponent());
    if (exponent == 0.5) {
      return root(power.base());
    }
    if (exponent > 0 && exponent < 1 && isNorm(power.base(), 1 / exponent)) {
      return asNorm(of(power.base()).through(new Monomial(exponent)));
    }
    Shape shape = part(power.base(), inQuadratic).through(new Monomial(exponent));
    return exponent > 1 && hasCornerOnlyAtZero(power.base())
        ? new Shape(shape.range(), shape.steepness(), shape.curvature(), shape.domain(), true)
        : shape;
  }

  /** |u| and max(0, u) for a polynomial u: a power above 1 rounds their corner off. */
  public static boolean hasCornerOnlyAtZero(Expr expr) {
    List<Expr> children = expr.children();
    boolean corner =
        expr instanceof Expr.Call call
            ? call.function() == Elementary.ABS
            : expr instanceof Expr.Extreme
                && children.size() == 2
                && children.stream().anyMatch(e -> e.isConstant() && Tape.constant(e) == 0);
    return corner && children.stream().allMatch(child -> child.degree() <= 2);
  }

  /** Σ uᵢᵖ, where each uᵢ is convex and not negative, or affine under an even p. */
  private boolean isNorm(Expr sum, double p) {
    for (Summands.Term term : Summands.of(sum)) {
      if (term.expr().isConstant() && term.weight() * Tape.constant(term.expr()) >= 0) {
        continue;
      }
      if (term.weight() < 0
          || !(term.expr() instanceof Expr.Power power)
          || !power.exponent().isConstant()
          || 1 / Tape.constant(power.exponent()) != 1 / p) {
        return false;
      }
      Shape base = of(power.base());
      if (!(p % 2 == 0 && power.base().degree() <= 1)
          && !(base.isConvex() && base.range().lo() >= 0)) {
        return false;
      }
    }
    return true;
  }

  private static Shape asNorm(Shape shape) {
    return shape.sharpened(ValueRange.INFINITY, ValueRange.NON_NEGATIVE);
  }

  /** A quadratic that is never negative is ‖Ax + b‖² + c, and its root is convex. */
  private Shape root(Expr argument) {
    Shape inner = of(argument);
    Shape shape = inner.through(Elementary.SQRT);
    double least = inner.range().lo();
    if (argument.degree() > 2 && isNorm(argument, 2)) {
      return asNorm(shape);
    }
    if (argument.degree() > 2 || least < 0) {
      return shape;
    }
    double half = inner.curvature().hi() / 2;
    return shape.sharpened(Math.sqrt(half), new ValueRange(0, half / Math.sqrt(least)));
  }

  /**
   * The Hessian of log Σ exp(uᵢ) is a mean of the ∇²uᵢ plus a covariance of the ∇uᵢ. A positive
   * constant is a term with a constant u; beside one other term, the covariance is at most ¼‖∇u‖².
   */
  private Shape logarithm(Expr argument) {
    if (!(argument instanceof Expr.Sum sum) || !sum.terms().stream().allMatch(ShapeRules::isExp)) {
      return of(argument).through(Elementary.LOG);
    }
    Shape total = Shape.constant(0);
    ValueRange mean = ValueRange.ZERO;
    double steepness = 0;
    int varying = 0;
    for (Expr term : sum.children()) {
      Shape u =
          term.isConstant()
              ? of(term).through(Elementary.LOG)
              : of(Expr.exponentOf(term).orElseThrow());
      total = total.plus(u.through(Elementary.EXP));
      mean = mean.hull(u.curvature());
      steepness = Math.max(steepness, u.steepness());
      varying += term.isConstant() ? 0 : 1;
    }
    double spread = steepness * steepness / (varying == 1 ? 4 : 1);
    return new Shape(
        total.through(Elementary.LOG).range(),
        steepness,
        mean.plus(new ValueRange(0, spread)),
        total.domain(),
        total.differentiable());
  }

  private static boolean isExp(Part term) {
    Expr expr = term.expr();
    return !term.inverse()
        && (expr.isConstant() ? Tape.constant(expr) > 0 : Expr.exponentOf(expr).isPresent());
  }

  /** min(u, v) = −max(−u, −v). */
  private Shape extreme(Expr.Extreme extreme) {
    Shape sign = Shape.constant(extreme.largest() ? 1 : -1);
    List<Expr> children = extreme.children();
    Shape largest = of(children.get(0)).times(sign);
    for (Expr child : children.subList(1, children.size())) {
      largest = largest.max(of(child).times(sign));
    }
    return largest.times(sign);
  }
}
