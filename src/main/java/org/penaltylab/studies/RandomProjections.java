package org.penaltylab.studies;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.penaltylab.model.Intersection;
import org.penaltylab.model.Model;
import org.penaltylab.theory.Constant;
import org.penaltylab.theory.ConstantsFinder;
import org.penaltylab.theory.Origin;
import org.penaltylab.theory.Symbol;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Memory;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Runs of x ← Πⱼx for a uniform j. On convex sets E dist²(xᵏ, X) ≤ (1 − γ)ᵏ·dist²(x⁰, X). Each run
 * is measured at no more than 41 steps, at one projection on X each.
 */
public final class RandomProjections {
  private static final int MOST_MEASUREMENTS = 40;

  private final Model model;
  private final int[] steps;

  /** dist²(xᵏ, X) by measurement and run. */
  private final double[][] distances;

  private final Constant gamma;

  /** Runs with the seeds 1 to {@code runs}. */
  public RandomProjections(Model model, double[] start, int stepCount, int runs) {
    double[] from = Require.vector(start, model.dimension(), "start");
    Require.atLeast(1, stepCount, "steps");
    Require.atLeast(1, runs, "runs");
    Require.atLeast(1, model.sets().count(), "The number of sets");
    int count = Math.min(stepCount, MOST_MEASUREMENTS);
    Memory.require(8.0 * (count + 1) * runs, "The record of " + runs + " runs");
    this.model = model;
    steps =
        IntStream.rangeClosed(0, count).map(i -> (int) ((long) i * stepCount / count)).toArray();
    distances = new double[count + 1][runs];
    var study = new RegularityStudy(model);
    try (var progress = Progress.start("Random projections", runs)) {
      for (int run = 0; run < runs; run++) {
        walk(study, from.clone(), run);
        progress.reached(run + 1);
      }
    }
    gamma = gamma(model, study.least());
  }

  private void walk(RegularityStudy study, double[] x, int run) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(run + 1L);
    Intersection sets = model.sets();

    double[] next = new double[x.length];
    for (int i = 0, step = 0; i < steps.length; i++) {
      for (; step < steps[i]; step++) {
        Interrupts.check();
        sets.project(random.nextLong(sets.count()), x, next);
        System.arraycopy(next, 0, x, 0, x.length);
      }
      distances[i][run] = study.squaredDistance(x, study.project(x));
    }
  }

  private static Constant gamma(Model model, double least) {
    return ConstantsFinder.globalGamma(model)
        .orElse(
            // The mean is over all runs that could have been, and not only over those that were.
            new Constant(
                Symbol.GAMMA, least, 0, Origin.ESTIMATED, "the least γ(x) that the runs met"));
  }

  public String title() {
    return "Random projections on %s sets, %s runs"
        .formatted(Numbers.count(model.sets().count()), Numbers.count(distances[0].length));
  }

  public Constant gamma() {
    return gamma;
  }

  /** Why there is no bound, if there is none. */
  public Optional<String> withoutBound() {
    if (!model.sets().isConvex()) {
      return Optional.of("The bound (1 − γ)ᵏ needs convex sets.");
    }
    return gamma.value() > 0
        ? Optional.empty()
        : Optional.of("γ = 0: " + gamma.how() + ". No linear rate holds.");
  }

  /** The steps at which the runs were measured. */
  public double[] steps() {
    return Arrays.stream(steps).asDoubleStream().toArray();
  }

  /** The mean of dist²(xᵏ, X) over the runs. */
  public double[] mean() {
    return Arrays.stream(distances)
        .mapToDouble(runs -> Arrays.stream(runs).average().orElseThrow())
        .toArray();
  }

  /** The value of dist²(xᵏ, X) below which this share of the runs lies. */
  public double[] quantile(double share) {
    return Arrays.stream(distances)
        .map(runs -> Arrays.stream(runs).sorted().toArray())
        .mapToDouble(sorted -> sorted[(int) Math.round(share * (sorted.length - 1))])
        .toArray();
  }

  /** (1 − γ)ᵏ·dist²(x⁰, X); NaN if there is no bound. */
  public double[] bound() {
    double start = withoutBound().isEmpty() ? distances[0][0] : Double.NaN;
    return Arrays.stream(steps).mapToDouble(k -> start * Math.pow(1 - gamma.value(), k)).toArray();
  }

  public Table table() {
    return Tablesaw.table(
        title(),
        DoubleColumn.create("step", steps()),
        DoubleColumn.create("mean", mean()),
        DoubleColumn.create("bound", bound()),
        DoubleColumn.create("median", quantile(0.5)));
  }
}
