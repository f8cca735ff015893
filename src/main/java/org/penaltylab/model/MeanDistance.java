package org.penaltylab.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.penaltylab.intervals.Interval;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ParameterBox.Bounds;
import org.penaltylab.work.Interrupts;

/**
 * Half the mean of dist²(x, X(t)) over a continuum, with its derivatives by x and its error.
 *
 * <p>Interval arithmetic cuts the parameters into boxes in which g is nearly a plane, so that no
 * narrow peak is passed over. Gauss's rule then covers only the part of each where g &gt; 0, in
 * which the integrand is smooth (Saye, SIAM J. Sci. Comput. 37, 2015). The error is the distance to
 * a rule of lower order.
 */
public final class MeanDistance {
  private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendreHighPrecision(9);
  private static final GaussIntegrator COARSE =
      new GaussIntegratorFactory().legendreHighPrecision(6);
  private static final int MOST_BOXES = 20_000;
  private static final int MOST_HALVINGS = 100;

  /** Of the mean distance: the error of the coarse rule's gradient at which halving stops. */
  private static final double ACCURACY = 1e-11;

  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /** A box in which g changes its sign at most once along one parameter. */
  private record Piece(ParameterBox box, int along) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Node(double weight, double[] t, double[] residual) {}

  /** A piece by the fine rule, and what the coarse rule gives less. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(
      Piece piece, List<Node> nodes, double offValue, double[] offGradient, double off) {}

  private final Continuum continuum;
  private final double[] x;
  private final List<Node> nodes = new ArrayList<>();
  private final double[] gradient;
  private final double[] offGradient;
  private double value;
  private double error;
  private double noise;
  private int boxes;

  public MeanDistance(Continuum continuum, double[] x) {
    if (!continuum.isConvex()) {
      throw new IllegalArgumentException(
          "h over a continuum needs convex sets, and those of \"%s\" are not known to be. Use solve()."
              .formatted(continuum.name()));
    }
    this.continuum = continuum;
    this.x = x;
    gradient = new double[x.length];
    offGradient = new double[x.length];
    if (!Vectors.isFinite(x)) {
      value = Double.NaN;
      return;
    }
    for (Part part : refined(pieces(ParameterBox.whole(continuum)))) {
      nodes.addAll(part.nodes);
      error += Math.abs(part.offValue);
      Vectors.addScaled(1, part.offGradient, offGradient);
    }
    value = sum(nodes, 1, gradient);
    noise = rounding(nodes);
  }

  public double value() {
    return value;
  }

  /** An estimate from above of the quadrature's error in the value. */
  public double error() {
    return error;
  }

  /** Shared. */
  public double[] gradient() {
    return gradient;
  }

  /** The gradient less that of the coarse rule; shared. */
  public double[] offGradient() {
    return offGradient;
  }

  /** The rounding of the gradient. */
  public double noise() {
    return noise;
  }

  /** Adds the Hessian, times a factor. */
  public void addCurvature(double factor, Curvature sum) {
    var normals = new RowsBuilder();
    double[] weights = new double[nodes.size()];
    for (Node node : nodes) {
      if (!continuum.isLinear() && continuum.set(node.t) instanceof SimpleSet set) {
        set.addCurvature(x, factor * node.weight, sum);
      } else {
        weights[normals.count()] = factor * node.weight;
        normals.addRow(
            Vectors.along(new double[x.length], 1 / Vectors.norm(node.residual), node.residual));
      }
    }
    if (normals.count() > 0) {
      double[] used = Arrays.copyOf(weights, normals.count());
      sum.addGram(normals.build(x.length), used);
    }
  }

  /** Pieces that hold all t with g &gt; 0. What cannot be resolved goes into the error. */
  private List<Piece> pieces(ParameterBox whole) {
    List<Piece> pieces = new ArrayList<>();
    var open = new ArrayDeque<>(List.of(whole));
    while (!open.isEmpty()) {
      ParameterBox box = open.remove();
      Bounds bounds = box.bounds(x);
      if (box.isBelow(0, bounds) || box.isBelow(ROUNDING * leastTerms(box), bounds)) {
        continue;
      }
      int along = direction(box, bounds);
      List<ParameterBox> halves =
          along < 0 && ++boxes < MOST_BOXES ? box.halves(bounds) : List.of();
      open.addAll(halves);
      if (halves.isEmpty()) {
        pieces.add(new Piece(box, along >= 0 ? along : longest(box)));
        error += along < 0 ? mostIn(box, bounds) : 0;
      }
    }
    return pieces;
  }

  private double leastTerms(ParameterBox box) {
    return box.landmarks().stream().mapToDouble(t -> continuum.terms(x, t)).min().orElseThrow();
  }

  private static int longest(ParameterBox box) {
    return box.sides().size() == 1 || box.share(0) >= box.share(1) ? 0 : 1;
  }

  /** The box's part of the value, were g as high all over it as it may be anywhere. */
  private double mostIn(ParameterBox box, Bounds bounds) {
    double[] slopes = continuum.g().gradient(Continuum.joined(x, box.centre()));
    double distance = bounds.range().hi() / Vectors.norm(Arrays.copyOf(slopes, x.length));
    double share =
        IntStream.range(0, box.sides().size()).mapToDouble(box::share).reduce(1, (a, b) -> a * b);
    return share == 0
        ? 0
        : Double.isNaN(distance) ? Double.POSITIVE_INFINITY : share * distance * distance / 2;
  }

