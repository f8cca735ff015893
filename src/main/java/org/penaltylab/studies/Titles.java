package org.penaltylab.studies;

import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.work.Numbers;

/** Phrases that the studies' titles share. */
public final class Titles {
  private Titles() {}

  /** It holds the objective's name, and so that of its data. */
  static String of(Model model) {
    return "Minimising " + model.objective().name() + under(model.sets());
  }

  /** What follows the objective's name. */
  public static String under(Intersection sets) {
    if (sets.isEndless()) {
      return " over infinitely many sets";
    }
    return sets.count() == 0
        ? " with no set"
        : " over " + Numbers.count(sets.count()) + (sets.count() == 1 ? " set" : " sets");
  }
}
