package org.penaltylab.figures.results;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.penaltylab.figures.ControlModel;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.View;
import org.penaltylab.figures.landscape.Landscape;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.studies.ConstantsStudy;
import org.penaltylab.studies.SweepStudy;
import org.penaltylab.theory.Bound;
import org.penaltylab.theory.Bounds;
import org.penaltylab.theory.Observation;
import org.penaltylab.theory.PathPoint;
import org.penaltylab.theory.PenaltyPath;
import org.penaltylab.work.Interrupts;

/**
 * A problem under a slider for λ. Every stop of the slider is solved beforehand, so that a move
 * costs only the drawing; a λ that is typed in between them costs one solve more.
 */
public final class Exploration {

  private final SweepStudy study;
  private final Gauges gauges;
  private final OptionalDouble start;
  private final BiFunction<PenaltyPath, PathPoint, Figure> picture;

  private Exploration(PenaltyTerm penalty, double[] stops) {
    List<Bound> bounds = Bounds.usual(penalty.kind());

    study = SweepStudy.run(penalty, stops);
    Interrupts.check();
    gauges = new Gauges(study.evidence(), bounds);
    if (Landscape.canDraw(penalty.model())) {
      Landscape landscape = Landscape.of(study.path());
      picture = (path, point) -> landscape.about(path).frame(point);
      start = landscape.clearest(study.ascending());
    } else {
      var panels = new SweepFigure(study, SweepFigure.usual(penalty.kind()), bounds);
      picture = (path, point) -> panels.markedAt(point.lambda());
      start = OptionalDouble.empty();
    }
  }

  /** Over the eight decades around L in which the constants are taken too. */
  public static Scene of(PenaltyTerm penalty) {
    double[] decades = ConstantsStudy.defaultLambdas(penalty.model());
    return of(penalty, ControlModel.logarithmic("λ", decades[0], decades[decades.length - 1]));
  }

  /** Over a slider's range, in 80 steps, or in 40 for a problem whose solves may be long. */
  public static Scene of(PenaltyTerm penalty, ControlModel.Slider range) {
    int steps = Landscape.canDraw(penalty.model()) ? 80 : 40;
    ControlModel.Slider slider = range.inSteps(steps);
    var exploration = new Exploration(penalty, slider.positions(steps + 1));
    return new Scene(
        List.of(slider.startingAt(exploration.start.orElse(slider.start()))),
        setting -> exploration.at(setting[0]),
        true);
  }

  private View at(double lambda) {
    SweepStudy with = study.including(lambda);
    Observation at =
        with.evidence().observations().stream()
            .filter(observation -> observation.point().lambda() == lambda)
            .findFirst()
            .orElseThrow();
    return new View.Picture(
        picture.apply(with.path(), at.point()), gauges.html(with.evidence().constants(), at));
  }
}
