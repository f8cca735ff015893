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
import org.penaltylab.solvers.methods.MethodSpec;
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
  public static RaceStudy run(Model model, RacePlan plan, List<MethodSpec> methods) {
    Require.atLeast(1, methods.size(), "The number of methods");
    methods.forEach(method -> Applicability.require(model, OptionalDouble.empty(), method));
    return new RaceRunner(model, plan).run(methods);
  }

  private RaceStudy run(List<MethodSpec> methods) {
    int total = methods.stream().mapToInt(method -> plan.grid().size() + seeds(method)).sum();
    try (var progress = Progress.start("Racing", total)) {
      ReferenceSolutions.solved(meter.optimum(), "A race", "x*");
      boolean complete = true;
      try {
        // All warm up before any is timed, since the JIT compiles their shared code for all at
        // once.
        List<Boolean> tunable = warmUp(methods);
        List<String> names = distinctNames(methods);
        for (int k = 0; k < methods.size(); k++) {
          MethodSpec method = methods.get(k);
          enter(names.get(k), tunable.get(k) ? tuned(method, progress) : method, progress);
        }
      } catch (CancellationException interrupted) {
        complete = false;
      }
      return new RaceStudy(model, plan, meter.optimum(), contestants, complete);
    }
  }

  private static List<String> distinctNames(List<MethodSpec> methods) {
    List<String> plain = methods.stream().map(MethodSpec::name).toList();
    List<String> full =
        methods.stream()
            .map(r -> Collections.frequency(plain, r.name()) == 1 ? r.name() : r.nameWithSettings())
            .toList();
    return IntStream.range(0, full.size())
        .mapToObj(
            k ->
                full.get(k) + (Collections.frequency(full, full.get(k)) == 1 ? "" : " #" + (k + 1)))
        .toList();
  }

  private int seeds(MethodSpec method) {
    return method.isRandom() ? plan.seeds() : 1;
  }

  /** It is no part of the race's progress. */
  private List<Boolean> warmUp(List<MethodSpec> methods) {
    try (var progress = Progress.start("Warming up", 1)) {
      progress.reached(0);
      return methods.stream().map(this::warmUp).toList();
    }
  }

  /** Says whether the method has a step size to tune. */
  private boolean warmUp(MethodSpec method) {
    Driver driver =
        new Driver(model, OptionalDouble.empty(), method)
            .limitSteps(Long.MAX_VALUE)
            .limitSeconds(WARM_UP_SECONDS)
            .unchecked();
    driver.run(Spacing.RACE, at -> {});
    driver.requireSettingsUsed();
    return driver.usesStepSize();
  }

  private Driver driver(MethodSpec method) {
    var driver = new Driver(model, OptionalDouble.empty(), method);
    return method.settings().hasLimit()
        ? driver.limitSeconds(plan.seconds().orElse(Double.POSITIVE_INFINITY))
        : driver.limitSteps(Long.MAX_VALUE).limitSeconds(plan.seconds().orElse(STANDARD_SECONDS));
  }

  /** The factor that converges in the fewest steps, or else ends nearest to x*. */
  private MethodSpec tuned(MethodSpec method, Progress progress) {
    MethodSpec best = method;
    double bestScore = Double.POSITIVE_INFINITY;
    for (double factor : plan.grid()) {
      MethodSpec trial =
          method.with(Setting.STEP_FACTOR, factor * method.settings().get(Setting.STEP_FACTOR, 1));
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

  private void enter(String name, MethodSpec method, Progress progress) {
    List<SeededRun> seededRuns = new ArrayList<>();
    try {
      for (int k = 0; k < seeds(method); k++) {
        runSeed(method.seeded(method.settings().seed() + k), seededRuns);
        progress.reached(++runs);
      }
    } finally {
      if (!seededRuns.isEmpty()) {
        contestants.add(
            new Contestant(name, method.settings().get(Setting.STEP_FACTOR, 1), seededRuns));
      }
    }
  }

  private void runSeed(MethodSpec method, List<SeededRun> seededRuns) {
    List<SeededRun.Measurement> measurements = new ArrayList<>();
    try {
      Outcome end = driver(method).run(Spacing.RACE, at -> measurements.add(measure(at)));
      seededRuns.add(new SeededRun(method.settings().seed(), end.status().name(), measurements));
    } catch (CancellationException interrupted) {
      // Beside whole runs a part of one would bend the median.
      if (seededRuns.isEmpty() && measurements.size() > 1) {
        seededRuns.add(new SeededRun(method.settings().seed(), "interrupted", measurements));
      }
      throw interrupted;
    }
  }

  private SeededRun.Measurement measure(Checkpoint at) {
    PathPoint point = meter.measure(0, at.x());
    Map<Cost, Double> costs = new EnumMap<>(Cost.class);
    for (Cost cost : Cost.values()) {
      costs.put(cost, cost.of(at));
    }
    Map<RaceMeasure, Double> values = new EnumMap<>(RaceMeasure.class);
    for (RaceMeasure measure : RaceMeasure.values()) {
      values.put(measure, measure.of(point));
    }
    return new SeededRun.Measurement(costs, at.lambda(), values);
  }
}
