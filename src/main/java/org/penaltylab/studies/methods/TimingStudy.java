package org.penaltylab.studies.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;
import org.penaltylab.work.Progress;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The time that the exact engine and other solvers take on problems with more and more sets. */
public record TimingStudy(String objective, List<Timing> timings) {
  /** The name under which the exact engine is listed. */
  public static final String ENGINE = "exact engine";

  /** A solve is repeated, and its best time taken, until this much time has gone. */
  private static final double REPEAT_SECONDS = 0.1;

  /** A named way to a point. */
  public record Solver(String name, Function<Model, double[]> solve) {}

  /**
   * One solver on one problem.
   *
   * @param distance ‖x − x*‖²; NaN for the engine, and where it is below the engine's own error
   */
  public record Timing(String solver, double sets, double seconds, double distance) {}

  private record Timed<T>(T result, double seconds) {}

  /** The first problem is solved once more beforehand, to let the JIT compile off the clock. */
  public static TimingStudy run(List<Model> models, List<Solver> solvers) {
    List<Timing> timings = new ArrayList<>();
    double total = models.stream().mapToDouble(model -> (double) model.sets().count()).sum();
    try (Progress progress = Progress.start("Timing", total)) {
      measure(models.get(0), solvers, new ArrayList<>());
      double done = 0;
      for (Model model : models) {
        measure(model, solvers, timings);
        done += (double) model.sets().count();
        progress.reached(done);
      }
    }
    return new TimingStudy(models.get(0).objective().name(), List.copyOf(timings));
  }

  private static void measure(Model model, List<Solver> solvers, List<Timing> timings) {
    double sets = (double) model.sets().count();
    Timed<Outcome> exact = timed(model, problem -> new Engine(problem).minimize());
    Outcome optimum = exact.result();
    if (!optimum.converged()) {
      throw new IllegalArgumentException("There is no x* to time. " + optimum.message());
    }
    timings.add(new Timing(ENGINE, sets, exact.seconds(), Double.NaN));
    for (Solver solver : solvers) {
      Timed<double[]> run = timed(model, solver.solve());
      double distance = Vectors.distance(run.result(), optimum.x());
      double squared = distance > optimum.error() ? distance * distance : Double.NaN;
      timings.add(new Timing(solver.name(), sets, run.seconds(), squared));
    }
  }

  private static <T> Timed<T> timed(Model model, Function<Model, T> solve) {
    double best = Double.POSITIVE_INFINITY;
    for (double spent = 0; ; ) {
      long start = System.nanoTime();
      T result = solve.apply(model);
      double seconds = (System.nanoTime() - start) / 1e9;
      best = Math.min(best, seconds);
      spent += seconds;
      if (spent >= REPEAT_SECONDS) {
        return new Timed<>(result, best);
      }
    }
  }

  /** One row for each solver and problem. */
  public Table table() {
    return Tablesaw.table(
        "Time against the number of sets",
        StringColumn.create("solver", timings.stream().map(Timing::solver)),
        DoubleColumn.create("sets", timings.stream().mapToDouble(Timing::sets)),
        DoubleColumn.create("seconds", timings.stream().mapToDouble(Timing::seconds)),
        DoubleColumn.create("dist_to_opt_sq", timings.stream().mapToDouble(Timing::distance)));
  }
}
