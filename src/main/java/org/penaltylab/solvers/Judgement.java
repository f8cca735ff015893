package org.penaltylab.solvers;

import java.util.Optional;

/**
 * The checker's answer to a proposed minimiser.
 *
 * @param cause why it was refused; empty if it was not
 * @param model the programme that was solved to decide, if one was
 */
public record Judgement(Outcome outcome, Optional<Cause> cause, Optional<LocalModel> model) {
  /** Of an outcome that a ray or a conflict has settled. */
  public static Judgement of(Outcome outcome) {
    return new Judgement(outcome, Optional.empty(), Optional.empty());
  }

  public Judgement within(Uncertainty estimate) {
    return new Judgement(outcome.within(estimate), cause, model);
  }
}
