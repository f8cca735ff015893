package org.penaltylab.solvers.penalties;

import org.penaltylab.model.Intersection;

/** A penalty that cannot be used on a problem. The message gives the reason. */
public final class Inapplicable extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  Inapplicable(PenaltyKind kind, String reason) {
    super("T" + kind.title().substring(1) + " does not apply: " + reason);
  }

  /** Because of one set; {@code fault} goes on from its name. */
  Inapplicable(PenaltyKind kind, Intersection sets, long j, String fault) {
    this(kind, "set %s (%s) %s".formatted(j, sets.name(j), fault));
  }
}
