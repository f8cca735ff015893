package org.penaltylab.solvers.continuum;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Embedding;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Known;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SmoothPiece;
import org.penaltylab.solvers.Differences;

/** f plus a smooth convex term in its first variables, which is never negative. */
final class WithTerm extends Objective {
  private final Objective f;
  private final Objective term;

  WithTerm(Objective f, Objective term) {
    this.f = f;
    this.term = term;
  }

  private double[] first(double[] x) {
    return Arrays.copyOf(x, term.dimension());
  }

  @Override
  public double value(double[] x) {
    return f.value(x) + term.value(first(x));
  }

  @Override
  public void gradient(double[] x, double[] out) {
    f.gradient(x, out);
    double[] added = term.gradient(first(x));
    for (int i = 0; i < added.length; i++) {
      out[i] += added[i];
    }
  }

  @Override
  public double gradientError(double[] x) {
    return f.gradientError(x) + term.gradientError(first(x));
  }

  @Override
  public Optional<Curvature> hessian(double[] x) {
    Curvature sum = f.hessian(x).orElseGet(() -> Differences.matrix(f, x));
    Embedding.add(1, term.hessian(first(x)).orElseThrow(), sum);
    return Optional.of(sum);
  }

  @Override
  public boolean isQuadratic() {
    return f.isQuadratic() && term.isQuadratic();
  }

  @Override
  public boolean isDifferentiable() {
    return f.isDifferentiable();
  }

  @Override
  public Convexity convexity() {
    return f.convexity() == Convexity.CONVEX ? Convexity.CONVEX : Convexity.UNKNOWN;
  }

  @Override
  public Optional<Known> strongConvexity() {
    return f.strongConvexity().map(mu -> new Known(mu.value(), false));
  }

  @Override
  public Optional<Known> lowerBound() {
    return f.lowerBound().map(floor -> new Known(floor.value(), false));
  }

  @Override
  public List<Objective> domain() {
    return f.domain();
  }

  @Override
  public Optional<Epigraph> epigraph() {
    return f.epigraph()
        .map(
            own ->
                new Epigraph(new WithTerm(own.objective(), term), own.constraints(), own.lift()));
  }

  @Override
  public List<SmoothPiece> piecesAt(double[] x) {
    return f.piecesAt(x).stream()
        .map(piece -> new SmoothPiece(new WithTerm(piece.smooth(), term), piece.margins()))
        .toList();
  }

  @Override
  public int dimension() {
    return f.dimension();
  }

  @Override
  protected String describe() {
    return f.name();
  }
}
