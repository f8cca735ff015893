package org.penaltylab.figures.landscape;

import java.util.ArrayList;
import java.util.List;

/** The boundary of {value ≤ level} as closed loops, by marching squares. */
final class Contours {
  /** A cell's corners, anticlockwise; edge k runs from corner k to the next. */
  private static final int[] RIGHT = {0, 1, 1, 0};

  private static final int[] UP = {0, 0, 1, 1};

  private final Field field;
  private final double level;
  private final int halvings;

  /** Nodes across, with a ring around the grid that counts as outside. */
  private final int width;

  private final boolean[] inside;

  private Contours(Field field, double level, int halvings) {
    this.field = field;
    this.level = level;
    this.halvings = halvings;
    width = field.nodes() + 2;
    inside = new boolean[width * width];
    for (int j = 0; j < field.nodes(); j++) {
      for (int i = 0; i < field.nodes(); i++) {
        inside[(j + 1) * width + i + 1] = field.at(i, j) <= level;
      }
    }
  }

  /**
   * Loops of points in the panel's coordinates. Where the samples bend too much to interpolate, as
   * at the foot of a steep penalty, the function itself is asked up to {@code halvings} times.
   */
  static List<List<double[]>> loops(Field field, double level, int halvings) {
    return new Contours(field, level, halvings).trace();
  }

  private List<List<double[]>> trace() {
    int[] next = link();
    List<List<double[]>> loops = new ArrayList<>();
    for (int first = 0; first < next.length; first++) {
      if (next[first] != 0) {
        List<double[]> loop = new ArrayList<>();
        for (int edge = first; next[edge] != 0; ) {
          loop.add(crossing(edge));
          int following = next[edge];
          next[edge] = 0;
          edge = following;
        }
        loops.add(loop);
      }
    }
    return loops;
  }

  /** For each crossed edge the next. A node's edges are 2·node to the right and 2·node + 1 up. */
  private int[] link() {
    int[] next = new int[2 * inside.length];
    int[] edges = {0, 3, 2 * width, 1};
    for (int node = 0; node + width + 1 < inside.length; node++) {
      boolean first = inside[node];
      if (first == inside[node + 1]
          && first == inside[node + width]
          && first == inside[node + width + 1]) {
        continue;
      }
      for (int exit = 0; exit < 4; exit++) {
        if (corner(node, exit) && !corner(node, exit + 1)) {
          int entry = exit + 1;
          while (!corner(node, entry + 1)) {
            entry++;
          }
          next[2 * node + edges[exit]] = 2 * node + edges[entry % 4];
        }
      }
    }
    return next;
  }

  private boolean corner(int node, int k) {
    return inside[node + RIGHT[k % 4] + width * UP[k % 4]];
  }

  private double[] crossing(int edge) {
    int node = edge / 2;
    int di = 1 - edge % 2;
    int dj = edge % 2;
    int i = node % width - 1;
    int j = node / width - 1;
    return inside[node] ? crossing(i, j, di, dj) : crossing(i + di, j + dj, -di, -dj);
  }

  /** Between node (i, j), which is inside, and its neighbour in the given direction. */
  private double[] crossing(int i, int j, int di, int dj) {
    double low = field.at(i, j);
    double high = field.at(i + di, j + dj);
    double from = 0;
    double to = 1;
    boolean onGrid = Math.min(i + di, j + dj) >= 0 && Math.max(i + di, j + dj) < field.nodes();
    double bend = Math.abs(field.at(i - di, j - dj) - 2 * low + high);
    if (onGrid && !(bend < 0.3 * (high - low))) {
      for (int k = 0; k < halvings; k++) {
        double middle = (from + to) / 2;
        double value = field.exact(field.u(i + middle * di), field.v(j + middle * dj));
        if (value <= level) {
          from = middle;
          low = value;
        } else {
          to = middle;
          high = value;
        }
      }
    }
    double share = Double.isNaN(high) ? from : from + (to - from) * (level - low) / (high - low);
    return new double[] {field.u(i + share * di), field.v(j + share * dj)};
  }
}
