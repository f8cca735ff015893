package org.penaltylab.studies.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.Driver;
import org.penaltylab.solvers.methods.IncreasingPenalty;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Setting;
import org.penaltylab.solvers.methods.Spacing;
import org.penaltylab.studies.ConstantsStudy;
import org.penaltylab.studies.InexactStudy;
import org.penaltylab.studies.PathMeter;
import org.penaltylab.studies.Titles;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Comparison;
import org.penaltylab.theory.Evidence;
import org.penaltylab.theory.Finding;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.theory.ProblemConstants;
import org.penaltylab.theory.Quantity;
import org.penaltylab.theory.Verdict;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A run of Algorithm 2 beside its guarantees: each yᵏ minimises F_λₖ to within a measured εₖ, so
 * I6, I7 and I8 at (λₖ, εₖ) bound how good it is.
 */
public final class ScheduleStudy {
  /** The guarantees, in the order of their panels. */
  public static final List<Bound> BOUNDS =
      List.of(Bounds.inexact("I8"), Bounds.inexact("I7"), Bounds.inexact("I6"));

  private static final int STANDARD_ROUNDS = 500;
  private static final double ROUND_GROWTH = 1.25;

  /** Slopes are fitted over the rounds from this share of the last one on. */
  private static final double TAIL = 0.25;

  private final String title;
  private final int power;
  private final List<Checkpoint> ends = new ArrayList<>();
  private final double[] rounds;
  private final List<Observation> observations = new ArrayList<>();
  private final ProblemConstants constants;

  public ScheduleStudy(Model model, MethodSpec given) {
    if (!given.descriptor().equals(IncreasingPenalty.DESCRIPTOR)) {
      throw new IllegalArgumentException(
          "Theorem 4 is about increasingPenalty(…), but %s was given. For sgd(), call penalized(λ).guarantee(sgd(), runs)."
              .formatted(given.name()));
    }
    int perRound = given.settings().epochsPerRound();
    double epochs = given.settings().get(Setting.EPOCHS, (double) STANDARD_ROUNDS * perRound);
    if (epochs < perRound) {
      throw new IllegalArgumentException("The method's epochs end before its first round does.");
    }
    title =
        "Algorithm 2, %s, for %s%s"
            .formatted(given.name(), model.objective().name(), Titles.under(model.sets()));
    power = given.settings().schedulePower();
    var meter = new PathMeter(model);
    ReferenceSolutions.solved(meter.optimum(), "Theorem 4", "x*");
    run(model, given.with(Setting.EPOCHS, epochs));
    rounds = ends.stream().mapToDouble(end -> end.epochs() / perRound).toArray();
    constants = measure(meter);
  }

  /** Keeps the ends of rounds, evenly on a logarithmic axis, and the last one. */
  private void run(Model model, MethodSpec method) {
    int perRound = method.settings().epochsPerRound();
    double epochs = method.settings().get(Setting.EPOCHS, 0);
    Outcome end =
        new Driver(model, OptionalDouble.empty(), method)
            .unchecked()
            .run(
                Spacing.EVERY_EPOCH,
                at -> {
                  double due =
                      ends.isEmpty() ? 1 : ROUND_GROWTH * ends.get(ends.size() - 1).epochs();
                  boolean wanted = at.epochs() >= due || at.epochs() + perRound > epochs;
                  if (wanted && at.epochs() % perRound == 0) {
                    ends.add(at);
                  }
                });
    if (end.status() == Status.DIVERGED) {
      throw new IllegalArgumentException("There is no run to judge. " + end.message());
    }
  }

  private ProblemConstants measure(PathMeter meter) {
    List<PathPoint> points = new ArrayList<>();
    try (var progress = Progress.start("Measuring Algorithm 2", ends.size())) {
      for (Checkpoint end : ends) {
        PathPoint exact = meter.at(end.lambda());
        Observation observation = InexactStudy.observe(meter, exact, end.x());
        observations.add(observation);
        // I8 goes by way of x_λ, so γ has to hold there as well.
        points.addAll(List.of(exact, observation.point()));
        progress.reached(observations.size());
      }
    }
    Interrupts.check();
    return ConstantsStudy.along(
        meter,
        new PenaltyPath(meter.penalty(), meter.optimum(), meter.gradientNorm(), points, true));
  }

