package org.penaltylab.studies.plane;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.model.NotFinite;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltySolver;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.work.Progress;

/** The path of x_λ over all λ, solved densely enough to look smooth in a window. */
public final class PlanePath {
  /** λ runs over so many decades on each side of the value at which x_λ crosses the window. */
  private static final int DECADES = 4;

  private static final int MOST_SOLVES = 64;

  /** In shares of the window: a longer step is halved, and one that stays long is a jump. */
  private static final double SHORT = 0.025;

  private static final double JUMP = 0.06;

  /** Two values of λ with at most this ratio are not split further. */
  private static final double INSTANT = 1.03;

  private final PenaltySolver solver;
  private final Window window;
  private final Outcome optimum;
  private final boolean continuous;
  private final NavigableMap<Double, double[]> points = new TreeMap<>();

  /** The points found so far, which are starts for the next solve. */
  private final List<double[]> places;

  PlanePath(PenaltyPath known, Window window) {
    this.window = window;
    Model model = known.model();
    optimum = known.optimum();
    places = new ArrayList<>(known.places());
    solver = known.penalty().solver(new Engine(model));
    continuous = model.hasConvexObjective() && known.penalty().isConvex();
    if (model.sets().count() > 0) {
      follow(naturalLambda(model, known.penalty().kind()));
    }
  }

  /** About the λ whose penalty gradient, across the window, matches the slope of f. */
  private double naturalLambda(Model model, PenaltyKind penalty) {
    double[] values =
        window.grid(8).stream()
            .mapToDouble(x -> valueOrNaN(model, x))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double rise = values.length == 0 ? 0 : values[values.length / 2] - values[0];
    double slope = (double) model.sets().count() * rise / window.width();
    double lambda =
        switch (penalty) {
          case DISTANCE, QUADRATIC -> slope / window.width();
          case EXACT -> slope / 100;
          case BARRIER -> 1 / rise;
        };
    return lambda > 1e-290 && lambda < 1e290 ? 10 * lambda : 1;
  }

  private static double valueOrNaN(Model model, double[] x) {
    try {
      return model.objective().value(x);
    } catch (NotFinite outsideTheDomain) {
      return Double.NaN;
    }
  }

  private void follow(double natural) {
    try (Progress progress = Progress.start("Following x_λ", MOST_SOLVES)) {
      int solves = 0;
      // A convex solve is cheap from a warm start, and a search is not.
      int perDecade = continuous ? 4 : 1;
      for (int k = DECADES * perDecade; k >= -DECADES * perDecade; k--) {
        solve(natural * Math.pow(10, (double) k / perDecade));
        progress.reached(++solves);
      }
      // Very many sets that pull one way need a smaller λ to let go.
      for (int k = 1; k <= DECADES && isStillMoving() && solve(points.firstKey() / 10); k++) {
        progress.reached(++solves);
      }
      for (Optional<Double> gap = widestGap(); gap.isPresent(); gap = widestGap()) {
        if (solves >= MOST_SOLVES || !solve(gap.get())) {
          break;
        }
        progress.reached(++solves);
      }
    }
  }

  /** Whether the path's start is in sight, and has not yet come to rest. */
  private boolean isStillMoving() {
    List<double[]> first = points.values().stream().limit(2).toList();
    return first.size() == 2
        && window.contains(first.get(0))
        && Window.span(first) > 0.1 * SHORT * window.width();
  }

  private boolean solve(double lambda) {
    try {
      Outcome outcome = solver.solve(lambda, () -> optimum, places);
      if (outcome.converged()) {
        points.put(lambda, outcome.x());
        places.add(outcome.x());
      }
      return outcome.converged();
    } catch (NotFinite outsideTheDomain) {
      return false;
    }
  }

  /** The λ halfway along the longest step in sight that is neither short nor known to jump. */
  private Optional<Double> widestGap() {
    Optional<Double> widest = Optional.empty();
    double longest = SHORT * window.width();
    for (Map.Entry<Double, double[]> from : points.entrySet()) {
      Map.Entry<Double, double[]> to = points.higherEntry(from.getKey());
      if (to != null
          && to.getKey() > INSTANT * from.getKey()
          && (window.contains(from.getValue()) || window.contains(to.getValue()))
          && Vectors.distance(from.getValue(), to.getValue()) > longest) {
        longest = Vectors.distance(from.getValue(), to.getValue());
        widest = Optional.of(Math.sqrt(from.getKey()) * Math.sqrt(to.getKey()));
      }
    }
    return widest;
  }

  List<double[]> places() {
    return places;
  }

  /** The path through one more point, and on to x* at λ = ∞. */
  public NavigableMap<Double, double[]> through(double lambda, Outcome at) {
    NavigableMap<Double, double[]> all = new TreeMap<>(points);
    if (at.converged() && lambda > 0) {
      all.put(lambda, at.x());
    }
    if (optimum.converged()) {
      all.put(Double.POSITIVE_INFINITY, optimum.x());
    }
    return all;
  }

  /** Whether two neighbours on the path lie too far apart for a line to be sure to follow it. */
  public boolean breaksBetween(double[] from, double[] to) {
    return !continuous && Vectors.distance(from, to) > JUMP * window.width();
  }

  /** Whether a break between two values of λ is a jump, and not a stretch that was left out. */
  public static boolean isInstant(double from, double to) {
    return to <= INSTANT * from;
  }
}
