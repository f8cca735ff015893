package org.penaltylab.solvers.methods.oracle;

import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Lazy;

/** Π for a long run of nearby points, each call warm-started from the last. One thread. */
public final class Projector {
  /** The sets have no common point, or the engine could not find the nearest one. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient Outcome outcome;

    Failure(Outcome outcome) {
      super(outcome.message(), null, false, false);
      this.outcome = outcome;
    }
  }

  private final Model model;
  private final Optional<ActiveSetProjector> linear;
  private final Lazy<Engine> engine;
  private final double[] scratch;

  public Projector(Model model) {
    this.model = model;
    linear = ActiveSetProjector.of(model.sets());
    engine = new Lazy<>(() -> new Engine(model));
    scratch = new double[model.dimension()];
  }

  /** x ← Πx. A point that is not finite is left for the caller to notice. */
  public void project(double[] x) {
    if (model.sets().count() == 1) {
      model.sets().project(0, x, scratch);
      System.arraycopy(scratch, 0, x, 0, x.length);
    } else if (model.sets().count() > 1
        && !(linear.isPresent() && linear.get().project(x))
        && Vectors.isFinite(x)) {
      Outcome outcome = engine.get().project(x.clone());
      if (!outcome.converged()) {
        throw new Failure(outcome);
      }
      System.arraycopy(outcome.x(), 0, x, 0, x.length);
    }
  }
}
