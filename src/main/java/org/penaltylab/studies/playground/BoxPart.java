package org.penaltylab.studies.playground;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.model.sets.Box;
import org.penaltylab.studies.playground.Grip.Gesture;
import org.penaltylab.studies.playground.Grip.Handle;

/** A box, which moves, and whose sides slide. */
final class BoxPart extends Part {
  private final double[] lower;
  private final double[] upper;

  /** Its middle, or its one end along an axis on which it has no other. */
  private final double[] pivot;

  private final Grip grip;

  BoxPart(Box box, Units units, Texts texts, Anchors anchors) {
    super(List.of(box), units, texts);
    lower = box.lower();
    upper = box.upper();
    pivot = units.point(0.5, 0.5);
    List<Handle> sides = new ArrayList<>();
    for (int i = 0; i < pivot.length; i++) {
      double half = (upper[i] - lower[i]) / 2;
      if (Double.isFinite(half)) {
        pivot[i] = lower[i] + half;
        for (double side : half > 0 ? List.of(-half, half) : List.<Double>of()) {
          double reach = side / units.width();
          sides.add(new Handle(Gesture.SIDE, i == 0 ? reach : 0, i == 0 ? 0 : reach));
        }
      } else if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
        pivot[i] = Double.isFinite(lower[i]) ? lower[i] : upper[i];
      }
    }
    grip = anchors.grip(units.place(pivot), 0, Gesture.MOVE, sides);
  }

  @Override
  public Grip grip() {
    return grip;
  }

  @Override
  public Optional<Shape> outline() {
    var box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(
        side(lower, 0, -FAR), side(lower, 1, -FAR), side(upper, 0, FAR), side(upper, 1, FAR));
    return Optional.of(box);
  }

  private double side(double[] ends, int i, double ifNone) {
    return i < ends.length && Double.isFinite(ends[i])
        ? (ends[i] - pivot[i]) / units.width()
        : ifNone;
  }

  @Override
  Placed moved(Pose pose) {
    double[] hi = ends(upper, pose);
    double[] lo = ends(lower, pose);
    IntStream.range(0, lo.length).forEach(i -> lo[i] = Math.min(lo[i], hi[i]));
    var box = new Box(lo, hi);
    return placed(renamed(box), texts.set(box, new double[lo.length]));
  }

  /** A side that stays keeps its digits. */
  private double[] ends(double[] stated, Pose pose) {
    double[] stretch = {pose.stretchU(), pose.stretchV()};
    double[] ends = units.shift(pose);
    for (int i = 0; i < ends.length; i++) {
      double moved = pivot[i] + ends[i] + stretch[i] * (stated[i] - pivot[i]);
      ends[i] =
          Math.abs(moved - stated[i]) > 1e-9 * units.width() ? units.rounded(moved) : stated[i];
    }
    return ends;
  }
}
