package org.penaltylab.figures.chart;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Page;
import org.penaltylab.figures.canvas.Paragraphs;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.work.Interrupts;

/**
 * Puts a title, the legend that the panels share, their rows and a caption on a page. The legend
 * comes first, so that it is in sight on a low screen. Text keeps its size and the plots take up
 * the rest; only on a very small or very large page is all of it scaled.
 */
public final class PageLayout {
  private static final double MARGIN = 10;
  private static final double GUTTER = 10;
  private static final double LEAST_CELL = 215;
  private static final double LEAST_PLOT = 90;

  private final String title;
  private final String caption;
  private final List<List<PanelChart>> rows;
  private final int columns;
  private final List<Key> shared;

  public PageLayout(String title, String caption, List<List<PanelChart>> rows) {
    this.title = title;
    this.caption = caption;
    this.rows = rows;
    columns = rows.stream().mapToInt(List::size).max().orElse(1);
    shared = sharedKeys(rows.stream().flatMap(List::stream).filter(c -> !c.isEmpty()).toList());
  }

  /** The keys that can stand over all panels and still be matched with their curves. */
  private static List<Key> sharedKeys(List<PanelChart> charts) {
    List<Key> all = charts.stream().flatMap(chart -> chart.keys().stream()).toList();
    List<Key> distinct = Legend.distinct(all);
    boolean oneColourEach = distinct.stream().map(Key::color).distinct().count() == distinct.size();
    if (charts.stream().allMatch(chart -> chart.sharesKeys)
        || (oneColourEach && all.size() > distinct.size())) {
      return distinct;
    }
    int half = Math.max(1, charts.size() / 2);
    return distinct.stream()
        .filter(key -> all.stream().filter(key::isSameAs).count() > half)
        .toList();
  }

  /** At the size that suits its panels. */
  public Page natural() {
    int width = naturalWidth();
    var sheet = new Sheet(width);
    int height = (int) Math.ceil(sheet.textHeight() + sheet.plotHeight());
    return sheet.page(width, height, 1);
  }

  public Page fitted(int width, int height) {
    var natural = new Sheet(naturalWidth());
    double enlarged =
        Math.min(width / natural.width, height / (natural.textHeight() + natural.plotHeight()));
    double scale = Math.min(Math.max(1, enlarged / 1.2), width / (columns * LEAST_CELL));
    var sheet = new Sheet(width / scale);
    while (height / scale < sheet.textHeight() + rows.size() * LEAST_PLOT) {
      scale *= 0.93;
      sheet = new Sheet(width / scale);
    }
    return sheet.page(width, height, scale);
  }

  private int naturalWidth() {
    // A square is as high as it is wide, and a pair has to fit under a cell on a laptop's screen.
    boolean maps =
        rows.stream().flatMap(List::stream).allMatch(c -> c.form == PanelChart.Form.PLANE);
    return columns == 1 ? 620 : columns == 2 ? (maps ? 760 : 880) : Math.max(1020, 255 * columns);
  }

  /** The layout at one width. */
  private final class Sheet {
    private final double width;
    private final List<String> heading;
    private final List<String> foot;
    private final Legend legend;
    private final List<Row> placed = new ArrayList<>();

    Sheet(double width) {
      this.width = width;
      double room = width - 2 * MARGIN;
      heading = Paragraphs.wrap(title, Theme.FIGURE_TITLE, room, 3);
      foot = Paragraphs.wrap(caption, Theme.SMALL, room, 12);
      legend = new Legend(shared, room);
      double cellWidth = (room + GUTTER) / columns - GUTTER;
      for (List<PanelChart> row : rows) {
        List<Cell> cells = new ArrayList<>();
        for (PanelChart chart : row) {
          List<Key> own =
              chart.keys().stream()
                  .filter(key -> shared.stream().noneMatch(key::isSameAs))
                  .toList();
          cells.add(new Cell(chart, own, cellWidth));
        }
        placed.add(new Row(cells, cellWidth));
      }
    }

    double textHeight() {
      return 2 * MARGIN
          + Theme.LEADING * (heading.size() * Theme.FIGURE_TITLE + foot.size() * Theme.SMALL)
          + legend.height()
          + placed.stream().mapToDouble(row -> row.above() + row.below() + GUTTER).sum();
    }

    double plotHeight() {
      return placed.stream().mapToDouble(Row::plotHeight).sum();
    }

    Page page(int across, int down, double scale) {
      double height = down / scale;
      var drawing = new Drawing();
      List<Rectangle2D> plots = new ArrayList<>();
      drawing.tile(new Rectangle2D.Double(0, 0, width + 1, height + 1), Theme.PAPER);
      double stretch = (height - textHeight()) / plotHeight();
      double y = drawing.lines(heading, width / 2, MARGIN, Theme.FIGURE_TITLE, Theme.INK);
      legend.paint(drawing, width / 2, y + 2);
      y += legend.height();
      for (Row row : placed) {
        Interrupts.check();
        y += GUTTER / 2;
        plots.addAll(row.paint(drawing, y, stretch * row.plotHeight()));
        y += row.above() + stretch * row.plotHeight() + row.below() + GUTTER / 2;
      }
      drawing.lines(foot, width / 2, y, Theme.SMALL, Theme.MUTED);
      return new Page(drawing, across, down, scale, plots);
    }
  }

  /** Cells whose plots begin and end at the same heights. */
  private record Row(List<Cell> cells, double cellWidth) {
    double above() {
      return cells.stream().mapToDouble(Cell::above).max().orElse(0);
    }

    double below() {
      return cells.stream().mapToDouble(Cell::below).max().orElse(0);
    }

    double plotHeight() {
      return cells.stream().anyMatch(Cell::isSquare)
          ? Math.min(460, side(0.7 * cellWidth))
          : 70 + 0.39 * cellWidth;
    }

    /** The side of the largest square that every cell has room for. */
    private double side(double height) {
      var rooms = cells.stream().mapToDouble(cell -> room(cell, height)).summaryStatistics();
      return isOfSquares() ? rooms.getAverage() : rooms.getMin();
    }

    /** Squares are all of one size, so one with narrow margins gives room to the others. */
    private boolean isOfSquares() {
      return cells.stream().anyMatch(Cell::isSquare) && cells.stream().allMatch(Cell::fitsSquare);
    }

    private double room(Cell cell, double height) {
      return Math.max(40, cellWidth - cell.left(height) - cell.right());
    }

    /** Returns the area of each plot. */
    List<Rectangle2D> paint(Drawing drawing, double top, double height) {
      List<Rectangle2D> plots = new ArrayList<>();
      double side = side(height);
      double x = MARGIN;
      for (int k = 0; k < cells.size(); k++) {
        Cell cell = cells.get(k);
        double room = isOfSquares() ? side : room(cell, height);
        boolean square = isOfSquares() || cell.isSquare();
        double across = square ? Math.min(height, side) : room;
        double down = square ? across : height;
        // XChart lays out in whole pixels.
        var plot =
            new Rectangle2D.Double(
                Math.rint(x + cell.left(height) + (room - across) / 2),
                Math.rint(top + above() + (height - down) / 2),
                Math.floor(across),
                Math.floor(down));
        cell.paint(drawing, MARGIN + k * (cellWidth + GUTTER), above(), plot);
        plots.add(plot);
        x += cell.left(height) + room + cell.right() + GUTTER;
      }
      return plots;
    }
  }
}
