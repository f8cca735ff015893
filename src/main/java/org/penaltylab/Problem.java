package org.penaltylab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.penaltylab.data.NdArrays;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.canvas.Export;
import org.penaltylab.figures.landscape.KktPicture;
import org.penaltylab.figures.landscape.Landscape;
import org.penaltylab.figures.results.RegularityFigures;
import org.penaltylab.figures.results.Zigzag;
import org.penaltylab.files.ProblemFile;
import org.penaltylab.formula.statement.Blackboard;
import org.penaltylab.formula.statement.Statement;
import org.penaltylab.formula.statement.Typesetter;
import org.penaltylab.model.Assumptions;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Model;
import org.penaltylab.model.SearchBox;
import org.penaltylab.model.Start;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.ConstantsStudy;
import org.penaltylab.studies.Extrapolation;
import org.penaltylab.studies.RegularityStudy;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Quantity;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/**
 * Minimise f over X = X₁ ∩ … ∩ Xₘ. Immutable: a method that adds something returns a new problem.
 */
public final class Problem implements Showable {
  private final Statement statement;
  private final Model model;
  private final List<String> fileNotes;

  /** Kept, so that a slider over λ samples f and the penalty once. */
  private final Map<PenaltyKind, Lazy<Landscape>> landscapes = new EnumMap<>(PenaltyKind.class);

  private Problem(
      Statement statement,
      List<String> fileNotes,
      Optional<SearchBox> box,
      Assumptions assumptions,
      Start start) {
    this.statement = statement;
    this.fileNotes = fileNotes;
    List<String> notes =
        Stream.concat(fileNotes.stream(), statement.model().textNotes().stream()).toList();
    Model plain = statement.model().noting(notes).assuming(assumptions).starting(start);
    this.model = box.map(plain::searchingIn).orElse(plain);
    for (PenaltyKind kind : PenaltyKind.values()) {
      landscapes.put(kind, new Lazy<>(() -> Landscape.of(kind.on(model))));
    }
  }

  static Problem of(Statement statement) {
    return new Problem(statement, List.of(), Optional.empty(), Assumptions.NONE, Start.ANYWHERE);
  }

  static Problem of(ProblemFile file) {
    Blackboard board = file.problem();
    return new Problem(
        board.statement(), file.notes(), board.searchBox(), Assumptions.NONE, Start.ANYWHERE);
  }

  /** The problem whose parts a playground has moved. */
  static Problem of(Model moved) {
    Statement goal = Statement.minimizing(moved.objective());
    List<Constraints> sets = moved.sets().families();
    Statement statement =
        moved.variables().isEmpty()
            ? goal.subjectTo(sets.toArray(Constraints[]::new))
            : goal.over(moved.variables(), sets);
    return new Problem(
        statement, moved.textNotes(), moved.searchBox(), moved.assumptions(), moved.start());
  }

  Model model() {
    return model;
  }

  /** The problem with more sets. A set that is stated twice counts twice in h. */
  public Problem subjectTo(Constraints... constraints) {
    // A matrix without rows has no dimension to match.
    return with(
        statement.subjectTo(
            Arrays.stream(Require.present(constraints, "constraints"))
                .filter(family -> family == null || family.count() > 0)
                .toArray(Constraints[]::new)));
  }

  /** The problem with more sets, typed as in {@code "x + 4y <= 7"}. */
  public Problem subjectTo(String... constraints) {
    return with(statement.subjectTo(Require.present(constraints, "constraints")));
  }

  private Problem with(Statement longer) {
    Start start = model.start();
    Start widened = start.point().map(x -> start.at(byName(x, longer.model()))).orElse(start);
    return new Problem(longer, fileNotes, model.searchBox(), model.assumptions(), widened);
  }

  /** A typed constraint may bring new variables, which are 0 in the point. */
  private double[] byName(double[] x, Model wider) {
    return wider.dimension() == x.length
        ? x
        : wider.variables().stream()
            .mapToInt(variables()::indexOf)
            .mapToDouble(i -> i < 0 ? 0 : x[i])
            .toArray();
  }

  /**
   * Starts the solvers and the methods at x, which need not be feasible. A global search starts
   * there too, among other places; {@link #locally} keeps it from doing so.
   *
   * @since 0.2
   */
  public Problem startingAt(double... x) {
    return starting(model.start().at(Require.vector(x, dimension(), "The start")));
  }

