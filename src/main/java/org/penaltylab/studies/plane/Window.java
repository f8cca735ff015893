package org.penaltylab.studies.plane;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.penaltylab.model.Model;

/**
 * The square of the plane, or the stretch of the line, that a panel shows. A zoom has coordinates
 * of its own, (x − origin)/unit, since ticks could not tell its ends apart otherwise.
 */
public final class Window {
  private final double[] origin;
  private final double unit;
  private final double left;
  private final double bottom;
  private final double side;

  private Window(double[] origin, double unit, double left, double bottom, double side) {
    this.origin = origin.clone();
    this.unit = unit;
    this.left = left;
    this.bottom = bottom;
    this.side = side;
  }

  /** The search box, or for want of one a view of the sets; the points are in it too. */
  public static Window around(Model model, List<double[]> points) {
    return SharedWindow.inPlaceOf(Framing.window(model, points), model);
  }

  /** From {@code lo} to {@code hi} in each coordinate. */
  public static Window cube(int dimension, double lo, double hi) {
    return new Window(new double[dimension], 1, lo, lo, hi - lo);
  }

  /** With this side, and the points in its middle. */
  public static Window centred(List<double[]> points, double side) {
    return centred(points, side, new double[points.get(0).length], 1);
  }

  /** As {@link #centred}, measured from {@code origin} in a power of ten that suits its side. */
  public static Window zoom(List<double[]> points, double side, double[] origin) {
    double unit = side >= 0.05 ? 1 : Math.pow(10, Math.floor(Math.log10(side / 3)));
    return centred(points, side, origin, unit);
  }

  private static Window centred(List<double[]> points, double side, double[] origin, double unit) {
    double[] corner = new double[2];
    for (int i = 0; i < origin.length; i++) {
      double middle = least(points, i) + span(points, i) / 2;
      corner[i] = (middle - origin[i] - side / 2) / unit;
    }
    return new Window(origin, unit, corner[0], corner[1], side / unit);
  }

  /** The side of the smallest upright square that holds the points. */
  public static double span(List<double[]> points) {
    return Math.max(span(points, 0), span(points, points.get(0).length - 1));
  }

  private static double span(List<double[]> points, int i) {
    return points.stream().mapToDouble(point -> point[i]).max().orElse(0) - least(points, i);
  }

  private static double least(List<double[]> points, int i) {
    return points.stream().mapToDouble(point -> point[i]).min().orElse(0);
  }

  /** In the panel's coordinates; on a line only its width means anything. */
  public Rectangle2D area() {
    return new Rectangle2D.Double(left, bottom, side, side);
  }

  public double unit() {
    return unit;
  }

  /** Its side in the problem's coordinates. */
  public double width() {
    return side * unit;
  }

  /** The problem's point at the panel's (u, v). */
  public double[] actual(double u, double v) {
    return origin.length == 1
        ? new double[] {origin[0] + unit * u}
        : new double[] {origin[0] + unit * u, origin[1] + unit * v};
  }

  /** The panel's coordinates of a point. */
  public double[] shown(double[] point) {
    double[] shown = new double[origin.length];
    for (int i = 0; i < shown.length; i++) {
      shown[i] = (point[i] - origin[i]) / unit;
    }
    return shown;
  }

  public boolean contains(double[] point) {
    double[] at = shown(point);
    return Math.abs(at[0] - left - side / 2) <= side / 2
        && (at.length == 1 || Math.abs(at[1] - bottom - side / 2) <= side / 2);
  }

  /** This window if the points are in it, and else a wider one. */
  public Window including(List<double[]> points) {
    if (points.stream().allMatch(this::contains)) {
      return this;
    }
    List<double[]> all = Stream.concat(points.stream(), corners().stream()).toList();
    return centred(all, 1.15 * span(all));
  }

  /** Two opposite corners, as points of the problem. */
  public List<double[]> corners() {
    return List.of(actual(left, bottom), actual(left + side, bottom + side));
  }

  /** The corners of so many cells a side. */
  List<double[]> grid(int cells) {
    List<double[]> points = new ArrayList<>();
    for (int row = 0; row <= (origin.length == 1 ? 0 : cells); row++) {
      for (int column = 0; column <= cells; column++) {
        points.add(actual(left + side * column / cells, bottom + side * row / cells));
      }
    }
    return points;
  }
}
