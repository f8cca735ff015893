package org.penaltylab.figures.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.Viewport;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.kkt.Kkt;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.studies.playground.Board;
import org.penaltylab.studies.playground.Position;
import org.penaltylab.studies.playground.Run;
import org.penaltylab.studies.playground.Solved;
import org.penaltylab.theory.PathPoint;

/**
 * What was solved in one position of a playground: points, path, multipliers and a method's run.
 */
final class PlaygroundMarks {
  /** The share of the window that the longest arrow takes. */
  private static final double REACH = 0.24;

  private static final int MOST_ARROWS = 12;
  private static final int RECENT_STEPS = 8;
  private static final double LONGEST_LINE = 400;

  private final Position position;
  private final Solved solved;
  private final Model model;
  private final Window window;
  private final double lambda;
  private final PathPoint point;
  private final Landmarks landmarks;
  private final List<Checkpoint> steps;
  private final int step;

  PlaygroundMarks(Board board, Position position) {
    this.position = position;
    solved = position.solved();
    model = position.arrangement().model();
    window = board.units().window();
    lambda = position.setting().lambda();
    point = solved.at(lambda).point();
    landmarks = new Landmarks(solved.optimum(), point, window);
    steps = position.run().map(Run::steps).orElse(List.of());
    step = Math.min(position.setting().step(), steps.size() - 1);
  }

  /** The status, and how sure it is. */
  String title() {
    Outcome optimum = solved.optimum();
    return optimum.status()
        + ": "
        + switch (optimum.status()) {
          case CONVERGED ->
              switch (optimum.scope()) {
                case GLOBAL -> "x* is the global minimiser";
                case SEARCHED -> "x* is the best that a search found";
                case LOCAL ->
                    solved.settled() ? "x* is only local" : "x* is local, until the pointer rests";
              };
          case INFEASIBLE -> "the dashed sets have no common point";
          case UNBOUNDED -> "f has no minimum on X";
          default -> solved.settled() ? "x* was not found" : "x* is not found yet";
        };
  }

  String caption() {
    List<String> lines = new ArrayList<>(List.of(landmarks.caption()));
    List<String> unseen =
        landmarks.marks().stream()
            .filter(mark -> !window.contains(mark.x()))
            .map(Landmarks.Mark::name)
            .toList();
    if (!unseen.isEmpty()) {
      lines.add("Outside the picture: " + String.join(", ", unseen) + ".");
    }
    if (model.objective().maximized().isPresent()) {
      lines.add("Here f is minus what is maximised.");
    }
    model.sets().projectionCaveat().map(Label::literal).ifPresent(lines::add);
    return String.join("\n", lines);
  }

  /** The set that the method draws in the step from the iterate that is shown. */
  OptionalLong drawnSet() {
    boolean draws = step >= 0 && step + 1 < steps.size() && steps.get(step + 1).drawnSet() >= 0;
    return draws ? OptionalLong.of(steps.get(step + 1).drawnSet()) : OptionalLong.empty();
  }

  Panel on(Panel ground) {
    List<Curve> curves = new ArrayList<>();
    for (List<Map.Entry<Double, double[]>> stretch : solved.stretches(lambda)) {
      List<double[]> places =
          stretch.stream()
              .map(at -> place(at.getValue(), at.getKey().isInfinite() ? 0 : at.getKey()))
              .toList();
      curves.add(Curve.through("", places).hue(Hue.VERMILION));
    }
    if (point.penalized().converged()) {
      solved
          .optimum()
          .conflict()
          .forEach(j -> curves.add(pull(j, point.penalized().x(), Hue.VERMILION)));
    }
    if (step >= 0) {
      curves.addAll(trail());
    }
    for (Landmarks.Mark mark : landmarks.marks()) {
      // Their keys are in the legend already.
      var unnamed = new Landmarks.Mark("", mark.outcome(), mark.symbol(), mark.hue(), mark.scale());
      curves.add(unnamed.at(place(mark.x(), lambda)));
    }
    return ground.layers(arrows()).with(curves);
  }

  /** With the note, and with every key whether or not its mark is there, so that the size stays. */
  Panel legend(Panel axes) {
    List<Key> keys =
        List.of(
            Key.area("X", SetStyle.FEASIBLE_FILL, SetStyle.FEASIBLE_EDGE),
            Key.line("−∇f(x*)", Theme.INK, Dash.SOLID.stroke(3.5)),
            Key.line("multipliers", PlaygroundPicture.color(0), Dash.SOLID.stroke(2.2)));
    return axes.note(Label.fit(note(), Theme.SMALL, LONGEST_LINE))
        .layer(new Keys(keys))
        .with(outOfSight());
  }

