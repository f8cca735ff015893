package org.penaltylab.figures;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Dials, and what is shown for each setting of them: one position for each dial.
 *
 * @param cheap whether the drawing is quick and has no side effect, so that it may be done unasked
 */
public record Scene(List<ControlModel> dials, Function<double[], View> drawing, boolean cheap) {
  /** How many frames are played unless the user says otherwise. */
  public static final int USUAL_FRAMES = 25;

  public Scene {
    dials = List.copyOf(dials);
  }

  /** The setting that is shown first. */
  public double[] start() {
    return dials.stream().mapToDouble(ControlModel::start).toArray();
  }

  /** The first setting, but with the first dial moved. */
  public double[] startWith(double position) {
    double[] setting = start();
    setting[0] = position;
    return setting;
  }

  /** The view at a setting. If the drawing fails, in whatever way, the view says why. */
  public View view(double[] setting) {
    try {
      return drawing.apply(setting.clone());
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | Error failure) {
      return new View.Html(RenderedView.failure(failure).html());
    }
  }

  /** At most {@code frames} positions of the first dial, with the others at their starts. */
  public View.Film film(int frames) {
    ControlModel dial = dials.get(0);
    double[] positions = dial.positions(frames);
    List<String> labels =
        Arrays.stream(positions).mapToObj(at -> dial.name() + " = " + dial.label(at)).toList();
    long before = Arrays.stream(positions).filter(at -> at < dial.start()).count();
    return Player.film(
        labels,
        frame -> view(startWith(positions[frame])),
        (int) Math.min(before, positions.length - 1));
  }
}