  /**
   * Asks only for the minimiser that a descent from the start reaches, with the scope {@code
   * LOCAL}. x_λ is then on the path of local minimisers of F_λ through it, and no bound that needs
   * a global minimiser gets a verdict. The start is the origin unless {@link #startingAt} gives
   * one.
   *
   * @since 0.2
   */
  public Problem locally() {
    return starting(model.start().locally());
  }

  private Problem starting(Start start) {
    return new Problem(statement, fileNotes, model.searchBox(), model.assumptions(), start);
  }

  /** Sets the cube [lo, hi]ᵈ for the global search and the pictures. It is not a constraint. */
  public Problem searchIn(double lo, double hi) {
    return new Problem(
        statement,
        fileNotes,
        Optional.of(new SearchBox(lo, hi)),
        model.assumptions(),
        model.start());
  }

  /** Takes on trust that 2h(x) ≥ γ·dist²(x, X) for all x, with 0 &lt; γ ≤ 1. */
  public Problem assumingGamma(double gamma) {
    return assuming(model.assumptions().withGamma(gamma));
  }

  /** Takes on trust that ∇f is L-Lipschitz. */
  public Problem assumingL(double smoothness) {
    return assuming(model.assumptions().withSmoothness(smoothness));
  }

  /** Takes on trust that f is μ-strongly convex, and so convex. */
  public Problem assumingMu(double mu) {
    return assuming(model.assumptions().withStrongConvexity(mu));
  }

  /** Takes on trust that f is convex, which is never guessed from samples. */
  public Problem assumingConvex() {
    return assuming(model.assumptions().withConvexity());
  }

  private Problem assuming(Assumptions assumptions) {
    return new Problem(statement, fileNotes, model.searchBox(), assumptions, model.start());
  }

  /** d, the number of variables. */
  public int dimension() {
    return model.dimension();
  }

  /** m, the number of sets. */
  public long sets() {
    return model.sets().count();
  }

  /** The names of the coordinates of x, in order; empty if no formula named them. */
  public List<String> variables() {
    return model.variables();
  }

  /**
   * A line for each place where its text has two usual readings, or where something was left out:
   * it quotes the text, says which reading was taken, and how to write the other. What had to be
   * assumed of its files is here too. It is empty for ordinary text.
   *
   * @since 0.3
   */
  public List<String> notes() {
    return model.notes();
  }

  /** f(x), as it was stated: for a maximum too. */
  public double f(double... x) {
    return model.objective().asStated(model.objective().value(point(x)));
  }

  /** h(x) = (1/2m) Σ dist²(x, Xⱼ), in one pass over the sets. */
  public double h(double... x) {
    return model.sets().penalty(point(x));
  }

  private double[] point(double[] x) {
    return Require.vector(x, dimension(), "The point x");
  }

  /**
   * x*, to full accuracy, by Newton's method in an augmented Lagrangian loop. For a problem that is
   * not known to be convex, the solution's message says whether it is proved, searched or local.
   */
  public Solution solve() {
    Model onSets = statement.onItsSets(model);
    return new Solution(new Engine(onSets).minimize(), onSets);
  }

  /**
   * x* by a first-order method. One that minimises F_λ takes λ = 100L unless given {@code
   * .penalty(λ)}, and so ends near x*, not at it.
   */
  public Solution solve(Method method) {
    return Solution.by(method, model, OptionalDouble.empty());
  }

  /** The unconstrained problem of minimising F_λ = f + λh, for λ ≥ 0. */
  public Penalized penalized(double lambda) {
    return penalized(lambda, PenaltyLab.distancePenalty());
  }

  /**
   * The same with another penalty in place of λh. Its solve starts from x*.
   *
   * @throws IllegalArgumentException with the reason, if the penalty cannot be used on these sets;
   *     that a barrier has no interior shows only in the solve
   * @since 0.2
   */
  public Penalized penalized(double lambda, Penalty penalty) {
    return new Penalized(term(penalty), lambda);
  }

  private PenaltyTerm term(Penalty penalty) {
    return Penalty.kindOf(penalty).on(model);
  }

  /**
   * Πx, the point of X nearest to x; it costs a solve. Among nonconvex sets with too many pieces it
   * is nearest only locally: {@code minimize(distanceTo(x))} over the same sets says which.
   *
   * @throws IllegalArgumentException if X is empty, or the point could not be found
   */
  public double[] project(double... x) {
    Outcome nearest = new Engine(model).project(x);
    if (!nearest.converged()) {
      throw new IllegalArgumentException("There is no projection to give. " + nearest.message());
    }
    return nearest.x().clone();
  }

