package org.penaltylab.studies.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.model.Sample;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;

/** Chooses the part of the plane or the line in which a problem is worth looking at. */
final class Framing {
  /** With more sets than these, only X is looked for. */
  private static final int FEW_SETS = 8;

  /** What is this many times as far or as large as the rest is left out of the picture. */
  private static final double OUTSIZE = 12;

  /** How far away, in sizes of the anchor, the probes for a set's ends are. */
  private static final double FAR = 1e7;

  private static final int PROBES = 8;

  private final Intersection sets;
  private final boolean searched;
  private final double[] anchor;
  private final List<double[]> shown = new ArrayList<>();

  private Framing(Model model, double[] anchor) {
    sets = Sample.rough(model.sets());
    searched = !model.hasConvexObjective();
    this.anchor = anchor;
    shown.add(anchor);
  }

  static Window window(Model model, List<double[]> points) {
    return window(model, points, List.of());
  }

  /** A window on x* and, where that costs little, on the start of the path. */
  static Window ofSolution(Model model, Outcome optimum) {
    List<double[]> points = new ArrayList<>();
    List<double[]> wishes = new ArrayList<>();
    if (optimum.converged() || (model.searchBox().isEmpty() && !optimum.conflict().isEmpty())) {
      // Where the sets conflict, the solve ended between them.
      points.add(optimum.x());
    }
    if (model.searchBox().isEmpty()) {
      try {
        Outcome free = new Engine(model).unconstrained();
        if (free.converged()) {
          wishes.add(free.x());
        }
      } catch (NotFinite outsideTheDomain) {
        // Then the path has no start to show.
      }
    }
    return window(model, points, wishes);
  }

  /** A window on the points, and on those of {@code wishes} that cost it little. */
  private static Window window(Model model, List<double[]> points, List<double[]> wishes) {
    if (model.searchBox().isEmpty()) {
      double[] anchor = points.isEmpty() ? new double[model.dimension()] : points.get(0);
      return new Framing(model, anchor).fit(points, wishes);
    }
    var box = model.searchBox().get();
    return Window.cube(model.dimension(), box.lo(), box.hi()).including(points);
  }

  private Window fit(List<double[]> points, List<double[]> wishes) {
    shown.addAll(points);
    // Points that differ by rounding alone give no scale.
    double least = 1e-9 * Vectors.largest(anchor);
    List<List<double[]>> bodies = bodies();
    bodies.removeIf(body -> Window.span(body) <= least);
    bodies.sort((a, b) -> Double.compare(Window.span(a), Window.span(b)));
    for (List<double[]> body : bodies) {
      include(body, least, OUTSIZE / 3);
    }
    wishes.forEach(wish -> include(List.of(wish), least, OUTSIZE));
    List<double[]> edges = new ArrayList<>();
    for (long j = 0; j < sets.count() && sets.count() <= FEW_SETS; j++) {
      edges.add(edge(j));
    }
    edges.sort((a, b) -> Double.compare(Vectors.distance(a, anchor), Vectors.distance(b, anchor)));
    edges.forEach(edge -> include(List.of(edge), least, OUTSIZE / 4));
    double span = Window.span(shown);
    if (span <= least) {
      return Window.centred(shown, 4 * Math.max(1, Vectors.largest(anchor)));
    }
    // Without a body to go by, more room shows how the sets run on.
    return Window.centred(shown, span * (!bodies.isEmpty() ? 1.5 : sets.isConvex() ? 2.6 : 7));
  }

  private void include(List<double[]> points, double least, double growth) {
    List<double[]> all = new ArrayList<>(shown);
    all.addAll(points);
    double span = Window.span(shown);
    if (span <= least || Window.span(all) <= growth * span) {
      shown.addAll(points);
    }
  }

  /** The outermost points of X and of each set, for those that have ends. */
  private List<List<double[]>> bodies() {
    List<List<double[]>> bodies = new ArrayList<>();
    double tolerance = 1e-9 * (1 + Vectors.largest(anchor));
    // Where X is one point, its ends are as far apart as the tolerance lets them be.
    ends(far -> Feasibility.pull(sets, far, tolerance))
        .or(this::statedEnds)
        .filter(body -> Window.span(body) > 1e6 * tolerance)
        .ifPresent(bodies::add);
    for (long j = 0; j < sets.count() && sets.count() <= FEW_SETS; j++) {
      long set = j;
      ends(far -> Optional.of(projection(set, far))).ifPresent(bodies::add);
    }
    return bodies;
  }

  /** Where X has no end, the stretch of each variable that has two, which a search has covered. */
  private Optional<List<double[]>> statedEnds() {
    if (!searched) {
      return Optional.empty();
    }
    double[] lower = anchor.clone();
    double[] upper = anchor.clone();
    List<Interval> ranges = Engine.statedBounds(sets);
    for (int i = 0; i < anchor.length; i++) {
      if (ranges.get(i).magnitude() < FAR / 100 * (1 + Vectors.largest(anchor))) {
        lower[i] = ranges.get(i).lo();
        upper[i] = ranges.get(i).hi();
      }
    }
    return Optional.of(List.of(lower, upper));
  }

  private Optional<List<double[]>> ends(Function<double[], Optional<double[]>> intoSet) {
    double reach = FAR * (1 + Vectors.largest(anchor));
    List<double[]> ends = new ArrayList<>();
    for (int k = 0; k < PROBES; k++) {
      Optional<double[]> end = intoSet.apply(probe(k, reach));
      if (end.isEmpty() || Vectors.distance(end.get(), anchor) > reach / 100) {
        return Optional.empty();
      }
      ends.add(end.get());
    }
    return Optional.of(ends);
  }

  /** A point of set j's boundary near the anchor; the anchor itself if there is none. */
  private double[] edge(long j) {
    double first = Math.max(1e-6 * Vectors.largest(anchor), 1e-12);
    for (double reach = first; reach < FAR * (1 + Vectors.largest(anchor)); reach *= 2) {
      for (int k = 0; k < PROBES; k++) {
        double[] nearest = projection(j, probe(k, reach));
        if (Vectors.distance(nearest, probe(k, reach)) > 1e-3 * reach) {
          return reach == first ? projection(j, anchor) : nearest;
        }
      }
    }
    return anchor;
  }

  /** The k-th point of a circle around the anchor. */
  private double[] probe(int k, double reach) {
    double angle = 2 * Math.PI * k / PROBES;
    double[] direction =
        Arrays.copyOf(new double[] {Math.cos(angle), Math.sin(angle)}, anchor.length);
    return Vectors.along(anchor, reach, direction);
  }

  private double[] projection(long j, double[] x) {
    double[] nearest = new double[x.length];
    sets.project(j, x, nearest);
    return nearest;
  }
}
