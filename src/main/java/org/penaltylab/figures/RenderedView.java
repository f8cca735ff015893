package org.penaltylab.figures;

import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.penaltylab.figures.canvas.Escape;

/**
 * A view after it has been drawn.
 *
 * @param html what stands under the picture, or all of the view if it has no picture
 */
public record RenderedView(Optional<Png> picture, String html) {
  /** A PNG file in base 64, with its size in CSS pixels and its alt text. */
  public record Png(String base64, int width, int height, String alt) {}

  /** Draws with two pixels to a CSS pixel, which is sharp on dense screens, and with read-outs. */
  public static RenderedView of(View view) {
    return of(view, figure -> figure.readouts().in(figure.png(), Set.of()));
  }

  /** A message in place of a view. */
  public static RenderedView failure(Throwable cause) {
    boolean forUsers =
        (cause instanceof IllegalArgumentException || cause instanceof CancellationException)
            && cause.getMessage() != null;
    return new RenderedView(
        Optional.empty(),
        "<pre role=\"alert\" style=\"white-space:pre-wrap;line-height:1.4;padding:6px 10px;"
            + "border-left:4px solid #d55e00\">"
            + Escape.html(forUsers ? String.valueOf(cause.getMessage()) : cause.toString())
            + "</pre>");
  }

  /** With its figure, if it has one, as this PNG. */
  public static RenderedView of(View view, Function<Figure, byte[]> file) {
    if (view instanceof View.Picture picture) {
      Figure figure = picture.figure();
      String base64 = Base64.getEncoder().encodeToString(file.apply(figure));
      var png = new Png(base64, figure.width(), figure.height(), figure.altText());
      return new RenderedView(Optional.of(png), picture.caption());
    }
    if (view instanceof View.Html html) {
      return new RenderedView(Optional.empty(), html.html());
    }
    if (view instanceof View.Formula formula) {
      return new RenderedView(Optional.empty(), formula.html());
    }
    if (view instanceof View.Film film) {
      return film.poster();
    }
    Scene scene = ((View.Live) view).scene();
    return of(scene.view(scene.start()), file);
  }

  /** The picture and what is under it, as HTML that needs no other file. */
  public String toHtml() {
    return picture.map(RenderedView::tag).orElse("") + html;
  }

  private static String tag(Png png) {
    return "<img alt=\"%s\" width=\"%s\" height=\"%s\" style=\"max-width:100%%;height:auto\" src=\"%s\">"
        .formatted(
            Escape.html(png.alt()),
            png.width(),
            png.height(),
            "data:image/png;base64," + png.base64());
  }
}
