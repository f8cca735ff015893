package org.penaltylab.figures;

/** How a result shows. */
public sealed interface View {
  /** A fragment of HTML that needs no network, and in which users' text is already escaped. */
  record Html(String html) implements View {}

  /**
   * Mathematics.
   *
   * @param latex a displayed formula, without dollar signs around it
   * @param html the same for pages that cannot typeset LaTeX, offline ones among them
   */
  record Formula(String latex, String html) implements View {}

  /** A figure, and the HTML that stands under it. */
  record Picture(Figure figure, String caption) implements View {
    public Picture(Figure figure) {
      this(figure, "");
    }
  }

  /** Frames that were drawn beforehand, and the one of them for a viewer that shows no HTML. */
  record Film(String html, Still poster) implements View {}

  /** A view that is drawn anew whenever one of its dials moves. */
  record Live(Scene scene) implements View {}
}
