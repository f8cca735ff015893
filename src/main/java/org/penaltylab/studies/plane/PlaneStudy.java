package org.penaltylab.studies.plane;

import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.studies.PathMeter;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Require;

/** The solves behind the pictures of a problem in one or two variables. */
public final class PlaneStudy {
  private final PathMeter meter;
  private final Window window;
  private final Lazy<PlanePath> path;

  /** Solves for x* and chooses the window: the search box, or else a view of x* and the sets. */
  public PlaneStudy(Model model) {
    meter = new PathMeter(model);
    window = Framing.ofSolution(model, meter.optimum());
    path = new Lazy<>(() -> new PlanePath(model, window, meter.optimum()));
  }

  public Outcome optimum() {
    return meter.optimum();
  }

  public Window window() {
    return window;
  }

  public PlanePath path() {
    return path.get();
  }

  /** x_λ and Πx_λ from a cold start, so that they do not depend on what was asked before. */
  public PathPoint at(double lambda) {
    return meter.withoutWarmStarts().at(Require.nonNegative(lambda, "λ (lambda)"));
  }
}