  private record Keys(List<Key> keys) implements Layer {
    @Override
    public void paint(Drawing drawing, Viewport view) {}
  }

  private List<Curve> outOfSight() {
    double x = window.area().getX() - window.width();
    return List.of(
        Curve.marker("x*", x, 0).symbol(Marker.STAR).symbolScale(2.4),
        Curve.marker("x_λ", x, 0).hue(Hue.VERMILION).symbolScale(1.7),
        Curve.marker("Πx_λ", x, 0).symbol(Marker.RING).hue(Hue.BLUE).symbolScale(3.3),
        Curve.through("path", List.of(new double[] {x, 0})).hue(Hue.VERMILION));
  }

  String note() {
    if (step < 0) {
      String sum = "F_λ = " + solved.penalty().kind().sum() + " at λ = " + Label.number(lambda);
      return model.dimension() == 1
          ? sum
          : position.setting().penalizedContours()
              ? "Contours of " + sum
              : "Contours of f; x_λ minimises " + sum;
    }
    String run = Label.literal(position.run().orElseThrow().name()) + ", k = " + step;
    if (drawnSet().isEmpty()) {
      return run;
    }
    long j = drawnSet().getAsLong();
    boolean pulls = model.sets().member(j).distance(0, steps.get(step).x()) > 0;
    return run
        + ": draws "
        + SetStyle.name(model.sets(), j)
        + (pulls ? ", which pulls" : ", which x^k is in");
  }

  /** On a line, a point stands on the graph of F_λ. */
  private double[] place(double[] x, double at) {
    return x.length == 2
        ? x
        : new double[] {x[0], Field.finite(y -> solved.penalty().penalized(at, y), x)};
  }

  /** From x to Πⱼx; on a line it is level. */
  private Curve pull(long j, double[] x, Hue hue) {
    double[] from = place(x, lambda);
    double[] to = from.clone();
    double[] nearest = new double[x.length];
    model.sets().project(j, x, nearest);
    System.arraycopy(nearest, 0, to, 0, x.length);
    return Curve.through("", List.of(from, to)).hue(hue).dash(Dash.DOTTED).width(2);
  }

  private List<Curve> trail() {
    List<double[]> places =
        steps.stream().limit(step + 1L).map(at -> place(at.x(), lambda)).toList();
    List<Curve> curves = new ArrayList<>();
    drawnSet().ifPresent(j -> curves.add(pull(j, steps.get(step).x(), Hue.BLUE)));
    curves.add(Curve.through("", places).hue(Hue.BLACK).width(1.1));
    curves.add(
        Curve.through("", places.subList(Math.max(0, step - RECENT_STEPS), step + 1))
            .hue(Hue.BLACK)
            .width(1.4)
            .symbol(Marker.DOT));
    curves.add(
        Curve.marker("", places.get(step)[0], places.get(step)[1])
            .symbol(Marker.DIAMOND)
            .symbolScale(1.6));
    return curves;
  }

  /** Each yⱼ in the colour of its set, over their sum −∇f(x*). */
  private List<Layer> arrows() {
    Kkt kkt = solved.kkt();
    long[] sets = Arrays.stream(kkt.y().ids()).limit(MOST_ARROWS).toArray();
    double[] sum = new double[model.dimension()];
    Arrays.stream(kkt.y().ids()).forEach(j -> Vectors.addScaled(1, kkt.vector(j), sum));
    double scale = REACH * window.width() / Math.max(Vectors.norm(sum), kkt.longest());
    // Near the edge they are shorter, and keep their heads.
    if (!window.contains(Vectors.along(kkt.x(), scale, sum))) {
      scale /= 2;
    }

    List<Layer> arrows = new ArrayList<>();

    if (kkt.exists() && Double.isFinite(scale)) {
      double[] from = place(kkt.x(), 0);
      arrows.add(new Arrow("", from, tip(from, scale, sum), Theme.INK, 3.5));
      for (long j : sets) {
        var color = PlaygroundPicture.color(position.arrangement().partOf(j));
        arrows.add(new Arrow("", from, tip(from, scale, kkt.vector(j)), color, 2.2));
      }
    }
    return arrows;
  }

  private static double[] tip(double[] from, double scale, double[] vector) {
    return Vectors.along(from, scale, Arrays.copyOf(vector, 2));
  }
}
