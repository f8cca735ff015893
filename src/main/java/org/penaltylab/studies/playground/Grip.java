package org.penaltylab.studies.playground;

import java.awt.geom.AffineTransform;
import java.util.List;

/**
 * Where a part is held: axes with their origin at the anchor (u, v) of the unit square, and handles
 * in those axes.
 *
 * @param angle of the first axis, which is a line's normal
 */
public record Grip(double u, double v, double angle, List<Handle> handles) {
  /** What dragging a handle does. */
  public enum Gesture {
    MOVE,
    /** Moves along the first axis only. */
    SLIDE,
    TURN,
    /** Stretches along both axes, about the anchor. */
    GROW,
    /** Stretches along the axis that the handle is on, and leaves the opposite side in place. */
    SIDE
  }

  /** A handle, in the grip's axes. */
  public record Handle(Gesture gesture, double u, double v) {}

  /** From the grip's axes to the unit square. The browser makes the same map. */
  public AffineTransform transform(Pose pose) {
    var map = AffineTransform.getTranslateInstance(u + pose.u(), v + pose.v());
    map.rotate(angle + pose.turn());
    map.scale(pose.stretchU(), pose.stretchV());
    return map;
  }
}
