package org.penaltylab.figures.canvas;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes PNG. ImageIO would take longer for one picture than a slider has for its whole turn. */
public final class Png {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final double PIXELS_PER_METRE = 96 / 0.0254;
  private static final byte TRUE_COLOUR = 2;
  private static final byte INDEXED = 3;

  /** The bytes of a chunk's length, type and checksum. */
  private static final int FRAME = 12;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream(1 << 16);

  private Png(BufferedImage image, byte colourType, double density) {
    out.writeBytes(ByteBuffer.allocate(8).putLong(SIGNATURE).array());
    var header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
    chunk("IHDR", header.put((byte) 8).put(colourType).array());
    int resolution = (int) Math.round(density * PIXELS_PER_METRE);
    chunk(
        "pHYs", ByteBuffer.allocate(9).putInt(resolution).putInt(resolution).put((byte) 1).array());
  }

  /** With every colour as it is. */
  public static byte[] exact(BufferedImage image, double density) {
    int width = image.getWidth();
    byte[] rows = new byte[(3 * width + 1) * image.getHeight()];
    int[] row = new int[width];
    int at = 0;
    for (int y = 0; y < image.getHeight(); y++) {
      at++;
      for (int rgb : image.getRGB(0, y, width, 1, row, 0, width)) {
        rows[at++] = (byte) (rgb >> 16);
        rows[at++] = (byte) (rgb >> 8);
        rows[at++] = (byte) rgb;
      }
    }
    return new Png(image, TRUE_COLOUR, density).finish(rows, Deflater.DEFAULT_COMPRESSION);
  }

  /** In the 256 colours that suit an image of {@code TYPE_INT_RGB} best: small, and quick. */
  public static byte[] indexed(BufferedImage image, double density) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    var palette = new Palette(pixels);
    int width = image.getWidth();
    byte[] rows = new byte[(width + 1) * image.getHeight()];
    for (int y = 0; y < image.getHeight(); y++) {
      palette.index(pixels, y * width, rows, y * (width + 1) + 1, width);
    }
    var png = new Png(image, INDEXED, density);
    png.chunk("PLTE", palette.bytes());
    return png.finish(rows, 3);
  }

  /** The same picture with one more chunk, deflated, which viewers that do not know it skip. */
  public static byte[] with(byte[] png, String type, byte[] data) {
    byte[] added = framed(type, deflated(data, 4));
    int end = png.length - FRAME;
    return ByteBuffer.allocate(png.length + added.length)
        .put(png, 0, end)
        .put(added)
        .put(png, end, FRAME)
        .array();
  }

  private byte[] finish(byte[] rows, int effort) {
    chunk("IDAT", deflated(rows, effort));
    chunk("IEND", new byte[0]);
    return out.toByteArray();
  }

  private static byte[] deflated(byte[] data, int effort) {
    var deflater = new Deflater(effort);
    deflater.setInput(data);
    deflater.finish();
    var packed = new ByteArrayOutputStream(1 << 16);
    byte[] buffer = new byte[1 << 16];
    while (!deflater.finished()) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return packed.toByteArray();
  }

  private void chunk(String type, byte[] data) {
    out.writeBytes(framed(type, data));
  }

  private static byte[] framed(String type, byte[] data) {
    var chunk = ByteBuffer.allocate(data.length + FRAME).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    var check = new CRC32();
    check.update(chunk.array(), 4, data.length + 4);
    return chunk.putInt((int) check.getValue()).array();
  }
}
