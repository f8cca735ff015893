package org.penaltylab.figures.landscape;

import java.util.AbstractList;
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

  /** The last steps have a dot each. */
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

  /** Each frame is made when it is asked for. */
  List<Figure> of(String title, List<double[]> iterates, long[] sets) {
    List<double[]> places = iterates.stream().map(this::place).toList();
    return new AbstractList<>() {
      @Override
      public Figure get(int k) {
        long j = k < sets.length && Vectors.isFinite(iterates.get(k)) ? sets[k] : -1;
        Panel panel = j < 0 ? ground.note("k = " + k) : withSet(k, j, iterates.get(k));
        return Figure.of(title, panel.with(trail(places.subList(0, k + 1))))
            .size(600, model.dimension() == 1 ? 440 : 600);
      }

      @Override
      public int size() {
        return iterates.size();
      }
    };
  }

  private static List<Curve> trail(List<double[]> places) {
    int k = places.size() - 1;
    return List.of(
        Curve.through("the steps so far", places).hue(Hue.VERMILION).width(1.6),
        Curve.through("", places.subList(Math.max(0, k - RECENT), k + 1))
            .hue(Hue.BLACK)
            .width(1.4)
            .symbol(Marker.DOT),
        Curve.marker("x^k", places.get(k)[0], places.get(k)[1])
            .symbol(Marker.DIAMOND)
            .symbolScale(1.5));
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
