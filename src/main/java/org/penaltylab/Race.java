package org.penaltylab;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.RaceFigure;
import org.penaltylab.model.Model;
import org.penaltylab.studies.methods.Contestant;
import org.penaltylab.studies.methods.Cost;
import org.penaltylab.studies.methods.RaceRunner;
import org.penaltylab.studies.methods.RaceStudy;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

/**
 * Methods measured side by side on one problem, by the paper's four measures. Seconds are the
 * thread's CPU time in a method's own steps: measuring and JIT warm-up are off the clock. In a
 * notebook it shows as {@link #plot()}.
 */
public final class Race implements Showable {
  private final RaceStudy study;

  Race(Model model, RaceRules rules, Method... methods) {
    study =
        RaceRunner.run(
            model,
            Require.present(rules, "rules").plan(),
            Arrays.stream(Require.present(methods, "methods")).map(Method::specOf).toList());
  }

  /**
   * A new table with one row for each checkpoint: {@code method} and {@code seed}; the costs {@code
   * epochs}, {@code seconds}, {@code gradient_calls} and {@code projections}; the {@code lambda} in
   * force; and {@code dist_to_opt_sq}, {@code projected_gap}, {@code dist_to_set_sq} and {@code
   * objective}. A measure below its own error is 0.
   */
  public Table table() {
    return study.table();
  }

  /**
   * A new table with one row for each method: how it ended, its step factor, and the seconds until
   * ‖x − x*‖² fell to 1e-2, 1e-4 and 1e-8 of its first value (missing if it never did). Figures are
   * medians over the seeds.
   */
  public Table summary() {
    return study.summary();
  }

  /** The four measures against seconds; several seeds give a median and a band over their range. */
  public Figure plot() {
    return RaceFigure.of(study, Cost.SECONDS);
  }

  /** The same against "seconds", "gradient_calls", "projections" or "epochs". */
  public Figure plot(String cost) {
    return RaceFigure.of(study, Cost.named(cost));
  }

  /** False if an interrupt cut it short; it then holds what had been run. */
  public boolean isComplete() {
    return study.complete();
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return study.contestants().stream()
        .map(Contestant::name)
        .collect(
            Collectors.joining(", ", study.title() + ": ", ". " + String.join(" ", study.notes())));
  }
}
