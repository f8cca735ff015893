package org.penaltylab;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.penaltylab.figures.ControlModel;
import org.penaltylab.figures.Player;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.results.Exploration;
import org.penaltylab.solvers.penalties.PenaltyTerm;
import org.penaltylab.work.LambdaLock;
import org.penaltylab.work.Require;

/**
 * A figure that follows sliders and drop-downs. A notebook shows it live; {@link #play()} makes a
 * form of it that needs no kernel. Nothing is drawn until one of the two happens.
 */
public final class Interactive implements Showable {
  private final Scene scene;

  Interactive(Scene scene) {
    this.scene = scene;
  }

  /** The values at which the controls stand. */
  public interface Values {
    /** The value of one of the controls that were given to {@code interact}. */
    <T> T get(Control<T> control);
  }

  static Interactive exploring(PenaltyTerm penalty) {
    return new Interactive(Exploration.of(penalty));
  }

  static Interactive exploring(PenaltyTerm penalty, double from, double to) {
    return new Interactive(Exploration.of(penalty, ControlModel.logarithmic("λ", from, to)));
  }

  static <A> Interactive of(Control<A> control, Function<A, ?> figure) {
    return of(
        List.of(Require.present(control, "control")),
        at -> figure.apply(at.get(control)),
        lockOf(figure));
  }

  static <A, B> Interactive of(Control<A> first, Control<B> second, BiFunction<A, B, ?> figure) {
    return of(
        List.of(Require.present(first, "first"), Require.present(second, "second")),
        at -> figure.apply(at.get(first), at.get(second)),
        lockOf(figure));
  }

  static Interactive of(List<? extends Control<?>> given, Function<Values, ?> figure) {
    return of(given, figure, lockOf(figure));
  }

  private static LambdaLock lockOf(Object figure) {
    return LambdaLock.of(Require.present(figure, "figure"));
  }

  private static Interactive of(
      List<? extends Control<?>> given, Function<Values, ?> figure, LambdaLock lock) {
    Require.atLeast(1, Require.present(given, "controls").size(), "The number of controls");
    given.forEach(control -> Require.present(control, "A control"));
    List<Control<?>> controls = List.copyOf(given);
    if (controls.stream().distinct().count() < controls.size()) {
      throw new IllegalArgumentException("A control is given twice. Make one for each value.");
    }
    return new Interactive(
        new Scene(
            controls.stream().map(Control::model).toList(),
            setting ->
                View.of(
                    Require.present(
                        lock.call(
                            () ->
                                LastResults.unrecorded(
                                    () -> figure.apply(values(controls, setting)))),
                        "What the lambda returned")),
            false));
  }

  private static Values values(List<Control<?>> controls, double[] setting) {
    return new Values() {
      @Override
      public <T> T get(Control<T> control) {
        int index = controls.indexOf(control);
        if (index < 0) {
          throw new IllegalArgumentException(control + " was not given to interact.");
        }
        return control.valueAt(setting[index]);
      }
    };
  }

  /** 25 frames along the first control, with the others at their starts. */
  public Animation play() {
    return play(Scene.USUAL_FRAMES);
  }

  /** At most {@code frames} frames (2 to 200) along the first control; each is drawn now. */
  public Animation play(int frames) {
    Animation.requireCount(frames, 2, Player.MOST_FRAMES, "frames");
    return new Animation(scene.controls().get(0).toString(), scene.film(frames));
  }

  @Override
  public View view() {
    return new View.Live(scene);
  }

  @Override
  public String toString() {
    return scene.controls().stream()
        .map(ControlModel::toString)
        .collect(Collectors.joining("; ", "Interactive figure: ", ""));
  }
}
