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

  public static View.Film of(MethodRun run, int steps, int mostFrames) {
    Landscape landscape = Landscape.of(run.model());
    List<Checkpoint> points = run.firstSteps(steps);
    List<Figure> frames =
        landscape.iterates(
            run.method().name(),
            points.stream().map(Checkpoint::x).toList(),
            points.stream().skip(1).mapToLong(Checkpoint::drawnSet).toArray(),
            run.lambda().orElse(Double.NaN));
    int[] shown = shown(points.size() - 1, mostFrames);
    List<String> labels = IntStream.of(shown).mapToObj(k -> "k = " + k).toList();
    // The poster has the whole trail, or all but the last step if it can then show a drawn set.
    int poster = Math.max(0, shown.length - (shown.length == points.size() ? 2 : 1));
    return Player.film(labels, frame -> frames.get(shown[frame]).view(), poster);
  }

  /** Every step if there are frames enough; else the first ones, and then steps in equal ratios. */
  private static int[] shown(int last, int frames) {
    int[] steps = IntStream.range(0, Math.min(frames, last + 1)).toArray();
    for (int k = frames / 3; k < steps.length && last >= frames; k++) {
      double ratio = Math.pow((double) last / steps[k - 1], 1.0 / (frames - k));
      steps[k] = Math.max(steps[k - 1] + 1, (int) Math.round(steps[k - 1] * ratio));
    }
    return steps;
  }
}
