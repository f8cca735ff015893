package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.model.Intersection;
import org.penaltylab.work.Numbers;

/**
 * How set j is drawn beside X. A few sets have a colour and a name each, more have one colour, and
 * of very many only some are drawn.
 */
record SetStyle(long j, String label, Color fill, Color edge, double width) {
  static final Color FEASIBLE_FILL = Hue.GREEN.translucent(0.36);
  static final Color FEASIBLE_EDGE = new Color(0x007A59);

  private static final List<Hue> HUES = List.of(Hue.ORANGE, Hue.PURPLE, Hue.SKY, Hue.BLUE);
  static final int MOST_SHADED = 12;
  private static final int MOST_DRAWN = 64;
  private static final double LONGEST_NAME = 400;

  /** Empty for a single set, which is X. */
  static List<SetStyle> of(Intersection sets) {
    long m = sets.continua().isEmpty() ? sets.count() : 0;
    List<SetStyle> styles = new ArrayList<>();
    for (int k = 0; k < Math.min(m, MOST_DRAWN) && m > 1; k++) {
      if (m <= HUES.size()) {
        Hue hue = HUES.get(k);

        styles.add(
            new SetStyle(k, name(sets, k), hue.translucent(0.06 + 0.2 / m), hue.color(), 1.3));
      } else {
        Color fill = m <= MOST_SHADED ? Hue.ORANGE.translucent(0.3 / m) : Theme.CLEAR;
        String which = m <= MOST_DRAWN ? "the " : MOST_DRAWN + " of the ";
        long j = m <= MOST_DRAWN ? k : (long) ((double) m / MOST_DRAWN * k);
        Color edge = Hue.ORANGE.translucent(m <= MOST_SHADED ? 1 : 0.5);
        double width = m <= MOST_SHADED ? 1 : Theme.HAIRLINE;
        styles.add(new SetStyle(j, which + Numbers.count(m) + " sets", fill, edge, width));
      }
    }
    return styles;
  }

  /** The same, with a single set in the style of X. */
  static List<SetStyle> each(Intersection sets) {
    return sets.count() == 1 && sets.continua().isEmpty()
        ? List.of(new SetStyle(0, name(sets, 0), FEASIBLE_FILL, FEASIBLE_EDGE, 1.7))
        : of(sets);
  }

  /** What the legend calls X. */
  static String feasibleLabel(Intersection sets) {
    return sets.count() == 1 ? "X: " + name(sets, 0) : "X";
  }

  static String name(Intersection sets, long j) {
    return Label.fit(Label.literal(sets.name(j)), Theme.SMALL, LONGEST_NAME);
  }
}
