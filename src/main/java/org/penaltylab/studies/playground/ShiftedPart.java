package org.penaltylab.studies.playground;

import java.awt.Shape;
import java.util.List;
import java.util.Optional;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.ShiftedSet;
import org.penaltylab.studies.playground.Grip.Gesture;
import org.penaltylab.work.Numbers;

/** Any sets, which are shifted: as a formula if they have one, and else by their projections. */
final class ShiftedPart extends Part {
  private final Grip grip;

  ShiftedPart(List<Constraints> sets, Units units, Texts texts, Anchors anchors) {
    super(sets, units, texts);
    double[] anchor =
        anchors.among(
            x -> {
              double[] nearest = new double[x.length];
              sets.get(0).project(0, x, nearest);
              return nearest;
            });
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
              String name = stated().name() + ", shifted by " + Numbers.text(shift);
              return new Placed(
                  sets().stream().map(set -> ShiftedSet.of(set, shift)).toList(),
                  name,
                  Texts.quoted(name));
            });
  }
}
