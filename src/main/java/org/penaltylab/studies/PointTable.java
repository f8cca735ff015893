package org.penaltylab.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.theory.Measured;
import org.penaltylab.theory.PathConstants;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Measured points as a table: the axis, the six quantities, γ(x), then errors and flags. */
final class PointTable {
  private PointTable() {}

  static Table of(
      String title, String axis, double[] positions, List<PathPoint> points, Outcome optimum) {
    Table table = Tablesaw.table(title, DoubleColumn.create(axis, positions));
    for (Quantity quantity : Quantity.values()) {
      table.addColumns(numbers(quantity.column(), points, point -> point.get(quantity).value()));
    }
    table.addColumns(numbers("gamma", points, point -> PathConstants.gamma(point).value()));
    for (Quantity quantity : Quantity.values()) {
      table.addColumns(
          numbers(quantity.column() + "_error", points, point -> point.get(quantity).error()));
    }
    return table.addColumns(
        texts("below_precision", points, PointTable::belowPrecision),
        texts("scope", points, point -> scope(point, optimum).name().toLowerCase(Locale.ROOT)),
        texts("why_missing", points, point -> whyMissing(point, optimum).orElse("")));
  }

  private static DoubleColumn numbers(
      String name, List<PathPoint> points, ToDoubleFunction<PathPoint> value) {
    return DoubleColumn.create(name, points.stream().mapToDouble(value).toArray());
  }

  private static StringColumn texts(
      String name, List<PathPoint> points, Function<PathPoint, String> text) {
    return StringColumn.create(name, points.stream().map(text).toList());
  }

  private static String belowPrecision(PathPoint point) {
    return Arrays.stream(Quantity.values())
        .filter(quantity -> isNoise(point.get(quantity)))
        .map(Quantity::column)
        .collect(Collectors.joining(" "));
  }

  private static boolean isNoise(Measured measured) {
    return !measured.isMissing() && !measured.isSignal() && !measured.isZero();
  }

  /** The least sure of the solves behind a point. */
  static Scope scope(PathPoint point, Outcome optimum) {
    return optimum
        .scope()
        .and(point.penalized().scope())
        .and(point.projection().map(Outcome::scope).orElse(Scope.GLOBAL));
  }

  static Optional<String> whyMissing(PathPoint point, Outcome optimum) {
    return failure("x_λ", point.penalized())
        .or(() -> failure("x*", optimum))
        .or(() -> point.projection().isEmpty() ? Optional.of("no Πx_λ") : Optional.empty());
  }

  private static Optional<String> failure(String name, Outcome outcome) {
    return outcome.converged()
        ? Optional.empty()
        : Optional.of("no " + name + ": " + outcome.status());
  }
}