  public String title() {
    return title;
  }

  /** k. */
  public double[] rounds() {
    return rounds.clone();
  }

  /** εₖ; NaN where it is below precision. */
  public double[] epsilons() {
    return signals(Observation::epsilon);
  }

  /** The quantity at each yᵏ; NaN where it is below precision. */
  public double[] measured(Quantity quantity) {
    return signals(observation -> observation.point().get(quantity));
  }

  private double[] signals(Function<Observation, Measured> measure) {
    return observations.stream()
        .map(measure)
        .mapToDouble(value -> value.isSignal() ? value.value() : Double.NaN)
        .toArray();
  }

  /** The bound at each (λₖ, εₖ); NaN where it does not apply. */
  public double[] limits(Bound bound) {
    return observations.stream()
        .map(at -> Comparison.of(bound, constants, at))
        .mapToDouble(comparison -> comparison.drawable() ? comparison.limit() : Double.NaN)
        .toArray();
  }

  /** The θ/k, or θ/k² for the quadratic schedule, under which the paper keeps εₖ, with θ = L. */
  public double[] epsilonTargets() {
    return Arrays.stream(rounds)
        .map(k -> constants.smoothness().value() / Math.pow(k, power))
        .toArray();
  }

  /** The power of k with which εₖ has to fall. */
  public int epsilonRate() {
    return -power;
  }

  /** The power of k that the theorem promises for the quantity. */
  public int rate(Quantity quantity) {
    return quantity == Quantity.DIST_TO_SET_SQ ? -2 * power : -power;
  }

  /** The least-squares slope of log value against log k over the last rounds; NaN if none. */
  public double slope(double[] values) {
    var fit = new SimpleRegression();
    IntStream.range(0, rounds.length)
        .filter(k -> values[k] > 0 && rounds[k] >= TAIL * rounds[rounds.length - 1])
        .forEach(k -> fit.addData(Math.log(rounds[k]), Math.log(values[k])));
    return fit.getSlope();
  }

  private Evidence evidence() {
    return new Evidence(constants, observations);
  }

  private List<Verdict> verdicts() {
    return evidence().verdicts(BOUNDS);
  }

  public List<String> violations() {
    return verdicts().stream()
        .filter(verdict -> verdict.finding() == Finding.VIOLATED)
        .map(Verdict::toString)
        .toList();
  }

  /** One sentence for each bound, and the γ that they use. */
  public String verdict() {
    var text = new StringBuilder();
    for (Verdict verdict : verdicts()) {
      text.append(verdict.bound().id()).append(verdict.finding() == Finding.HOLDS ? " " : ": ");
      text.append(verdict.finding());
      evidence().compare(verdict.bound()).stream()
          .map(Comparison::reason)
          .filter(reason -> !reason.isEmpty())
          .findFirst()
          .ifPresent(
              reason ->
                  text.append(
                          verdict.finding() == Finding.DOES_NOT_APPLY
                              ? " ("
                              : " where it applies (")
                      .append(reason)
                      .append(')'));
      if (!verdict.caveats().isEmpty()) {
        text.append(", resting on ").append(String.join(", ", verdict.caveats()));
      }
      text.append(". ");
    }
    return text.append(constants.gamma()).append('.').toString();
  }

  /** One row for each round that was measured; a value below precision is missing. */
  public Table table() {
    Table table =
        Tablesaw.table(
            title,
            DoubleColumn.create("k", rounds()),
            DoubleColumn.create("lambda", ends.stream().mapToDouble(Checkpoint::lambda)),
            DoubleColumn.create("epsilon", epsilons()));
    for (Bound bound : BOUNDS) {
      table.addColumns(
          DoubleColumn.create(bound.quantity().column(), measured(bound.quantity())),
          DoubleColumn.create(bound.id(), limits(bound)));
    }
    return table;
  }
}
