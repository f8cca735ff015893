package org.penaltylab;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.penaltylab.data.NdArrays;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Player;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.FitWeights;
import org.penaltylab.figures.results.SolutionHtml;
import org.penaltylab.figures.results.TraceFigure;
import org.penaltylab.model.DrawnSets;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.methods.MethodRun;
import org.penaltylab.studies.KktTable;
import org.penaltylab.studies.StepsTable;
import org.penaltylab.studies.methods.LambdaAdvice;
import org.penaltylab.studies.methods.TraceStudy;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Numbers;
import tech.tablesaw.api.Table;

/** What a solve found, and how it ended. */
public final class Solution implements Showable {
  private static final int USUAL_STEPS = 2000;
  private static final int USUAL_FRAMES = 31;
  private static final int MOST_STEPS = 20_000;

  private final Outcome outcome;
  private final Model model;
  private final OptionalDouble lambda;
  private final Optional<MethodRun> run;
  private final Lazy<Kkt> kkt;

  /** Of x*. */
  Solution(Outcome outcome, Model model) {
    this(
        outcome.withoutRoundingBelowZero(model.sets()),
        model,
        OptionalDouble.empty(),
        () -> Kkt.ofOptimum(model, outcome));
  }

  Solution(Outcome outcome, Model model, OptionalDouble lambda, Supplier<Kkt> multipliers) {
    this.lambda = lambda;
    this.outcome = outcome;
    this.model = model;
    this.run = Optional.empty();
    this.kkt = new Lazy<>(multipliers);
  }

  Solution(MethodRun run) {
    this.outcome = LambdaAdvice.added(run);
    this.model = run.model();
    this.lambda = run.lambda();
    this.run = Optional.of(run);
    this.kkt = new Lazy<>(() -> Kkt.ofRun(run));
  }

  /** Runs a method for x_λ, or for x* if no λ is given. */
  static Solution by(Method method, Model model, OptionalDouble lambda) {
    return new Solution(MethodRun.of(DrawnSets.offered(model), lambda, Method.specOf(method)));
  }

  /** The minimiser if the solve converged, and otherwise the last finite point. */
  public double[] x() {
    return outcome.x().clone();
  }

  /**
   * {@link #x} as an ND4J vector of doubles.
   *
   * @throws UnsupportedOperationException where ND4J has no native code
   */
  public INDArray xArray() {
    return NdArrays.of(outcome.x());
  }

  /**
   * For a fit to data, a new table of x by feature: {@code feature} and {@code weight}.
   *
   * @since 0.2
   */
  public Table weights() {
    return FitWeights.of(model.objective(), outcome)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Only a fit, by leastSquares or logistic, has weights. Use x()."))
        .table();
  }

  /** f(x), without the penalty; after {@code maximize}, the maximised value. */
  public double objective() {
    return model.objective().asStated(outcome.objective());
  }

  /**
   * The Lagrange multiplier μⱼ of set j, counted from 0, as it was written: ∇f + Σμⱼ∇gⱼ = 0, where
   * gⱼ is the left side less the right for ≤ and =, the right less the left for ≥, and aᵀx for lo ≤
   * aᵀx ≤ hi. For a maximised f it is ∇f = Σμⱼ∇gⱼ, so an inequality's is never negative. A set
   * without a gⱼ gives the length of its normal yⱼ. Where many fit, these have the least Σ‖yⱼ‖². At
   * x_λ and after a method it is an estimate. The first call may cost a few solves.
   *
   * @return NaN if there is none; {@link #kkt} says why
   * @since 0.2
   */
  public double multiplier(long j) {
    long m = model.sets().count();
    if (j < 0 || j >= m) {
      throw new IllegalArgumentException(
          "There is no set %s: the problem has %s, numbered from 0."
              .formatted(j, Numbers.count(m)));
    }
    return outcome
        .finite()
        .map(finite -> KktTable.multiplier(kkt.get(), finite.sample(), j))
        .orElseGet(() -> kkt.get().written(j));
  }

  /**
   * A new table of the sets that have a {@link #multiplier}, or that x touches or violates: {@code
   * name}, {@code slack}, {@code multiplier}, the number {@code set}, and a {@code note} if the
   * multiplier is an estimate or does not exist. The slack is in the units of gⱼ, and negative
   * outside.
   *
   * @since 0.2
   */
  public Table kkt() {
    return outcome
        .finite()
        .map(finite -> KktTable.of(kkt.get(), finite.sample()))
        .orElseGet(() -> KktTable.of(kkt.get()));
  }

  public Status status() {
    return outcome.status();
  }

  /** What the status means here, and the remedy if one is needed. */
  public String message() {
    return SolutionHtml.message(outcome, model);
  }

  /**
   * Whether the status rests on interval or exact arithmetic, and not on residuals in floating
   * point. That is tried for a typed problem in up to 20 variables. A proved minimiser may still be
   * a local one: see {@link #scope}.
   *
   * @since 0.3
   */
  public boolean isProved() {
    return outcome.basis().isProof();
  }

  /**
   * A new table of the solver's stages that ran: {@code name}, {@code seconds}, and the {@code
   * outcome}, which says why a stage handed over to the next.
   *
   * @since 0.3
   */
  public Table steps() {
    return StepsTable.of(outcome.steps());
  }

  /** Whether x is proved to be the global minimiser, the best of a search, or only local. */
  public Scope scope() {
    return outcome.scope();
  }

  /**
   * If {@code INFEASIBLE}, a few sets without a common point, numbered from 0 as they were given.
   */
  public List<Long> conflict() {
    return outcome.conflict();
  }

  /** If {@code UNBOUNDED}, a unit vector along which the objective falls without end. */
  public Optional<double[]> direction() {
    return outcome.direction().map(double[]::clone);
  }

  /**
   * A new table of a method's checkpoints, up to the last finite one: {@code epochs}, {@code
   * seconds}, {@code gradient_calls}, {@code projections}, {@code lambda}, {@code objective} and
   * {@code h}.
   */
  public Table trace() {
    return new TraceStudy(methodRun()).table();
  }

  /** A method's distance to the exact answer, f and h, against epochs. It costs an exact solve. */
  public Figure plot() {
    return TraceFigure.of(new TraceStudy(methodRun()));
  }

  /**
   * A method's run, up to 2,000 steps, over the landscape of a 1-D or 2-D problem. The first steps
   * have a frame each, with the set drawn, and later frames lie ever further apart.
   */
  public Animation play() {
    return new Animation(methodRun(), USUAL_STEPS, USUAL_FRAMES);
  }

  /** The same for the first 1 to 20,000 steps; up to 199, each has a frame. */
  public Animation play(int steps) {
    Animation.requireCount(steps, 1, MOST_STEPS, "steps");
    return new Animation(methodRun(), steps, steps < Player.MOST_FRAMES ? steps + 1 : USUAL_FRAMES);
  }

  private MethodRun methodRun() {
    return run.orElseThrow(
        () ->
            new IllegalArgumentException(
                "The exact engine keeps no iterates. Give a method, as in solve(svrg())."));
  }

  @Override
  public View view() {
    return new View.Html(SolutionHtml.of(outcome, model, lambda));
  }

  @Override
  public String toString() {
    return "%s: f = %s at %s%s. %s"
            .formatted(
                status(),
                Numbers.text(objective(), 10),
                SolutionHtml.point(outcome, model),
                lambda.isPresent() ? ", for λ = " + Numbers.text(lambda.getAsDouble(), 10) : "",
                message())
        + FitWeights.of(model.objective(), outcome).map(FitWeights::text).orElse("");
  }
}
