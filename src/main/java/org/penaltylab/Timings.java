package org.penaltylab;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.TimingFigure;
import org.penaltylab.model.Model;
import org.penaltylab.studies.methods.TimingStudy;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

/**
 * How the time of a solve grows with the number of sets. In a notebook it shows as {@link #plot}.
 */
public final class Timings implements Showable {
  private final TimingStudy study;

  Timings(List<Problem> problems, Method... methods) {
    Require.atLeast(1, Require.present(problems, "problems").size(), "The number of problems");
    List<Model> models =
        problems.stream()
            .map(problem -> Require.present(problem, "A problem").model())
            .sorted(Comparator.comparingLong(model -> model.sets().count()))
            .toList();
    List<TimingStudy.Solver> solvers =
        Arrays.stream(Require.present(methods, "methods")).map(Timings::solver).toList();
    if (solvers.stream().map(TimingStudy.Solver::name).distinct().count() < solvers.size()) {
      throw new IllegalArgumentException(
          "Two methods have the same name. Tell them apart with .named(…).");
    }
    study = TimingStudy.run(models, solvers);
  }

  private static TimingStudy.Solver solver(Method method) {
    return new TimingStudy.Solver(
        Require.present(method, "A method").name(),
        model -> Solution.by(method, model, OptionalDouble.empty()).x());
  }

  /** A new table: {@code solver}, {@code sets}, {@code seconds} and {@code dist_to_opt_sq}. */
  public Table table() {
    return study.table();
  }

  /** Seconds against m, and each method's ‖x − x*‖² at the end of its run. */
  public Figure plot() {
    return TimingFigure.of(study);
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return "Time against the number of sets: " + study.objective();
  }
}
