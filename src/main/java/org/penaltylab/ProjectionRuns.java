package org.penaltylab;

import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.RegularityFigures;
import org.penaltylab.model.Model;
import org.penaltylab.studies.RandomProjections;
import tech.tablesaw.api.Table;

/** Seeded runs of x ← Πⱼx for a uniform j, under E dist²(xᵏ, X) ≤ (1 − γ)ᵏ·dist²(x⁰, X). */
public final class ProjectionRuns implements Showable {
  private final RandomProjections runs;

  ProjectionRuns(Model model, double[] start, int steps, int count) {
    runs = new RandomProjections(model, start, steps, count);
  }

  /**
   * A new table: {@code step}, the {@code mean} of dist², its {@code bound}, and the {@code
   * median}.
   */
  public Table table() {
    return runs.table();
  }

  public Figure plot() {
    return RegularityFigures.of(runs);
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return runs.title() + "; " + runs.gamma();
  }
}
