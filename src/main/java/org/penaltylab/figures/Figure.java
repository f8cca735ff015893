package org.penaltylab.figures;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.penaltylab.figures.canvas.Export;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.canvas.Page;
import org.penaltylab.figures.canvas.PdfDevice;
import org.penaltylab.figures.canvas.Png;
import org.penaltylab.figures.canvas.SvgDevice;
import org.penaltylab.figures.chart.AltText;
import org.penaltylab.figures.chart.PageLayout;
import org.penaltylab.figures.chart.Panel;
import org.penaltylab.figures.chart.PanelChart;
import org.penaltylab.figures.chart.Readouts;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;
import org.penaltylab.work.Require;

/**
 * A picture of one or more panels, which a notebook shows and {@link #save} writes as PNG, SVG or
 * PDF. Immutable: each setting returns a new figure. Sizes are in CSS pixels, 96 to the inch. In a
 * title or caption, x_λ, x_{k+1} and 10^{−6} are set as sub- and superscripts.
 */
@Api(since = "0.1")
public final class Figure implements Showable {
  private static final double DENSITY = 2;
  private static final int SMALLEST = 50;
  private static final int LARGEST = 10_000;

  private String title;
  private List<Panel> panels;
  private String caption = "";
  private String altText = "";
  private int columns;
  private int width;
  private int height;
  private volatile @Nullable Page page;

  private Figure(String title, List<Panel> panels) {
    this.title = title;
    this.panels = panels;
  }

  @Internal
  public static Figure of(String title, Panel... panels) {
    return of(title, List.of(panels));
  }

  @Internal
  public static Figure of(String title, List<Panel> panels) {
    Require.atLeast(1, panels.size(), "The number of panels");
    return new Figure(title, List.copyOf(panels));
  }

  /** Under another title; an empty one leaves it out. */
  public Figure title(String newTitle) {
    return with(copy -> copy.title = Require.present(newTitle, "The title"));
  }

  /** The title, as plain text. */
  public String title() {
    return Label.plain(title);
  }

  /** With another small text at its foot; an empty one leaves it out. */
  public Figure caption(String text) {
    return with(copy -> copy.caption = Require.present(text, "The caption"));
  }

  /** With another description for those who cannot see it. */
  public Figure altText(String text) {
    return with(copy -> copy.altText = Require.present(text, "The alt text"));
  }

  /** A description for those who cannot see it, as plain text. */
  public String altText() {
    return Label.plain(altText.isBlank() ? AltText.of(title, caption, charts()) : altText);
  }

  /** At a size in pixels, from 50 to 10,000 each way. A PDF has 0.75 points for each pixel. */
  public Figure size(int newWidth, int newHeight) {
    if (Math.min(newWidth, newHeight) < SMALLEST || Math.max(newWidth, newHeight) > LARGEST) {
      throw new IllegalArgumentException(
          "A figure's width and height must be from %s to %s pixels, but are %s and %s."
              .formatted(SMALLEST, LARGEST, newWidth, newHeight));
    }
    return with(
        copy -> {
          copy.width = newWidth;
          copy.height = newHeight;
        });
  }

  /** The width at which it is to be shown. */
  public int width() {
    return page().width();
  }

  /** The height at which it is to be shown. */
  public int height() {
    return page().height();
  }

  /** With so many panels side by side. */
  public Figure columns(int count) {
    return with(copy -> copy.columns = (int) Require.atLeast(1, count, "The number of columns"));
  }

  /** With logarithmic or linear axes in its plots of curves; a log axis leaves out values ≤ 0. */
  public Figure logAxes(boolean x, boolean y) {
    return withPanels(panels.stream().map(panel -> panel.scales(x, y, false)).toList());
  }

  /** With other titles on the axes of its plots of curves. */
  public Figure axisTitles(String x, String y) {
    Require.present(x, "The title of the x axis");
    Require.present(y, "The title of the y axis");
    return withEachPlot(
        chart -> {
          chart.setXAxisTitle(x);
          chart.setYAxisTitle(y);
        });
  }

  /** The names of its panels, in order. */
  public List<String> panelNames() {
    return panels.stream().map(Panel::id).toList();
  }

  /** With only the panels of these {@link #panelNames names}, in this order. */
  public Figure panels(String... names) {
    return panels(Arrays.stream(Require.present(names, "names")).mapToInt(this::find).toArray());
  }

  /** With only these panels, counted from 0, in this order. */
  public Figure panels(int... indices) {
    Require.atLeast(1, Require.present(indices, "indices").length, "The number of panels");
    return with(
        copy -> {
          copy.panels = Arrays.stream(indices).mapToObj(this::panel).toList();
          copy.columns = 0;
          copy.altText = "";
        });
  }

