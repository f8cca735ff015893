package org.penaltylab.figures.canvas;

import java.awt.Color;

/** The palette of Okabe and Ito, which people with any common colour blindness can tell apart. */
public enum Hue {
  BLUE(0x0072B2),
  VERMILION(0xD55E00),
  GREEN(0x009E73),
  PURPLE(0xCC79A7),
  ORANGE(0xE69F00),
  SKY(0x56B4E9),
  BLACK(0x1A1A1A),
  GREY(0x777777);

  /** How many hues {@link #of} goes through; grey is kept for what stands behind. */
  public static final int CYCLE = 7;

  private final int rgb;

  Hue(int rgb) {
    this.rgb = rgb;
  }

  public static Hue of(int index) {
    return values()[Math.floorMod(index, CYCLE)];
  }

  public Color color() {
    return new Color(rgb);
  }

  public Color translucent(double opacity) {
    return new Color(rgb | (int) Math.round(255 * opacity) << 24, true);
  }
}