  /** The steepest parameter in which g is monotone, or any if g ≥ 0; −1 if g is no near plane. */
  private static int direction(ParameterBox box, Bounds bounds) {
    double doubt = 0;
    double steepest = 0;
    int along = bounds.range().lo() >= 0 ? longest(box) : -1;
    for (int k = 0; k < box.sides().size(); k++) {
      doubt += box.doubt(bounds, k);
      double rise =
          box.share(k) == 0 ? 0 : bounds.slopes().get(k).abs().lo() * box.sides().get(k).width();
      if (rise > steepest) {
        steepest = rise;
        along = k;
      }
    }
    return bounds.range().isBounded() && doubt <= bounds.range().magnitude() ? along : -1;
  }

  private List<Part> refined(List<Piece> pieces) {
    var parts = new PriorityQueue<Part>(Comparator.comparingDouble(part -> -part.off));
    pieces.forEach(piece -> parts.add(part(piece)));
    double wanted = 0;
    for (Part part : parts) {
      wanted += rounding(part.nodes);
      for (Node node : part.nodes) {
        wanted += ACCURACY * node.weight * Vectors.norm(node.residual);
      }
    }
    for (int k = 0;
        k < MOST_HALVINGS && parts.stream().mapToDouble(Part::off).sum() > wanted;
        k++) {
      Piece worst = parts.remove().piece;
      worst
          .box
          .halves(longest(worst.box))
          .forEach(half -> parts.add(part(new Piece(half, worst.along))));
    }
    return List.copyOf(parts);
  }

  private double rounding(List<Node> some) {
    return ROUNDING * Vectors.norm(x) * some.stream().mapToDouble(Node::weight).sum();
  }

  private Part part(Piece piece) {
    Interrupts.check();
    List<Double> breaks = piece.box.sides().size() == 1 ? List.of() : breaks(piece);
    List<Node> fine = nodes(piece, breaks, FINE);
    double[] off = new double[x.length];
    double offValue = sum(fine, 1, off) + sum(nodes(piece, breaks, COARSE), -1, off);
    return new Part(piece, fine, offValue, off, Vectors.norm(off));
  }

  private static double sum(List<Node> some, double sign, double[] gradient) {
    double sum = 0;
    for (Node node : some) {
      sum += sign * node.weight * Vectors.dot(node.residual, node.residual) / 2;
      Vectors.addScaled(sign * node.weight, node.residual, gradient);
    }
    return sum;
  }

  /** The ends of the other parameter, and its values at which g = 0 leaves through a face. */
  private List<Double> breaks(Piece piece) {
    int across = 1 - piece.along;
    Interval side = piece.box.sides().get(across);
    Interval ends = piece.box.sides().get(piece.along);
    var breaks = new TreeSet<>(List.of(side.lo(), side.hi()));
    for (double end : new double[] {ends.lo(), ends.hi()}) {
      for (Piece stretch : pieces(piece.box.with(piece.along, Interval.of(end)))) {
        crossing(stretch.box.centre(), across, stretch.box.sides().get(across))
            .ifPresent(breaks::add);
      }
    }
    return List.copyOf(breaks);
  }

  private List<Node> nodes(Piece piece, List<Double> breaks, GaussIntegrator rule) {
    List<Node> found = new ArrayList<>();
    double[] t = piece.box.centre();
    if (breaks.isEmpty()) {
      addLine(piece, t, 1, rule, found);
    }
    int across = 1 - piece.along;
    for (int k = 1; k < breaks.size(); k++) {
      double half = (breaks.get(k) - breaks.get(k - 1)) / 2;
      for (int i = 0; i < rule.getNumberOfPoints(); i++) {
        t[across] = breaks.get(k - 1) + half * (1 + rule.getPoint(i));
        addLine(piece, t, half * rule.getWeight(i) / continuum.range(across).width(), rule, found);
      }
    }
    return found;
  }

  private void addLine(
      Piece piece, double[] through, double weight, GaussIntegrator rule, List<Node> found) {
    int k = piece.along;
    Interval side = piece.box.sides().get(k);
    OptionalDouble root = crossing(through, k, side);
    boolean falls = line(through, k).applyAsDouble(side.lo()) > 0;
    double lo = falls ? side.lo() : root.orElse(side.lo());
    double half = ((falls ? root.orElse(side.hi()) : side.hi()) - lo) / 2;
    for (int i = 0; i < rule.getNumberOfPoints(); i++) {
      double[] t = through.clone();
      t[k] = lo + half * (1 + rule.getPoint(i));
      double[] residual = continuum.residual(x, t);
      if (Vectors.largest(residual) > 0) {
        found.add(
            new Node(weight * half * rule.getWeight(i) / continuum.range(k).width(), t, residual));
      }
    }
  }

  private OptionalDouble crossing(double[] through, int k, Interval side) {
    DoubleUnaryOperator g = line(through, k);
    return (g.applyAsDouble(side.lo()) > 0) == (g.applyAsDouble(side.hi()) > 0)
        ? OptionalDouble.empty()
        : OptionalDouble.of(WorstParameter.root(g, side.lo(), side.hi()));
  }

  private DoubleUnaryOperator line(double[] through, int k) {
    double[] t = through.clone();
    return at -> {
      t[k] = at;
      return Math.max(-1e300, Math.min(1e300, continuum.excess(x, t)));
    };
  }
}
