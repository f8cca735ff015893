package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.studies.plane.Window;

/** −∇f(x*) as the sum of the active sets' normals yⱼ, drawn from x* over the landscape of f. */
public final class KktPicture {
  /** The share of the window that the longest arrow takes. */
  private static final double REACH = 0.36;

  private static final int MOST_NAMED = 6;

  /** Deeper than the sets' own colours, on which they lie. */
  private static final List<Hue> HUES =
      List.of(Hue.VERMILION, Hue.PURPLE, Hue.BLUE, Hue.GREEN, Hue.ORANGE, Hue.SKY);

  private final Model model;
  private final Kkt kkt;
  private final Window window;
  private final Backdrop ground;

  private KktPicture(PlaneStudy study) {
    model = study.model();
    kkt = Kkt.ofOptimum(model, study.optimum());
    window =
        study.optimum().converged()
            ? Window.centred(List.of(kkt.x()), study.window().width())
            : study.window();
    ground = Backdrop.of(model, window, Backdrop.axes(model), Backdrop.Detail.FULL);
  }

  public static Figure of(Model model) {
    if (!Landscape.canDraw(model)) {
      throw new IllegalArgumentException(
          "A landscape needs a problem in one or two variables, but this one has %s. Use solve().kkt() for its multipliers."
              .formatted(model.dimension()));
    }
    PlaneStudy study = PlaneStudy.of(model);
    return new KktPicture(study).figure(study.optimum());
  }

  private Figure figure(Outcome optimum) {
    long[] sets = kkt.y().ids();
    List<double[]> normals = Arrays.stream(sets).mapToObj(kkt::vector).toList();
    List<double[]> sums = new ArrayList<>(List.of(new double[model.dimension()]));
    normals.forEach(y -> sums.add(Vectors.along(sums.get(sums.size() - 1), 1, y)));
    // At a kink, the sum tells which subgradient is meant.
    double[] downhill =
        kkt.exists() || !optimum.converged()
            ? sums.get(sums.size() - 1)
            : Vectors.difference(sums.get(0), Evaluation.gradient(model.objective(), kkt.x()));
    double longest =
        Stream.of(normals, sums, List.of(downhill))
            .flatMap(List::stream)
            .mapToDouble(Vectors::norm)
            .max()
            .orElseThrow();
    double scale = REACH * window.width() / longest;
    Panel panel = ground.objective(kkt.exists() ? "−∇f(x*) = Σ y_j" : "f");
    if (longest > 0 && Double.isFinite(longest)) {
      panel = panel.layer(arrow("−∇f(x*)", sums.get(0), downhill, scale, Hue.BLACK.color(), 4));
      for (int k = 0; k < sets.length; k++) {
        Hue hue = HUES.get(k % HUES.size());
        String label = k < MOST_NAMED ? label(sets[k]) : "";
        panel = panel.layer(arrow(label, sums.get(0), normals.get(k), scale, hue.color(), 2));
        if (k > 0) {
          panel =
              panel.layer(
                  arrow("", sums.get(k), sums.get(k + 1), scale, hue.translucent(0.45), 1.4));
        }
      }
    }
    panel =
        panel.with(
            Landmarks.ofOptimum(optimum).stream()
                .map(mark -> mark.at(ground.place(mark.x(), 0)))
                .toList());
    return Figure.of("Minimising " + Label.literal(model.objective().name()), panel)
        .size(640, model.dimension() == 1 ? 480 : 660)
        .caption(
            caption(optimum, sets.length, scale)
                + (model.objective().maximized().isPresent()
                    ? " Here f is minus what is maximised."
                    : ""));
  }

  private String label(long j) {
    double written = kkt.written(j);
    return "y_{%s}: %s%s"
        .formatted(
            j,
            SetStyle.name(kkt.model().sets(), j),
            Double.isNaN(written) ? "" : ", multiplier " + Label.number(written));
  }

  private Arrow arrow(
      String label, double[] from, double[] to, double scale, Color color, double width) {
    return new Arrow(label, place(from, scale), place(to, scale), color, width);
  }

  /** On a line, an arrow runs level from the point of the graph. */
  private double[] place(double[] vector, double scale) {
    double[] place = ground.place(kkt.x(), 0).clone();
    for (int i = 0; i < vector.length; i++) {
      place[i] += scale * vector[i];
    }
    return place;
  }

  private String caption(Outcome optimum, int active, double scale) {
    if (!optimum.converged()) {
      return "There is no x* to draw. " + Label.literal(optimum.message());
    }
    if (!kkt.exists()) {
      return "There is " + Label.literal(kkt.note()) + ".";
    }
    return active == 0
        ? "No set pulls at x*: every multiplier is 0."
        : "Each y_j is normal to its set%s. The arrows are drawn %s times as long as they are."
            .formatted(
                active > 1 ? "; the pale copies add them head to tail" : "",
                Label.number(scale, 2));
  }
}
