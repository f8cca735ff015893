package org.penaltylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.penaltylab.PenaltyLab.dropdown;
import static org.penaltylab.PenaltyLab.intSlider;
import static org.penaltylab.PenaltyLab.logSlider;
import static org.penaltylab.PenaltyLab.minimize;
import static org.penaltylab.PenaltyLab.sgd;
import static org.penaltylab.PenaltyLab.slider;
import static org.penaltylab.PenaltyLab.svrg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.penaltylab.figures.RenderedView;
import org.penaltylab.figures.Scene;
import org.penaltylab.figures.View;

class InteractiveTest {
  private static final Problem LINE = minimize("x^2 / 2").subjectTo("x >= 1");

  private static Scene scene(Interactive interactive) {
    return ((View.Live) interactive.view()).scene();
  }

  private static String html(Animation animation) {
    return ((View.Film) animation.view()).html();
  }

  private static <T> List<T> played(Control<T> control, int frames) {
    List<T> values = new ArrayList<>();
    Interactive.of(control, values::add).play(frames);
    return values;
  }

  @Test
  void playsRoundValuesFromEndToEnd() {
    assertThat(played(slider("t", 0.1, 0.5), 5)).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
    assertThat(played(logSlider("ε", 1e-4, 1), 3)).containsExactly(1e-4, 1e-2, 1.0);
    assertThat(played(intSlider("m", -1, 2), 25)).containsExactly(-1, 0, 1, 2);
    assertThat(played(dropdown("name", "a", "b"), 25)).containsExactly("a", "b");
    assertThat(played(dropdown("name", "only"), 25)).containsExactly("only");
  }

  @Test
  void otherControlsStayAtTheirStarts() {
    var first = intSlider("a", 1, 2);
    var second = logSlider("b", 1, 100);
    var third = dropdown("c", sgd(), svrg()).startingAt(svrg());
    List<String> seen = new ArrayList<>();
    Interactive.of(
            List.of(first, second, third),
            at -> seen.add(at.get(first) + " " + at.get(second) + " " + at.get(third)))
        .play();
    assertThat(seen).containsExactly("1 10.0 " + svrg(), "2 10.0 " + svrg());
  }

  @Test
  void aStartMayBeAnyKindOfNumber() {
    assertThat(slider("angle", 5, 90).startingAt(30).model().start()).isEqualTo(30);
    assertThat(dropdown("m", 10, 1000).startingAt(1000).model().start()).isEqualTo(1);
  }

  @Test
  void iteratesPlayOneFrameForEachStep() {
    Animation film = LINE.penalized(3).solve(sgd().seed(1)).play(3);
    assertThat(html(film)).contains("\"k = 0\"", "\"k = 3\"").doesNotContain("\"k = 4\"");
  }

  @Test
  void refusesControlsThatCannotWork() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("t", 1, 1))
        .withMessageContaining("from < to");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("t", 0, Double.NaN))
        .withMessageContaining("to");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> logSlider("t", 0, 1))
        .withMessageContaining("positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dropdown("t"))
        .withMessageContaining("options");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("t", 0, 1).startingAt(2.0))
        .withMessageContaining("t from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dropdown("t", "a").startingAt("b"))
        .withMessageContaining("t in [a]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> played(slider("t", 0, 1), 201))
        .withMessageContaining("200");
  }

  @Test
  void aFailureIsShownInItsFrameAsText() {
    Animation animation =
        Interactive.of(
                intSlider("<n>", 1, 2),
                n -> {
                  if (n == 2) {
                    throw new StackOverflowError("<script>deep");
                  }
                  return "fine";
                })
            .play();
    assertThat(html(animation))
        .contains("fine", "StackOverflowError: &lt;script&gt;deep", "&lt;n&gt; = 2")
        .doesNotContain("<n>", "<script>deep");
  }

  /** Here x_λ = λ/(1 + λ) and L = γ = g = 1, so at λ = 3 every entry is a small fraction. */
  @Test
  void exploringShowsTheClosedFormsBetweenTheirBounds() {
    RenderedView still = RenderedView.of(scene(LINE.explore()).view(new double[] {3}));
    List<String> rows =
        Pattern.compile("<tr>")
            .splitAsStream(still.html())
            .map(row -> row.replaceAll("<[^>]*>", " ").replaceAll(" +", " "))
            .toList();
    assertThat(rows.get(1)).contains("at λ = 3");
    assertThat(rows.get(2)).contains("0.125 T1.ii 0.125 0.3333 T1.ii");
    assertThat(rows.get(4)).contains("0.025 T1.iii 0.03125 0.1667 T1.iii");
    assertThat(rows.get(5)).contains("0.0625 T1.v 0.0625 0.08333 T2.iv");
    assertThat(still.picture().orElseThrow().alt()).contains("λ = 3");
  }

  @Test
  void exploringPointsOutAFalseGamma() {
    Problem wedge =
        minimize("((x - 1)^2 + y^2 + z^2) / 2").subjectTo("x <= 20y", "x <= -20y").assumingGamma(1);
    Scene scene = scene(wedge.explore(1, 1e4));
    assertThat(RenderedView.of(scene.view(new double[] {1e4})).html())
        .contains("violated", "γ given by the user");
  }

  @Test
  void aSavedFilmIsOneSmallFileWithOneFrameShowing(@TempDir Path folder) throws IOException {
    Path file = LINE.explore().play(4).save(folder.resolve("new/film.html"));
    String page = Files.readString(file);
    assertThat(Files.size(file)).isLessThan(3_000_000);
    assertThat(page)
        .containsOnlyOnce("<div data-label=\"λ = 5.01\" data-poster>")
        .doesNotContain("://");
    assertThat(page.split("<img alt=", -1)).hasSize(5);
    assertThat(page.split("\" style=\"display:none\"><img", -1)).hasSize(4);
  }

  @Test
  void aFilmThatCannotFitIsRefused() {
    var heavy = Interactive.of(intSlider("n", 1, 30), n -> "x".repeat(100_000));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heavy.play(30))
        .withMessageContaining("3 MB");
    assertThat(html(heavy.play(20))).hasSizeBetween(2_000_000, 3_000_000);
  }

  @Test
  void exploringOpensWhereThePointsAreSeenApart() {
    // x* − x_λ = 1/(1 + λ), in a window that is about 3 wide.
    assertThat(scene(LINE.explore()).start()).containsExactly(1);
    assertThat(scene(minimize("x^2").subjectTo("x <= 1").explore(1, 100)).start())
        .containsExactly(10);
  }

  @Test
  void aStartBetweenTheStopsIsAFrameOfItsOwn() {
    assertThat(played(logSlider("λ", 0.1, 1000).startingAt(3.0), 5))
        .containsExactly(0.1, 3.0, 10.0, 100.0, 1000.0);
  }

  @Test
  void whatASolveProvesUnboundedIsNotCalledNotFound() {
    Problem falling = minimize("x + y").subjectTo("x y >= 4", "x >= 0");
    assertThat(falling.sweep(10).table().getString(0, "why_missing"))
        .isEqualTo("no x_λ: UNBOUNDED");
    assertThat(
            RenderedView.of(
                    scene(minimize("-x").subjectTo("x >= 1").explore(1, 2)).view(new double[] {1}))
                .html())
        .contains("There is no x_λ.");
  }
}
