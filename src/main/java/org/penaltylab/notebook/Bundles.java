package org.penaltylab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.penaltylab.figures.RenderedView;
import org.penaltylab.figures.View;
import org.penaltylab.figures.canvas.Escape;

/**
 * Views as Jupyter's MIME bundles, from which each front end takes the richest that it knows: HTML
 * on a screen, and LaTeX or else a PNG in a PDF. So a picture shares its bundle with neither.
 */
final class Bundles {
  // Of three forms, the best that works shows: MathJax's in JupyterLab, else MathML, and plain HTML
  // in an untrusted notebook, which drops both the style and the MathML.
  private static final String FORMULA =
      """
      <div class="penaltylab-formula"><style>
      .penaltylab-formula:has(mjx-container) > .penaltylab-latex { display: block !important }
      .penaltylab-formula:has(mjx-container) > .mathjax_ignore { display: none }
      .penaltylab-mathml:has(math) { display: flex !important; overflow-x: auto; padding: .3em 0 }
      .penaltylab-mathml:has(math) + * { display: none }
      .penaltylab-mathml math {
        font: 1.15em "Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math
      }
      </style><div class="penaltylab-latex" style="display:none">\\[%s\\]</div>%s</div>""";

  private static final String OFFLINE =
      "<div class=\"penaltylab-mathml\" style=\"display:none\">%s</div><div>%s</div>";

  // The player's frame takes its picture from the output before, which it then hides. The classes
  // of an output are those of JupyterLab, VS Code, the classic notebook and our pages.
  private static final String BORROW_POSTER =
      """
      <script>
      (own => {
        const outputs = ".jp-OutputArea-child, .output_container, .output_area, .output";
        for (let at = own.closest(outputs); at; at = at.parentElement?.closest(outputs)) {
          const before = at.previousElementSibling;
          const poster = before?.matches("img") ? before : before?.querySelector("img");
          if (!poster) continue;
          for (const place of own.querySelectorAll(".penaltylab-poster")) {
            place.firstElementChild.src = poster.src;
            place.style.display = "";
          }
          poster.style.display = "none";
          return;
        }
      })(document.currentScript.parentElement);
      </script>""";

  private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}+");

  private Bundles() {}

  /** Draws a view, as one output or two. A live one gives its first frame. */
  static List<DisplayData> of(View view) {
    if (view instanceof View.Formula formula) {
      return List.of(formula(formula));
    }
    if (view instanceof View.Film film) {
      return film(film);
    }
    RenderedView still = RenderedView.of(view);
    List<DisplayData> outputs = new ArrayList<>();
    still.picture().map(Bundles::picture).ifPresent(outputs::add);
    if (outputs.isEmpty() || !still.html().isEmpty()) {
      outputs.add(html(still.html()));
    }
    return outputs;
  }

  static DisplayData picture(RenderedView.Png png) {
    var data = new DisplayData(png.alt());
    data.putData("image/png", png.base64());
    data.putMetaData(
        "image/png", Map.of("width", png.width(), "height", png.height(), "alt", png.alt()));
    return data;
  }

  static DisplayData html(String html) {
    var data = new DisplayData("");
    data.putHTML(untypeset(html));
    data.putLatex(PrintedHtml.latex(html));
    return data;
  }

  /** Keeps MathJax from reading the dollar signs in users' text. */
  static String untypeset(String html) {
    return "<div class=\"mathjax_ignore tex2jax_ignore\">" + html + "</div>";
  }

  private static DisplayData formula(View.Formula formula) {
    String offline = OFFLINE.formatted(MathMl.of(formula.latex()).orElse(""), formula.html());
    var data = new DisplayData();
    data.putHTML(FORMULA.formatted(Escape.html(formula.latex()), untypeset(offline)));
    // A name's λ would be missing from a PDF's font.
    data.putMath(
        BEYOND_ASCII
            .matcher(formula.latex())
            .replaceAll(text -> Matcher.quoteReplacement(Escape.latex(text.group()))));
    return data;
  }

  /**
   * The poster is stored once, as a PNG before the player, and shows alone where no script runs.
   */
  private static List<DisplayData> film(View.Film film) {
    RenderedView poster = film.poster();
    DisplayData player = html(poster.html());
    if (poster.picture().isEmpty()) {
      player.putHTML(untypeset(film.html()));
      return List.of(player);
    }
    String tag = new RenderedView(poster.picture(), "").toHtml();
    String place =
        "<span class=\"penaltylab-poster\" style=\"display:none\">%s</span>"
            .formatted(tag.replaceFirst(" src=\"[^\"]*\"", ""));
    player.putHTML(untypeset(film.html().replace(tag, place) + BORROW_POSTER));
    return List.of(picture(poster.picture().get()), player);
  }

  /** Shows nothing. An output cannot be taken back, and nbconvert warns of one without data. */
  static DisplayData blank() {
    var data = new DisplayData("");
    data.putHTML("");
    data.putLatex("");
    return data;
  }
}
