package org.penaltylab.solvers;

import java.util.Optional;

/**
 * The checker's answer to a proposed minimiser.
 *
 * @param cause why it was refused; empty if it was not
 * @param model the programme that was solved to decide, if one was
 * @param lower a point below x, if that is why it was refused
 */
public record Judgement(
    Outcome outcome, Optional<Cause> cause, Optional<LocalModel> model, Optional<double[]> lower) {
  /** Of an outcome that a ray or a conflict has settled. */
  public static Judgement of(Outcome outcome) {
    return new Judgement(outcome, Optional.empty(), Optional.empty(), Optional.empty());
  }

  public Judgement within(Uncertainty estimate) {
    return new Judgement(outcome.within(estimate), cause, model, lower);
  }
}
