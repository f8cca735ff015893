package org.penaltylab.studies.methods;

import java.util.List;
import java.util.Map;
import org.penaltylab.solvers.Status;

/**
 * One method with one seed in a race.
 *
 * @param ending its status, or "interrupted"
 * @param measurements from the start on, and never empty
 */
record SeededRun(long seed, String ending, List<Measurement> measurements) {
  /** What had been spent and reached at one checkpoint. */
  record Measurement(Map<Cost, Double> costs, double lambda, Map<RaceMeasure, Double> values) {
    double cost(Cost cost) {
      return costs.getOrDefault(cost, Double.NaN);
    }

    double value(RaceMeasure measure) {
      return values.getOrDefault(measure, Double.NaN);
    }
  }

  SeededRun {
    measurements = List.copyOf(measurements);
  }

  Measurement last() {
    return measurements.get(measurements.size() - 1);
  }

  boolean diverged() {
    return ending.equals(Status.DIVERGED.name());
  }

  /** The measure once {@code spent} is spent, between checkpoints as a figure would join them. */
  double valueAt(Cost cost, double spent, RaceMeasure measure) {
    for (int k = 1; k < measurements.size(); k++) {
      Measurement before = measurements.get(k - 1);
      Measurement after = measurements.get(k);
      if (after.cost(cost) == spent) {
        return after.value(measure);
      }
      if (after.cost(cost) > spent) {
        double share = (spent - before.cost(cost)) / (after.cost(cost) - before.cost(cost));
        double from = before.value(measure);
        double to = after.value(measure);
        // A figure joins nothing to the start, or to a value that is lost in its error.
        if (k == 1 || from == 0 || to == 0) {
          return to;
        }
        return from > 0 && to > 0 ? from * Math.pow(to / from, share) : from + share * (to - from);
      }
    }
    return diverged() ? Double.POSITIVE_INFINITY : last().value(measure);
  }

  /** The seconds until ‖x − x*‖² first falls to a share of its first value; ∞ if it never does. */
  double secondsTo(double share) {
    double target = share * measurements.get(0).value(RaceMeasure.DIST_TO_OPT_SQ);
    for (int k = 1; k < measurements.size(); k++) {
      double from = measurements.get(k - 1).value(RaceMeasure.DIST_TO_OPT_SQ);
      double to = measurements.get(k).value(RaceMeasure.DIST_TO_OPT_SQ);
      if (to <= target) {
        double part = to > 0 ? Math.log(target / from) / Math.log(to / from) : 1;
        double before = measurements.get(k - 1).cost(Cost.SECONDS);
        return before + part * (measurements.get(k).cost(Cost.SECONDS) - before);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
