package org.penaltylab.studies.plane;

import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.ConstantsStudy;
import org.penaltylab.studies.PathMeter;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/** The solves behind the pictures of a problem in one or two variables. */
public final class PlaneStudy {
  private final PathMeter meter;
  private final PenaltyPath known;
  private final Window window;
  private final Lazy<PlanePath> path;

  /** Solves for x*. One that is not proved is first held against a coarse sweep. */
  public static PlaneStudy of(Model model) {
    return of(PenaltyKind.DISTANCE.on(model));
  }

  /** The same for any penalty. */
  public static PlaneStudy of(PenaltyTerm penalty) {
    Model model = penalty.model();
    var meter = new PathMeter(penalty);
    PenaltyPath known =
        meter.optimum().scope() == Scope.SEARCHED
            ? meter.sweep(ConstantsStudy.defaultLambdas(model))
            : meter.withoutPoints();
    if (!known.complete()) {
      Interrupts.check();
    }
    return new PlaneStudy(known);
  }

  /** About a path's x*. The window is the search box, or else a view of x* and the sets. */
  public PlaneStudy(PenaltyPath known) {
    this.known = known;
    meter = new PathMeter(known.penalty());
    window =
        SharedWindow.inPlaceOf(Framing.ofSolution(known.model(), known.optimum()), known.model());
    path = new Lazy<>(() -> new PlanePath(known, window));
  }

  public Model model() {
    return known.model();
  }

  public PenaltyTerm penalty() {
    return known.penalty();
  }

  public Outcome optimum() {
    return known.optimum();
  }

  public Window window() {
    return window;
  }

  public PlanePath path() {
    return path.get();
  }

  /**
   * A path that ends with x_λ, and whose x* is this study's unless Πx_λ led to a lower one. It does
   * not depend on what was asked before.
   */
  public PenaltyPath through(double lambda) {
    PathMeter cold = meter.withoutWarmStarts();
    PenaltyPath longer = cold.including(known, Require.nonNegative(lambda, "λ (lambda)"));
    return longer.last().penalized().scope() == Scope.SEARCHED
        ? cold.mended(longer, path().places())
        : longer;
  }
}
