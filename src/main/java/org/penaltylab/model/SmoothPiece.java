package org.penaltylab.model;

import java.util.List;

/**
 * A function with kinks, held to one side of each: max(u, v) as u, where the margin u − v is not
 * negative.
 */
public record SmoothPiece(Objective smooth, List<Objective> margins) {
  /** The most pieces that are listed at one point. Reaching it means that there may be more. */
  public static final int MOST = 65;
}
