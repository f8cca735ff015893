package org.penaltylab.studies.playground;

import java.util.List;
import java.util.Optional;
import org.penaltylab.intervals.IntervalFunction;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Objective;
import org.penaltylab.model.ShiftedObjective;
import org.penaltylab.model.SmoothPiece;

/**
 * f where it is, without its interval form, so that the judge checks a point and proves nothing.
 */
final class Unproved extends ShiftedObjective {
  private final Objective f;

  Unproved(Objective f) {
    super(f, new double[f.dimension()]);
    this.f = f;
  }

  @Override
  protected String describe() {
    return f.name();
  }

  @Override
  public Optional<IntervalFunction> overIntervals() {
    return Optional.empty();
  }

  @Override
  public Optional<Epigraph> epigraph() {
    return f.epigraph();
  }

  @Override
  public List<SmoothPiece> piecesAt(double[] x) {
    return f.piecesAt(x);
  }
}
