package org.penaltylab.figures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.penaltylab.work.Progress;

/**
 * Controls, and what is shown for each setting of them: one position for each control.
 *
 * @param cheap whether the drawing is the library's own: quick, without side effects, and on steady
 *     axes
 */
public record Scene(List<ControlModel> controls, Function<double[], View> drawing, boolean cheap) {
  /** How many frames are played unless the user says otherwise. */
  public static final int USUAL_FRAMES = 25;

  public Scene {
    controls = List.copyOf(controls);
  }

  /** The setting that is shown first. */
  public double[] start() {
    return controls.stream().mapToDouble(ControlModel::start).toArray();
  }

  /** The first setting, but with the first control moved. */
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

  /** At most {@code frames} positions of the first control, with the others at their starts. */
  public View.Film film(int frames) {
    ControlModel control = controls.get(0);
    double[] positions = withStart(control, control.positions(frames));
    List<String> labels =
        Arrays.stream(positions)
            .mapToObj(at -> control.name() + " = " + control.label(at))
            .toList();
    long before = Arrays.stream(positions).filter(at -> at < control.start()).count();
    try (var progress = Progress.start("Drawing " + positions.length + " frames", 2)) {
      List<View> views =
          new SteadyFrames(this)
              .all(
                  Arrays.stream(positions).mapToObj(this::startWith).toList(),
                  done -> progress.reached((double) done / positions.length));
      progress.reached(1);
      return Player.film(labels, views::get, (int) Math.min(before, positions.length - 1));
    }
  }

  /** A start that lies between a slider's stops takes the place of the nearest inner frame. */
  private static double[] withStart(ControlModel control, double[] positions) {
    if (control instanceof ControlModel.Slider slider
        && slider.nearestStop(slider.start()) != slider.start()) {
      IntStream.range(1, positions.length - 1)
          .boxed()
          .min(
              Comparator.comparingDouble(
                  i -> Math.abs(slider.place(positions[i]) - slider.place(slider.start()))))
          .ifPresent(i -> positions[i] = slider.start());
    }
    return positions;
  }
}
