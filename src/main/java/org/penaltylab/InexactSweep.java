package org.penaltylab;

import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.InexactFigure;
import org.penaltylab.model.Model;
import org.penaltylab.studies.InexactStudy;
import org.penaltylab.studies.Report;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.work.Require;
import tech.tablesaw.api.Table;

/**
 * Points with F_λ(x) ≤ Opt_λ + ε for several ε at one λ, under the bounds I1 to I8. For each ε a
 * local search looks for the point where each quantity is worst. It starts on rays from x_λ,
 * towards and away from Πx_λ, x* and seeded random points.
 */
public final class InexactSweep implements Showable {
  private final InexactStudy study;
  private final List<Bound> drawn;

  InexactSweep(Model model, double lambda, double... epsilons) {
    this(InexactStudy.around(model, lambda, epsilons), Bounds.INEXACT);
  }

  private InexactSweep(InexactStudy study, List<Bound> drawn) {
    this.study = study;
    this.drawn = drawn;
  }

  /** ε₀ = g²/(2(L + λ)). Up to this error, f(x) ≤ f*. */
  public double epsilon0() {
    return study.threshold();
  }

  /**
   * A new table with one row for each point: {@code epsilon}, {@code direction}, then as a sweep's.
   * The direction names a ray, or reads like "largest h" where the search beat the rays.
   */
  public Table table() {
    return study.table();
  }

  /** The verdict of each of I1 to I8 on all the points. */
  public Check check() {
    return new Check(Report.of(study, Bounds.INEXACT));
  }

  /** The same points, drawn with these bounds only, such as "I7", and the panels that they need. */
  public InexactSweep bounds(String... ids) {
    Require.atLeast(1, Require.present(ids, "ids").length, "The number of bounds");
    return new InexactSweep(study, Bounds.select(Bounds.INEXACT, ids));
  }

  /** One log-log panel for each quantity: the bounds against ε, and the worst values measured. */
  public Figure plot() {
    return InexactFigure.of(study, drawn, Double.NaN);
  }

  /** {@link #plot} with a line at ε. It solves nothing, so it suits a slider. */
  public Figure plotAt(double epsilon) {
    return InexactFigure.of(study, drawn, Require.positive(epsilon, "ε"));
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return study.title() + ": " + study.samples().size() + " points";
  }
}
