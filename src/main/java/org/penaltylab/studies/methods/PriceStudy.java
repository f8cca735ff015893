package org.penaltylab.studies.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.Driver;
import org.penaltylab.solvers.methods.MethodSpec;
import org.penaltylab.solvers.methods.Spacing;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.Quantity;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What each λ of a sweep buys and costs: the error of x_λ, and the work of a method to come within
 * a tenth of that error of x_λ, from the same start each time. More work would gain nothing.
 */
public record PriceStudy(String title, List<Row> rows) {
  /** The CPU time of one run whose epochs are not set. */
  public static final double SECONDS = 2;

  private static final double SHARE = 0.1;

  /**
   * One method at one λ.
   *
   * @param error ‖x_λ − x*‖²
   * @param reached the stop from which the run stayed near enough to x_λ; empty if there is none
   */
  public record Row(
      String method, double lambda, double error, double condition, Optional<Checkpoint> reached) {
    /** Evaluations of one ∇fᵢ or one Πⱼ. */
    public double work() {
      return read(at -> (double) (at.gradientCalls() + at.projections()));
    }

    private double read(ToDoubleFunction<Checkpoint> value) {
      return reached.map(value::applyAsDouble).orElse(Double.NaN);
    }
  }

  /** Ends a run from within its observer. */
  private static final class Arrival extends RuntimeException {
    private static final long serialVersionUID = 1;

    Arrival() {
      super(null, null, false, false);
    }
  }

  /** Once a method has failed at one λ, it is not run at the larger ones. */
  public static PriceStudy run(SweepStudy sweep, List<MethodSpec> methods) {
    if (methods.stream().map(MethodSpec::name).distinct().count() < methods.size()) {
      throw new IllegalArgumentException(
          "Two methods have the same name. Tell them apart with .named(…).");
    }
    List<PathPoint> points =
        sweep.ascending().stream()
            .filter(point -> point.lambda() > 0 && point.get(Quantity.DIST_TO_OPT_SQ).isSignal())
            .toList();
    List<Row> rows = new ArrayList<>();
    try (Progress progress = Progress.start("Pricing λ", (double) methods.size() * points.size())) {
      for (MethodSpec method : methods) {
        boolean failed = false;
        for (PathPoint point : points) {
          progress.reached(rows.size());
          Optional<Checkpoint> reached =
              failed ? Optional.empty() : reach(sweep.path().model(), point, method);
          failed = reached.isEmpty();
          rows.add(
              new Row(
                  method.name(),
                  point.lambda(),
                  point.get(Quantity.DIST_TO_OPT_SQ).value(),
                  sweep.condition(point),
                  reached));
        }
      }
    }
    return new PriceStudy(sweep.title(), List.copyOf(rows));
  }

  private static Optional<Checkpoint> reach(Model model, PathPoint point, MethodSpec method) {
    double radius = SHARE * Math.sqrt(point.get(Quantity.DIST_TO_OPT_SQ).value());
    Driver driver = new Driver(model, OptionalDouble.of(point.lambda()), method).unchecked();
    if (!method.settings().hasLimit()) {
      driver = driver.limitSteps(Long.MAX_VALUE).limitSeconds(SECONDS);
    }
    // A method with momentum swings through x_λ, so it has to stay there for as long again.
    List<Checkpoint> inside = new ArrayList<>();
    try {
      driver.run(
          Spacing.EPOCHS,
          at -> {
            if (!(Vectors.distance(at.x(), point.penalized().x()) <= radius)) {
              inside.clear();
            } else if (inside.isEmpty()) {
              inside.add(at);
            } else if (at.steps() >= 2 * inside.get(0).steps()) {
              throw new Arrival();
            }
          });
    } catch (Arrival arrival) {
      return Optional.of(inside.get(0));
    }
    return inside.stream().findFirst();
  }

  public Table table() {
    return Tablesaw.table(
        "The price of λ: " + title,
        StringColumn.create("method", rows.stream().map(Row::method).toList()),
        column("lambda", Row::lambda),
        column("dist_to_opt_sq", Row::error),
        column("condition", Row::condition),
        column("work", Row::work),
        column("epochs", row -> row.read(Checkpoint::epochs)),
        column("seconds", row -> row.read(Checkpoint::seconds)));
  }

  private DoubleColumn column(String name, ToDoubleFunction<Row> value) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(value).toArray());
  }
}
