package org.penaltylab.figures.landscape;

import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;

/** The frames of a run: the iterates so far, and the set that the next step draws. */
final class IterateFrames {
  private static final String SET = "the set drawn";

  /** The last steps are drawn strongly, and those before them fade. */
  private static final int RECENT = 8;

  private final Model model;
  private final Backdrop backdrop;
  private final Panel ground;
  private final double lambda;

  IterateFrames(Model model, Backdrop backdrop, Panel ground, double lambda) {
    this.model = model;
    this.backdrop = backdrop;
    this.ground = ground;
    this.lambda = lambda;
  }

  List<Figure> of(String title, List<double[]> iterates, long[] sets) {
    List<double[]> places = iterates.stream().map(this::place).toList();
    List<Figure> frames = new ArrayList<>();
    for (int k = 0; k < iterates.size(); k++) {
      long j = k < sets.length && Vectors.isFinite(iterates.get(k)) ? sets[k] : -1;
      Panel panel = j < 0 ? ground.note("k = " + k) : withSet(k, j, iterates.get(k));
      panel =
          panel.with(
              Curve.through("", places.subList(0, k + 1)).hue(Hue.BLACK).faint(),
              Curve.through("", places.subList(Math.max(0, k - RECENT), k + 1))
                  .hue(Hue.BLACK)
                  .width(1.2)
                  .symbol(Marker.DOT),
              Curve.marker("x^k", places.get(k)[0], places.get(k)[1]).symbol(Marker.DIAMOND));
      frames.add(Figure.of(title, panel).size(600, model.dimension() == 1 ? 440 : 600));
    }
    return frames;
  }

  private Panel withSet(int k, long j, double[] x) {
    double[] nearest = new double[x.length];
    model.sets().project(j, x, nearest);
    String pull = Vectors.distance(x, nearest) > 0 ? ", which pulls" : ", which x^k is in";
    return ground
        .note("k = " + k + ": draws " + SetStyle.name(model.sets(), j) + pull)
        .layer(backdrop.highlight(SET, j))
        .with(Curve.through("", List.of(place(x), place(nearest))).dash(Dash.DOTTED));
  }

  private double[] place(double[] x) {
    return Vectors.isFinite(x) ? backdrop.place(x, lambda) : new double[] {Double.NaN, Double.NaN};
  }
}
