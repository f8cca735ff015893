package org.penaltylab;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.PenaltiesFigure;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.PenaltiesStudy;
import org.penaltylab.work.Lazy;
import tech.tablesaw.api.Table;

/**
 * The paper's penalty beside the quadratic penalty, the exact penalty and the log barrier, on one
 * problem. In a notebook it shows as {@link #plot}.
 *
 * @since 0.2
 */
public final class PenaltyComparison implements Showable {
  private final PenaltiesStudy study;
  private final Lazy<Figure> figure;

  PenaltyComparison(Model model, double... lambdas) {
    study = PenaltiesStudy.run(model, lambdas);
    figure = new Lazy<>(() -> PenaltiesFigure.of(study));
  }

  /** A new table: the column {@code penalty}, then those of {@link Sweep#table}. */
  public Table table() {
    return study.table();
  }

  /** The penalties that cannot be used on this problem, each with the reason. */
  public Map<Penalty, String> leftOut() {
    Map<Penalty, String> reasons = new LinkedHashMap<>();
    study.leftOut().forEach((kind, reason) -> reasons.put(new Penalty(kind), reason));
    return reasons;
  }

  /**
   * One penalty's sweep, with its own bounds.
   *
   * @throws IllegalArgumentException with the reason, if it was left out
   */
  public Sweep sweep(Penalty penalty) {
    return new Sweep(study.sweep(Penalty.kindOf(penalty)));
  }

  /** The errors of x_λ and the condition number against λ; in one or two variables, the paths. */
  public Figure plot() {
    return figure.get();
  }

  @Override
  public View view() {
    return new View.Picture(plot());
  }

  @Override
  public String toString() {
    return "%s, with %s. %s"
        .formatted(
            study.title(),
            study.sweeps().keySet().stream()
                .map(PenaltyKind::title)
                .collect(Collectors.joining(", ")),
            String.join(" ", study.notes()))
        .strip();
  }
}
