package org.penaltylab.figures.landscape;

import java.util.function.BiFunction;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.studies.PenaltiesStudy;
import org.penaltylab.studies.plane.PlaneStudy;
import org.penaltylab.theory.PenaltyPath;

/** The path of x_λ for each penalty, over the landscape of f in two variables. */
public final class PenaltyPaths {
  private PenaltyPaths() {}

  /** {@code style} dresses a penalty's curve. */
  public static Panel of(PenaltiesStudy study, BiFunction<PenaltyKind, Curve, Curve> style) {
    Model model = study.model();
    var paper = new PlaneStudy(study.sweep(PenaltyKind.DISTANCE).path());
    Backdrop ground =
        Backdrop.of(model, paper.window(), Backdrop.axes(model), Backdrop.Detail.FULL);
    Panel panel = ground.objective("x_λ as λ grows");
    for (var entry : study.sweeps().entrySet()) {
      PenaltyKind kind = entry.getKey();
      PenaltyPath path = entry.getValue().path();
      PlaneStudy plane = kind == PenaltyKind.DISTANCE ? paper : new PlaneStudy(path);

      Curve curve = style.apply(kind, PathCurves.line(plane, ground, path.last()));
      // The paths outside X often coincide, and the first has to show under the others.
      panel = panel.with(kind == PenaltyKind.DISTANCE ? curve.width(4.5) : curve);
    }
    return panel.with(
        Landmarks.ofOptimum(paper.optimum()).stream()
            .map(mark -> mark.at(ground.place(mark.x(), 0)))
            .toList());
  }
}
