package org.penaltylab.studies.playground;

/**
 * All that a hand has done to one part. The part is stretched along its own two axes and turned,
 * both about its anchor, and then shifted by (u, v) widths of the window.
 *
 * @param turn anticlockwise, in radians
 */
public record Pose(boolean on, double u, double v, double turn, double stretchU, double stretchV) {
  public static final Pose AS_STATED = new Pose(true, 0, 0, 0, 1, 1);

  boolean isMoved() {
    return u != 0 || v != 0 || turn != 0 || stretchU != 1 || stretchV != 1;
  }
}
