package org.penaltylab.solvers.methods;

/** A step of the inner method on f alone, then the full projection: x ← Π(x − ηv). */
final class Projected extends Stepper {
  private final Stepper inner;
  private final Projector projector;

  Projected(RunState run) {
    super(run);
    inner = run.startInner();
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