  /**
   * Its panels followed by those of another figure, under this one's title; the caption gives the
   * other's if it differs.
   */
  public Figure above(Figure other) {
    Require.present(other, "The other figure");
    int across = Math.max(across(), other.across());
    return with(
        copy -> {
          copy.panels = Stream.concat(panels.stream(), other.startingRow().stream()).toList();
          copy.columns = across;
          boolean differs = !other.title.isBlank() && !other.title.equals(title);
          copy.caption =
              (caption
                      + "\n"
                      + (differs ? "Lower panels: " + other.title + ". " : "")
                      + other.caption)
                  .strip();
          copy.altText = altText.isBlank() ? "" : altText + " " + other.altText();
        });
  }

  /**
   * A new XChart object for a panel, counted from 0, with its data as series. It is the caller's to
   * change and to paint; {@link #edit} gives a figure with such changes.
   */
  public XYChart chart(int panel) {
    return panel(panel).chart();
  }

  /**
   * With a change to the XChart object of a panel, counted from 0. It may add, restyle or remove
   * series, add annotations, and set titles, ranges, log axes, tick formats, grid and font sizes.
   */
  public Figure edit(int panel, Consumer<XYChart> change) {
    List<Panel> edited = new ArrayList<>(panels);
    Panel changed = panel(panel).edit(Require.present(change, "The change"));
    // A change that fails does so here, and not when the figure is shown.
    changed.chart();
    edited.set(panel, changed);
    return with(copy -> copy.panels = List.copyOf(edited));
  }

  /** A PNG for the screen, in 256 colours, with twice the pixels each way for dense screens. */
  public byte[] png() {
    return png(DENSITY);
  }

  /** As {@link #png()}, with {@code density} times the pixels each way. */
  public byte[] png(double density) {
    return Png.indexed(page().raster(Require.positive(density, "The density")), density);
  }

  /** An SVG document that needs no font and no other file. */
  public String svg() {
    return SvgDevice.write(page(), title(), altText());
  }

  /**
   * Writes PNG, SVG or PDF by the file's ending, and makes its folder if need be. A PNG has twice
   * the figure's pixels each way, at 192 to the inch.
   *
   * @return the file
   */
  public Path save(Path file) {
    return save(file, DENSITY);
  }

  /** As {@link #save(Path)}, with {@code density} times the pixels each way in a PNG. */
  public Path save(Path file, double density) {
    Require.positive(density, "The density");
    byte[] bytes =
        switch (Export.ending(file, "png", "svg", "pdf")) {
          case "png" -> Png.exact(page().raster(density), density);
          case "svg" -> svg().getBytes(StandardCharsets.UTF_8);
          default -> PdfDevice.write(page(), title(), altText());
        };
    return Export.write(file, bytes);
  }

  /** As {@link #save(Path)}, to a file given by its name. */
  public Path save(String file) {
    return save(Path.of(Require.present(file, "The file")));
  }

  @Override
  public View view() {
    return new View.Picture(this);
  }

  @Override
  public String toString() {
    return "Figure: " + altText();
  }

  Readouts readouts() {
    return new Readouts(charts(), page());
  }

  Page page() {
    Page laidOut = page;
    if (laidOut == null) {
      var layout = new PageLayout(title, caption, rows());
      laidOut = width == 0 ? layout.natural() : layout.fitted(width, height);
      page = laidOut;
    }
    return laidOut;
  }

  private List<List<PanelChart>> rows() {
    List<List<PanelChart>> rows = new ArrayList<>();
    for (PanelChart chart : charts()) {
      if (rows.isEmpty() || chart.startsRow || rows.get(rows.size() - 1).size() == across()) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(chart);
    }
    return rows;
  }

  private int across() {
    return columns > 0 ? columns : panels.size() == 4 ? 2 : Math.min(3, panels.size());
  }

  private List<Panel> startingRow() {
    List<Panel> marked = new ArrayList<>(panels);
    marked.set(0, panels.get(0).startingRow());
    return marked;
  }

  private List<PanelChart> charts() {
    return panels.stream().map(Panel::chart).toList();
  }

  private Panel panel(int index) {
    if (index < 0 || index >= panels.size()) {
      throw new IllegalArgumentException(
          "There is no panel %s: they go from 0 to %s.".formatted(index, panels.size() - 1));
    }
    return panels.get(index);
  }

  private int find(String name) {
    int index = panelNames().indexOf(Require.present(name, "A panel's name"));
    if (index < 0) {
      throw new IllegalArgumentException(
          "There is no panel \"%s\". The panels are %s."
              .formatted(
                  name, panelNames().stream().collect(Collectors.joining("\", \"", "\"", "\""))));
    }
    return index;
  }

  private Figure withEachPlot(Consumer<XYChart> change) {
    return withPanels(panels.stream().map(panel -> panel.editCurves(change)).toList());
  }

  List<Panel> allPanels() {
    return panels;
  }

  Figure withPanels(List<Panel> others) {
    return with(copy -> copy.panels = List.copyOf(others));
  }

  private Figure with(Consumer<Figure> change) {
    var copy = new Figure(title, panels);
    copy.caption = caption;
    copy.altText = altText;
    copy.columns = columns;
    copy.width = width;
    copy.height = height;
    change.accept(copy);
    return copy;
  }
}
