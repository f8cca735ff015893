package org.penaltylab.figures.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.studies.plane.SharedWindow;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.work.Lazy;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;

/**
 * The pictures of a problem in one or two variables. What does not depend on λ (x*, the path, the
 * samples of f and h, the sets) is computed once, so keep one landscape for many values of λ.
 */
public final class Landscape {
  /** Points that span less than this share of the window get a zoom. */
  private static final double CROWDED = 0.07;

  /** Markers this share of the window apart do not touch. */
  private static final double APART = 0.06;

  private static final int LONG_RUN = 100;
  private static final int FRAME_WIDTH = 1020;
  private static final int FRAME_HEIGHT = 400;

  private final Model model;
  private final PlaneStudy study;
  private final Outcome optimum;
  private final Window window;
  private final Lazy<Backdrop> backdrop;

  private Landscape(PlaneStudy study) {
    this.study = study;
    model = study.model();
    optimum = study.optimum();
    window = study.window();
    backdrop =
        new Lazy<>(
            () -> Backdrop.of(study.penalty(), window, Backdrop.axes(model), Backdrop.Detail.FULL));
  }

  /** Whether the problem has few enough variables. */
  public static boolean canDraw(Model model) {
    return model.dimension() <= 2;
  }

  /** Solves for x* and chooses the window: the search box, or else a view of x* and the sets. */
  public static Landscape of(Model model) {
    return of(PenaltyKind.DISTANCE.on(model));
  }

  /** The same with any penalty in place of λh. */
  public static Landscape of(PenaltyTerm penalty) {
    Model model = penalty.model();
    if (!canDraw(model)) {
      throw new IllegalArgumentException(
          "A landscape needs a problem in one or two variables, but this one has %s. Use sweep(…) to see what λ does to it."
              .formatted(model.dimension()));
    }
    return new Landscape(PlaneStudy.of(penalty));
  }

  /** About the x* of a path in few enough variables. */
  public static Landscape of(PenaltyPath path) {
    return new Landscape(new PlaneStudy(path));
  }

  /** This landscape, or a new one if the path has found a lower x*. */
  public Landscape about(PenaltyPath path) {
    return path.optimum().equals(optimum) ? this : of(path);
  }

  /** f with the sets, beside f + λh, and a zoom if x*, x_λ and Πx_λ are too close to tell apart. */
  public Figure figure(double lambda) {
    PenaltyPath path = study.through(lambda);
    return about(path).figure(path.last());
  }

  /** As {@link #figure(double)}, for a point that is already measured. */
  public Figure figure(PathPoint point) {
    return draw(point, SharedWindow.isActive());
  }

  /** As {@link #figure(PathPoint)}, with the same panels and size at every λ, for a slider. */
  public Figure frame(PathPoint point) {
    return draw(point, true).size(FRAME_WIDTH, FRAME_HEIGHT);
  }

  /**
   * The largest λ of a rising path at which x*, x_λ and Πx_λ are seen apart, or nearly as far apart
   * as they get; a power of ten if one will do. Empty if they are never apart.
   */
  public OptionalDouble clearest(List<PathPoint> path) {
    List<List<double[]>> triples =
        path.stream().map(point -> new Landmarks(optimum, point, window).points()).toList();
    double[] room = new double[path.size()];
    Arrays.fill(room, Double.POSITIVE_INFINITY);
    for (int pair = 0; pair < 3; pair++) {
      int first = pair;
      double[] gaps =
          triples.stream()
              .mapToDouble(
                  three ->
                      three.size() == 3 && three.stream().allMatch(window::contains)
                          ? Vectors.distance(three.get(first), three.get((first + 1) % 3))
                              / window.width()
                          : 0)
              .toArray();
      // Two points that stay together, as Πx_λ and x* at a corner, have no say.
      if (Arrays.stream(gaps).anyMatch(gap -> gap > APART / 2)) {
        Arrays.setAll(room, k -> Math.min(room[k], gaps[k]));
      }
    }
    double enough = Math.min(APART, 0.7 * Arrays.stream(room).max().orElse(0));
    double[] clear =
        IntStream.range(0, room.length)
            .filter(k -> Double.isFinite(room[k]) && room[k] > 0 && room[k] >= enough)
            .mapToDouble(k -> path.get(k).lambda())
            .toArray();
    OptionalDouble round = Arrays.stream(clear).filter(lambda -> Math.log10(lambda) % 1 == 0).max();
    return round.isPresent() ? round : Arrays.stream(clear).max();
  }

  /** The surfaces of f and of f + λh over the plane, with X marked on them. */
  public Figure surface(double lambda) {
    if (model.dimension() != 2) {
      throw new IllegalArgumentException(
          "A surface needs a problem in two variables, but this one has 1. Use landscape(λ).");
    }
    PenaltyPath path = study.through(lambda);
    var landmarks = new Landmarks(path.optimum(), path.last(), window);
    var surfaces = new Surfaces(study.penalty(), window);
    return Figure.of(
            title(),
            surfaces.panel("f", 0, Landmarks.ofOptimum(path.optimum())).id("f"),
            surfaces.panel(penalizedTitle(lambda), lambda, landmarks.marks()).id("penalized"))
        .caption(caption(landmarks));
  }

