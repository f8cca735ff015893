package org.penaltylab.figures.canvas;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.penaltylab.work.Memory;

/**
 * A finished drawing, which fills width × height pixels when it is enlarged by {@code scale}.
 *
 * @param plots the area between each panel's axes, in the drawing
 */
public record Page(Drawing drawing, int width, int height, double scale, List<Rectangle2D> plots) {
  /** With {@code density} pixels of the image along one of the page. */
  public BufferedImage raster(double density) {
    double across = Math.max(1, Math.rint(width * density));
    double down = Math.max(1, Math.rint(height * density));
    Memory.requireDoubles(across * down, "A picture of " + (long) across + " × " + (long) down);
    var image = new BufferedImage((int) across, (int) down, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    RasterDevice.paint(drawing, g, scale * density);
    g.dispose();
    return image;
  }
}
