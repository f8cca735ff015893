package org.penaltylab.solvers.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.intervals.Interval;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SearchBox;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.work.Numbers;

/** Points for the engine to start from. */
public final class Starts {
  private Starts() {}

  /**
   * The user's start; else the origin, or where f is not defined there, as for log x, some point
   * where it is.
   */
  public static double[] inDomain(Model model, Solver solver) {
    Objective f = model.objective();
    if (model.start().point().isPresent()) {
      double[] given = model.start().point().get();
      if (!Evaluation.isDefined(f, given)) {
        throw new IllegalArgumentException(
            "The objective (%s) or its gradient is not finite at the start %s. Give startingAt(…) a point inside its domain."
                .formatted(f.name(), Numbers.text(given)));
      }
      return given.clone();
    }
    double[] origin = new double[model.dimension()];
    if (f.isQuadratic() || f instanceof LinearModel || Evaluation.isDefined(f, origin)) {
      return origin;
    }
    for (double level : new double[] {1, 0.5 / origin.length, -1, 10, 1e3}) {
      double[] point = new double[origin.length];
      Arrays.fill(point, level);
      if (Evaluation.isDefined(f, point)) {
        return point;
      }
      double[] feasible = solver.project(model, point).x();
      if (Evaluation.isDefined(f, feasible)) {
        return feasible;
      }
    }
    return SearchRegion.of(model, solver).boxes().stream()
        .flatMap(box -> spread(box, 1000).stream())
        .filter(point -> Evaluation.isDefined(f, point))
        .findFirst()
        .orElseThrow(() -> undefined(f, origin));
  }

  private static IllegalArgumentException undefined(Objective f, double[] origin) {
    // A user's lambda throws here, with its own name for the fault.
    double value = f.value(origin);
    return new IllegalArgumentException(
        "The objective (%s) is %s with gradient %s at the origin, and no point was found where both are finite. Give one with startingAt(…)."
            .formatted(f.name(), Numbers.text(value), Numbers.text(f.gradient(origin))));
  }

  /** The user's search box, or else one around the origin that reaches well into every set. */
  static SearchBox box(Model model) {
    return model
        .searchBox()
        .orElseGet(
            () -> {
              double[] origin = new double[model.dimension()];
              double reach = Math.max(10, 3 * Candidates.worstViolation(model.sets(), origin));
              return new SearchBox(-reach, reach);
            });
  }

  /**
   * Points that fill the box evenly: Roberts's additive sequence, or random ones in many variables.
   */
  static List<double[]> spread(List<Interval> box, int count) {
    int dimension = box.size();
    double ratio = 2;
    for (int step = 0; step < 60; step++) {
      ratio = Math.pow(1 + ratio, 1.0 / (dimension + 1));
    }
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] point = new double[dimension];
      double stride = 1;
      for (int i = 0; i < dimension; i++) {
        stride /= ratio;
        double share =
            dimension > Limits.FEW_VARIABLES ? random.nextDouble() : (0.5 + k * stride) % 1;
        point[i] = box.get(i).lo() + share * box.get(i).width();
      }
      points.add(point);
    }
    return points;
  }
}