  /**
   * One frame for each iterate of a method, over f + λh, or over f if λ is NaN.
   *
   * @param sets the set drawn in the step from iterate k to k + 1, or −1 for none; it may be
   *     shorter
   */
  public List<Figure> iterates(String title, List<double[]> iterates, long[] sets, double lambda) {
    Require.atLeast(1, iterates.size(), "The number of iterates");
    boolean overObjective = Double.isNaN(lambda);
    List<Landmarks.Mark> marks = new ArrayList<>(Landmarks.ofOptimum(optimum));
    if (!overObjective) {
      new Landmarks(optimum, study.through(lambda).last(), window)
          .marks().stream().filter(mark -> mark.name().equals("x_λ")).forEach(marks::add);
    }
    BiFunction<Backdrop, String, IterateFrames> frames =
        (ground, heading) ->
            overObjective
                ? new IterateFrames(model, ground, ground.objective(heading), marks, 0)
                : new IterateFrames(
                    model, ground, ground.penalized(heading, lambda), marks, lambda);
    return frames
        .apply(backdropFor(iterates), overObjective ? "f" : penalizedTitle(lambda))
        .of(
            title,
            iterates,
            sets,
            jitter(iterates, marks.isEmpty() ? List.of() : List.of(marks.get(marks.size() - 1).x()))
                .map(close -> frames.apply(close, "Zoom on the last steps")));
  }

  /**
   * A close view of a long run's second half and its aim, if the usual view shows them as a blot.
   */
  private Optional<Backdrop> jitter(List<double[]> iterates, List<double[]> aim) {
    List<double[]> late = new ArrayList<>(iterates.subList(iterates.size() / 2, iterates.size()));
    late.addAll(aim);
    double span = Window.span(late);
    if (iterates.size() < LONG_RUN
        || !(span < 2 * CROWDED * window.width() && span > 1e-6 * window.width())) {
      return Optional.empty();
    }
    Window close = Window.centred(late, 2.2 * span);
    return Optional.of(
        Backdrop.of(study.penalty(), close, Backdrop.axes(model), Backdrop.Detail.QUICK));
  }

  /**
   * The usual backdrop, or a wider one for a run that starts outside it; a diverging run leaves it.
   */
  private Backdrop backdropFor(List<double[]> iterates) {
    Window near = Window.centred(window.corners(), 3 * window.width());
    List<double[]> shown =
        IntStream.range(0, iterates.size())
            .filter(k -> k == 0 || near.contains(iterates.get(k)))
            .mapToObj(iterates::get)
            .filter(Vectors::isFinite)
            .toList();
    return shown.stream().allMatch(window::contains)
        ? backdrop.get()
        : Backdrop.of(
            study.penalty(), window.including(shown), Backdrop.axes(model), Backdrop.Detail.FULL);
  }

  private Figure draw(PathPoint point, boolean alwaysThree) {
    var landmarks = new Landmarks(optimum, point, window);
    try (Progress progress = Progress.start("Drawing the landscape", 3)) {
      Backdrop whole = backdrop.get();
      progress.reached(1);
      List<Panel> panels = new ArrayList<>();
      Panel objective = whole.objective("f").readout(whole.readout(point.lambda()));
      panels.add(marked(objective, whole, Landmarks.ofOptimum(optimum), 0).id("f"));
      panels.add(
          penalized(penalizedTitle(point.lambda()), whole, point, landmarks).id("penalized"));
      progress.reached(2);
      thirdPanel(point, landmarks, alwaysThree).ifPresent(panel -> panels.add(panel.id("zoom")));
      return Figure.of(title(), panels).caption(caption(landmarks));
    }
  }

  /** A view in which all the points can be seen and told apart, if the usual one is none. */
  private Optional<Panel> thirdPanel(PathPoint point, Landmarks landmarks, boolean always) {
    List<double[]> points = landmarks.points();
    if (!points.stream().allMatch(window::contains)) {
      Backdrop far =
          Backdrop.of(
              study.penalty(),
              window.including(points),
              Backdrop.axes(model),
              Backdrop.Detail.QUICK);
      return Optional.of(penalized("From further away", far, point, landmarks));
    }
    if (landmarks.areDistinct() && (always || Window.span(points) < CROWDED * window.width())) {
      return Optional.of(zoom(point, landmarks));
    }
    String why = points.size() > 1 ? "The points coincide." : "There are no points to tell apart.";
    return always ? Optional.of(Panel.linear("Zoom", "", "").message(why)) : Optional.empty();
  }

  private Panel zoom(PathPoint point, Landmarks landmarks) {
    double side = Math.min(window.width(), 2.2 * Window.span(landmarks.points()));
    Landmarks.Mark anchor = landmarks.anchor();
    Window close = Window.zoom(landmarks.points(), side, anchor.x());
    String unit =
        close.unit() == 1
            ? ""
            : " (×" + Label.power((int) Math.round(Math.log10(close.unit()))) + ")";
    List<String> axes =
        Backdrop.axes(model).stream().map(axis -> "offset in " + axis + unit).toList();
    double factor = window.width() / side;
    String title =
        factor < 1.5
            ? "Near " + anchor.name()
            : "Zoom at " + anchor.name() + ", " + Label.number(factor, 2) + " times";
    return penalized(
        title, Backdrop.of(study.penalty(), close, axes, Backdrop.Detail.QUICK), point, landmarks);
  }

  private Panel penalized(String title, Backdrop ground, PathPoint point, Landmarks landmarks) {
    Panel panel = ground.penalized(title, point.lambda()).with(PathCurves.of(study, ground, point));
    return marked(panel, ground, landmarks.marks(), point.lambda());
  }

  private static Panel marked(
      Panel panel, Backdrop ground, List<Landmarks.Mark> marks, double lambda) {
    return panel.with(marks.stream().map(m -> m.at(ground.place(m.x(), lambda))).toList());
  }

  private String caption(Landmarks landmarks) {
    return landmarks.caption()
        + model.sets().projectionCaveat().map(text -> "\n" + Label.literal(text)).orElse("");
  }

  private String title() {
    return "Minimising " + Label.literal(model.objective().name());
  }

  private String penalizedTitle(double lambda) {
    return study.penalty().kind().sum() + " at λ = " + Label.number(lambda);
  }
}
