package org.penaltylab;

import static org.penaltylab.PenaltyLab.epapd;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.increasingPenalty;
import static org.penaltylab.PenaltyLab.katyusha;
import static org.penaltylab.PenaltyLab.nesterov;
import static org.penaltylab.PenaltyLab.projected;
import static org.penaltylab.PenaltyLab.saga;
import static org.penaltylab.PenaltyLab.sarah;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.sppg;
import static org.penaltylab.PenaltyLab.svrg;

import java.util.stream.Stream;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.PlaygroundScene;
import org.penaltylab.studies.playground.Arrangement;
import org.penaltylab.studies.playground.Board;
import org.penaltylab.work.Internal;
import org.penaltylab.work.Require;

/**
 * A problem in one or two variables as a figure whose sets and objective can be dragged. A notebook
 * shows it live; anywhere else it is a picture of the problem as it stands.
 *
 * @since 0.3
 */
public final class Playground implements Showable {
  private final Problem stated;
  private final PlaygroundScene scene;

  Playground(Problem stated, Method... own) {
    this.stated = stated;
    Stream<Method> usual =
        Stream.of(
            sgd(),
            gradientDescent(),
            nesterov(),
            svrg(),
            sarah(),
            saga(),
            katyusha(),
            increasingPenalty(svrg()),
            shiftedSets(svrg()),
            projected(gradientDescent()),
            sppg(),
            epapd());
    Stream<Method> all = Stream.concat(Stream.of(Require.present(own, "methods")), usual);
    scene = new PlaygroundScene(new Board(stated.model(), all.map(Method::specOf).toList()));
  }

  /**
   * The problem as it now stands, without the sets that are switched off. It does not change when
   * the figure is dragged again.
   */
  public Problem problem() {
    Arrangement now = scene.arrangement();
    return now.isAsStated() ? stated : Problem.of(now.model());
  }

  /** What the notebook's widget drives. */
  @Internal
  public PlaygroundScene scene() {
    return scene;
  }

  @Override
  public View view() {
    return scene.view();
  }

  /** The problem as it now stands, as the text that the figure shows. */
  @Override
  public String toString() {
    return scene.arrangement().text();
  }
}
