package org.penaltylab.studies;

import org.penaltylab.linalg.Numbers;
import org.penaltylab.model.Intersection;

/** Phrases that the studies' titles share. */
final class Titles {
  private Titles() {}

  /** What follows the objective's name. */
  static String under(Intersection sets) {
    return sets.count() == 0
        ? " with no set"
        : " under " + Numbers.count(sets.count()) + (sets.count() == 1 ? " set" : " sets");
  }
}
