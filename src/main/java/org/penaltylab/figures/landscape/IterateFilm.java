package org.penaltylab.figures.landscape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.Player;
import org.penaltylab.figures.View;
import org.penaltylab.model.Model;
import org.penaltylab.solvers.methods.Checkpoint;
import org.penaltylab.solvers.methods.MethodRun;

/** The first steps of a run over the landscape, each with the set that was drawn in it. */
public final class IterateFilm {
  /** The sets of a picture that cannot look at all; more than a film has frames. */
  private static final int SAMPLED_SETS = 400;

  /** Many thin lines compress badly, so fewer such frames fit into a film. */
  private static final int CROWDED_FRAMES = 19;

  private IterateFilm() {}

  public static View.Film of(MethodRun run, int steps, int mostFrames) {
    List<Checkpoint> points = run.firstSteps(steps);
    boolean crowded =
        run.model().sets().count() > SetStyle.MOST_SHADED && points.size() > mostFrames;
    int[] shown =
        shown(points.size() - 1, crowded ? Math.min(mostFrames, CROWDED_FRAMES) : mostFrames);
    long[] drawn = points.stream().skip(1).mapToLong(Checkpoint::drawnSet).toArray();
    Model model = run.model();
    String title = run.method().name();
    if (run.madeNoPass()) {
      model = model.overMembers(renumbered(model.sets().draws(SAMPLED_SETS, 0), drawn, shown));
      title += ". X, x* and x_λ are estimates from " + SAMPLED_SETS + " drawn sets";
    }
    List<Figure> frames =
        Landscape.of(model)
            .iterates(
                title,
                points.stream().map(Checkpoint::x).toList(),
                drawn,
                run.lambda().orElse(Double.NaN));
    List<String> labels = IntStream.of(shown).mapToObj(k -> "k = " + k).toList();
    // The poster has the whole trail, or all but the last step if it can then show a drawn set.
    int poster = Math.max(0, shown.length - (shown.length == points.size() ? 2 : 1));
    return Player.film(labels, frame -> frames.get(shown[frame]).view(), poster);
  }

  /** Puts the set of each shown step into the sample, and its place there into {@code drawn}. */
  private static long[] renumbered(long[] sample, long[] drawn, int[] shown) {
    long[] own = drawn.clone();
    Arrays.fill(drawn, -1);
    for (int frame = 0; frame < shown.length; frame++) {
      int step = shown[frame];
      if (step < own.length && own[step] >= 0) {
        sample[frame] = own[step];
        drawn[step] = frame;
      }
    }
    return sample;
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
