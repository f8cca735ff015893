package org.penaltylab.studies.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.solvers.methods.Driver;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Setting;
import org.penaltylab.solvers.methods.Sgd;
import org.penaltylab.solvers.methods.Spacing;
import org.penaltylab.studies.Titles;
import org.penaltylab.theory.Finding;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Require;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** ‖xᵏ − x_λ‖² over many runs of Algorithm 1, beside Theorem 3's bound on its expectation. */
public final class SgdStudy {
  private static final double STANDARD_STEPS = 1e5;

  /** A mean counts as above the bound only by this many of its standard errors. */
  private static final double STANDARD_ERRORS = 3;

  private final String title;
  private final SgdBound bound;
  private final List<double[]> runs = new ArrayList<>();
  private final double noise;
  private double[] steps = {};

  /** Runs the seeds from the method's own upward. */
  public SgdStudy(Model model, double lambda, MethodSpec given, int count) {
    if (!given.descriptor().equals(Sgd.DESCRIPTOR)) {
      throw new IllegalArgumentException(
          "Theorem 3 is about sgd(), but " + given.name() + " was given.");
    }
    Require.atLeast(2, count, "runs");
    if (given.settings().has(Setting.SECONDS)) {
      throw new IllegalArgumentException(
          "The runs of a guarantee need the same steps. Give .steps(…) in place of .seconds(…).");
    }
    double standard = Math.ceil(STANDARD_STEPS / (double) given.epochLength(model));
    MethodSpec method =
        given.settings().has(Setting.STEPS)
            ? given
            : given.with(Setting.EPOCHS, given.settings().get(Setting.EPOCHS, standard));
    title =
        "Algorithm 1 at λ = %s for %s%s"
            .formatted(Numbers.text(lambda), model.objective().name(), Titles.under(model.sets()));
    Outcome exact = new Engine(model).penalized(lambda);
    double[] target = ReferenceSolutions.solved(exact, "Theorem 3", "x_λ");
    noise = Math.pow(exact.error() + 10 * Vectors.EPSILON * Vectors.norm(target), 2);
    bound = SgdBound.of(model, lambda, method, target);
    try (var progress = Progress.start("Runs of SGD", count)) {
      for (int run = 0; run < count; run++) {
        record(
            new Driver(
                model, OptionalDouble.of(lambda), method.seeded(method.settings().seed() + run)),
            target);
        progress.reached(run + 1);
      }
    }
  }

  private void record(Driver driver, double[] target) {
    List<Double> stops = new ArrayList<>();
    List<Double> distances = new ArrayList<>();
    Outcome end =
        driver
            .unchecked()
            .run(
                Spacing.STEPS,
                at -> {
                  stops.add((double) at.steps());
                  distances.add(Vectors.squaredDistance(at.x(), target));
                });
    if (end.status() == Status.DIVERGED) {
      throw new IllegalArgumentException("The runs have no mean. " + end.message());
    }
    // The theorem starts at k = 1.
    steps = stops.stream().skip(1).mapToDouble(Double::doubleValue).toArray();
    runs.add(distances.stream().skip(1).mapToDouble(Double::doubleValue).toArray());
  }

  public String title() {
    return title;
  }

  /** k. */
  public double[] steps() {
    return steps.clone();
  }

  public int runs() {
    return runs.size();
  }

  /** One run's squared distances; NaN where they are below the precision of x_λ. */
  public double[] run(int index) {
    return aboveNoise(runs.get(index));
  }

  /** Their mean over the runs; NaN where it is below the precision of x_λ. */
  public double[] mean() {
    return aboveNoise(IntStream.range(0, steps.length).mapToDouble(k -> at(k).getMean()).toArray());
  }

  /** M/(2α(L_max + λ) + k); NaN if the theorem does not apply. */
  public double[] bound() {
    return Arrays.stream(steps).map(bound::at).toArray();
  }

  private double[] aboveNoise(double[] values) {
    return Arrays.stream(values).map(value -> value > noise ? value : Double.NaN).toArray();
  }

  private DescriptiveStatistics at(int stop) {
    return new DescriptiveStatistics(runs.stream().mapToDouble(run -> run[stop]).toArray());
  }

  private double standardError(int stop) {
    return at(stop).getStandardDeviation() / Math.sqrt(runs.size());
  }

  /** Empty unless the mean is clearly above the bound somewhere. */
  public List<String> violations() {
    return IntStream.range(0, steps.length)
        .filter(
            k -> at(k).getMean() - STANDARD_ERRORS * standardError(k) - noise > bound.at(steps[k]))
        .mapToObj(
            k ->
                "Theorem 3 at k = %s: the mean is %s and the bound %s"
                    .formatted(
                        Numbers.count((long) steps[k]),
                        Numbers.text(at(k).getMean()),
                        Numbers.text(bound.at(steps[k]))))
        .toList();
  }

  /** The verdict as a sentence. */
  public String verdict() {
    if (!bound.obstacle().isEmpty()) {
      return "Theorem 3 " + Finding.DOES_NOT_APPLY + ": " + bound.obstacle() + ".";
    }
    List<String> violations = violations();
    if (!violations.isEmpty()) {
      return "Violated: " + violations.get(0) + ". " + bound.basis();
    }
    int last = steps.length - 1;
    boolean below =
        IntStream.range(0, steps.length).allMatch(k -> at(k).getMean() <= bound.at(steps[k]));
    return "Theorem 3 holds for the mean of %s runs%s; the last mean is %s and its bound %s. %s"
        .formatted(
            runs.size(),
            below ? "" : ", to within its standard error and rounding",
            Numbers.text(at(last).getMean(), 2),
            Numbers.text(bound.at(steps[last]), 2),
            bound.basis());
  }

  /** One row for each k that was measured. */
  public Table table() {
    return Tablesaw.table(
        title,
        DoubleColumn.create("k", steps()),
        DoubleColumn.create("mean", mean()),
        DoubleColumn.create(
            "standard_error", IntStream.range(0, steps.length).mapToDouble(this::standardError)),
        DoubleColumn.create("bound", bound()));
  }
}
