package org.penaltylab.solvers.methods;

import org.penaltylab.model.Model;
import org.penaltylab.model.PenaltyEstimate;

/**
 * A run at one moment, and what it has cost so far.
 *
 * @param x the iterate; shared, and nobody may change it
 * @param lambda the penalty in force; 0 for a method that has none
 * @param drawnSet the last set drawn since the checkpoint before, or −1
 * @param seconds the thread's CPU time in the method's own steps
 * @param gradientCalls evaluations of one ∇fᵢ
 * @param projections evaluations of one Πⱼ; a full Π counts as m
 */
@SuppressWarnings("ArrayRecordComponent")
public record Checkpoint(
    double[] x,
    double lambda,
    long drawnSet,
    long steps,
    double epochs,
    double seconds,
    long gradientCalls,
    long projections) {
  /** From draws of its own, which the run with this seed has not made. */
  public PenaltyEstimate estimate(Model model, long seed) {
    return PenaltyEstimate.at(model.sets(), x, 31 * ~seed + steps);
  }
}
