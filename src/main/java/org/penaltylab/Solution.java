package org.penaltylab;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.penaltylab.data.NdArrays;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.FitWeights;
import org.penaltylab.figures.results.SolutionHtml;
import org.penaltylab.figures.results.TraceFigure;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.MethodRun;
import org.penaltylab.studies.methods.TraceStudy;
import org.penaltylab.work.Numbers;
import tech.tablesaw.api.Table;

/** What a solve found, and how it ended. */
public final class Solution implements Showable {
  private static final int USUAL_STEPS = 30;

  private final Outcome outcome;
  private final Model model;
  private final Optional<MethodRun> run;

  Solution(Outcome outcome, Model model) {
    this.outcome = outcome;
    this.model = model;
    this.run = Optional.empty();
  }

  Solution(MethodRun run) {
    this.outcome = run.outcome();
    this.model = run.model();
    this.run = Optional.of(run);
  }

  /** Runs a method for x_λ, or for x* if no λ is given. */
  static Solution by(Method method, Model model, OptionalDouble lambda) {
    return new Solution(MethodRun.of(model, lambda, Method.specOf(method)));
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

  public Status status() {
    return outcome.status();
  }

  /** What the status means here, and the remedy if one is needed. */
  public String message() {
    return SolutionHtml.message(outcome, model);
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

  /** A method's first 30 steps over the landscape of a 1-D or 2-D problem, each with its set. */
  public Animation play() {
    return play(USUAL_STEPS);
  }

  /** The same for the first 1 to 199 steps. */
  public Animation play(int steps) {
    return Animation.ofIterates(methodRun(), steps);
  }

  private MethodRun methodRun() {
    return run.orElseThrow(
        () ->
            new IllegalArgumentException(
                "The exact engine keeps no iterates. Give a method, as in solve(svrg())."));
  }

  @Override
  public View view() {
    return new View.Html(SolutionHtml.of(outcome, model));
  }

  @Override
  public String toString() {
    return "%s: f = %s at x = %s. %s"
            .formatted(
                status(), Numbers.text(objective(), 10), Numbers.text(outcome.x()), message())
        + FitWeights.of(model.objective(), outcome).map(FitWeights::text).orElse("");
  }
}
