package org.penaltylab.solvers.methods;

import org.penaltylab.solvers.methods.oracle.Projector;

/**
 * Gradient projection. With v the inner method's direction for f alone:
 *
 * <pre>
 * x ← Π(x − ηv)
 * </pre>
 *
 * <p>Source: Goldstein, <i>Convex Programming in Hilbert Space</i>, 1964; with SVRG inside, Xiao
 * and Zhang, <i>A Proximal Stochastic Gradient Method with Progressive Variance Reduction</i>,
 * 2014.
 */
public final class Projected extends Stepper {
  public static final MethodDescriptor DESCRIPTOR =
      MethodDescriptor.wrapping("projected", "projected(…)", Projected::new)
          .with(Trait.CHOOSES_SETS, Trait.PROJECTS);

  private final Stepper inner;
  private final Projector projector;

  private Projected(RunState run, Stepper inner) {
    super(run);
    this.inner = inner;
    projector = new Projector(run.model);
  }

  @Override
  void beginEpoch() {
    inner.beginEpoch();
  }

  @Override
  void step() {
    inner.step();
    projector.project(x.values());
    // Π has to look at every set at least once.
    oracle.projections += run.setCount();
  }
}
