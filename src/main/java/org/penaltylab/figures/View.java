package org.penaltylab.figures;

import org.penaltylab.data.Dataset;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;
import org.penaltylab.work.Numbers;
import tech.tablesaw.api.Table;

/** How a result shows. */
@Api(since = "0.1")
public sealed interface View {
  /** The view of a {@link Showable} or a table; anything else shows as its text. */
  static View of(Object value) {
    if (value instanceof Showable showable) {
      return showable.view();
    }
    if (value instanceof Table table) {
      return new Html(Tables.html(table));
    }
    String text =
        value instanceof Dataset data
            ? data.summary()
            : value instanceof double[] point ? Numbers.text(point) : value.toString();
    return new Html(
        "<div style=\"line-height:1.5\">" + Escape.html(text).replace("\n", "<br>") + "</div>");
  }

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
  @Internal
  record Film(String html, RenderedView poster) implements View {}

  /** A view that is drawn anew whenever one of its controls moves. */
  @Internal
  record Live(Scene scene) implements View {}
}
