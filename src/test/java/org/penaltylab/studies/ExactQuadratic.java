package org.penaltylab.studies;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * ½xᵀQx + cᵀx under a few rows aⱼᵀx ≤ bⱼ (the first ones equalities), solved in 160 digits by
 * trying every active set. It shares nothing with the engine. A λ of 1e45 stands in for the
 * constraints.
 */
final class ExactQuadratic {
  private static final MathContext DIGITS = new MathContext(160);
  private static final BigDecimal HARD = new BigDecimal("1e45");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final BigDecimal[][] q;
  private final BigDecimal[] c;
  private final BigDecimal[][] a;
  private final BigDecimal[] b;
  private final int equalities;
  private final BigDecimal[] optimum;

  ExactQuadratic(double[][] q, double[] c, double[][] a, double[] b, int equalities) {
    this.q = Arrays.stream(q).map(ExactQuadratic::exact).toArray(BigDecimal[][]::new);
    this.c = exact(c);
    this.a = Arrays.stream(a).map(ExactQuadratic::exact).toArray(BigDecimal[][]::new);
    this.b = exact(b);
    this.equalities = equalities;
    optimum = minimiser(this.q, this.c, HARD);
  }

  /** The six quantities, in the order of the paper's Table 1. */
  double[] quantities(double lambda) {
    BigDecimal[] x = minimiser(q, c, new BigDecimal(lambda));
    BigDecimal[][] identity = new BigDecimal[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(identity[i], BigDecimal.ZERO);
      identity[i][i] = BigDecimal.ONE;
    }
    BigDecimal[] projection =
        minimiser(
            identity, Arrays.stream(x).map(BigDecimal::negate).toArray(BigDecimal[]::new), HARD);
    BigDecimal h = BigDecimal.ZERO;
    for (int j = 0; j < b.length; j++) {
      BigDecimal excess = j < equalities ? excess(j, x) : excess(j, x).max(BigDecimal.ZERO);
      h = h.add(excess.pow(2).multiply(HALF).multiply(weight(j, BigDecimal.ONE)));
    }
    BigDecimal gap = f(optimum).subtract(f(x));
    return new double[] {
      gap.subtract(h.multiply(new BigDecimal(lambda))).doubleValue(),
      gap.doubleValue(),
      h.doubleValue(),
      squaredDistance(x, optimum),
      squaredDistance(x, projection),
      f(projection).subtract(f(optimum)).doubleValue()
    };
  }

  private BigDecimal weight(int j, BigDecimal lambda) {
    return lambda.divide(dot(a[j], a[j]).multiply(BigDecimal.valueOf(b.length)), DIGITS);
  }

  private BigDecimal excess(int j, BigDecimal[] x) {
    return dot(a[j], x).subtract(b[j]);
  }

  private BigDecimal f(BigDecimal[] x) {
    BigDecimal[] qx = Arrays.stream(q).map(row -> dot(row, x)).toArray(BigDecimal[]::new);
    return dot(x, qx).multiply(HALF).add(dot(c, x));
  }

  private BigDecimal[] minimiser(BigDecimal[][] matrix, BigDecimal[] linear, BigDecimal lambda) {
    int always = (1 << equalities) - 1;
    for (int active = always; active < 1 << b.length; active = (active + 1) | always) {
      BigDecimal[] x = stationary(matrix, linear, lambda, active);
      boolean consistent = true;
      for (int j = equalities; j < b.length; j++) {
        consistent &= (excess(j, x).signum() > 0) == ((active >> j & 1) == 1);
      }
      if (consistent) {
        return x;
      }
    }
    throw new AssertionError("No active set is consistent.");
  }

  private BigDecimal[] stationary(
      BigDecimal[][] matrix, BigDecimal[] linear, BigDecimal lambda, int active) {
    int d = linear.length;
    BigDecimal[][] system = new BigDecimal[d][];
    for (int i = 0; i < d; i++) {
      system[i] = Arrays.copyOf(matrix[i], d + 1);
      system[i][d] = linear[i].negate();
      for (int j = 0; j < b.length; j++) {
        if ((active >> j & 1) == 1) {
          BigDecimal[] row = Arrays.copyOf(a[j], d + 1);
          row[d] = b[j];
          addMultiple(system[i], weight(j, lambda).multiply(a[j][i]), row);
        }
      }
    }
    for (int pivot = 0; pivot < d; pivot++) {
      for (int i = 0; i < d; i++) {
        if (i != pivot) {
          addMultiple(
              system[i],
              system[i][pivot].divide(system[pivot][pivot], DIGITS).negate(),
              system[pivot]);
        }
      }
    }
    BigDecimal[] x = new BigDecimal[d];
    Arrays.setAll(x, i -> system[i][d].divide(system[i][i], DIGITS));
    return x;
  }

  private static void addMultiple(BigDecimal[] row, BigDecimal factor, BigDecimal[] other) {
    Arrays.setAll(row, k -> row[k].add(factor.multiply(other[k]), DIGITS));
  }

  private static double squaredDistance(BigDecimal[] x, BigDecimal[] y) {
    return dot(x, x).add(dot(y, y)).subtract(dot(x, y)).subtract(dot(x, y)).doubleValue();
  }

  private static BigDecimal dot(BigDecimal[] x, BigDecimal[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < x.length; i++) {
      sum = sum.add(x[i].multiply(y[i]));
    }
    return sum;
  }

  private static BigDecimal[] exact(double[] values) {
    return Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }
}
