package org.penaltylab.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Memory;

/**
 * Products c·Π uᵢ^aᵢ of powers of functions that the formula's domain keeps from being negative.
 * For concave uᵢ, one is concave if every aᵢ &gt; 0 and Σaᵢ ≤ 1, and convex if every aᵢ &lt; 0. For
 * affine uᵢ it is also convex if just one aᵢ &gt; 0 and Σaᵢ ≥ 1. The Hessian in u is Π uᵢ^aᵢ ·
 * D(aaᵀ − diag a)D with D = diag(1/uᵢ), whose sign follows from the Cauchy–Schwarz inequality. The
 * cost is one pass.
 */
public final class PowerProducts {
  /** A power with its steps on the tapes of f and −f, beside those of the formula as typed. */
  private static final double BYTES_PER_FACTOR = 1500;

  private record Power(Expr base, double exponent) {}

  private PowerProducts() {}

  /** What holds the eigenvalues of the product's Hessian, if this rule knows. */
  static ValueRange curvature(Expr product, Function<Expr, Shape> shapes) {
    List<Power> powers = new ArrayList<>();
    double scale = collect(product, 1, powers);
    double sum = 0;
    double size = 0;
    int positive = 0;
    boolean affine = true;
    for (Power power : powers) {
      // A whole power leaves its base free to change sign.
      if (power.exponent == Math.rint(power.exponent)) {
        return ValueRange.ALL;
      }
      sum += power.exponent;
      size += Math.abs(power.exponent);
      positive += power.exponent > 0 ? 1 : 0;
      affine &= power.base.degree() <= 1;
    }
    // The doubles nearest to 0.1, 0.2 and 0.7 need not add up to 1.
    double rounding = powers.size() * Vectors.EPSILON * size;
    boolean concave = positive == powers.size() && sum <= 1 + rounding;
    boolean convex = positive == 0 || (positive == 1 && affine && sum >= 1 - rounding);
    if (powers.size() < 2
        || !(concave || convex)
        || !(affine
            || powers.stream().allMatch(power -> shapes.apply(power.base).negated().isConvex()))) {
      return ValueRange.ALL;
    }
    return ValueRange.NON_NEGATIVE.times(ValueRange.of(concave ? -scale : scale));
  }

  /** Adds the powers in a factor that is raised to ±1, and gives its constant. */
  private static double collect(Expr factor, int sign, List<Power> powers) {
    if (factor.isConstant()) {
      return Math.pow(Tape.constant(factor), sign);
    }
    if (factor instanceof Expr.Product product) {
      double scale = 1;
      for (Part part : product.factors()) {
        scale *= collect(part.expr(), part.inverse() ? -sign : sign, powers);
      }
      return scale;
    }
    if (factor instanceof Expr.Sum sum && sum.terms().size() == 1) {
      return (sum.terms().get(0).inverse() ? -1 : 1)
          * collect(sum.terms().get(0).expr(), sign, powers);
    }
    Power power = asPower(factor);
    powers.add(new Power(power.base, sign * power.exponent));
    return 1;
  }

  private static Power asPower(Expr expr) {
    if (expr instanceof Expr.Power power && power.exponent().isConstant()) {
      return new Power(power.base(), Tape.constant(power.exponent()));
    }
    return expr instanceof Expr.Call call && call.function() == Elementary.SQRT
        ? new Power(call.argument(), 0.5)
        : new Power(expr, 1);
  }

  /**
   * The formula with each root of a product of variables that are not negative, such as √(xy), as
   * the product of their roots. That is the same on the orthant, and has no value where two are
   * negative.
   */
  public static Expr withRootsApart(Expr expr, IntPredicate notNegative) {
    Power root = asPower(expr);
    List<Power> powers = new ArrayList<>();
    double scale =
        root.base instanceof Expr.Product && root.exponent > 0 && root.exponent < 1
            ? collect(root.base, 1, powers)
            : 0;
    if (!(scale > 0)
        || powers.size() < 2
        || !powers.stream()
            .allMatch(power -> power.exponent > 0 && keepsSign(power.base, notNegative))) {
      return expr.map(child -> withRootsApart(child, notNegative));
    }
    requireRoom(powers.size());
    Place place = expr.place();
    List<Part> factors =
        new ArrayList<>(
            List.of(new Part(false, Affine.constant(place, Math.pow(scale, root.exponent)))));
    for (Power power : powers) {
      factors.add(
          new Part(
              false,
              Algebra.power(
                  place, power.base, Affine.constant(place, power.exponent * root.exponent))));
    }
    return Algebra.product(place, factors);
  }

  /** Refuses a geometric mean that would not fit in memory. */
  public static void requireRoom(int factors) {
    Memory.require(BYTES_PER_FACTOR * factors, "A geometric mean of this many terms");
  }

  /** Whether it is aᵀx + b with a, b and the variables in it not negative. */
  private static boolean keepsSign(Expr expr, IntPredicate notNegative) {
    if (expr.degree() != 1) {
      return false;
    }
    Affine affine = Affine.of(expr);
    return affine.constant() >= 0
        && IntStream.range(0, affine.size())
            .allMatch(k -> affine.weight(k) > 0 && notNegative.test(affine.coordinate(k)));
  }

  /** Whether {@link #withRootsApart} could change it. */
  public static boolean hasRootOfProduct(Expr expr) {
    Power root = asPower(expr);
    return (root.base instanceof Expr.Product && root.exponent > 0 && root.exponent < 1)
        || expr.children().stream().anyMatch(PowerProducts::hasRootOfProduct);
  }
}
