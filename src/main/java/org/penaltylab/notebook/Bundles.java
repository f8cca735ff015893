package org.penaltylab.notebook;

import java.util.Map;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.penaltylab.figures.RenderedView;
import org.penaltylab.figures.View;
import org.penaltylab.figures.canvas.Escape;

/** Views as Jupyter's MIME bundles, from which each front end takes the richest that it knows. */
final class Bundles {
  // The plain form shows until MathJax has typeset the other: for good offline, and in an
  // untrusted notebook, which drops the style.
  private static final String FORMULA =
      """
      <div class="penaltylab-formula"><style>
      .penaltylab-formula:has(mjx-container) > .penaltylab-latex { display: block !important }
      .penaltylab-formula:has(mjx-container) > .mathjax_ignore { display: none }
      </style><div class="penaltylab-latex" style="display:none">\\[%s\\]</div>%s</div>""";

  private Bundles() {}

  /** Draws a view. A live one gives its first frame. */
  static DisplayData of(View view) {
    if (view instanceof View.Formula formula) {
      var data = new DisplayData();
      data.putHTML(FORMULA.formatted(Escape.html(formula.latex()), untypeset(formula.html())));
      data.putMath(formula.latex());
      return data;
    }
    if (view instanceof View.Film film) {
      return of(film.html(), film.poster());
    }
    return of(RenderedView.of(view));
  }

  static DisplayData of(RenderedView still) {
    return of(still.toHtml(), still);
  }

  /** JupyterLab gives a bare PNG no alt text, so the HTML holds the picture too. */
  private static DisplayData of(String html, RenderedView still) {
    var data = new DisplayData();
    data.putHTML(untypeset(html));
    still
        .picture()
        .ifPresent(
            png -> {
              data.putData("image/png", png.base64());
              data.putMetaData(
                  "image/png",
                  Map.of("width", png.width(), "height", png.height(), "alt", png.alt()));
            });
    return data;
  }

  /** Keeps MathJax from reading the dollar signs in users' text. */
  static String untypeset(String html) {
    return "<div class=\"mathjax_ignore tex2jax_ignore\">" + html + "</div>";
  }
}
