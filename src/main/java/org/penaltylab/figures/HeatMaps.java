package org.penaltylab.figures;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.penaltylab.figures.chart.Axis;
import org.penaltylab.figures.chart.ColorBar;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.PanelChart;
import org.penaltylab.figures.chart.Ramp;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Require;

/** Matrices as pictures, side by side on one scale of colours. */
public final class HeatMaps {
  /** A larger matrix is shown by the means of blocks of entries. */
  private static final int MOST_PIXELS = 600;

  /** A small matrix is enlarged to about this, since some viewers blur what they enlarge. */
  private static final int LEAST_PIXELS = 300;

  private static final int MISSING = 0xBBBBBB;

  private HeatMaps() {}

  /** Row 0 is at the top. An entry that is not finite is grey. */
  public static Figure of(List<String> titles, List<double[][]> matrices) {
    if (titles.size() != matrices.size()) {
      throw new IllegalArgumentException(
          "There are %s titles for %s matrices.".formatted(titles.size(), matrices.size()));
    }
    var seen = new DoubleSummaryStatistics();
    for (int k = 0; k < matrices.size(); k++) {
      Require.rectangular(matrices.get(k), "The matrix \"" + titles.get(k) + "\"");
      for (double[] row : matrices.get(k)) {
        Arrays.stream(row).filter(entry -> Axis.holds(entry, false)).forEach(seen);
      }
    }
    Axis scale =
        ColorBar.scale(new double[] {seen.getMin(), seen.getMax()}, Double.NaN, Double.NaN);
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < matrices.size(); k++) {
      panels.add(panel(Require.present(titles.get(k), "A title"), matrices.get(k), scale));
    }
    return Figure.of("", panels);
  }

  private static Panel panel(String title, double[][] matrix, Axis scale) {
    BufferedImage image = image(matrix, scale);
    // Rows run downwards, so row i lies at the height −i.
    var extent = new Rectangle2D.Double(-0.5, 0.5 - matrix.length, matrix[0].length, matrix.length);
    return Panel.linear(title, "column", "row")
        .form(PanelChart.Form.PLANE)
        .xRange(extent.getMinX(), extent.getMaxX())
        .yRange(extent.getMinY(), extent.getMaxY())
        .edit(chart -> chart.setCustomXAxisTickLabelsFormatter(HeatMaps::index))
        .edit(chart -> chart.setCustomYAxisTickLabelsFormatter(HeatMaps::index))
        .layer((drawing, view) -> drawing.image(image, view.place(extent).getBounds2D()))
        .colorBar(ColorBar.of(Ramp.VIVID.steps(48), scale));
  }

  private static String index(double tick) {
    return Math.abs(tick - Math.rint(tick)) < 1e-6 ? Long.toString(Math.round(Math.abs(tick))) : "";
  }

  private static BufferedImage image(double[][] matrix, Axis scale) {
    int rows = matrix.length;
    int columns = matrix[0].length;
    var image = new BufferedImage(pixels(columns), pixels(rows), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < image.getHeight(); y++) {
      Interrupts.check();
      int[] down = block(y, image.getHeight(), rows);
      for (int x = 0; x < image.getWidth(); x++) {
        double mean = mean(matrix, down, block(x, image.getWidth(), columns));
        image.setRGB(
            x, y, Double.isFinite(mean) ? Ramp.VIVID.at(scale.share(mean)).getRGB() : MISSING);
      }
    }
    return image;
  }

  private static int pixels(int entries) {
    return Math.min(MOST_PIXELS, entries * Math.max(1, LEAST_PIXELS / entries));
  }

  /** The entries, from and up to, that a pixel stands for. */
  private static int[] block(long pixel, int pixels, int entries) {
    int from = (int) (pixel * entries / pixels);
    return new int[] {from, Math.max(from + 1, (int) ((pixel + 1) * entries / pixels))};
  }

  private static double mean(double[][] matrix, int[] rows, int[] columns) {
    double sum = 0;
    for (int i = rows[0]; i < rows[1]; i++) {
      for (int j = columns[0]; j < columns[1]; j++) {
        sum += matrix[i][j];
      }
    }
    return sum / (rows[1] - rows[0]) / (columns[1] - columns[0]);
  }
}