  /** As {@link #project(double[])}, from and to an ND4J array. */
  public INDArray project(INDArray x) {
    return NdArrays.of(project(NdArrays.vector(x, "The point x")));
  }

  /**
   * The six quantities of the paper's Table 1 at each λ ≥ 0, with their errors. It costs a solve
   * and a projection for each λ; after an interrupt it holds the part that was done.
   */
  public Sweep sweep(double... lambdas) {
    return sweep(PenaltyLab.distancePenalty(), lambdas);
  }

  /**
   * The same for the x_λ of another penalty, under that penalty's own bounds.
   *
   * @since 0.2
   */
  public Sweep sweep(Penalty penalty, double... lambdas) {
    return LastResults.keepSweep(() -> new Sweep(SweepStudy.run(term(penalty), lambdas)));
  }

  /**
   * Sweeps the paper's penalty, the quadratic penalty, the exact penalty and the log barrier over
   * the same λ > 0; without arguments, over eight decades around L. One that cannot be used is left
   * out, with the reason.
   *
   * @since 0.2
   */
  public PenaltyComparison comparePenalties(double... lambdas) {
    return new PenaltyComparison(model, lambdas);
  }

  /** As {@link #sweep(double...)}, from an ND4J array. */
  public Sweep sweep(INDArray lambdas) {
    return sweep(NdArrays.vector(lambdas, "λ (lambda)"));
  }

  /** L, μ, γ, g, G, Δ and K, each with its origin. It costs a sweep over nine values of λ. */
  public Constants constants() {
    return new Constants(ConstantsStudy.of(model));
  }

  /**
   * The λ from which a quantity is sure to be within the accuracy: where its M bound equals it. The
   * quantity is "opt_gap", "f_gap", "h" or "dist_to_opt_sq"; for the first three a much smaller λ
   * will not do. It is 0 if no set pulls, and costs the solve for x*.
   *
   * @throws IllegalArgumentException unless the problem is convex and has multipliers
   * @since 0.2
   */
  public double lambdaFor(String quantity, double accuracy) {
    return Bounds.lambdaFor(
        Quantity.named(quantity), accuracy, () -> ConstantsStudy.atOptimum(model));
  }

  /**
   * x* from x_λ at two values of λ: (λ₂x₂ − λ₁x₁)/(λ₂ − λ₁). Once the same sets pull at both, it is
   * off by O(1/λ²) where x_λ is off by O(1/λ). It costs two solves.
   *
   * @since 0.2
   */
  public double[] extrapolate(double lambda1, double lambda2) {
    return Extrapolation.of(model, lambda1, lambda2);
  }

  /**
   * For one or two variables: f with the sets, and −∇f(x*) as the sum of the active normals.
   *
   * @since 0.2
   */
  public Figure kktLandscape() {
    return KktPicture.of(model);
  }

  /**
   * For two variables: a slider for λ over the path of gradient descent with an exact line search,
   * beside its count of steps. It starts in X, or where {@link #startingAt} says. The 25 runs are
   * made now.
   *
   * @since 0.2
   */
  public Interactive zigzag() {
    return new Interactive(Zigzag.of(model));
  }

  /**
   * As {@link #zigzag()}, for λ from {@code from} to {@code to}, both positive.
   *
   * @since 0.2
   */
  public Interactive zigzag(double from, double to) {
    return new Interactive(Zigzag.of(model, from, to));
  }

  /**
   * γ(x) = 2h(x)/dist²(x, X), whose infimum is the constant of linear regularity; NaN in X. It
   * costs a projection on X.
   */
  public double gammaAt(double... x) {
    return new RegularityStudy(model).gamma(point(x));
  }

  /**
   * Seeded runs of x ← Πⱼx for a uniform j, against (1 − γ)ᵏ. A run costs up to 41 projections on
   * X.
   */
  public ProjectionRuns randomProjections(double[] start, int steps, int runs) {
    return new ProjectionRuns(model, start, steps, runs);
  }

  /**
   * For one or two variables: f with the sets, beside f + λh with x*, x_λ, Πx_λ and the path over
   * λ; and a zoom if they are too close to tell apart.
   */
  public Figure landscape(double lambda) {
    return landscape(lambda, PenaltyLab.distancePenalty());
  }

