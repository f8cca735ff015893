package org.penaltylab.figures.landscape;

import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
  private final List<Curve> marks;
  private final double lambda;

  IterateFrames(
      Model model, Backdrop backdrop, Panel ground, List<Landmarks.Mark> marks, double lambda) {
    this.marks = marks.stream().map(mark -> mark.at(backdrop.place(mark.x(), lambda))).toList();
    this.model = model;
    this.backdrop = backdrop;
    this.ground = ground;
    this.lambda = lambda;
  }

  /** Each frame is made when it is asked for. */
  List<Figure> of(
      String title, List<double[]> iterates, long[] sets, Optional<IterateFrames> zoom) {
    return new AbstractList<>() {
      @Override
      public Figure get(int k) {
        long j = k < sets.length && Vectors.isFinite(iterates.get(k)) ? sets[k] : -1;
        List<Panel> panels =
            Stream.concat(Stream.of(IterateFrames.this), zoom.stream())
                .map(view -> view.panel(iterates.subList(0, k + 1), j))
                .toList();
        return Figure.of(title, panels)
            .size(
                zoom.isPresent() ? 1000 : 600,
                model.dimension() == 1 ? 440 : zoom.isPresent() ? 540 : 600);
      }

      @Override
      public int size() {
        return iterates.size();
      }
    };
  }

  private Panel panel(List<double[]> iterates, long j) {
    int k = iterates.size() - 1;
    Panel panel = j < 0 ? ground.note("k = " + k) : withSet(k, j, iterates.get(k));
    return panel.with(trail(iterates.stream().map(this::place).toList())).with(marks);
  }

  private static List<Curve> trail(List<double[]> places) {
    int k = places.size() - 1;
    return List.of(
        Curve.through("the steps so far", places).hue(Hue.BLACK).width(1.3),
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
