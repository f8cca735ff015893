package org.penaltylab.figures.landscape;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.penaltylab.figures.Figure;
import org.penaltylab.figures.canvas.Dash;
import org.penaltylab.figures.canvas.Drawing;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Page;
import org.penaltylab.figures.canvas.SvgDevice;
import org.penaltylab.figures.canvas.Theme;
import org.penaltylab.figures.chart.Key;
import org.penaltylab.figures.chart.Layer;
import org.penaltylab.figures.chart.PageLayout;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.Viewport;
import org.penaltylab.model.Intersection;
import org.penaltylab.studies.playground.Arrangement;
import org.penaltylab.studies.playground.Board;
import org.penaltylab.studies.playground.Part;
import org.penaltylab.studies.playground.Position;

/**
 * Draws the positions of a playground. Each part is traced once, and then only moved as a shape, as
 * the browser moves it.
 */
public final class PlaygroundPicture {
  public static final int WIDTH = 460;
  public static final int HEIGHT = 526;

  /** Cells across the window, at rest and while the hand moves. */
  static final int FINE = 96;

  private static final int COARSE = 48;

  /** Green is for X, and vermilion for x_λ. */
  private static final List<Color> COLORS =
      List.of(
          Hue.ORANGE.color(),
          Hue.PURPLE.color(),
          Hue.SKY.color(),
          new Color(0x6B4FBB),
          new Color(0x8C6D31),
          new Color(0x9AA61F));

  /**
   * A picture in two pieces of SVG. Text is what a browser is slow to draw, and it seldom changes.
   *
   * @param border the title, the legend and the axes
   * @param plot all that lies within the axes, which has no text
   * @param area where that is, in pixels
   */
  public record Live(String border, String alt, String plot, Rectangle2D area) {}

  private record Border(String svg, String alt) {}

  private final Memo<Border> lastBorder = new Memo<>();
  private final Board board;
  private final Outlines outlines;
  private final List<Shape> shapes;
  private final Terrain terrain;
  private final Memo<Shape> feasible = new Memo<>();

  public PlaygroundPicture(Board board) {
    this.board = board;
    outlines = new Outlines(board.units());
    shapes = board.parts().stream().map(outlines::of).toList();
    terrain = new Terrain(board, outlines);
  }

  public static Color color(int part) {
    return COLORS.get(part % COLORS.size());
  }

  /** A part as it was stated, in the axes of its grip. */
  public Shape outline(int part) {
    return shapes.get(part);
  }

  /** Likewise a few contours of f. */
  public Shape objectiveOutline() {
    return terrain.outline();
  }

  /** With the same size and legend in every position, so that the plot stays under the hand. */
  public Live live(Position position) {
    var marks = new PlaygroundMarks(board, position);
    double[] heights = terrain.heights(position);
    Panel axes = marks.legend(terrain.axes("", heights));
    Border border =
        lastBorder.get(
            List.of(marks.title(), marks.note(), heights[0], heights[1]),
            () -> {
              Figure empty = Figure.of(marks.title(), axes).size(WIDTH, HEIGHT);
              return new Border(empty.svg(), empty.altText());
            });
    List<Drawing> inside = new ArrayList<>();
    Panel filled =
        filled(axes, position, marks, false).layer((drawing, view) -> inside.add(drawing));
    Page page =
        new PageLayout(marks.title(), "", List.of(List.of(filled.chart()))).fitted(WIDTH, HEIGHT);
    String plot =
        SvgDevice.write(new Page(inside.get(0), WIDTH, HEIGHT, page.scale(), List.of()), "", "");
    return new Live(border.svg, border.alt, plot, page.plots().get(0));
  }

  /** A figure that stands alone, with the problem and the points in its text. */
  public Figure still(Position position) {
    var marks = new PlaygroundMarks(board, position);
    Panel axes = marks.legend(terrain.axes(marks.title(), terrain.heights(position)));
    return Figure.of(
            Label.literal(position.arrangement().goal()), filled(axes, position, marks, true))
        .caption(marks.caption());
  }

  /** The coordinates, what is missing and why, and how sure the rest is, as a label. */
  public String caption(Position position) {
    return new PlaygroundMarks(board, position).caption();
  }

  /** One that is {@code named} has its sets in the legend. */
  private Panel filled(Panel axes, Position position, PlaygroundMarks marks, boolean named) {
    Arrangement arrangement = position.arrangement();
    Intersection sets = arrangement.model().sets();
    int cells = position.solved().settled() ? FINE : COARSE;
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < shapes.size(); k++) {
      if (arrangement.pose(k).on()) {
        Part part = board.parts().get(k);
        String name = Label.fit(Label.literal(arrangement.parts().get(k).name()), Theme.SMALL, 280);
        Color edge = color(k);
        Color fill = part.isSingle() ? tint(edge, 0.02 + 0.16 / shapes.size()) : Theme.CLEAR;
        layers.add(
            new Body(
                named ? name : "",
                placed(k, arrangement),
                fill,
                edge,
                part.isSingle() ? 1.6 : 0.7));
      }
    }
    Shape common =
        sets.count() == 0
            ? new Path2D.Double()
            : feasible.get(
                List.of(sets.families(), cells),
                () -> outlines.of(sets, board.units().window(), cells));
    layers.add(new Body("", common, SetStyle.FEASIBLE_FILL, SetStyle.FEASIBLE_EDGE, 2));
    for (long j : position.solved().optimum().conflict()) {
      Shape shape = set(j, arrangement);
      layers.add(
          (drawing, view) ->
              drawing.stroke(inPixels(shape, view), Hue.VERMILION.color(), Dash.DASHED.stroke(3)));
    }
    marks
        .drawnSet()
        .ifPresent(
            j ->
                layers.add(
                    new Body(
                        "", set(j, arrangement), Hue.BLUE.translucent(0.09), Hue.BLUE.color(), 3)));
    return marks.on(terrain.on(axes, position, cells).layers(layers));
  }

  private static Color tint(Color color, double opacity) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
  }

  private Shape placed(int part, Arrangement arrangement) {
    return board
        .parts()
        .get(part)
        .grip()
        .transform(arrangement.pose(part))
        .createTransformedShape(shapes.get(part));
  }

  /** Set j, which may be one of a crowd. */
  private Shape set(long j, Arrangement arrangement) {
    int part = arrangement.partOf(j);
    Intersection sets = arrangement.model().sets();
    return board.parts().get(part).isSingle()
        ? placed(part, arrangement)
        : outlines.of(
            new Intersection(sets.dimension(), List.of(sets.member(j))),
            board.units().window(),
            COARSE);
  }

  private static Shape inPixels(Shape shape, Viewport view) {
    Rectangle2D area = view.area();
    return new AffineTransform(
            area.getWidth(), 0, 0, -area.getHeight(), area.getX(), area.getMaxY())
        .createTransformedShape(shape);
  }

  /** A shape of the unit square; an empty label keeps it out of the legend. */
  private record Body(String label, Shape shape, Color fill, Color edge, double width)
      implements Layer {
    @Override
    public void paint(Drawing drawing, Viewport view) {
      Shape pixels = inPixels(shape, view);
      drawing.fill(pixels, fill);
      drawing.stroke(pixels, edge, width);
    }

    @Override
    public List<Key> keys() {
      return List.of(Key.area(label, fill, edge));
    }
  }
}
