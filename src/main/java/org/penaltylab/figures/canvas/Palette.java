package org.penaltylab.figures.canvas;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * At most 256 colours for an image of flat areas and smoothed edges. Each next colour is the one
 * that is worst served so far, weighted by how common it is, so that flat areas keep theirs.
 */
final class Palette {
  private static final int SIZE = 256;

  /** Colours that agree in the upper six bits of each channel share a bin. */
  private static final int BINS = 1 << 18;

  private final byte[] entryOfBin = new byte[BINS];
  private final byte[] entries = new byte[3 * SIZE];

  Palette(int[] pixels) {
    int[] count = new int[BINS];
    int[] longest = new int[BINS];
    int[] colour = new int[BINS];
    for (int from = 0, to = 0; from < pixels.length; from = to) {
      int rgb = pixels[from];
      while (to < pixels.length && pixels[to] == rgb) {
        to++;
      }
      int bin = bin(rgb);
      count[bin] += to - from;
      if (to - from > longest[bin]) {
        longest[bin] = to - from;
        colour[bin] = rgb;
      }
    }
    int[] used = IntStream.range(0, BINS).filter(bin -> count[bin] > 0).toArray();
    choose(
        used,
        Arrays.stream(used).map(bin -> colour[bin]).toArray(),
        Arrays.stream(used).mapToDouble(bin -> Math.sqrt(count[bin])).toArray());
  }

  private void choose(int[] bins, int[] colours, double[] weights) {
    int[] error = new int[bins.length];
    Arrays.fill(error, Integer.MAX_VALUE);
    int next = 0;
    for (int entry = 0; entry < SIZE; entry++) {
      int chosen = colours[next];
      for (int channel = 0; channel < 3; channel++) {
        entries[3 * entry + channel] = (byte) (chosen >> (16 - 8 * channel));
      }
      double worst = 0;
      for (int k = 0; k < bins.length; k++) {
        int distance = squaredDistance(colours[k], chosen);
        if (distance < error[k]) {
          error[k] = distance;
          entryOfBin[bins[k]] = (byte) entry;
        }
        if (weights[k] * error[k] > worst) {
          worst = weights[k] * error[k];
          next = k;
        }
      }
    }
  }

  /** Red, green and blue of each entry. */
  byte[] bytes() {
    return entries.clone();
  }

  /** Writes the entries for {@code count} of the pixels that the palette was made from. */
  void index(int[] pixels, int from, byte[] out, int to, int count) {
    for (int i = 0; i < count; i++) {
      out[to + i] = entryOfBin[bin(pixels[from + i])];
    }
  }

  private static int bin(int rgb) {
    return ((rgb >> 6) & 0x3F000) | ((rgb >> 4) & 0xFC0) | ((rgb >> 2) & 0x3F);
  }

  private static int squaredDistance(int a, int b) {
    int red = ((a >> 16) & 255) - ((b >> 16) & 255);
    int green = ((a >> 8) & 255) - ((b >> 8) & 255);
    int blue = (a & 255) - (b & 255);
    return red * red + green * green + blue * blue;
  }
}
