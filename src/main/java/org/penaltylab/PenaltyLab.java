package org.penaltylab;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.penaltylab.data.Dataset;
import org.penaltylab.formula.Statement;
import org.penaltylab.linalg.Grid;
import org.penaltylab.linalg.Require;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.model.Ball;
import org.penaltylab.model.Box;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.L1Ball;
import org.penaltylab.model.Levels;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.RandomSlabs;
import org.penaltylab.model.RuleFamily;
import org.penaltylab.model.SelfCheck;
import org.penaltylab.model.Simplex;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.Sparsity;
import org.penaltylab.model.TriangleInequalities;
import org.penaltylab.model.Union;
import org.penaltylab.model.UserObjective;
import org.penaltylab.model.UserSet;

/**
 * The whole vocabulary, for {@code import static org.penaltylab.PenaltyLab.*}. Everything made here
 * is immutable and copies its arrays. A bad argument throws {@link IllegalArgumentException}.
 */
public final class PenaltyLab {
  /** Stands in an {@link #exercise} until the student puts a number in its place. */
  public static final double UNANSWERED = Double.NaN;

  private PenaltyLab() {}

  // Problems

  /** The problem of minimising f, so far without constraints. */
  public static Problem minimize(Objective f) {
    return Problem.of(Statement.minimizing(Require.present(f, "The objective")));
  }

  /**
   * Minimises a formula such as {@code "x^2 y^2"}. Variables are ordered by name, x2 before x10.
   */
  public static Problem minimize(String formula) {
    return Problem.of(Statement.minimizing(Require.present(formula, "The formula")));
  }

  /** Minimises a formula in which some names, here and in typed constraints, stand for numbers. */
  public static Problem minimize(String formula, Map<String, Double> parameters) {
    return Problem.of(
        Statement.minimizing(
            Require.present(formula, "The formula"), Require.present(parameters, "parameters")));
  }

  /** {@code count} numbers from {@code from} to {@code to}, both included, in equal ratios. */
  public static double[] logspace(double from, double to, int count) {
    return Grid.geometric(from, to, count);
  }

  /** {@code count} numbers from {@code from} to {@code to}, both included, in equal steps. */
  public static double[] linspace(double from, double to, int count) {
    return Grid.linear(from, to, count);
  }

  // Objectives

  /** f(x) = ½xᵀQx + cᵀx. Only Q's symmetric part counts. A gradient costs Q's nonzeros. */
  public static Objective quadratic(double[][] q, double[] c) {
    return new Quadratic(q, c, 0);
  }

  /** f(x) = ½‖x − c‖², whose minimiser over X is the projection of c. */
  public static Objective distanceTo(double[] c) {
    return new Distance(c);
  }

  /**
   * f(x) = (1/n) Σ log(1 + exp(−yᵢaᵢᵀx)), without an intercept; the larger of the two labels is +1.
   * Add {@code .l2(ℓ)} for (ℓ/2)‖x‖². A gradient costs one pass over the data.
   */
  public static Objective logistic(Dataset data) {
    return LinearModel.logistic(data);
  }

  /**
   * f(x) = (1/2n) Σ (aᵢᵀx − yᵢ)², without an intercept. A gradient costs one pass over the data.
   */
  public static Objective leastSquares(Dataset data) {
    return LinearModel.leastSquares(data);
  }

  /** Your own smooth f of d variables. Its gradient comes from differences, at 4d values each. */
  public static Objective objective(int d, ToDoubleFunction<double[]> f) {
    return new UserObjective(d, f, null);
  }

  /** Your own smooth f of d variables, with its gradient. {@link #checkGradient} tests the pair. */
  public static Objective objective(
      int d, ToDoubleFunction<double[]> f, UnaryOperator<double[]> gradient) {
    return new UserObjective(d, f, Require.present(gradient, "The gradient"));
  }

  /** Compares f's gradient with central differences, at the given points or at 20 seeded ones. */
  public static SelfCheck checkGradient(Objective f, double[]... points) {
    return SelfCheck.ofGradient(f, points);
  }

  // Single sets

  /** {x : aᵀx ≤ b}. */
  public static Constraints halfSpace(double[] a, double b) {
    return halfSpaces(new double[][] {Require.vector(a, "a")}, new double[] {b});
  }

  /** {x : aᵀx ≤ b} in d variables, where a has the given values in the given columns, from 0. */
  public static Constraints halfSpace(int d, int[] columns, double[] values, double b) {
    return halfSpaces(d, new int[][] {columns}, new double[][] {values}, new double[] {b});
  }

  /** {x : aᵀx = b}. */
  public static Constraints hyperplane(double[] a, double b) {
    return hyperplanes(new double[][] {Require.vector(a, "a")}, new double[] {b});
  }