  /**
   * The same with another penalty in place of λh.
   *
   * @since 0.2
   */
  public Figure landscape(double lambda, Penalty penalty) {
    return pictures(penalty).figure(lambda);
  }

  private Landscape pictures(Penalty penalty) {
    return Objects.requireNonNull(landscapes.get(Penalty.kindOf(penalty))).get();
  }

  /** For two variables: the surfaces of f and of f + λh, with X marked on them. */
  public Figure surface(double lambda) {
    return surface(lambda, PenaltyLab.distancePenalty());
  }

  /**
   * The same with another penalty in place of λh.
   *
   * @since 0.2
   */
  public Figure surface(double lambda, Penalty penalty) {
    return pictures(penalty).surface(lambda);
  }

  /**
   * γ(x) over the plane, for a problem in two variables. It costs about 10,000 projections on X.
   */
  public Figure gammaMap() {
    return RegularityFigures.map(model);
  }

  /**
   * A live slider for λ over eight decades around L. It shows the six quantities between their
   * bounds, under the landscape in one or two variables and under Table 1's panels otherwise. It
   * costs a sweep of 81 or 41 values, which is made now.
   */
  public Interactive explore() {
    return explore(PenaltyLab.distancePenalty());
  }

  /** As {@link #explore()}, for λ from {@code from} to {@code to}, both positive. */
  public Interactive explore(double from, double to) {
    return explore(PenaltyLab.distancePenalty(), from, to);
  }

  /**
   * As {@link #explore()}, with another penalty and its own bounds.
   *
   * @since 0.2
   */
  public Interactive explore(Penalty penalty) {
    return Interactive.exploring(term(penalty));
  }

  /**
   * The same for λ from {@code from} to {@code to}, both positive.
   *
   * @since 0.2
   */
  public Interactive explore(Penalty penalty, double from, double to) {
    return Interactive.exploring(term(penalty), from, to);
  }

  /**
   * For one or two variables: a figure in which the sets and f are dragged, with x*, x_λ, the
   * multipliers and the bounds following, and in which a click starts a method. It costs a sweep
   * and a landscape.
   *
   * @since 0.3
   */
  public Playground playground() {
    return new Playground(this);
  }

  /**
   * The same with these methods, such as your own, first in its drop-down.
   *
   * @since 0.3
   */
  public Playground playground(Method... methods) {
    return new Playground(this, methods);
  }

  /**
   * Runs the methods side by side toward x*: each for its epochs if set, and else for one second.
   * An interrupt gives the part that was run.
   */
  public Race race(Method... methods) {
    return race(RaceRules.STANDARD, methods);
  }

  /**
   * A race with several seeds, tuned steps or another time limit; see {@link PenaltyLab#raceRules}.
   */
  public Race race(RaceRules rules, Method... methods) {
    return LastResults.keepRace(() -> new Race(model, rules, methods));
  }

  /**
   * A run of {@code increasingPenalty(…)}, 500 rounds unless set, under the bounds I6 to I8 and
   * beside the rates of Theorem 4.
   */
  public Guarantee guarantee(Method increasingPenalty) {
    return Guarantee.ofIncreasingPenalty(model, increasingPenalty);
  }

  /**
   * The paper's Table 2 for this problem, with C, c and c∇ timed on this machine in about a second.
   */
  public Costs costs() {
    return new Costs(model);
  }

  /**
   * The problem as LaTeX, for display mathematics. {@code problem(…)} reads that of a typed one.
   */
  public String latex() {
    return Typesetter.latex(statement, model);
  }

  /**
   * Writes a linear or quadratic problem for another solver, as MPS or CPLEX LP by the file's
   * ending: .mps, .qps or .lp. A failure leaves an older file whole. It costs the problem's
   * nonzeros.
   *
   * @return the file
   * @throws IllegalArgumentException naming the part, if the problem has one that the formats lack
   * @since 0.3
   */
  public Path save(Path file) {
    return Export.write(file, ProblemFile.bytes(model, Export.ending(file, "mps", "qps", "lp")));
  }

  @Override
  public View view() {
    return new View.Formula(Typesetter.latex(model), Typesetter.html(model));
  }

  @Override
  public String toString() {
    return Typesetter.text(model);
  }
}
