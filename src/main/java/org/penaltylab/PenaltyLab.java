package org.penaltylab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.penaltylab.data.Csv;
import org.penaltylab.data.Dataset;
import org.penaltylab.data.Libsvm;
import org.penaltylab.data.LinearSystem;
import org.penaltylab.data.NdArrays;
import org.penaltylab.data.Npy;
import org.penaltylab.data.Synthetic;
import org.penaltylab.data.Tabular;
import org.penaltylab.data.collection.Library;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.HeatMaps;
import org.penaltylab.figures.Plots;
import org.penaltylab.figures.Tables;
import org.penaltylab.figures.results.RegularityFigures;
import org.penaltylab.files.ProblemFile;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.linalg.Grid;
import org.penaltylab.linalg.Pairs;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.UnitRows;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Distance;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Quadratic;
import org.penaltylab.model.RuleFamily;
import org.penaltylab.model.SelfCheck;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.TriangleInequalities;
import org.penaltylab.model.Union;
import org.penaltylab.model.UserObjective;
import org.penaltylab.model.UserSet;
import org.penaltylab.model.curved.AffineSpace;
import org.penaltylab.model.curved.Ellipsoids;
import org.penaltylab.model.curved.LevelSets;
import org.penaltylab.model.curved.SemidefiniteCone;
import org.penaltylab.model.sets.Ball;
import org.penaltylab.model.sets.Box;
import org.penaltylab.model.sets.L1Ball;
import org.penaltylab.model.sets.Levels;
import org.penaltylab.model.sets.RandomSlabs;
import org.penaltylab.model.sets.Simplex;
import org.penaltylab.model.sets.Sparsity;
import org.penaltylab.solvers.methods.Epapd;
import org.penaltylab.solvers.methods.GradientDescent;
import org.penaltylab.solvers.methods.IncreasingPenalty;
import org.penaltylab.solvers.methods.Katyusha;
import org.penaltylab.solvers.methods.Nesterov;
import org.penaltylab.solvers.methods.Projected;
import org.penaltylab.solvers.methods.Saga;
import org.penaltylab.solvers.methods.Sarah;
import org.penaltylab.solvers.methods.Sgd;
import org.penaltylab.solvers.methods.ShiftedSets;
import org.penaltylab.solvers.methods.Sppg;
import org.penaltylab.solvers.methods.Svrg;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.CounterexampleSearch;
import org.penaltylab.studies.RegularityStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.TypedBound;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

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
    return Problem.of(Statement.minimizing(formula, parameters));
  }

  /**
   * The problem of maximising f, which is solved as that of minimising −f. A solution's {@code
   * objective()} is the maximised value; sweeps, bounds and traces speak of −f.
   *
   * @since 0.2
   */
  public static Problem maximize(Objective f) {
    return Problem.of(Statement.maximizing(f));
  }

  /**
   * Maximises a formula such as {@code "x y z"}; see {@link #maximize(Objective)}.
   *
   * @since 0.2
   */
  public static Problem maximize(String formula) {
    return maximize(formula, Map.of());
  }

  /**
   * Maximises a formula in which some names stand for numbers.
   *
   * @since 0.2
   */
  public static Problem maximize(String formula, Map<String, Double> parameters) {
    return Problem.of(Statement.maximizing(formula, parameters));
  }

  /** A problem from blackboard text or LaTeX, as the {@code %%problem} magic takes it. */
  public static Problem problem(String text) {
    return problem(text, Map.of());
  }

  /**
   * The problem that a file holds, which may be compressed: MPS, QPS, CPLEX LP or typed text, told
   * apart by their content. In the first three each row is a set, and so are each variable's
   * bounds. {@link Problem#notes} gives the choices that were made.
   *
   * @since 0.2
   */
  public static Problem problem(Path file) {
    return Problem.of(ProblemFile.read(file));
  }

  /**
   * A problem whose text names data: numbers, {@code double[]}, {@code double[][]}, {@code
   * INDArray} or numeric Tablesaw columns. They are copied.
   *
   * @since 0.2
   */
  public static Problem problem(String text, Map<String, ?> data) {
    Blackboard board = Blackboard.parse(Require.present(text, "The text"), data);
    Problem problem = Problem.of(board.statement());
    return board.searchBox().map(box -> problem.searchIn(box.lo(), box.hi())).orElse(problem);
  }

  /**
   * {@code count} numbers in equal ratios, with both ends included. Unlike NumPy's, it takes the
   * ends themselves and not their exponents: {@code logspace(1, 1e6, 7)} is 1, 10, …, 10⁶.
   */
  public static double[] logspace(double from, double to, int count) {
    return Grid.geometric(from, to, count);
  }

  /** {@code count} numbers in equal steps, with both ends included. */
  public static double[] linspace(double from, double to, int count) {
    return Grid.linear(from, to, count);
  }

  // Objectives

  /** f(x) = ½xᵀQx + cᵀx. Only Q's symmetric part counts. A gradient costs Q's nonzeros. */
  public static Objective quadratic(double[][] q, double[] c) {
    return new Quadratic(q, c, 0);
  }

  /**
   * f(x) = ½xᵀQx + cᵀx in d variables, for the sparse Q that has {@code values[k]} in {@code
   * rows[k]} and {@code columns[k]}, from 0. Give both triangles, since only Q's symmetric part
   * counts; entries in one place add up. It costs O(d + entries).
   *
   * @since 0.3
   */
  public static Objective quadratic(int d, int[] rows, int[] columns, double[] values, double[] c) {
    return Quadratic.ofEntries(d, rows, columns, values, c);
  }

  /** f(x) = ½‖x − c‖², whose minimiser over X is the projection of c. */
  public static Objective distanceTo(double[] c) {
    return new Distance(c);
  }

  /**
   * f(x) = (1/n) Σ log(1 + exp(−yᵢaᵢᵀx)); the larger of the two labels is +1. Add {@code .l2(ℓ)}
   * for (ℓ/2)‖x‖², and give {@code data.withIntercept()} for an intercept. A gradient costs one
   * pass over the data.
   */
  public static Objective logistic(Dataset data) {
    return LinearModel.logistic(data);
  }

  /**
   * f(x) = (1/2n) Σ (aᵢᵀx − yᵢ)². Give {@code data.withIntercept()} for an intercept. A gradient
   * costs one pass over the data.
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

  /**
   * {x : Σ (xᵢ − centreᵢ)²/semiAxesᵢ² ≤ 1}. A projection costs O(d).
   *
   * @since 0.2
   */
  public static Constraints ellipsoid(double[] centre, double[] semiAxes) {
    return Ellipsoids.alongAxes(centre, semiAxes);
  }

  /**
   * {x : (x − centre)ᵀP(x − centre) ≤ 1} for a positive semidefinite P. A projection costs O(d²).
   *
   * @since 0.2
   */
  public static Constraints ellipsoid(double[] centre, double[][] p) {
    return Ellipsoids.ofMatrix(centre, p);
  }

  /**
   * {x : ‖x − centre‖ = r}, which is not convex.
   *
   * @since 0.2
   */
  public static Constraints sphere(double[] centre, double r) {
    return Ellipsoids.sphere(centre, r);
  }

  /**
   * {x : lo ≤ ½xᵀQx + cᵀx ≤ hi} for any Q; the ends may be equal or infinite. The projection is
   * exact whether the set is convex or not, and costs O(d²) after one eigendecomposition.
   *
   * @since 0.2
   */
  public static Constraints quadric(double[][] q, double[] c, double lo, double hi) {
    return LevelSets.between(quadratic(q, c), lo, hi, false);
  }

  /**
   * {x : ‖Ax + b‖ ≤ cᵀx + d}. A projection costs a product with a square matrix.
   *
   * @since 0.2
   */
  public static Constraints secondOrderCone(double[][] a, double[] b, double[] c, double d) {
    return LevelSets.cone(a, b, c, d);
  }

  /**
   * {x : Ax = b} as one set, where {@link #hyperplanes} makes one for each row. A projection costs
   * d times the rank of A.
   *
   * @since 0.2
   */
  public static Constraints affine(double[][] a, double[] b) {
    return new AffineSpace(a, b);
  }

  /**
   * The symmetric positive semidefinite n × n matrices, written row by row in n² variables. A
   * projection costs an eigendecomposition, O(n³).
   *
   * @since 0.2
   */
  public static Constraints positiveSemidefinite(int n) {
    return new SemidefiniteCone(n);
  }

  /**
   * {x : g(x) ≤ 0} for a smooth g, such as {@code objective(d, x -> …)}. Unless g is known to be
   * convex, the projection is the best of several starts.
   *
   * @since 0.2
   */
  public static Constraints inequality(Objective g) {
    return LevelSets.between(g, Double.NEGATIVE_INFINITY, 0, false);
  }

  /**
   * {x : g(x) ≤ 0} for a g that is convex on your word. See {@link #checkProjection}.
   *
   * @since 0.2
   */
  public static Constraints convexInequality(Objective g) {
    return LevelSets.between(g, Double.NEGATIVE_INFINITY, 0, true);
  }

  /**
   * {x : g(x) = 0} for a smooth g. The projection is the best of several starts.
   *
   * @since 0.2
   */
  public static Constraints equation(Objective g) {
    return LevelSets.between(g, 0, 0, false);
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
    return Slabs.halfSpaces(UnitRows.copyOf(a, "A"), b);
  }

  /** Half-spaces from sparse rows: row j has {@code values[j]} in {@code columns[j]}, from 0. */
  public static Constraints halfSpaces(int d, int[][] columns, double[][] values, double[] b) {
    return Slabs.halfSpaces(UnitRows.of(RowsBuilder.sparse(d, columns, values)), b);
  }

  /** One set aⱼᵀx = bⱼ for each row of A. */
  public static Constraints hyperplanes(double[][] a, double[] b) {
    return Slabs.hyperplanes(UnitRows.copyOf(a, "A"), b);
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

  /**
   * A distribution of convex sets in d variables, with h = ½ E dist²: {@code draw} makes one set
   * from the random numbers that it is given, and from nothing else that is random. Only methods
   * that make no pass can take it, such as {@code sgd()}.
   *
   * @since 0.3
   */
  public static Constraints randomSets(int d, Function<RandomGenerator, Constraints> draw) {
    return RuleFamily.ofDistribution(d, draw);
  }

  /**
   * The distances d₀₁, d₀₂, …, d₁₂, … between points given as rows, in the order of {@link
   * #triangleInequalities}.
   */
  public static double[] pairwiseDistances(double[][] points) {
    return Pairs.distances(points);
  }

  /** The symmetric matrix of the distances d₀₁, d₀₂, …, d₁₂, …, with a zero diagonal. */
  public static double[][] distanceMatrix(double[] distances) {
    return Pairs.matrix(distances);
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

  // Data

  /** A LIBSVM file, plain or .gz, .bz2 or .xz. Indices count from 1, or from 0 if 0 occurs. */
  public static Dataset readLibsvm(Path path) {
    return Libsvm.read(path);
  }

  /** A LIBSVM file with a stated number of features, of which it may leave the last unused. */
  public static Dataset readLibsvm(Path path, int features) {
    return Libsvm.read(path, features);
  }

  /**
   * A CSV, .xlsx or ARFF file with a header; every column but {@code label} is a feature.
   * Separator, decimal mark and encoding are detected. Text of a few levels becomes indicators, and
   * incomplete rows are left out: read the summary. The label {@code "species=setosa"} sets that
   * class against the rest.
   */
  public static Dataset readCsv(Path path, String label) {
    return Csv.read(path, label);
  }

  /**
   * A CSV file whose decimal mark, '.' or ',', is given because numbers such as 1.234 leave it
   * open.
   */
  public static Dataset readCsv(Path path, String label, char decimalMark) {
    return Csv.read(path, label, decimalMark);
  }

  /**
   * A CSV file with only these columns as features, in this order.
   *
   * @since 0.2
   */
  public static Dataset readCsv(Path path, String label, String... features) {
    return Csv.read(path, label, features);
  }

  /**
   * The same, with the decimal mark given.
   *
   * @since 0.2
   */
  public static Dataset readCsv(Path path, String label, char decimalMark, String... features) {
    return Csv.read(path, label, decimalMark, features);
  }

  /**
   * A CSV file without a header. The label's position counts from 0, or from the end if negative.
   *
   * @since 0.2
   */
  public static Dataset readCsv(Path path, int labelColumn) {
    return Csv.read(path, labelColumn);
  }

  /**
   * The same, with the decimal mark given.
   *
   * @since 0.2
   */
  public static Dataset readCsv(Path path, int labelColumn, char decimalMark) {
    return Csv.read(path, labelColumn, decimalMark);
  }

  /**
   * A CSV, .xlsx or ARFF file as a Tablesaw table of doubles and text, to filter before {@code
   * dataset(table, label)}.
   *
   * @since 0.2
   */
  public static Table readTable(Path path) {
    return Csv.readTable(path);
  }

  /**
   * The same, with the decimal mark given.
   *
   * @since 0.2
   */
  public static Table readTable(Path path, char decimalMark) {
    return Csv.readTable(path, decimalMark);
  }

  /**
   * The named sheet of an .xlsx workbook as a table; {@code dataset(table, label)} makes it a data
   * set.
   *
   * @since 0.3
   */
  public static Table readTable(Path workbook, String sheet) {
    return Csv.readTable(workbook, sheet);
  }

  /** Samples of shape (n, d) and their labels, from two of NumPy's .npy files. */
  public static Dataset readNpy(Path samples, Path labels) {
    return Npy.read(samples, labels);
  }

  /**
   * One linear constraint for each row of a CSV, .xlsx or ARFF file: coefficients, then columns lo
   * and hi, or sense and rhs. A problem ties the coefficients to its variables or features by name.
   */
  public static Constraints readConstraints(Path path) {
    return constraints(LinearSystem.readCsv(path));
  }

  /** Linear constraints from a CSV file whose decimal mark, '.' or ',', is given. */
  public static Constraints readConstraints(Path path, char decimalMark) {
    return constraints(LinearSystem.readCsv(path, decimalMark));
  }

  /**
   * Linear constraints from the named sheet of an .xlsx workbook.
   *
   * @since 0.3
   */
  public static Constraints readConstraints(Path workbook, String sheet) {
    return constraints(LinearSystem.readSheet(workbook, sheet));
  }

  private static Constraints constraints(LinearSystem read) {
    return new Slabs(read.rows(), read.lower(), read.upper())
        .withColumnNames(read.columnNames(), read.textColumns())
        .withNotes(read.notes())
        .named(read.name());
  }

  /**
   * A data set of the LIBSVM collection, such as "a1a": from PENALTYLAB_DATA, the cache, or by
   * download. It never substitutes.
   */
  public static Dataset dataset(String name) {
    return Library.standard().get(name);
  }

  /** As {@link #dataset(String)}, but empty if the data set cannot be had, as when offline. */
  public static Optional<Dataset> findDataset(String name) {
    return Library.standard().find(name);
  }

  /** A copy of samples, one a row, and their labels. */
  public static Dataset dataset(double[][] samples, double[] labels) {
    return Tabular.of(samples, labels);
  }

  /** The same from ND4J arrays. */
  public static Dataset dataset(INDArray samples, INDArray labels) {
    return dataset(NdArrays.matrix(samples, "samples"), NdArrays.vector(labels, "labels"));
  }

  /** A copy of a Tablesaw table; every column but {@code label} is a feature. */
  public static Dataset dataset(Table table, String label) {
    return Tabular.of(table, label);
  }

  /**
   * The same with only these columns as features, in this order.
   *
   * @since 0.2
   */
  public static Dataset dataset(Table table, String label, String... features) {
    return Tabular.of(table, label, features);
  }

  /** Seeded sparse 0/1 features like a1a's, with labels ±1; its name says "synthetic". */
  public static Dataset syntheticClassification(int rows, int features, long seed) {
    return Synthetic.classification(rows, features, seed);
  }

  /** Seeded normal features with noisy linear labels; its name says "synthetic". */
  public static Dataset syntheticRegression(int rows, int features, long seed) {
    return Synthetic.regression(rows, features, seed);
  }

  // The same from ND4J arrays

  /** As {@link #quadratic(double[][], double[])}. */
  public static Objective quadratic(INDArray q, INDArray c) {
    return quadratic(NdArrays.matrix(q, "Q"), NdArrays.vector(c, "c"));
  }

  /** As {@link #distanceTo(double[])}. */
  public static Objective distanceTo(INDArray c) {
    return distanceTo(NdArrays.vector(c, "c"));
  }

  /** As {@link #halfSpace(double[], double)}. */
  public static Constraints halfSpace(INDArray a, double b) {
    return halfSpace(NdArrays.vector(a, "a"), b);
  }

  /** As {@link #hyperplane(double[], double)}. */
  public static Constraints hyperplane(INDArray a, double b) {
    return hyperplane(NdArrays.vector(a, "a"), b);
  }

  /** As {@link #box(double[], double[])}. */
  public static Constraints box(INDArray lo, INDArray hi) {
    return box(NdArrays.vector(lo, "lo"), NdArrays.vector(hi, "hi"));
  }

  /** As {@link #ball(double[], double)}. */
  public static Constraints ball(INDArray centre, double r) {
    return ball(NdArrays.vector(centre, "centre"), r);
  }

  /** As {@link #l1Ball(double[], double)}. */
  public static Constraints l1Ball(INDArray centre, double r) {
    return l1Ball(NdArrays.vector(centre, "centre"), r);
  }

  /**
   * As {@link #ellipsoid(double[], double[])} for a vector, and as {@link #ellipsoid(double[],
   * double[][])} for a matrix.
   *
   * @since 0.2
   */
  public static Constraints ellipsoid(INDArray centre, INDArray shape) {
    double[] middle = NdArrays.vector(centre, "centre");
    return Require.present(shape, "shape").rank() == 2 && shape.rows() == shape.columns()
        ? ellipsoid(middle, NdArrays.matrix(shape, "P"))
        : ellipsoid(middle, NdArrays.vector(shape, "semiAxes"));
  }

  /**
   * As {@link #sphere(double[], double)}.
   *
   * @since 0.2
   */
  public static Constraints sphere(INDArray centre, double r) {
    return sphere(NdArrays.vector(centre, "centre"), r);
  }

  /**
   * As {@link #quadric(double[][], double[], double, double)}.
   *
   * @since 0.2
   */
  public static Constraints quadric(INDArray q, INDArray c, double lo, double hi) {
    return quadric(NdArrays.matrix(q, "Q"), NdArrays.vector(c, "c"), lo, hi);
  }

  /**
   * As {@link #secondOrderCone(double[][], double[], double[], double)}.
   *
   * @since 0.2
   */
  public static Constraints secondOrderCone(INDArray a, INDArray b, INDArray c, double d) {
    return secondOrderCone(
        NdArrays.matrix(a, "A"), NdArrays.vector(b, "b"), NdArrays.vector(c, "c"), d);
  }

  /**
   * As {@link #affine(double[][], double[])}.
   *
   * @since 0.2
   */
  public static Constraints affine(INDArray a, INDArray b) {
    return affine(NdArrays.matrix(a, "A"), NdArrays.vector(b, "b"));
  }

  /** As {@link #halfSpaces(double[][], double[])}. */
  public static Constraints halfSpaces(INDArray a, INDArray b) {
    return halfSpaces(NdArrays.matrix(a, "A"), NdArrays.vector(b, "b"));
  }

  /** As {@link #hyperplanes(double[][], double[])}. */
  public static Constraints hyperplanes(INDArray a, INDArray b) {
    return hyperplanes(NdArrays.matrix(a, "A"), NdArrays.vector(b, "b"));
  }

  /** As {@link #slabs(double[][], double[], double[])}. */
  public static Constraints slabs(INDArray a, INDArray lo, INDArray hi) {
    return slabs(NdArrays.matrix(a, "A"), NdArrays.vector(lo, "lo"), NdArrays.vector(hi, "hi"));
  }

  /** As {@link #integerLevels(double[])}. */
  public static Constraints integerLevels(INDArray a) {
    return integerLevels(NdArrays.vector(a, "a"));
  }

  /** As {@link #levels(double[], double...)}. */
  public static Constraints levels(INDArray a, double... values) {
    return levels(NdArrays.vector(a, "a"), values);
  }

  // Methods

  /**
   * Algorithm 1: x ← x − ωₖ(∇fᵢ(x) + λ∇hⱼ(x)), ωₖ = α/(2α(L_max + λ) + k). A step costs one sample
   * and one set.
   */
  public static Method sgd() {
    return Method.of(Sgd.DESCRIPTOR);
  }

  /** x ← x − ∇F_λ(x)/(L + λ). A step takes all samples and all sets, and is an epoch. */
  public static Method gradientDescent() {
    return Method.of(GradientDescent.DESCRIPTOR);
  }

  /** Gradient descent with Nesterov's momentum and restarts, at the rate √((L + λ)/μ). */
  public static Method nesterov() {
    return Method.of(Nesterov.DESCRIPTOR);
  }

  /**
   * SGD whose noise is cancelled by a snapshot's full gradient, once an epoch. It stores nothing
   * for a sample or a set.
   */
  public static Method svrg() {
    return Method.of(Svrg.DESCRIPTOR);
  }

  /** SGD on a gradient estimate that is exact once an epoch and is then updated step by step. */
  public static Method sarah() {
    return Method.of(Sarah.DESCRIPTOR);
  }

  /**
   * SGD whose noise is cancelled by stored gradients: one number for a sample or a slab, a vector
   * for another set.
   */
  public static Method saga() {
    return Method.of(Saga.DESCRIPTOR);
  }

  /**
   * SVRG with momentum, at the rate √((L_max + λ)/μ); the inner method for the quadratic schedule.
   * A step costs O(d).
   */
  public static Method katyusha() {
    return Method.of(Katyusha.DESCRIPTOR);
  }

  /**
   * Algorithm 2: rounds of the inner method on F_λ while λ grows; the linear schedule and Option II
   * unless set.
   */
  public static Method increasingPenalty(Method inner) {
    return Method.around(IncreasingPenalty.DESCRIPTOR, inner);
  }

  /**
   * Not in the paper: rounds of the inner method on f + (λ/m) Σ hⱼ(x + sⱼ), with shifts sⱼ that
   * lead to x* at a finite λ. For convex sets. Its linear rate is measured, not proved.
   */
  public static Method shiftedSets(Method inner) {
    return Method.around(ShiftedSets.DESCRIPTOR, inner);
  }

  /** A step of the inner method on f, then the full projection Π, warm-started. */
  public static Method projected(Method inner) {
    return Method.around(Projected.DESCRIPTOR, inner);
  }

  /**
   * S-PPG, a stochastic splitting method after Ryu and Yin. It stores a vector for each of max(n,
   * m) terms.
   */
  public static Method sppg() {
    return Method.of(Sppg.DESCRIPTOR);
  }

  /**
   * An accelerated primal-dual method on the exact penalty f + ρ Σ dist(x, Xⱼ), in the style of
   * EPAPD. A step takes all samples and sets.
   */
  public static Method epapd() {
    return Method.of(Epapd.DESCRIPTOR);
  }

  /**
   * Your own method on F_λ. {@code setUp} is called at the start of each run, and returns the step:
   * a function from x, which it may change, to the next x. State lives between the two arrows.
   *
   * <pre>{@code
   * var mine = method("my GD", o -> x -> {
   *   double[] g = o.gradient(x), r = o.penaltyGradient(x);
   *   double step = o.stepSize(1 / (o.smoothness() + o.lambda()));
   *   for (int t = 0; t < x.length; t++) x[t] -= step * (g[t] + o.lambda() * r[t]);
   *   return x;
   * });
   * }</pre>
   *
   * @since 0.2
   */
  public static Method method(String name, Function<Oracle, UnaryOperator<double[]>> setUp) {
    return Method.written(name, setUp);
  }

  /** The standard rules of a race, to be changed as in {@code raceRules().seeds(5).tuned()}. */
  public static RaceRules raceRules() {
    return RaceRules.STANDARD;
  }

  /**
   * Times the exact engine, and each method for its epochs, on problems with more and more sets.
   */
  public static Timings timings(List<Problem> problems, Method... methods) {
    return new Timings(problems, methods);
  }

  // Figures and tables

  /**
   * y against x. An axis is logarithmic where that suits its values; see {@link Figure#logAxes}.
   */
  public static Figure plot(double[] x, double[] y) {
    return Plots.of(x, y);
  }

  /** A function at the given values of x. */
  public static Figure plot(double[] x, DoubleUnaryOperator y) {
    return Plots.of(x, y);
  }

  /** Columns of a table against its column x; if none is named, all other numeric ones. */
  public static Figure plot(Table table, String x, String... columns) {
    return Plots.of(table, x, columns);
  }

  /**
   * Several {@link #points} and {@link #curve}s on the same linear axes, with a legend.
   *
   * @since 0.2
   */
  public static Figure plot(Series... series) {
    return Series.plot(series);
  }

  /**
   * A dot at each (xᵢ, yᵢ), for {@link #plot(Series...)}.
   *
   * @since 0.2
   */
  public static Series points(String name, double[] x, double[] y) {
    return new Series(name, x, y, false);
  }

  /**
   * A line through the (xᵢ, yᵢ) in their order, for {@link #plot(Series...)}.
   *
   * @since 0.2
   */
  public static Series curve(String name, double[] x, double[] y) {
    return new Series(name, x, y, true);
  }

  /**
   * The graph of a function over the given values of x, for {@link #plot(Series...)}.
   *
   * @since 0.2
   */
  public static Series curve(String name, double[] x, DoubleUnaryOperator y) {
    return curve(name, x, Plots.values(x, y));
  }

  /** A matrix as a picture, row 0 at the top. */
  public static Figure heatMap(String title, double[][] matrix) {
    return HeatMaps.of(Arrays.asList(title), Collections.singletonList(matrix));
  }

  /** Two matrices side by side on one scale of colours. */
  public static Figure heatMaps(
      String leftTitle, double[][] left, String rightTitle, double[][] right) {
    return HeatMaps.of(Arrays.asList(leftTitle, rightTitle), Arrays.asList(left, right));
  }

  /** Writes a table as CSV or LaTeX by the file's ending, .csv or .tex, and returns the file. */
  public static Path save(Table table, Path file) {
    return Tables.save(table, file);
  }

  /** A table as CSV, with numbers that read back exactly. */
  public static String csv(Table table) {
    return Tables.csv(table);
  }

  /** A table as a LaTeX tabular that needs no package. */
  public static String latex(Table table) {
    return Tables.latex(table);
  }

  // Sliders

  /** A slider over [from, to], in equal steps; it starts in the middle. */
  public static Control<Double> slider(String name, double from, double to) {
    return Control.slider(name, from, to);
  }

  /** A slider over [from, to], both positive, whose steps are equal ratios. */
  public static Control<Double> logSlider(String name, double from, double to) {
    return Control.logSlider(name, from, to);
  }

  /** A slider over the whole numbers from {@code from} to {@code to}. */
  public static Control<Integer> intSlider(String name, int from, int to) {
    return Control.intSlider(name, from, to);
  }

  /** A drop-down of the options, each shown by its {@code toString()}; it starts at the first. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static <T> Control<T> dropdown(String name, T... options) {
    return Control.dropdown(name, Arrays.asList(Require.present(options, "options")));
  }

  /**
   * A figure that is drawn anew as the control moves. The lambda may also return a sweep, a race or
   * a report; if it throws, the message shows in the figure's place.
   */
  public static <A> Interactive interact(Control<A> control, Function<A, ?> figure) {
    return Interactive.of(control, figure);
  }

  /** A figure that follows two controls. */
  public static <A, B> Interactive interact(
      Control<A> first, Control<B> second, BiFunction<A, B, ?> figure) {
    return Interactive.of(first, second, figure);
  }

  /**
   * A figure that follows any number of controls, whose values it reads by {@code
   * values.get(control)}.
   */
  public static Interactive interact(
      List<? extends Control<?>> controls, Function<Interactive.Values, ?> figure) {
    return Interactive.of(controls, figure);
  }

  // Theory

  /**
   * The paper's Table 1 with its constants, typeset; or other bounds by id: "T2", "S", "R1", "L1",
   * "I".
   */
  public static BoundsTable boundsTable(String... ids) {
    return new BoundsTable(ids);
  }

  /**
   * Your own bound on one of a sweep's six quantities, such as {@code "h <= K/(3 λ^2)"}, for {@code
   * sweep.bounds(…)}, {@code sweep.check(…)} and {@link #counterexample(Bound)}. Its formula may
   * use λ, L, μ, γ, g, G, Δ, K, m, μ_λ (the modulus of f + λh) and the other quantities. Its id is
   * "yours", or the name in {@code "name: h <= …"}.
   *
   * @param hypotheses "convex", "strongly convex", "smooth", "bounded below", "regular", or
   *     inequalities such as {@code "λ >= 2L/γ"}; that its constants exist goes without saying
   * @since 0.2
   */
  public static Bound bound(String inequality, String... hypotheses) {
    return TypedBound.parse(inequality, hypotheses);
  }

  /**
   * The simplest of about 250 seeded problems in up to three variables on which the bound is
   * violated, at one of {@code logspace(0.01, 1e6, 17)}. Finding none takes some seconds, and
   * proves nothing.
   *
   * @since 0.2
   */
  public static Optional<Problem> counterexample(Bound bound) {
    return CounterexampleSearch.against(List.of(Require.present(bound, "The bound")))
        .map(Problem::of);
  }

  /**
   * The same for any of the catalogue's bounds on x_λ with these ids, such as "T2" or "M.h".
   *
   * @since 0.2
   */
  public static Optional<Problem> counterexample(String id, String... more) {
    String[] ids =
        Stream.concat(Stream.of(id), Arrays.stream(Require.present(more, "ids")))
            .toArray(String[]::new);
    return CounterexampleSearch.against(Bounds.select(Bounds.EXACT, ids)).map(Problem::of);
  }

  /**
   * The paper's λh = (λ/2m) Σ dist²(x, Xⱼ), which every call takes unless it is given another.
   *
   * @since 0.2
   */
  public static Penalty distancePenalty() {
    return new Penalty(PenaltyKind.DISTANCE);
  }

  /**
   * The classical (λ/2m) Σ max(0, gⱼ)², with gⱼ² for an equation (Nocedal and Wright, Numerical
   * Optimization, section 17.1). It takes each gⱼ as it was written, so rescaling one changes x_λ.
   *
   * @since 0.2
   */
  public static Penalty quadraticPenalty() {
    return new Penalty(PenaltyKind.QUADRATIC);
  }

  /**
   * (λ/m) Σ dist(x, Xⱼ), which has a kink on each boundary. For a convex problem it gives x* itself
   * once λ &gt; m·max‖yⱼ‖ (Nocedal and Wright, section 17.2).
   *
   * @since 0.2
   */
  public static Penalty exactPenalty() {
    return new Penalty(PenaltyKind.EXACT);
  }

  /**
   * −(1/(mλ)) Σ log(−gⱼ), with linear equations kept exactly (Boyd and Vandenberghe, Convex
   * Optimization, section 11.2). x_λ lies inside X, which needs an interior. For a convex problem
   * with one inequality in each set, f(x_λ) − f* ≤ 1/λ.
   *
   * @since 0.2
   */
  public static Penalty logBarrier() {
    return new Penalty(PenaltyKind.BARRIER);
  }

  /**
   * Two lines through the origin of the plane at an angle in degrees; up to 90°, γ = (1 − cos θ)/2.
   */
  public static Constraints twoLines(double degrees) {
    return RegularityStudy.twoLines(degrees);
  }

  /** The measured γ of two lines against their angle, over its formula. */
  public static Figure gammaAgainstAngle() {
    return RegularityFigures.againstAngle();
  }

  // In a notebook

  /** Prints a one-screen guide. */
  public static void help() {
    System.out.print(Guide.TEXT);
  }

  /** The latest sweep; after an interrupt, which loses the cell's value, the part that was done. */
  public static Sweep lastSweep() {
    return LastResults.sweep();
  }

  /** The latest race; after an interrupt, which loses the cell's value, the part that was run. */
  public static Race lastRace() {
    return LastResults.race();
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

  /**
   * Checks against a measurement an answer that is a formula, such as "6/10" or "1/sqrt(2)", in
   * which / and ^ mean what they do on paper.
   *
   * @since 0.2
   */
  public static Exercise exercise(String answer, DoubleSupplier measurement) {
    return Exercise.typed(answer, value -> exercise(value, measurement));
  }

  /**
   * Checks that a formula, such as "6/10", gives a number that meets a condition.
   *
   * @since 0.2
   */
  public static Exercise exercise(String answer, DoublePredicate condition) {
    return Exercise.typed(answer, value -> exercise(value, condition));
  }
}
