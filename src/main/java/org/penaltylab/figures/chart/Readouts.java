package org.penaltylab.figures.chart;

import java.awt.geom.Rectangle2D;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.penaltylab.figures.canvas.Json;
import org.penaltylab.figures.canvas.Page;
import org.penaltylab.figures.canvas.Png;

/**
 * The read-outs of a figure. They travel inside its PNG, so they are never out of step with the
 * picture, and need neither a kernel nor an output of their own.
 */
public final class Readouts {
  /** A private chunk, which an editor of the picture has to drop. */
  private static final String CHUNK = "roUT";

  private final Page page;
  private final List<Object> panels = new ArrayList<>();
  private final Map<String, Column> columns = new HashMap<>();

  /** Of the charts that are on a page, in their order. */
  public Readouts(List<PanelChart> charts, Page page) {
    this.page = page;
    for (int i = 0; i < charts.size(); i++) {
      PanelChart chart = charts.get(i);
      Map<String, Object> panel = new HashMap<>(chart.readout().entries(this::store));
      if (!panel.isEmpty()) {
        Rectangle2D plot = page.plots().get(i);
        panel.put("x", axis(chart.horizontal(), plot.getMinX(), plot.getMaxX()));
        panel.put("y", axis(chart.vertical(), plot.getMaxY(), plot.getMinY()));
        panels.add(panel);
      }
    }
  }

  private String store(Column column) {
    columns.put(column.key(), column);
    return column.key();
  }

  private Map<String, Object> axis(Axis axis, double from, double to) {
    return Map.of(
        "lo",
        axis.lo(),
        "hi",
        axis.hi(),
        "log",
        axis.log(),
        "from",
        from * page.scale(),
        "to",
        to * page.scale());
  }

  /** The keys of its columns. */
  public Set<String> columns() {
    return Set.copyOf(columns.keySet());
  }

  /** The picture with these read-outs, but for the columns that its film has elsewhere. */
  public byte[] in(byte[] png, Set<String> elsewhere) {
    Map<String, Column> own = new HashMap<>(columns);
    own.keySet().removeAll(elsewhere);
    String json =
        Json.of(
            Map.of(
                "width", page.width(), "height", page.height(), "panels", panels, "columns", own));
    return panels.isEmpty() ? png : Png.with(png, CHUNK, json.getBytes(StandardCharsets.UTF_8));
  }
}
