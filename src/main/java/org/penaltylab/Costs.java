package org.penaltylab;

import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.CostFigure;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.UnitCosts;
import org.penaltylab.studies.methods.CostStudy;
import tech.tablesaw.api.Table;

/**
 * The paper's Table 2 as a calculator: each method's total cost to the accuracy δ, projecting on X
 * and with the penalty λ = 1/√δ. In a notebook it shows as {@link #plot}.
 */
public final class Costs implements Showable {
  private final CostStudy study;

  Costs(Model model) {
    this(CostStudy.measure(model));
  }

  private Costs(CostStudy study) {
    this.study = study;
  }

  /** C: the seconds of one warm-started projection on X. */
  public double projection() {
    return study.prices().projection();
  }

  /** c: the seconds of one projection on one set. */
  public double oneSet() {
    return study.prices().set();
  }

  /** c∇: the seconds of one sample's gradient. */
  public double gradient() {
    return study.prices().gradient();
  }

  /** The same table with your own C, c and c∇, in seconds. */
  public Costs assuming(double projection, double oneSet, double gradient) {
    return new Costs(study.at(new UnitCosts(projection, oneSet, gradient)));
  }

  /**
   * A new table with one row for each of the paper's: {@code method}, the two formulas, the {@code
   * break_even_delta} at which they are equal, if there is one, and the {@code verdict}.
   */
  public Table table() {
    return study.table();
  }

  /** One panel for each row: both costs against δ, and the point where they cross. */
  public Figure plot() {
    return CostFigure.of(study);
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return study.title() + ". " + study.basis();
  }
}
