package org.penaltylab.figures.canvas;

import java.awt.Color;
import org.knowm.xchart.style.XYStyler;

/** The one look of all figures. Lengths are in CSS pixels, 96 to the inch. */
public final class Theme {
  public static final Color PAPER = Color.WHITE;
  public static final Color INK = new Color(0x1A1A1A);
  public static final Color MUTED = new Color(0x555555);
  public static final Color FRAME = new Color(0x707070);
  public static final Color GRID = new Color(0xE9E9E9);
  public static final Color CLEAR = new Color(0, true);

  public static final double FIGURE_TITLE = 15;
  static final double PANEL_TITLE = 13;
  public static final double AXIS_TITLE = 12;
  public static final double SMALL = 10.5;

  /** The height of a line of text, in font sizes. */
  public static final double LEADING = 1.42;

  public static final double HAIRLINE = 0.5;
  static final int MARKER = 4;

  private Theme() {}

  public static void apply(XYStyler styler) {
    styler.setChartBackgroundColor(PAPER);
    styler.setPlotBackgroundColor(PAPER);
    styler.setPlotBorderColor(FRAME);
    styler.setPlotGridLinesColor(GRID);
    styler.setChartFontColor(INK);
    styler.setMarkerSize(MARKER);
    styler.setChartTitleFont(styler.getChartTitleFont().deriveFont((float) PANEL_TITLE));
    styler.setAxisTitleFont(styler.getAxisTitleFont().deriveFont((float) AXIS_TITLE));
    styler.setAxisTickLabelsFont(styler.getAxisTickLabelsFont().deriveFont((float) SMALL));
  }
}
