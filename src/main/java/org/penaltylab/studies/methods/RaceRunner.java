package org.penaltylab.studies.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.Applicability;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.Driver;
import org.penaltylab.solvers.methods.MethodSettings;
import org.penaltylab.solvers.methods.Setting;
import org.penaltylab.solvers.methods.Spacing;
import org.penaltylab.studies.PathMeter;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;

/** Runs a race: warms up the JIT, tunes if asked, and measures each run off the clock. */
public final class RaceRunner {
  private static final double STANDARD_SECONDS = 1;
  private static final double WARM_UP_SECONDS = 0.2;

  private final Model model;
  private final RacePlan plan;
  private final PathMeter meter;
  private final List<Contestant> contestants = new ArrayList<>();
  private int runs;

  private RaceRunner(Model model, RacePlan plan) {
    this.model = model;
    this.plan = plan;
    meter = new PathMeter(model);
  }

  /** The whole race; after an interrupt, the part of it that was run. */
  public static RaceStudy run(Model model, RacePlan plan, List<MethodSettings> recipes) {
    Require.atLeast(1, recipes.size(), "The number of methods");
    recipes.forEach(recipe -> Applicability.require(model, OptionalDouble.empty(), recipe));
    return new RaceRunner(model, plan).run(recipes);
  }

  private RaceStudy run(List<MethodSettings> recipes) {
    int total = recipes.stream().mapToInt(recipe -> plan.grid().size() + seeds(recipe)).sum();
    try (var progress = Progress.start("Racing", total)) {
      ReferenceSolutions.solved(meter.optimum(), "A race", "x*");
      boolean complete = true;
      try {
        // All warm up before any is timed, since the JIT compiles their shared code for all at
        // once.
        recipes.forEach(this::warmUp);
        List<String> names = distinctNames(recipes);
        for (int k = 0; k < recipes.size(); k++) {
          enter(names.get(k), tuned(recipes.get(k), progress), progress);
        }
      } catch (CancellationException interrupted) {
        complete = false;
      }
      return new RaceStudy(model, plan, meter.optimum(), contestants, complete);
    }
  }

  private static List<String> distinctNames(List<MethodSettings> recipes) {
    List<String> plain = recipes.stream().map(MethodSettings::name).toList();
    List<String> full =
        recipes.stream()
            .map(r -> Collections.frequency(plain, r.name()) == 1 ? r.name() : r.nameWithSettings())
            .toList();
    return IntStream.range(0, full.size())
        .mapToObj(
            k ->
                full.get(k) + (Collections.frequency(full, full.get(k)) == 1 ? "" : " #" + (k + 1)))
        .toList();
  }

  private int seeds(MethodSettings recipe) {
    return recipe.isRandom() ? plan.seeds() : 1;
  }

  private void warmUp(MethodSettings recipe) {
    new Driver(model, OptionalDouble.empty(), recipe)
        .limitSteps(Long.MAX_VALUE)
        .limitSeconds(WARM_UP_SECONDS)
        .unchecked()
        .run(Spacing.RACE, at -> {});
  }

  private Driver driver(MethodSettings recipe) {
    var driver = new Driver(model, OptionalDouble.empty(), recipe);
    return recipe.find(Setting.EPOCHS).isPresent()
        ? driver.limitSeconds(plan.seconds().orElse(Double.POSITIVE_INFINITY))
        : driver.limitSteps(Long.MAX_VALUE).limitSeconds(plan.seconds().orElse(STANDARD_SECONDS));
  }

  /** The factor that converges in the fewest steps, or else ends nearest to x*. */
  private MethodSettings tuned(MethodSettings recipe, Progress progress) {
    MethodSettings best = recipe;
    double bestScore = Double.POSITIVE_INFINITY;
    for (double factor : plan.grid()) {
      MethodSettings trial =
          recipe.with(Setting.STEP_FACTOR, factor * recipe.get(Setting.STEP_FACTOR, 1));
      long[] steps = {0};
      Outcome end = driver(trial).run(Spacing.RACE, at -> steps[0] = at.steps());
      double score =
          end.converged()
              ? -1.0 / (double) steps[0]
              : Vectors.distance(end.x(), meter.optimum().x());
      if (end.status() != Status.DIVERGED && score < bestScore) {
        best = trial;
        bestScore = score;
      }
      progress.reached(++runs);
    }
    return best;
  }

  private void enter(String name, MethodSettings recipe, Progress progress) {
    List<SeededRun> seededRuns = new ArrayList<>();
    try {
      for (int k = 0; k < seeds(recipe); k++) {
        runLap(recipe.seeded(recipe.seed() + k), seededRuns);
        progress.reached(++runs);
      }
    } finally {
      if (!seededRuns.isEmpty()) {
        contestants.add(new Contestant(name, recipe.get(Setting.STEP_FACTOR, 1), seededRuns));
      }
    }
  }

  private void runLap(MethodSettings recipe, List<SeededRun> seededRuns) {
    List<SeededRun.Split> splits = new ArrayList<>();
    try {
      Outcome end = driver(recipe).run(Spacing.RACE, at -> splits.add(measure(at)));
      seededRuns.add(new SeededRun(recipe.seed(), end.status().name(), splits));
    } catch (CancellationException interrupted) {
      // Beside whole runs a part of one would bend the median.
      if (seededRuns.isEmpty() && splits.size() > 1) {
        seededRuns.add(new SeededRun(recipe.seed(), "interrupted", splits));
      }
      throw interrupted;
    }
  }

  private SeededRun.Split measure(Checkpoint at) {
    PathPoint point = meter.measure(0, at.x());
    Map<Cost, Double> costs = new EnumMap<>(Cost.class);
    for (Cost cost : Cost.values()) {
      costs.put(cost, cost.of(at));
    }
    Map<RaceMeasure, Double> values = new EnumMap<>(RaceMeasure.class);
    for (RaceMeasure measure : RaceMeasure.values()) {
      values.put(measure, measure.of(point));
    }
    return new SeededRun.Split(costs, at.lambda(), values);
  }
}
