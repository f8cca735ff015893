package org.penaltylab;

import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.GuaranteeFigures;
import org.penaltylab.model.Model;
import org.penaltylab.studies.methods.ScheduleStudy;
import org.penaltylab.studies.methods.SgdStudy;
import tech.tablesaw.api.Table;

/** A method's runs under its theorem. In a notebook it shows as {@link #plot}. */
public final class Guarantee implements Showable {
  private final Table table;
  private final Figure figure;
  private final List<String> violations;
  private final String verdict;

  private Guarantee(Table table, Figure figure, List<String> violations, String verdict) {
    this.table = table;
    this.figure = figure;
    this.violations = violations;
    this.verdict = verdict;
  }

  static Guarantee ofSgd(Model model, double lambda, Method sgd, int runs) {
    var study = new SgdStudy(model, lambda, Method.specOf(sgd), runs);
    return new Guarantee(
        study.table(), GuaranteeFigures.of(study), study.violations(), study.verdict());
  }

  static Guarantee ofIncreasingPenalty(Model model, Method method) {
    var study = new ScheduleStudy(model, Method.specOf(method));
    return new Guarantee(
        study.table(), GuaranteeFigures.of(study), study.violations(), study.verdict());
  }

  /**
   * A new table. For Algorithm 1: the step {@code k}, the {@code mean} of ‖xᵏ − x_λ‖², its {@code
   * standard_error} and the {@code bound}. For Algorithm 2: the round {@code k}, {@code lambda},
   * {@code epsilon}, and each guaranteed quantity beside its bound {@code I8}, {@code I7} or {@code
   * I6}. A bound that does not apply and a value below precision are missing.
   */
  public Table table() {
    return table.copy();
  }

  /** One column of {@link #table} at the end of the runs. */
  public double last(String column) {
    if (!table.columnNames().contains(column)) {
      throw new IllegalArgumentException(
          "There is no column \"%s\". Give one of %s."
              .formatted(column, String.join(", ", table.columnNames())));
    }
    return table.doubleColumn(column).getDouble(table.rowCount() - 1);
  }

  public Figure plot() {
    return figure;
  }

  /** Empty when every bound that applies holds. */
  public List<String> violations() {
    return violations;
  }

  @Override
  public View view() {
    return new View.Picture(figure);
  }

  @Override
  public String toString() {
    return table.name() + ". " + verdict;
  }
}
