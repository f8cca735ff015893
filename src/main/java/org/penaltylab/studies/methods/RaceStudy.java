package org.penaltylab.studies.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.studies.Titles;
import org.penaltylab.work.Numbers;
import org.penaltylab.work.Tablesaw;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What a race measured.
 *
 * @param complete false if an interrupt cut it short
 */
public record RaceStudy(
    Model model, RacePlan plan, Outcome optimum, List<Contestant> contestants, boolean complete) {
  /** The summary times ‖x − x*‖² down to these negative powers of ten of its first value. */
  private static final List<Integer> MILESTONES = List.of(2, 4, 8);

  private record Row(Contestant contestant, SeededRun seeded, SeededRun.Measurement measurement) {}

  public RaceStudy {
    contestants = List.copyOf(contestants);
  }

  public String title() {
    return (complete ? "Race on " : "Interrupted race on ")
        + model.objective().name()
        + Titles.under(model.sets());
  }

  /** How it was run, in sentences. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (contestants.stream().anyMatch(contestant -> contestant.seeds() > 1)) {
      notes.add("Median and range of " + plan.seeds() + " seeds.");
    }
    notes.add(
        plan.grid().isEmpty()
            ? "Steps are untuned."
            : plan.grid().stream()
                .map(Numbers::text)
                .collect(Collectors.joining(", ", "Each step is the best of the factors ", ".")));
    if (optimum.scope() != Scope.GLOBAL) {
      notes.add("x* is not proved to be the global minimiser, and a method may find another.");
    }
    model.sets().projectionCaveat().ifPresent(notes::add);
    contestants.stream()
        .filter(Contestant::diverged)
        .forEach(contestant -> notes.add(contestant.name() + " diverged."));
    return notes;
  }

  /** One row for each checkpoint of each run. */
  public Table table() {
    List<Row> rows = new ArrayList<>();
    for (Contestant contestant : contestants) {
      contestant.runs.forEach(
          seeded -> seeded.measurements().forEach(at -> rows.add(new Row(contestant, seeded, at))));
    }
    Table table =
        Tablesaw.table(
            title(),
            StringColumn.create("method", rows.stream().map(row -> row.contestant.name()).toList()),
            LongColumn.create("seed", rows.stream().mapToLong(row -> row.seeded.seed())));
    for (Cost cost : Cost.values()) {
      table.addColumns(
          DoubleColumn.create(
              cost.column(), rows.stream().mapToDouble(row -> row.measurement.cost(cost))));
    }
    table.addColumns(
        DoubleColumn.create("lambda", rows.stream().mapToDouble(row -> row.measurement.lambda())));
    for (RaceMeasure measure : RaceMeasure.values()) {
      table.addColumns(
          DoubleColumn.create(
              measure.column(), rows.stream().mapToDouble(row -> row.measurement.value(measure))));
    }
    return table;
  }

  /** One row for each method, with medians over its seeds. */
  public Table summary() {
    Table table =
        Tablesaw.table(
            title(),
            StringColumn.create("method", contestants.stream().map(Contestant::name).toList()),
            StringColumn.create("status", contestants.stream().map(RaceStudy::endings).toList()),
            DoubleColumn.create("step_factor", contestants.stream().mapToDouble(c -> c.stepFactor)),
            medians("epochs", seeded -> seeded.last().cost(Cost.EPOCHS)),
            medians("seconds", seeded -> seeded.last().cost(Cost.SECONDS)),
            medians("dist_to_opt_sq", seeded -> seeded.last().value(RaceMeasure.DIST_TO_OPT_SQ)));
    for (int digits : MILESTONES) {
      table.addColumns(
          medians("seconds_to_1e-" + digits, seeded -> seeded.secondsTo(Math.pow(10, -digits))));
    }
    return table;
  }

  private static String endings(Contestant contestant) {
    return contestant.runs.stream()
        .map(SeededRun::ending)
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private DoubleColumn medians(String name, ToDoubleFunction<SeededRun> figure) {
    return DoubleColumn.create(
        name,
        contestants.stream()
            .mapToDouble(contestant -> contestant.median(figure))
            .map(median -> Double.isFinite(median) ? median : Double.NaN));
  }
}
