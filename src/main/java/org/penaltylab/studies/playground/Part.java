package org.penaltylab.studies.playground;

import java.awt.Shape;
import java.util.List;
import java.util.Optional;
import org.penaltylab.model.Constraints;

/** A set, or a crowd of sets, that is moved and switched as one. */
public abstract sealed class Part permits LinePart, DiscPart, BoxPart, ShiftedPart {
  /** Far enough to leave the window from any place in it, in widths of the window. */
  static final double FAR = 4;

  /**
   * A part in some pose.
   *
   * @param name for the list of the sets
   * @param text its line of the problem
   */
  public record Placed(List<Constraints> sets, String name, String text) {}

  final Units units;
  final Texts texts;
  private final List<Constraints> sets;

  Part(List<Constraints> sets, Units units, Texts texts) {
    this.sets = sets;
    this.units = units;
    this.texts = texts;
  }

  /** The sets as they were stated. */
  public final List<Constraints> sets() {
    return sets;
  }

  /** Where it is held. */
  public abstract Grip grip();

  /** Its boundary in the axes of its grip, if that is known without projections. */
  public abstract Optional<Shape> outline();

  abstract Placed moved(Pose pose);

  final Placed at(Pose pose) {
    return pose.isMoved() ? moved(pose) : stated();
  }

  final Placed stated() {
    Constraints first = sets.get(0);
    if (!isSingle()) {
      Optional<String> lines = texts.lines(sets, new double[units.dimension()]);
      return new Placed(
          sets,
          name(),
          lines
              .map(text -> sets.size() == 1 ? texts.spelled(first, text) : text)
              .orElse(Texts.quoted(name())));
    }
    return placed(first, texts.set(first, new double[units.dimension()]));
  }

  /** Its name as it was stated. */
  final String name() {
    return sets.size() == 1 ? sets.get(0).name() : sets.size() + " more constraints";
  }

  /** Whether it is one set. */
  public final boolean isSingle() {
    return sets.size() == 1 && sets.get(0).count() == 1;
  }

  /** The set that a formula is read as, under the label or the name that the user gave. */
  final Placed read(String formula) {
    Constraints stated = sets.get(0);
    int colon = stated.latex().isPresent() ? stated.name().indexOf(": ") : -1;
    Constraints set =
        Texts.attempt(() -> texts.readSet(stated.name().substring(0, colon + 1) + " " + formula))
            .orElseGet(() -> texts.readSet(formula));
    String text = texts.spelled(set, formula);
    return new Placed(List.of(renamed(set)), renamed(set).name(), text);
  }

  /** A built set's name may tell where it was. */
  final Constraints renamed(Constraints moved) {
    Constraints stated = sets.get(0);
    return stated.isNamed() && stated.latex().isEmpty()
        ? moved.named(stated.name() + ", moved")
        : moved;
  }

  final Placed placed(Constraints set, Optional<String> formula) {
    return new Placed(
        List.of(set),
        set.name(),
        formula.map(text -> texts.spelled(set, text)).orElse(Texts.quoted(set.name())));
  }
}
