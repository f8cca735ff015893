package org.penaltylab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.work.Numbers;

/**
 * A set X(t) = {x : g(x, t) ≤ 0} for each t in a box of one or two parameters. It counts as one of
 * the m sets, whose squared distance is the mean of dist²(x, X(t)) over t. It has no projection, so
 * whatever does not know of continua is refused.
 */
public final class Continuum extends Constraints {
  /** A name, and the values that it takes. */
  public record Parameter(String name, Interval range) {}

  private final List<Parameter> parameters;
  private final Objective g;
  private final boolean linear;
  private final Function<double[], Constraints> rule;
  private final boolean convex;

  /**
   * Makes a few of the sets, so that a mistake shows at once.
   *
   * @param g a formula of x and then t
   * @param linear whether each set is a half-space, a slab or a hyperplane, and g its excess
   * @param rule makes the set of one t
   */
  public Continuum(
      List<Parameter> parameters,
      Objective g,
      boolean linear,
      Function<double[], Constraints> rule) {
    this.parameters = List.copyOf(parameters);
    this.g = g;
    this.linear = linear;
    this.rule = rule;
    convex = grid(5).stream().map(rule).filter(set -> !set.isConvex()).count() == 0;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** The function of x and then t that is positive outside X(t). */
  public Objective g() {
    return g;
  }

  boolean isLinear() {
    return linear;
  }

  Interval range(int k) {
    return parameters.get(k).range();
  }

  /** So many equally spaced values of each parameter, ends included; the first runs fastest. */
  public List<double[]> grid(int each) {
    List<double[]> points = new ArrayList<>();
    for (int j = 0; j < (parameters.size() == 1 ? each : each * each); j++) {
      points.add(
          placed((double) (j % each) / (each - 1), (double) Math.floorDiv(j, each) / (each - 1)));
    }
    return points;
  }

  /** The t that lies at these shares of the ranges. */
  double[] placed(double... shares) {
    double[] t = new double[parameters.size()];
    Arrays.setAll(
        t,
        k ->
            shares[k] == 1
                ? range(k).hi()
                : range(k).lo() + shares[k] * (range(k).hi() - range(k).lo()));
    return t;
  }

  /** (x, t), which is what g takes. */
  public static double[] joined(double[] x, double[] t) {
    double[] both = Arrays.copyOf(x, x.length + t.length);
    System.arraycopy(t, 0, both, x.length, t.length);
    return both;
  }

  /** g(x, t); ∞ where it has no value, since such a point is outside. */
  double excess(double[] x, double[] t) {
    double value = g.value(joined(x, t));
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  /** The size of the terms that cancel in g(x, t), to which its rounding is relative. */
  double terms(double[] x, double[] t) {
    double[] gradient = g.gradient(joined(x, t));
    // An entry that should be 0 inherits the rounding of the others.
    double least = 1e-4 * Vectors.largest(x);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.abs(gradient[i]) * Math.max(Math.abs(x[i]), least);
    }
    return Double.isFinite(sum) ? sum : 0;
  }

  /** X(t), under a name that gives t. */
  public Constraints at(double[] t) {
    return set(t).named(name() + " [" + where(t) + "]");
  }

  Constraints set(double[] t) {
    Constraints set = rule.apply(t);
    if (convex && !set.isConvex()) {
      throw new IllegalArgumentException(
          "\"%s\" is not convex at %s, as it is elsewhere. State that part of the range apart."
              .formatted(name(), where(t)));
    }
    return set;
  }

  /** "t = 0.5". */
  public String where(double[] t) {
    return where(parameters, t);
  }

  public static String where(List<Parameter> parameters, double[] t) {
    return IntStream.range(0, t.length)
        .mapToObj(k -> parameters.get(k).name() + " = " + Numbers.text(t[k], 10))
        .collect(Collectors.joining(", "));
  }

  /** x − Πx for X(t), as a new vector. */
  double[] residual(double[] x, double[] t) {
    if (linear) {
      double[] both = joined(x, t);
      double excess = g.value(both);
      if (excess <= 0) {
        return new double[x.length];
      }
      double[] normal = Arrays.copyOf(g.gradient(both), x.length);
      Vectors.scale(excess / Vectors.dot(normal, normal), normal);
      if (Vectors.isFinite(normal)) {
        return normal;
      }
    }
    double[] residual = new double[x.length];
    if (excess(x, t) > 0) {
      set(t).addResidual(0, x, 1, residual);
    }
    return residual;
  }

  /** The refusal of something that does not take a continuum. */
  public IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        ("%s does not take a continuum, and \"%s\" is one. Use solve(), penalized(λ), sweep(…),"
                + " landscape(λ) or sgd(); or state finitely many sets, as in for i in 0..100.")
            .formatted(what, name()));
  }

  @Override
  public void project(long j, double[] x, double[] out) {
    throw refusal("This call");
  }

  @Override
  public Constraints member(long j) {
    throw refusal("This call");
  }

  @Override
  protected Optional<ConstraintFunction> defaultFunction(long j) {
    throw refusal("This call");
  }

  @Override
  public long count() {
    return 1;
  }

  @Override
  public int dimension() {
    return g.dimension() - parameters.size();
  }

  @Override
  public boolean isConvex() {
    return convex;
  }

  @Override
  public boolean isEndless() {
    return true;
  }

  /** That of a quadrature. */
  @Override
  public double cost() {
    return (linear ? 1e5 : 3e6) * (parameters.size() == 1 ? 1 : 50);
  }

  @Override
  protected String describe() {
    return "a continuum of sets";
  }
}
