package org.penaltylab.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.BitmapEncoder;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.landscape.Landscape;
import org.penaltylab.figures.landscape.LandscapeTest;
import org.w3c.dom.Document;

class FigureTest {
  private static final String SIGNS = "λ ‖ ∇ Π";
  private static final String HOSTILE = "<script>alert(\"$\\\")</script> & ]]>";
  private static final double[] X = {1, 10, 100};
  private static final double[] Y = {1, 0.01, 1e-4};

  @TempDir Path folder;

  private static Figure figure() {
    Panel first =
        Panel.logLog(SIGNS, "λ", "h")
            .band("band", X, Y, X, Hue.SKY)
            .with(Curve.measured("measured", X, Y), Curve.upper(HOSTILE, X, X));
    return Figure.of(
        HOSTILE + "\0",
        first.id("first"),
        Panel.linear("second", "", "").with(Curve.line("", X, X)));
  }

  @Test
  void pngHasTheGivenSizeTimesItsDensity() throws IOException {
    Figure sized = figure().size(640, 360);
    BufferedImage dense = ImageIO.read(sized.save(folder.resolve("new/a.PNG")).toFile());
    assertThat(List.of(dense.getWidth(), dense.getHeight())).containsExactly(1280, 720);
    assertThat(dense.getRGB(0, 0) & dense.getRGB(1279, 719)).isEqualTo(0xFFFFFFFF);
    assertThat(ImageIO.read(sized.save(folder.resolve("b.png"), 1).toFile()).getWidth())
        .isEqualTo(640);
  }

  @Test
  void theQuickPngLooksLikeTheExactOne() throws IOException {
    Figure figure = Landscape.of(LandscapeTest.paper()).figure(100);
    BufferedImage quick = ImageIO.read(new ByteArrayInputStream(figure.png(1)));
    assertThat(difference(quick, figure.page().raster(1))).isLessThan(0.3);
  }

  @Test
  void svgIsVectorAndKeepsTextAsText() throws Exception {
    Path file = figure().size(640, 360).save(folder.resolve("a.svg"));
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("640");
    assertThat(svg.getDocumentElement().getTextContent()).contains(SIGNS, HOSTILE);
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getElementsByTagName("image").getLength()).isZero();
  }

  @Test
  void pdfIsVectorHasRealTextAndLooksLikeThePng() throws IOException {
    Figure sized = figure().size(640, 360);
    try (PDDocument pdf = Loader.loadPDF(sized.save(folder.resolve("a.pdf")).toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(480);
      assertThat(pdf.getPage(0).getResources().getXObjectNames()).isEmpty();
      assertThat(new PDFTextStripper().getText(pdf)).contains(SIGNS, HOSTILE);
      BufferedImage rendered = new PDFRenderer(pdf).renderImageWithDPI(0, 192);
      assertThat(difference(rendered, sized.page().raster(2))).isLessThan(1);
    }
  }

  @Test
  void theLocaleChangesNothing() {
    String expected = figure().svg();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(figure().svg()).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void textThatTheFontLacksIsSaved() {
    Figure foreign = figure().title("日本 שלום \uD800 😀");
    assertThat(foreign.svg()).contains("日本");
    assertThat(foreign.save(folder.resolve("a.pdf"))).isNotEmptyFile();
  }

  @Test
  void settingsGiveNewFigures() {
    Figure figure = figure();
    Figure second = figure.panels("second").title("Mine");
    assertThat(Ink.of(second).text()).contains("Mine", "second").doesNotContain(SIGNS);
    assertThat(figure.panels(1, 0).panelNames()).containsExactly("second", "first");
    assertThat(figure.panelNames()).containsExactly("first", "second");
    assertThat(second.above(figure).altText()).contains("Mine", "log-log plot of h against λ");
    assertThat(second.logAxes(true, false).axisTitles("a", "b").altText())
        .contains("semi-log plot of b against a");
  }

  @Test
  void changesToTheXChartObjectAreHonoured() {
    Figure figure = figure();
    assertThat(figure.chart(0).getSeries("measured").getYData()).containsExactly(Y);
    Figure edited =
        figure.edit(
            0,
            chart -> {
              chart.setTitle("Edited");
              chart.removeSeries("measured");
              chart.addSeries("mine", X, X).setLineColor(Hue.PURPLE.color());
              chart.getStyler().setAnnotationLineColor(Hue.ORANGE.color());
              chart.addAnnotation(new AnnotationLine(10, true, false));
            });
    Ink ink = Ink.of(edited);
    assertThat(ink.text()).contains("Edited", "mine").doesNotContain("measured");
    assertThat(ink.shapes(Hue.PURPLE, false)).isNotEmpty();
    assertThat(ink.shapes(Hue.ORANGE, false).get(0).getBounds2D().getX())
        .isBetween(ink.plots.get(0).getCenterX() - 1, ink.plots.get(0).getCenterX() + 1);
    figure.chart(0).getSeries("measured").getYData()[0] = 7;
    assertThat(figure.chart(0).getSeries("measured").getYData()).containsExactly(Y);
  }

  @Test
  void xChartCanPaintTheObjectItself() {
    BufferedImage painted = BitmapEncoder.getBufferedImage(figure().chart(0));
    Figure alone = figure().panels(0).title("").size(painted.getWidth(), painted.getHeight());
    assertThat(difference(painted, alone.page().raster(1))).isZero();
  }

  @Test
  void badArgumentsAreNamed() {
    Figure figure = figure();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.save(folder.resolve("a.gif")))
        .withMessageContaining(".png or .svg or .pdf");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.size(0, 99))
        .withMessageContaining("width");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.panels("third"))
        .withMessageContaining("first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.chart(2))
        .withMessageContaining("0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.png(1e4))
        .withMessageContaining("picture");
    assertThat(folder).isEmptyDirectory();
  }

  /** The mean difference of a channel, from 0 to 255. */
  private static double difference(BufferedImage a, BufferedImage b) {
    long sum = 0;
    for (int y = 0; y < a.getHeight(); y++) {
      for (int x = 0; x < a.getWidth(); x++) {
        for (int shift = 0; shift < 24; shift += 8) {
          sum += Math.abs(((a.getRGB(x, y) >> shift) & 255) - ((b.getRGB(x, y) >> shift) & 255));
        }
      }
    }
    return sum / (3.0 * a.getWidth() * a.getHeight());
  }
}