  /** {x : lo ≤ x ≤ hi}, as one set; an end may be infinite. */
  public static Constraints box(double[] lo, double[] hi) {
    return new Box(lo, hi);
  }

  /** {x : ‖x − centre‖ ≤ r}. */
  public static Constraints ball(double[] centre, double r) {
    return new Ball(centre, r);
  }

  /** {x : ‖x − centre‖₁ ≤ r}. */
  public static Constraints l1Ball(double[] centre, double r) {
    return new L1Ball(centre, r);
  }

  /** {x : x ≥ 0, Σxᵢ = 1} in d variables. */
  public static Constraints simplex(int d) {
    return new Simplex(d);
  }

  /** Your own closed convex set in d variables, by its projection. See {@link #checkProjection}. */
  public static Constraints set(int d, UnaryOperator<double[]> projection) {
    return new UserSet(d, projection, true);
  }

  /** Tests the laws that a projection obeys, at seeded points of several sizes. */
  public static SelfCheck checkProjection(Constraints sets) {
    return SelfCheck.ofProjection(sets);
  }

  // Families of sets

  /** One set aⱼᵀx ≤ bⱼ for each row of A. A pass over them costs A's nonzeros. */
  public static Constraints halfSpaces(double[][] a, double[] b) {
    return Slabs.halfSpaces(Rows.copyOf(a, "A"), b);
  }

  /** Half-spaces from sparse rows: row j has {@code values[j]} in {@code columns[j]}, from 0. */
  public static Constraints halfSpaces(int d, int[][] columns, double[][] values, double[] b) {
    return Slabs.halfSpaces(RowsBuilder.sparse(d, columns, values), b);
  }

  /** One set aⱼᵀx = bⱼ for each row of A. */
  public static Constraints hyperplanes(double[][] a, double[] b) {
    return Slabs.hyperplanes(Rows.copyOf(a, "A"), b);
  }

  /** One set loⱼ ≤ aⱼᵀx ≤ hiⱼ for each row of A; the ends may be equal or infinite. */
  public static Constraints slabs(double[][] a, double[] lo, double[] hi) {
    return Slabs.of(a, lo, hi);
  }

  /** Slabs from sparse rows: row j has {@code values[j]} in {@code columns[j]}, from 0. */
  public static Constraints slabs(
      int d, int[][] columns, double[][] values, double[] lo, double[] hi) {
    return new Slabs(RowsBuilder.sparse(d, columns, values), lo, hi);
  }

  /** m seeded linear constraints in d variables with a common point: ⌊m/2⌋ equalities, then ≤. */
  public static Constraints randomLinear(int m, int d, long seed) {
    return RandomSlabs.draw(m, d, seed);
  }

  /** The 3·C(points, 3) half-spaces that make d₀₁, d₀₂, …, d₁₂, … a metric. None is stored. */
  public static Constraints triangleInequalities(int points) {
    return new TriangleInequalities(points);
  }

  /**
   * Your own family, never stored: {@code rule} makes the convex set of each index from 0 to count
   * − 1. It is called again in every pass, on one thread, and must give the same set each time.
   */
  public static Constraints family(long count, LongFunction<Constraints> rule) {
    return new RuleFamily(count, rule);
  }

  // Nonconvex sets

  /** The union of single sets. In a tie, the projection goes to the one listed first. */
  public static Constraints union(Constraints... sets) {
    return new Union(Arrays.asList(Require.present(sets, "sets")));
  }

  /** {x : aᵀx is an integer}. In a tie, the projection goes to the smaller one. */
  public static Constraints integerLevels(double[] a) {
    return Levels.integers(a);
  }

  /** {x : aᵀx is one of the values}. In a tie, the projection goes to the smaller one. */
  public static Constraints levels(double[] a, double... values) {
    return Levels.among(a, values);
  }

  /**
   * At most s of the coordinates in {@code block} are nonzero; of all d, if no block is given.
   * Coordinates count from 0. In a tie, the projection keeps the earlier one.
   */
  public static Constraints atMostNonzeros(int d, int s, int... block) {
    return new Sparsity(d, s, block);
  }

  /** Your own closed set that need not be convex, by a map to one of its nearest points. */
  public static Constraints nonconvexSet(int d, UnaryOperator<double[]> projection) {
    return new UserSet(d, projection, false);
  }

  // Exercises

  /** Checks an answer against a measurement, to 1%, without showing the measured value. */
  public static Exercise exercise(double answer, DoubleSupplier measurement) {
    return Exercise.measuring(answer, measurement);
  }

  /** Checks that an answer meets a condition, for questions with many right answers. */
  public static Exercise exercise(double answer, DoublePredicate condition) {
    return Exercise.requiring(answer, condition);
  }
}
