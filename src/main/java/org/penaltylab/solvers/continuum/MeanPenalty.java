package org.penaltylab.solvers.continuum;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.NewtonSystem;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Continuum;
import org.penaltylab.model.MeanDistance;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.Sample;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Finite;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Uncertainty;
import org.penaltylab.solvers.global.Effort;
import org.penaltylab.solvers.global.Solver;
import org.penaltylab.work.Numbers;

/** The continua's part of λh, which the engine takes as a part of the objective. */
public final class MeanPenalty extends Objective {
  private final List<Continuum> continua;
  private final double weight;

  /** Value, gradient and Hessian are asked for at one point, and share a quadrature. */
  private volatile Measured last = new Measured(new double[0], List.of());

  @SuppressWarnings("ArrayRecordComponent")
  private record Measured(double[] x, List<MeanDistance> means) {}

  private MeanPenalty(List<Continuum> continua, double weight) {
    this.continua = continua;
    this.weight = weight;
  }

  /** x_λ for c = m/λ. Its error includes that of the quadrature. */
  public static Outcome solve(
      Model model, double inverseWeight, List<double[]> known, Effort effort, Solver solver) {
    var term = new MeanPenalty(List.copyOf(model.sets().continua().values()), 1 / inverseWeight);
    Sample sample = Sample.empty(model.sets());
    Model finite = model.with(new WithTerm(model.objective(), term), sample.sets());
    Outcome found = solver.solve(finite, inverseWeight, known, effort);
    Outcome outcome = new Finite(sample, finite, found).of(model);
    if (!found.converged()) {
      return outcome;
    }
    double[] x = found.x();
    double error = term.weight * term.at(x).stream().mapToDouble(MeanDistance::error).sum();
    double rounding = term.gradientError(x) * Vectors.norm(x);
    if (!(error <= Limits.QUADRATURE * term.value(x) + rounding)) {
      String doubt =
          "The quadrature over the continuum leaves λh uncertain by "
              + Numbers.text(error, 3)
              + ". Narrow the ranges, or smooth the constraint.";
      return Outcome.unfinished(model.objective(), x, Message.of(Cause.REPORTED, doubt));
    }
    double outside = Candidates.worstViolation(Sample.furthestFrom(model.sets(), x), x);
    String position =
        outside > 0 || term.value(x) == 0
            ? Message.outsideBy(outside).replace("up to", "about")
            : "";
    return outcome
        .saying(outcome.parts().about(outcome.parts().subject(), position))
        .as(
            outcome.scope(),
            "The quadrature leaves an error of about " + Numbers.text(error, 1) + " in λh.")
        .within(
            new Uncertainty(found.error() + term.shift(finite.objective(), x), found.drift()),
            found.remainder());
  }

  /** How far the coarser rule would move the minimiser x of the whole. */
  private double shift(Objective whole, double[] x) {
    double[] off = new double[x.length];
    at(x).forEach(mean -> Vectors.addScaled(weight, mean.offGradient(), off));
    if (Vectors.largest(off) == 0) {
      return 0;
    }
    Curvature hessian = whole.hessian(x).orElseThrow();
    var system = new NewtonSystem(x.length);
    system.set(new Curvature(x.length), hessian, Vectors.largest(hessian.diagonal()));
    return Vectors.norm(system.solve(off, Limits.QUADRATURE));
  }

  private List<MeanDistance> at(double[] x) {
    Measured known = last;
    if (!Arrays.equals(known.x, x)) {
      double[] point = x.clone();
      known =
          new Measured(point, continua.stream().map(all -> new MeanDistance(all, point)).toList());
      last = known;
    }
    return known.means;
  }

  @Override
  public double value(double[] x) {
    return weight * at(x).stream().mapToDouble(MeanDistance::value).sum();
  }

  @Override
  public void gradient(double[] x, double[] out) {
    Arrays.fill(out, 0);
    at(x).forEach(mean -> Vectors.addScaled(weight, mean.gradient(), out));
  }

  @Override
  public double gradientError(double[] x) {
    return weight * at(x).stream().mapToDouble(MeanDistance::noise).sum();
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    var sum = new Curvature(x.length);
    at(x).forEach(mean -> mean.addCurvature(weight, sum));
    return Optional.of(sum);
  }

  @Override
  public int dimension() {
    return continua.get(0).dimension();
  }

  @Override
  protected String describe() {
    return "λh";
  }
}
