package org.penaltylab;

import org.jspecify.annotations.Nullable;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.work.Require;

/**
 * What is added to f in place of the constraints: {@link PenaltyLab#distancePenalty}, {@link
 * PenaltyLab#quadraticPenalty}, {@link PenaltyLab#exactPenalty} or {@link PenaltyLab#logBarrier}.
 *
 * @since 0.2
 */
public final class Penalty {
  private final PenaltyKind kind;

  Penalty(PenaltyKind kind) {
    this.kind = kind;
  }

  static PenaltyKind kindOf(Penalty penalty) {
    return Require.present(penalty, "The penalty").kind;
  }

  /** Its name in tables and legends, such as "log barrier". */
  public String name() {
    return kind.label();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Penalty penalty && penalty.kind == kind;
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name() + ": " + kind.formula();
  }
}
