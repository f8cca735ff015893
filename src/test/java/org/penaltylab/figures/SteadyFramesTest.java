package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.penaltylab.PenaltyLab.gradientDescent;
import static org.penaltylab.PenaltyLab.intSlider;
import static org.penaltylab.PenaltyLab.interact;
import static org.penaltylab.PenaltyLab.linspace;
import static org.penaltylab.PenaltyLab.logSlider;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.plot;
import static org.penaltylab.PenaltyLab.shiftedSets;
import static org.penaltylab.PenaltyLab.slider;
import static org.penaltylab.PenaltyLab.svrg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.penaltylab.Interactive;
import org.penaltylab.Problem;

class SteadyFramesTest {
  private static final Problem LINE = minimize("x^2 / 2").subjectTo("1 <= x <= 2");

  /** The frames at these positions: as a live slider shows them, and as a film does. */
  private static List<List<Figure>> frames(Interactive slider, double... positions) {
    Scene scene = ((View.Live) slider.view()).scene();
    List<double[]> settings = Arrays.stream(positions).mapToObj(scene::startWith).toList();
    var live = new SteadyFrames(scene);
    return Stream.of(
            settings.stream().map(at -> live.at(at, Runnable::run)).toList(),
            new SteadyFrames(scene).all(settings, done -> {}))
        .map(views -> views.stream().map(view -> ((View.Picture) view).figure()).toList())
        .toList();
  }

  private static List<Double> ranges(Figure figure, int panel) {
    var styler = figure.chart(panel).getStyler();
    return List.of(
        styler.getXAxisMin(), styler.getXAxisMax(), styler.getYAxisMin(), styler.getYAxisMax());
  }

  private static void assertSteady(List<Figure> frames, int panel) {
    assertThat(frames.stream().map(frame -> ranges(frame, panel)).distinct()).hasSize(1);
  }

  @Test
  void errorsOfDifferentSizesShareOneAxis() {
    var slider =
        interact(
            logSlider("λ", 0.1, 10),
            lambda -> LINE.solve(shiftedSets(svrg()).penalty(lambda).epochs(100)).plot());
    for (List<Figure> frames : frames(slider, 1, 0.1, 10)) {
      assertSteady(frames, 0);
      assertThat(ranges(frames.get(1), 0).get(2)).isLessThan(1e-12);
    }
  }

  @Test
  void aPlotKeepsOneKindOfAxis() {
    var slider =
        interact(slider("a", -1, 1), a -> plot(linspace(0, 10, 11), x -> Math.exp(x) + 5 * a));
    for (List<Figure> frames : frames(slider, 1, -1, 0)) {
      assertSteady(frames, 0);
      assertThat(frames).noneMatch(frame -> frame.chart(0).getStyler().isYAxisLogarithmic());
      assertThat(ranges(frames.get(0), 0).get(2)).isLessThan(-4);
    }
  }

  @Test
  void aRangeThatTheUserSetsIsKept() {
    var slider =
        interact(
            slider("top", 1, 3),
            top ->
                plot(linspace(0, 1, 3), x -> x)
                    .edit(0, chart -> chart.getStyler().setYAxisMin(0.0).setYAxisMax(top)));
    for (List<Figure> frames : frames(slider, 1, 3)) {
      assertThat(frames).map(frame -> ranges(frame, 0).get(3)).containsExactly(1.0, 3.0);
    }
  }

  @Test
  void aLandscapeKeepsItsPanelsAndItsWindow() {
    for (List<Figure> frames :
        frames(interact(logSlider("λ", 0.1, 100), LINE::landscape), 0.1, 100)) {
      assertThat(frames).allMatch(frame -> frame.panelNames().size() == 3);
      assertSteady(frames, 1);
    }
    var moving =
        interact(
            slider("c", 1, 3), c -> minimize("x^2 + y^2").subjectTo("x + y >= " + c).landscape(1));
    frames(moving, 1, 3).forEach(frames -> assertSteady(frames, 0));
  }

  @Test
  void aPanelThatIsMissingKeepsItsPlace() {
    Figure both = LINE.sweep(1, 10).plot().panels("f_gap", "h");
    var slider = interact(intSlider("k", 0, 1), k -> k == 0 ? both.panels("h") : both);
    for (List<Figure> frames : frames(slider, 0, 1)) {
      assertThat(frames).allMatch(frame -> frame.panelNames().indexOf("h") == 1);
    }
  }

  @Test
  void aRunThatDivergesDoesNotFlattenTheOthers() {
    var slider =
        interact(
            logSlider("step", 0.1, 10),
            step -> LINE.penalized(1).solve(gradientDescent().step(step).epochs(50)).plot());
    assertThat(ranges(frames(slider, 0.1, 10).get(1).get(0), 1).get(3)).isLessThan(1);
  }
}
