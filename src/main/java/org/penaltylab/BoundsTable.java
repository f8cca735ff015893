package org.penaltylab;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.TypesetBounds;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.work.Require;

/** Bounds from the catalogue, typeset as the paper's Table 1 but with their constants. */
public final class BoundsTable implements Showable {
  private final List<Bound> bounds;

  /** Without ids, T1 and T2. The I bounds are about other points, and need a table of their own. */
  BoundsTable(String... ids) {
    List<Bound> all =
        Stream.of(Bounds.EXACT, Bounds.INEXACT, Bounds.OTHER_PENALTIES)
            .flatMap(List::stream)
            .toList();
    bounds =
        Require.present(ids, "ids").length == 0 ? Bounds.select(all, "T") : Bounds.select(all, ids);
    if (bounds.stream().map(Bound::isInexact).distinct().count() > 1) {
      throw new IllegalArgumentException(
          "The I bounds are about inexact solutions: ask for them in a table of their own.");
    }
    if (bounds.stream().map(Bound::penalty).distinct().count() > 1) {
      throw new IllegalArgumentException(
          "Q, E and B are each about another penalty: ask for each in a table of its own.");
    }
  }

  /** An array for LaTeX's math mode, with amsmath. */
  public String latex() {
    return new TypesetBounds(bounds).latex();
  }

  @Override
  public View view() {
    return new View.Formula(latex(), new TypesetBounds(bounds).html());
  }

  @Override
  public String toString() {
    return bounds.stream()
        .map(bound -> "%s, needs %s (%s)".formatted(bound, bound.needs(), bound.source()))
        .collect(Collectors.joining("\n"));
  }
}
