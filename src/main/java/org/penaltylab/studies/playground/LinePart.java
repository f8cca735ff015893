package org.penaltylab.studies.playground;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.RowFamily;
import org.penaltylab.studies.playground.Grip.Gesture;
import org.penaltylab.studies.playground.Grip.Handle;

/** lo ≤ aᵀx ≤ hi. It moves and turns, or slides if it bounds one variable; a slab's sides slide. */
final class LinePart extends Part {
  /** From the anchor to the handle that turns. */
  private static final double LEVER = 0.17;

  /** The entries of a row that was turned are rounded to this share of its length, or finer. */
  private static final double COARSEST = 0.01;

  private final double[] row;
  private final double length;
  private final double lower;
  private final double upper;

  /** On the line, or between the two sides of a slab. */
  private final double[] pivot;

  private final Grip grip;

  LinePart(RowFamily set, Units units, Texts texts, Anchors anchors) {
    super(List.of(set), units, texts);
    length = Math.abs(set.writtenScale(0));
    lower = set.lower(0);
    upper = set.upper(0);
    double[] normal = new double[units.dimension()];
    set.addRow(0, 1, normal);
    row = Vectors.along(new double[normal.length], length, normal);
    double half = (upper - lower) / 2;
    double level = Double.isFinite(half) ? lower + half : Double.isFinite(lower) ? lower : upper;
    double across = normal.length == 1 ? 0 : normal[1];
    boolean bound = normal[0] == 0 || across == 0;
    double[] lever = bound ? new double[2] : new double[] {-LEVER * across, LEVER * normal[0]};
    ToDoubleFunction<double[]> side =
        place ->
            anchors.merit(Vectors.along(place, 1, lever))
                    > anchors.merit(Vectors.along(place, -1, lever))
                ? 1
                : -1;
    double[] anchor =
        anchors.among(
            x -> Vectors.along(x, level - set.dot(0, x), normal),
            place ->
                Math.min(
                    anchors.merit(place),
                    anchors.merit(Vectors.along(place, side.applyAsDouble(place), lever))));
    pivot = units.point(anchor[0], anchor[1]);

    List<Handle> handles = new ArrayList<>();
    if (!bound) {
      handles.add(new Handle(Gesture.TURN, 0, LEVER * side.applyAsDouble(anchor)));
    }
    if (half > 0 && Double.isFinite(half)) {
      handles.add(new Handle(Gesture.SIDE, -half / units.width(), 0));
      handles.add(new Handle(Gesture.SIDE, half / units.width(), 0));
    }
    grip =
        anchors.grip(
            anchor, Math.atan2(across, normal[0]), bound ? Gesture.SLIDE : Gesture.MOVE, handles);
  }

  /** Whether the row is a line at all, and not the whole space. */
  static boolean suits(RowFamily set) {
    return Double.isFinite(set.lower(0)) || Double.isFinite(set.upper(0));
  }

  @Override
  public Grip grip() {
    return grip;
  }

  @Override
  public Optional<Shape> outline() {
    double from = Double.isFinite(lower) ? fromPivot(lower) / units.width() : -FAR;
    double to = Double.isFinite(upper) ? fromPivot(upper) / units.width() : FAR;
    return Optional.of(new Rectangle2D.Double(from, -FAR, to - from, 2 * FAR));
  }

  private double fromPivot(double end) {
    return end - Vectors.dot(row, pivot) / length;
  }

  @Override
  Placed moved(Pose pose) {
    double angle = grip.angle() + pose.turn();
    int decimals = Units.decimals(COARSEST * length);
    boolean isShort = Arrays.stream(row).allMatch(a -> Symbolic.number(a).length() < 8);
    double[] a =
        pose.turn() == 0 && isShort
            ? row
            : Arrays.stream(new double[] {Math.cos(angle), Math.sin(angle)}, 0, row.length)
                .map(entry -> Units.rounded(length * entry, decimals))
                .toArray();
    double level = Vectors.dot(a, Vectors.along(pivot, 1, units.shift(pose)));
    double[] ends = {lower, upper};
    for (int k = 0; k < ends.length; k++) {
      double moved = level + Vectors.norm(a) * pose.stretchU() * fromPivot(ends[k]);
      // The side that stays keeps its digits.
      boolean stays = Math.abs(moved - length * ends[k]) < 1e-9 * length * units.width();
      ends[k] = stays ? length * ends[k] : units.roundedLevel(moved, length);
    }
    return read(texts.product(a).between(Math.min(ends[0], ends[1]), ends[1]).orElseThrow());
  }
}
