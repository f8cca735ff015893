package org.penaltylab.figures.landscape;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.penaltylab.figures.chart.Axis;

/** Heights over a square grid. What would tower over all the rest, as at a pole, is left out. */
final class Mesh {
  /** How many times the spread of the bulk a height may lie beyond it. */
  private static final double REACH = 6;

  private final double[][] heights;
  private final Rectangle2D area;
  private final double[] sorted;
  private final Axis axis;

  /** {@code heights[i][j]} is the i-th across and the j-th up; NaN where there is none. */
  Mesh(double[][] heights, Rectangle2D area) {
    this.heights = heights;
    this.area = area;
    sorted =
        Arrays.stream(heights)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      axis = new Axis(Double.NaN, Double.NaN, false);
      return;
    }
    double low = sorted[sorted.length / 20];
    double high = sorted[sorted.length - 1 - sorted.length / 20];
    double reach = high > low ? REACH * (high - low) : Double.POSITIVE_INFINITY;
    var kept =
        Arrays.stream(sorted).filter(height -> height >= low - reach && height <= high + reach);
    axis = Axis.around(kept, false, Double.NaN, Double.NaN);
  }

  Axis axis() {
    return axis;
  }

  int cells() {
    return heights.length - 1;
  }

  Rectangle2D cell(int i, int j) {
    double step = area.getWidth() / cells();
    return new Rectangle2D.Double(area.getX() + i * step, area.getY() + j * step, step, step);
  }

  /** Whether all four corners of a cell have a height on the axis. */
  boolean isWhole(int i, int j) {
    for (int corner = 0; corner < 4; corner++) {
      double height = heights[i + corner % 2][j + corner / 2];
      if (!(height >= axis.lo() && height <= axis.hi())) {
        return false;
      }
    }
    return true;
  }

  /** The height at a point of a cell, between those of its corners. */
  double height(int i, int j, double x, double y) {
    Rectangle2D cell = cell(i, j);
    double s = (x - cell.getX()) / cell.getWidth();
    double t = (y - cell.getY()) / cell.getHeight();
    return (1 - s) * ((1 - t) * heights[i][j] + t * heights[i][j + 1])
        + s * ((1 - t) * heights[i + 1][j] + t * heights[i + 1][j + 1]);
  }

  /** How high, from 0 to 1, the k-th corner is, anticlockwise from where x and y are least. */
  double corner(int k) {
    double share = axis.share(heights[k == 1 || k == 2 ? cells() : 0][k >= 2 ? cells() : 0]);
    return Double.isNaN(share) ? 1 : Math.min(1, share);
  }

  /** The share of the grid that is lower. */
  double rank(double height) {
    int found = Arrays.binarySearch(sorted, height);
    return (double) (found < 0 ? -found - 1 : found) / sorted.length;
  }
}
