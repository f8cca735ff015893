package org.penaltylab.figures;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.figures.canvas.Export;
import org.penaltylab.work.Progress;

/** Frames under a slider and a play button, as HTML that needs neither a kernel nor a network. */
public final class Player {
  /** The most frames that a film may have. */
  public static final int MOST_FRAMES = 200;

  /** With the poster, which a notebook stores beside the HTML, a film stays under 3 MB. */
  private static final int MOST_BYTES = 2_800_000;

  /** The first at which the frames fit is taken. */
  private static final List<Quality> QUALITIES =
      List.of(
          new Quality(2, true),
          new Quality(1.5, true),
          new Quality(1, true),
          new Quality(0.75, true),
          new Quality(0.75, false));

  // An untrusted notebook removes the script. The controls then stay hidden, and the poster shows.
  private static final String TEMPLATE =
      """
      <div class="penaltylab-player">
      <div style="display:none;align-items:center;gap:12px;margin:4px 0">
      <button type="button" style="min-width:5em;cursor:pointer">Play</button>
      <input type="range" min="0" max="%s" value="%s" aria-label="Frame" style="width:420px">
      <output></output>
      </div>
      %s<script>
      (player => {
        const [button, slider, label] = player.firstElementChild.children;
        const frames = player.querySelectorAll(":scope > [data-label]");
        let timer = null, touched = false;
        const show = () => {
          frames.forEach((frame, i) => frame.style.display = i == slider.value ? "" : "none");
          label.textContent = frames[slider.value].dataset.label;
          slider.setAttribute("aria-valuetext", label.textContent);
          player.dispatchEvent(new Event("penaltylab-frame"));
        };
        const pause = () => { clearInterval(timer); timer = null; button.textContent = "Play"; };
        const step = () => { slider.stepUp(); show(); if (slider.value == slider.max) pause(); };
        slider.oninput = () => { touched = true; pause(); show(); };
        button.onclick = () => {
          if (timer) return pause();
          if (!touched || slider.value == slider.max) { slider.value = 0; show(); }
          touched = true;
          button.textContent = "Pause";
          timer = setInterval(step, 300);
        };
        player.firstElementChild.style.display = "flex";
        show();
      })(document.currentScript.parentElement);
      </script>
      </div>
      """;

  /** Pixels per CSS pixel, and whether there are read-outs. */
  private record Quality(double density, boolean readouts) {
    RenderedView draw(View view, Set<String> inPoster) {
      return RenderedView.of(
          view,
          figure ->
              readouts ? figure.readouts().in(figure.png(density), inPoster) : figure.png(density));
    }
  }

  private Player() {}

  /**
   * Draws one frame for each label, as sharp as the size allows.
   *
   * @param poster the frame that is shown first, and alone where no script runs
   */
  public static View.Film film(List<String> labels, IntFunction<View> frames, int poster) {
    int count = labels.size();
    try (var progress = Progress.start("Drawing " + count + " frames", 2.0 * count)) {
      List<View> views = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        views.add(frames.apply(i));
        progress.reached(i + 1);
      }
      View first = views.get(poster);
      Set<String> shared =
          first instanceof View.Picture picture ? picture.figure().readouts().columns() : Set.of();
      for (Quality quality : QUALITIES) {
        Function<View, RenderedView> draw = view -> quality.draw(view, shared);
        if (bytes(draw.apply(first).toHtml()) * (count + 1L) > MOST_BYTES) {
          continue;
        }
        RenderedView still = quality.draw(first, Set.of());
        var html = new StringBuilder();
        for (int i = 0; i < count && html.length() <= MOST_BYTES; i++) {
          RenderedView frame = i == poster ? still : draw.apply(views.get(i));
          html.append(frame(labels.get(i), frame, i == poster));
          progress.reached(count + i + 1);
        }
        String player = TEMPLATE.formatted(count - 1, poster, html);
        if (bytes(player) + bytes(still.toHtml()) <= MOST_BYTES) {
          return new View.Film(player, still);
        }
      }
    }
    throw new IllegalArgumentException(
        count + " frames of this size do not fit in 3 MB. Ask for fewer, or for a smaller figure.");
  }

  /** Writes a film as a whole page of HTML, and returns the file. */
  public static Path save(String title, View.Film film, Path file) {
    Export.ending(file, "html", "htm");
    String page =
        """
        <!DOCTYPE html>
        <html lang="en">
        <head><meta charset="utf-8"><title>%s</title></head>
        <body style="font-family:sans-serif">
        %s<script>%s</script>
        </body>
        </html>
        """
            .formatted(Escape.html(title), film.html(), readoutScript());
    return Export.write(file, page.getBytes(StandardCharsets.UTF_8));
  }

  private static String readoutScript() {
    try (InputStream in = Player.class.getResourceAsStream("read-outs.js")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String frame(String label, RenderedView still, boolean isPoster) {
    return "<div data-label=\"%s\" %s>%s</div>\n"
        .formatted(
            Escape.html(label),
            isPoster ? "data-poster" : "style=\"display:none\"",
            still.toHtml());
  }

  private static int bytes(String html) {
    return html.getBytes(StandardCharsets.UTF_8).length;
  }
}
