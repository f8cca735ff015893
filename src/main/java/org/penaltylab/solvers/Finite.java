package org.penaltylab.solvers;

import org.penaltylab.model.Model;
import org.penaltylab.model.Sample;

/** The problem with finitely many sets whose solve stands for that over a continuum. */
public record Finite(Sample sample, Model model, Outcome outcome) {
  /** Its outcome as one of the problem that it stands for. */
  public Outcome of(Model stated) {
    return outcome
        .restricted(stated.objective(), Multipliers.NONE)
        .among(outcome.conflict().stream().map(sample::origin).distinct().sorted().toList())
        .restingOn(this);
  }
}
