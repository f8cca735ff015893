package org.penaltylab.solvers;

/** A sentence after the cause: how far a minimiser is known to be global, and why. */
public enum Remark {
  LOCALLY("As locally() asks, nothing was tried but the way from the start."),
  SEARCHED(
      "The problem is not known to be convex: this is the best point of a search from %s, which is no proof."),
  TOO_LARGE_TO_SEARCH(
      "The problem is not known to be convex, and has too many variables to search: this is a local minimiser. If f is convex, say assumingConvex()."),
  AT_FLOOR("It is global, since f is nowhere below %s."),
  GLOBAL("It is global: interval arithmetic proves that %s is nowhere lower by more than %s."),
  ONLY_IN_BOX(
      "Interval arithmetic proves that no point of the search box, %s, is lower. Beyond that box there is no proof."),
  LOWER_BEYOND_BOX(
      "Interval arithmetic proves that no point of the search box, %s, is lower. Beyond that box %s falls to %s, at %s."),
  BELOW_BOX("It is lower there than anywhere in the search box."),
  ALL_PIECES("It is the best over all convex pieces of the sets."),
  PIECES_SEARCHED("Every piece was searched."),
  PIECES_LOCAL("Some pieces were only solved locally."),
  TOO_MANY_PIECES("The sets have too many pieces to enumerate, so this is only a local minimiser."),
  IN_WHOLE_STEPS(
      "The whole numbers are kept by taking that direction in steps of the right length."),
  FROM_GIVEN_POINT("It was reached from a given point, and is not proved the best."),
  FALLS_OUTSIDE("If f falls only outside X, a larger λ may help.");

  private final String text;

  Remark(String text) {
    this.text = text;
  }

  public String with(Object... details) {
    return text.formatted(details);
  }
}
