package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.penaltylab.figures.canvas.Geometry;
import org.penaltylab.figures.canvas.Page;
import org.penaltylab.figures.canvas.Paragraphs;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.landscape.Landscape;
import org.penaltylab.figures.landscape.LandscapeTest;

class LayoutTest {
  private static final double[] X = {1e-3, 1, 1e9};

  private static Panel crowded() {
    return Panel.logLog("A long title ".repeat(9), "x ".repeat(99), "y ".repeat(99))
        .note("A long note. ".repeat(12))
        .with(IntStream.range(0, 9).mapToObj(k -> Curve.line("method " + k, X, X).nth(k)).toList());
  }

  static Stream<Figure> figures() {
    Landscape paper = Landscape.of(LandscapeTest.paper());
    Panel wide = Panel.linear("t", "x", "y").with(Curve.line("W".repeat(300), X, X));
    return Stream.of(
            Figure.of("W".repeat(5000), Collections.nCopies(6, crowded()))
                .caption("word ".repeat(99)),
            Figure.of("Two", crowded(), wide),
            paper.figure(1000),
            paper.surface(10),
            HeatMaps.of(List.of("a"), List.<double[][]>of(new double[][] {{1e-9, 2e-9}})))
        .flatMap(f -> Stream.of(f, f.size(300, 200), f.size(500, 900), f.size(4000, 1500)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("figures")
  void textStaysOnThePageAndOffThePlotsAndOffOtherText(Figure figure) {
    Page page = figure.page();
    var sheet =
        new Rectangle2D.Double(0, 0, page.width() / page.scale(), page.height() / page.scale());
    Ink ink = Ink.of(figure);
    assertThat(ink.words).isNotEmpty().allMatch(word -> sheet.contains(word.box()), "on the page");
    for (int k = 0; k < ink.words.size(); k++) {
      Ink.Word word = ink.words.get(k);
      Rectangle2D core = Geometry.grown(word.box(), -0.5);
      assertThat(ink.plots).as("%s", word).noneMatch(core::intersects);
      assertThat(ink.words.subList(0, k))
          .filteredOn(w -> core.intersects(w.box()))
          .as("%s", word)
          .isEmpty();
    }
  }

  @Test
  void linesBreakBetweenFormulasAndLoseNothing() {
    String text = "L = 2, μ = 0.5, x_{k + 1} ≤ 3, γ = 0.25, g = 4, Δ = 5";
    for (int room = 80; room < 400; room += 7) {
      List<String> lines = Paragraphs.wrap(text, 10, room, 9);
      assertThat(String.join(" ", lines)).isEqualTo(text);
      assertThat(lines).allMatch(line -> line.endsWith(",") || line.endsWith("5"));
    }
  }

  @Test
  void aKeyStandsAtTheFootUnlessItsColourMeansSomethingElseToo() {
    Panel common = Panel.linear("", "", "").with(Curve.line("common", X, X));
    Panel special = common.with(Curve.upper("special", X, X));
    List<String> words =
        Ink.of(Figure.of("", common, common.with(Curve.upper("other", X, X)), special, special))
            .words
            .stream()
            .map(Ink.Word::text)
            .toList();
    assertThat(words).containsOnlyOnce("common").filteredOn("special"::equals).hasSize(2);
  }
}
