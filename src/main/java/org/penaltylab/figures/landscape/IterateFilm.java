package org.penaltylab.figures.landscape;

import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Player;
import org.penaltylab.figures.View;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.MethodRun;

/** The first steps of a run over the landscape, each with the set that was drawn in it. */
public final class IterateFilm {
  private IterateFilm() {}

  public static View.Film of(MethodRun run, int steps) {
    Landscape landscape = Landscape.of(run.model());
    List<Checkpoint> points = run.firstSteps(steps);
    List<Figure> frames =
        landscape.iterates(
            run.method().name(),
            points.stream().map(Checkpoint::x).toList(),
            points.stream().skip(1).mapToLong(Checkpoint::drawnSet).toArray(),
            run.lambda().orElse(Double.NaN));
    List<String> labels = IntStream.range(0, frames.size()).mapToObj(k -> "k = " + k).toList();
    // The poster is the last frame that shows a drawn set, and so has nearly the whole trail.
    return Player.film(labels, k -> frames.get(k).view(), Math.max(0, frames.size() - 2));
  }
}
