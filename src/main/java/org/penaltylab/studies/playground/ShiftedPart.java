package org.penaltylab.studies.playground;

import java.awt.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.ShiftedSet;
import org.penaltylab.studies.playground.Grip.Gesture;
import org.penaltylab.work.Numbers;

/** Any sets, which are shifted: as a formula if they have one, and else by their projections. */
final class ShiftedPart extends Part {
  private static final double MARGIN = 0.04;

  private final Grip grip;

  ShiftedPart(List<Constraints> sets, Units units, Texts texts, Anchors anchors) {
    super(sets, units, texts);
    double[] anchor =
        anchors.among(
            x -> {
              double[] nearest = new double[x.length];
              sets.get(0).project(0, x, nearest);
              // A point inside is sent out of sight, so that the handle is on the edge if that is
              // seen.
              return Vectors.distance(x, nearest) > 0 ? nearest : units.point(-FAR, -FAR);
            });
    Arrays.setAll(anchor, i -> Math.max(MARGIN, Math.min(1 - MARGIN, anchor[i])));
    grip = anchors.grip(anchor, 0, Gesture.MOVE, List.of());
  }

  @Override
  public Grip grip() {
    return grip;
  }

  @Override
  public Optional<Shape> outline() {
    return Optional.empty();
  }

  @Override
  Placed moved(Pose pose) {
    double[] shift = units.rounded(units.shift(pose));
    if (Vectors.largest(shift) == 0) {
      return stated();
    }
    Optional<String> formula = isSingle() ? texts.set(sets().get(0), shift) : Optional.empty();
    return formula
        .flatMap(text -> Texts.attempt(() -> read(text)))
        .orElseGet(
            () -> {
              String name = name() + ", shifted by " + Numbers.text(shift);
              List<Constraints> shifted =
                  sets().stream().map(set -> ShiftedSet.of(set, shift)).toList();
              Optional<String> lines = isSingle() ? Optional.empty() : texts.lines(sets(), shift);
              return new Placed(shifted, name, lines.orElse(Texts.quoted(name)));
            });
  }
}
