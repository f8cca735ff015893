package org.penaltylab.formula.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.penaltylab.linalg.Vectors;

/**
 * The nearest point to x in half-spaces that arrive one by one, by the dual active-set method
 * (Goldfarb and Idnani, Mathematical Programming 27, 1983). Only those that bind are kept. One
 * costs O(dk) for k of them, and as much for each that it displaces.
 */
final class Cuts {
  /** A unit normal that is nearer than this to the span of the others lies in it. */
  private static final double DEPENDENT = 1e-11;

  /** A binding half-space. */
  static final class Cut {
    private final double[] normal;
    private final double length;

    /** The point of the formula that gave it. */
    final double[] source;

    private double multiplier;

    Cut(double[] gradient, double[] source) {
      length = Vectors.norm(gradient);
      normal = gradient.clone();
      Vectors.scale(1 / length, normal);
      this.source = source;
    }

    /** That of the gradient, not of the unit normal. */
    double multiplier() {
      return multiplier / length;
    }
  }

  private final double[] point;
  private final List<Cut> binding = new ArrayList<>();

  /** Q and the columns of R, where QR are the normals. */
  private final List<double[]> basis = new ArrayList<>();

  private final List<double[]> columns = new ArrayList<>();

  Cuts(double[] x) {
    point = x.clone();
  }

  double[] point() {
    return point.clone();
  }

  List<Cut> binding() {
    return binding;
  }

  /** Orthonormal, and spanning the binding normals. */
  List<double[]> basis() {
    return basis;
  }

  /** Adds a half-space that the point is so far outside of; false if they have no common point. */
  boolean add(Cut cut, double distance) {
    double left = distance;
    while (true) {
      double[] rest = cut.normal.clone();
      double[] along = orthogonalize(rest);
      double square = Vectors.dot(rest, rest);
      double full = square > DEPENDENT * DEPENDENT ? left / square : Double.POSITIVE_INFINITY;
      double[] shares = solve(along);
      double step = full;
      int blocking = -1;
      for (int k = 0; k < shares.length; k++) {
        if (shares[k] > DEPENDENT && binding.get(k).multiplier < step * shares[k]) {
          step = binding.get(k).multiplier / shares[k];
          blocking = k;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      Vectors.addScaled(Double.isFinite(full) ? -step : 0, rest, point);
      left -= step * square;
      cut.multiplier += step;
      for (int k = 0; k < shares.length; k++) {
        binding.get(k).multiplier = Math.max(0, binding.get(k).multiplier - step * shares[k]);
      }
      if (blocking < 0) {
        binding.add(cut);
        extend(rest, along);
        return true;
      }
      drop(blocking);
    }
  }

  /** Gram and Schmidt's, twice over; the last entry of the result is left for the rest's length. */
  private double[] orthogonalize(double[] rest) {
    double[] along = new double[basis.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < basis.size(); k++) {
        double part = Vectors.dot(basis.get(k), rest);
        along[k] += part;
        Vectors.addScaled(-part, basis.get(k), rest);
      }
    }
    return along;
  }

  private void extend(double[] rest, double[] along) {
    along[basis.size()] = Vectors.norm(rest);
    Vectors.scale(1 / along[basis.size()], rest);
    basis.add(rest);
    columns.add(along);
  }

  /** R⁻¹ times a vector. */
  private double[] solve(double[] along) {
    double[] shares = Arrays.copyOf(along, basis.size());
    for (int k = shares.length - 1; k >= 0; k--) {
      double[] column = columns.get(k);
      shares[k] /= column[k];
      for (int i = 0; i < k; i++) {
        shares[i] -= column[i] * shares[k];
      }
    }
    return shares;
  }

  /** Rotations make R triangular again. */
  private void drop(int position) {
    binding.remove(position);
    columns.remove(position);
    for (int k = position; k < columns.size(); k++) {
      double[] column = columns.get(k);
      double length = Math.hypot(column[k], column[k + 1]);
      double cos = column[k] / length;
      double sin = column[k + 1] / length;
      for (double[] later : columns.subList(k, columns.size())) {
        double upper = later[k];
        later[k] = cos * upper + sin * later[k + 1];
        later[k + 1] = cos * later[k + 1] - sin * upper;
      }
      double[] one = basis.get(k);
      double[] other = basis.get(k + 1);
      for (int i = 0; i < one.length; i++) {
        double upper = one[i];
        one[i] = cos * upper + sin * other[i];
        other[i] = cos * other[i] - sin * upper;
      }
    }
    basis.remove(basis.size() - 1);
  }
}
