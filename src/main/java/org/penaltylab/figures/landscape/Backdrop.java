package org.penaltylab.figures.landscape;

import java.util.List;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.Readout;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.plane.Window;

/** A problem in one window, sampled once: the ground on which points and paths are drawn. */
public interface Backdrop {
  /** How finely a backdrop is sampled. */
  enum Detail {
    FULL,
    /** For a zoom, which is sampled anew at each λ and in which all is nearly straight. */
    QUICK
  }

  /** {@code axes} names the coordinates. */
  static Backdrop of(Model model, Window window, List<String> axes, Detail detail) {
    return of(PenaltyKind.DISTANCE.on(model), window, axes, detail);
  }

  /** With any penalty in place of λh. */
  static Backdrop of(PenaltyTerm penalty, Window window, List<String> axes, Detail detail) {
    return penalty.model().dimension() == 1
        ? new LineBackdrop(penalty, window, axes.get(0))
        : new PlaneBackdrop(penalty, window, axes, detail);
  }

  /** The coordinates' names: a formula's own, or else x₁ and x₂. */
  static List<String> axes(Model model) {
    if (!model.variables().isEmpty()) {
      return model.variables().stream()
          .map(name -> name.replaceFirst("_?(\\d+)$", "_{$1}"))
          .toList();
    }
    return model.dimension() == 1 ? List.of("x") : List.of("x_{1}", "x_{2}");
  }

  /** f, with each set and X. */
  Panel objective(String title);

  /** f + λh, with X. */
  Panel penalized(String title, double lambda);

  /** The same without a colour bar, whose labels would move the axes as λ changes. */
  default Panel steady(String title, double lambda) {
    return penalized(title, lambda);
  }

  /** What the pointer reads on it; F_λ is left out if λ is NaN. Its panels have this already. */
  Readout readout(double lambda);

  /** Where a point stands in the panel of f + λh, or for λ = 0 in that of f. */
  double[] place(double[] point, double lambda);

  /** Set j, made to stand out. */
  Layer highlight(String label, long j);
}
