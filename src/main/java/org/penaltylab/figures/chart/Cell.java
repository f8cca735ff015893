package org.penaltylab.figures.chart;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Paragraphs;
import org.penaltylab.figures.canvas.Theme;

/** One panel in its place on the page: title and notes, the plot, and its own legend under it. */
final class Cell {
  private static final int MOST_NOTE_LINES = 6;

  private final PanelChart chart;
  private final AxesPainter axes;
  private final boolean empty;
  private final double width;
  private final double titleSize;
  private final List<String> title;
  private final List<String> notes;
  private final Legend legend;

  Cell(PanelChart chart, List<Key> keys, double width) {
    this.chart = chart;
    this.width = width;
    axes = new AxesPainter(chart);
    empty = chart.isEmpty();
    titleSize = chart.getStyler().getChartTitleFont().getSize2D();
    String heading = chart.getStyler().isChartTitleVisible() ? chart.getTitle() : "";
    title = Paragraphs.wrap(heading, titleSize, width - 8, 2);
    notes =
        Paragraphs.wrap(String.join("\n", chart.notes), Theme.SMALL, width - 8, MOST_NOTE_LINES);
    legend = new Legend(keys, width - 8);
  }

  boolean isSquare() {
    return chart.form == PanelChart.Form.PLANE || chart.form == PanelChart.Form.BARE;
  }

  /** Whether it may be made square for its neighbours' sake. */
  boolean fitsSquare() {
    return chart.form != PanelChart.Form.CURVES;
  }

  double above() {
    return Theme.LEADING * (title.size() * titleSize + notes.size() * Theme.SMALL) + 6;
  }

  double below() {
    return axesBelow() + (legend.height() == 0 ? 0 : legend.height() + 8);
  }

  /** The room needed left of a plot of about this height. */
  double left(double height) {
    return chart.form == PanelChart.Form.BARE ? 0 : axes.left(height);
  }

  double right() {
    return chart.colorBar == null ? 8 : chart.colorBar.width();
  }

  /** {@code above} is the room over the plot, which the cells of a row share. */
  void paint(Drawing drawing, double x, double above, Rectangle2D plot) {
    double y = plot.getY() - above;
    double titleX = centre(x, plot, widest(title, titleSize));
    y = drawing.lines(title, titleX, y, titleSize, chart.getStyler().getChartFontColor());
    drawing.lines(notes, centre(x, plot, widest(notes, Theme.SMALL)), y, Theme.SMALL, Theme.MUTED);
    if (empty) {
      paintReason(drawing, plot);
      return;
    }
    boolean framed = chart.form != PanelChart.Form.BARE;
    if (!chart.getStyler().getPlotBackgroundColor().equals(Theme.PAPER)) {
      drawing.tile(plot, chart.getStyler().getPlotBackgroundColor());
    }
    axes.paintGrid(drawing, plot);
    Drawing inside = framed ? drawing.clipped(plot) : drawing;
    Viewport view = axes.view(plot);
    chart.layers.forEach(layer -> layer.paint(inside, view));
    SeriesPainter.paint(chart, inside, view);
    if (framed) {
      axes.paintFrame(drawing, plot, new Rectangle2D.Double(x, 0, width, 0));
    }
    if (chart.colorBar != null) {
      chart.colorBar.paint(drawing, plot);
    }
    legend.paint(drawing, centre(x, plot, legend.width()), plot.getMaxY() + axesBelow() + 2);
  }

  private void paintReason(Drawing drawing, Rectangle2D plot) {
    drawing.stroke(plot, Theme.GRID.darker(), 0.8);
    double size = Theme.AXIS_TITLE;
    int room = (int) (plot.getHeight() / (size * Theme.LEADING));
    List<String> lines =
        Paragraphs.wrap(chart.reasonForEmptiness(), size, plot.getWidth() - 20, room);
    double top = plot.getCenterY() - lines.size() * size * Theme.LEADING / 2;
    drawing.lines(lines, plot.getCenterX(), top, size, Theme.MUTED);
  }

  private double axesBelow() {
    return chart.form == PanelChart.Form.BARE ? 0 : axes.below();
  }

  /** The middle of the plot, or as near to it as keeps a text of this width in the cell. */
  private double centre(double x, Rectangle2D plot, double textWidth) {
    return Math.max(x + textWidth / 2, Math.min(x + width - textWidth / 2 - 2, plot.getCenterX()));
  }

  private static double widest(List<String> lines, double size) {
    return lines.stream().mapToDouble(line -> Label.width(line, size)).max().orElse(0);
  }
}
