package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Sample;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.work.Lazy;

/** A problem's sets and X in a window of the plane. */
final class Regions {
  private final Intersection sets;
  private final Region feasible;
  private final List<Layer> edges = new ArrayList<>();
  private final List<Lazy<Layer>> shades = new ArrayList<>();

  Regions(Intersection sets, Window window, int cells) {
    this.sets = sets;
    Intersection drawn = Sample.rough(sets);
    feasible = Region.of(sets, window, Field.affordable(cells, 3 * drawn.passCost()));
    List<SetStyle> styles = SetStyle.of(drawn);
    // A convex set's outline needs few points where it is one of a crowd.
    int each = styles.size() > SetStyle.MOST_SHADED && sets.isConvex() ? cells / 3 : cells;
    for (SetStyle usual : styles) {
      SetStyle style =
          sets.continua().isEmpty()
              ? usual
              : new SetStyle(
                  usual.j(), "some of the sets", usual.fill(), usual.edge(), usual.width());
      Region region = Region.of(drawn.member(style.j()), window, each);
      edges.add(region.painted(style.label(), Theme.CLEAR, style.edge(), style.width()));
      // Green over all the other tints would be mud.
      shades.add(new Lazy<>(() -> region.paintedAround(feasible, style)));
    }
  }

  /** The panel with every set and X shaded. */
  Panel shaded(Panel panel) {
    List<Layer> layers = shades.stream().map(Lazy::get).toList();
    return draw(panel, layers, SetStyle.FEASIBLE_FILL, SetStyle.FEASIBLE_EDGE);
  }

  /** The panel with X shaded, and only the edges of the sets. */
  Panel outlined(Panel panel) {
    return draw(panel, edges, SetStyle.FEASIBLE_FILL, SetStyle.FEASIBLE_EDGE);
  }

  /** For a panel of strong colours: the edges of the sets, and X in white. */
  Panel covered(Panel panel) {
    return draw(panel, edges, Theme.PAPER, Theme.INK);
  }

  private Panel draw(Panel panel, List<Layer> layers, Color inside, Color edge) {
    Panel drawn = panel.layers(layers);
    return sets.count() == 0 || feasible.isEmpty()
        ? drawn
        : drawn.layer(feasible.painted(SetStyle.feasibleLabel(sets), inside, edge, 1.7));
  }
}
