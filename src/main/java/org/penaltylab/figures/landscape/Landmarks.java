package org.penaltylab.figures.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.penaltylab.figures.canvas.Hue;
import org.penaltylab.figures.canvas.Label;
import org.penaltylab.figures.chart.Curve;
import org.penaltylab.figures.chart.Marker;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.Scope;
import org.penaltylab.solvers.Status;
import org.penaltylab.studies.plane.Window;
import org.penaltylab.theory.PathPoint;

/** x*, x_λ and Πx_λ at one λ: how each is marked, and what has to be said of them. */
final class Landmarks {
  /** A point that was found, under its name. */
  record Mark(String name, Outcome outcome, Marker symbol, Hue hue, double scale) {
    double[] x() {
      return outcome.x();
    }

    /** As a marker at the given place of a panel. */
    Curve at(double[] place) {
      return Curve.marker(name, place[0], place[1]).symbol(symbol).hue(hue).symbolScale(scale);
    }
  }

  /** No error estimate, however cautious, makes a length of this share of the window count as 0. */
  private static final double NEGLIGIBLE = 1e-7;

  private final double width;
  private final Outcome optimum;
  private final PathPoint point;
  private final List<Mark> marks = new ArrayList<>();

  Landmarks(Outcome optimum, PathPoint point, Window window) {
    width = window.width();
    this.optimum = optimum;
    this.point = point;
    // A dot on a star in a ring: all three are seen where they coincide.
    marks.addAll(ofOptimum(optimum));
    if (point.penalized().converged()) {
      marks.add(new Mark("x_λ", point.penalized(), Marker.DOT, Hue.VERMILION, 1.7));
    }
    point.projection().ifPresent(x -> marks.add(new Mark("Πx_λ", x, Marker.RING, Hue.BLUE, 3.3)));
  }

  /** x* alone, if there is one. */
  static List<Mark> ofOptimum(Outcome optimum) {
    return optimum.converged()
        ? List.of(new Mark("x*", optimum, Marker.STAR, Hue.BLACK, 2.4))
        : List.of();
  }

  List<Mark> marks() {
    return marks;
  }

  List<double[]> points() {
    return marks.stream().map(Mark::x).toList();
  }

  /** The point that a zoom is measured from: x*, or the first there is. */
  Mark anchor() {
    return marks.get(0);
  }

  /** Whether the points differ by more than their errors, so that a zoom shows no noise. */
  boolean areDistinct() {
    double noise = 4 * marks.stream().mapToDouble(this::noise).max().orElse(0);
    return marks.size() > 1 && Window.span(points()) > Math.max(noise, 1e-150);
  }

  /** The coordinates, what is missing and why, and how sure the rest is. */
  String caption() {
    List<String> lines = new ArrayList<>();
    List<String> values = new ArrayList<>();
    marks.forEach(mark -> values.add(mark.name() + " = " + coordinates(mark)));
    if (optimum.converged() && point.penalized().converged()) {
      double distance = Vectors.distance(optimum.x(), point.penalized().x());
      values.add(
          areDistinct()
              ? "‖x_λ − x*‖ = " + Label.number(distance)
              : "x_λ = x* to working precision");
    }
    // A line may break between two values, but not within one.
    values.replaceAll(value -> value.replace(' ', '\u00A0'));
    lines.add(String.join(",   ", values));
    if (!optimum.converged()) {
      lines.add(missing("x*", optimum));
    }
    if (!point.penalized().converged()) {
      boolean same = point.penalized().message().equals(optimum.message());
      lines.add(same ? "The same goes for x_λ." : missing("x_λ", point.penalized()));
    }
    remark(Scope.SEARCHED, "Found by a search, which is no proof: ").ifPresent(lines::add);
    remark(Scope.LOCAL, "Only local, and perhaps not the best: ").ifPresent(lines::add);
    return String.join("\n", lines);
  }

  private double noise(Mark mark) {
    double error = mark.outcome().error();
    return (Double.isFinite(error) ? Math.min(error, NEGLIGIBLE * width) : 0)
        + 256 * Math.ulp(Vectors.largest(mark.x()));
  }

  private Optional<String> remark(Scope scope, String text) {
    List<String> names =
        marks.stream().filter(mark -> mark.outcome().scope() == scope).map(Mark::name).toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(text + String.join(", ", names) + ".");
  }

  private static String missing(String name, Outcome outcome) {
    boolean proved = outcome.status() == Status.INFEASIBLE || outcome.status() == Status.UNBOUNDED;
    return (proved ? "There is no " + name + ". " : name + " was not found. ")
        + Label.literal(outcome.message());
  }

  /** With enough digits, within reason, to tell the point from the others. */
  private String coordinates(Mark mark) {
    double crowding =
        areDistinct() ? Math.log10(Vectors.largest(mark.x()) / Window.span(points())) : 0;
    int digits = (int) Math.max(5, Math.min(10, 3 + crowding));

    String list =
        Arrays.stream(mark.x())
            .mapToObj(entry -> Label.number(Math.abs(entry) <= noise(mark) ? 0 : entry, digits))
            .collect(Collectors.joining(", "));
    return mark.x().length == 1 ? list : "(" + list + ")";
  }
}
