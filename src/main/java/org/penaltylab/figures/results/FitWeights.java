package org.penaltylab.figures.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.figures.Tables;
import org.penaltylab.figures.canvas.Escape;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.LinearModel;
import org.penaltylab.model.Objective;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Status;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The solution of a fit as weights of named features, and a hint where it lacks an intercept. */
public final class FitWeights {
  private static final int MOST_SHOWN = 40;

  private final LinearModel fit;
  private final Outcome outcome;

  private FitWeights(LinearModel fit, Outcome outcome) {
    this.fit = fit;
    this.outcome = outcome;
  }

  /** Empty unless f is a fit to data. */
  public static Optional<FitWeights> of(Objective f, Outcome outcome) {
    return f instanceof LinearModel fit
        ? Optional.of(new FitWeights(fit, outcome))
        : Optional.empty();
  }

  private String name(int k) {
    List<String> names = fit.featureNames();
    return !names.isEmpty() ? names.get(k) : k == fit.intercept() ? "intercept" : "x" + (k + 1);
  }

  /** Every feature; those without a name are x1, x2, … */
  public Table table() {
    return table(IntStream.range(0, fit.dimension()).toArray());
  }

  private Table table(int[] features) {
    return Tablesaw.table(
        fit.name(),
        StringColumn.create("feature", IntStream.of(features).mapToObj(this::name)),
        DoubleColumn.create("weight", IntStream.of(features).mapToDouble(k -> outcome.x()[k])));
  }

  /** The first features that have a name, and the intercept. */
  private int[] shown() {
    int named = Math.min(MOST_SHOWN, fit.featureNames().size());
    return IntStream.concat(
            IntStream.range(0, named), IntStream.of(fit.intercept()).filter(k -> k >= named))
        .toArray();
  }

  private Optional<String> omission() {
    int rest = fit.featureNames().size() - shown().length;
    return rest > 0
        ? Optional.of("weights() has " + Numbers.count(rest) + " more.")
        : Optional.empty();
  }

  /** Whether the data name their features, so that the weights can stand in place of x. */
  boolean areNamed() {
    return !fit.featureNames().isEmpty();
  }

  String html() {
    return (shown().length == 0 ? "" : Tables.html(table(shown()), MOST_SHOWN + 1))
        + Stream.of(omission(), hint())
            .flatMap(Optional::stream)
            .map(line -> "<div>" + Escape.html(line) + "</div>")
            .collect(Collectors.joining());
  }

  /** Sentences that each begin with a space; empty if there is nothing to say. */
  public String text() {
    String weights =
        IntStream.of(shown())
            .mapToObj(k -> name(k) + " = " + Numbers.text(outcome.x()[k], 6))
            .collect(Collectors.joining(", "));
    return Stream.of(
            Optional.of("Weights: " + weights + ".").filter(line -> !weights.isEmpty()),
            omission(),
            hint())
        .flatMap(Optional::stream)
        .map(line -> " " + line)
        .collect(Collectors.joining());
  }

  private Optional<String> hint() {
    if (fit.intercept() >= 0 || outcome.status() != Status.CONVERGED) {
      return Optional.empty();
    }
    double[] x = outcome.x();
    double loss = outcome.objective() - fit.ridge() / 2 * Vectors.dot(x, x);
    double constant = lossOfBestConstant();
    // Equal labels leave a loss of 0, beside which rounding would count as worse.
    return constant > 0 && loss > (1 + 1e-6) * constant
        ? Optional.of(
            "The fit's loss, %s, is above the %s of predicting the labels' mean. It has no intercept: data.withIntercept() adds one."
                .formatted(Numbers.text(loss, 4), Numbers.text(constant, 4)))
        : Optional.empty();
  }

  /** Half the labels' variance, or for logistic loss their entropy. */
  private double lossOfBestConstant() {
    double[] labels = IntStream.range(0, fit.data().rows()).mapToDouble(fit::label).toArray();
    double mean = DoubleStream.of(labels).average().orElseThrow();
    if (fit.isQuadratic()) {
      return DoubleStream.of(labels).map(y -> (y - mean) * (y - mean)).average().orElseThrow() / 2;
    }
    return DoubleStream.of((1 + mean) / 2, (1 - mean) / 2)
        .filter(p -> p > 0)
        .map(p -> -p * Math.log(p))
        .sum();
  }
}
