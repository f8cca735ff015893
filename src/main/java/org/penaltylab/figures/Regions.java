package org.penaltylab.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.model.Intersection;

/** A problem's sets and X in a window of the plane. */
final class Regions {
  private final Intersection sets;
  private final List<SetStyle> styles;
  private final List<Region> regions = new ArrayList<>();
  private final Region feasible;

  Regions(Intersection sets, Window window, int cells) {
    this.sets = sets;
    styles = SetStyle.of(sets);
    // A convex set's outline needs few points where it is one of a crowd.
    int each = styles.size() > 12 && sets.isConvex() ? cells / 3 : cells;
    styles.forEach(style -> regions.add(Region.of(sets.member(style.j()), window, each)));
    feasible = Region.of(sets, window, Field.affordable(cells, 3 * sets.passCost()));
  }

  Region feasible() {
    return feasible;
  }

  /** The panel with every set and X shaded. */
  Panel shaded(Panel panel) {
    return draw(panel, true, SetStyle.FEASIBLE_FILL, SetStyle.FEASIBLE_EDGE);
  }

  /** The panel with X shaded, and only the edges of the sets. */
  Panel outlined(Panel panel) {
    return draw(panel, false, SetStyle.FEASIBLE_FILL, SetStyle.FEASIBLE_EDGE);
  }

  /** For a panel of strong colours: the edges of the sets, and X in white. */
  Panel covered(Panel panel) {
    return draw(panel, false, Theme.PAPER, Theme.INK);
  }

  private Panel draw(Panel panel, boolean shaded, Color inside, Color edge) {
    Panel drawn = panel;
    for (int k = 0; k < styles.size(); k++) {
      SetStyle style = styles.get(k);
      var fill = shaded ? style.fill() : Theme.CLEAR;
      drawn = drawn.layer(regions.get(k).painted(style.label(), fill, style.edge(), style.width()));
    }
    if (sets.count() == 0 || feasible.isEmpty()) {
      return drawn;
    }
    String label = SetStyle.feasibleLabel(sets);
    return drawn.layer(feasible.painted(label, inside, edge, 1.7));
  }
}
