package org.penaltylab.solvers.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.core.DD;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.PreciseActiveSet.Inequality;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.RowsBuilder;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.ConstraintFunction;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.sets.Box;
import org.penaltylab.solvers.Candidates;
import org.penaltylab.solvers.Differences;
import org.penaltylab.solvers.Evaluation;
import org.penaltylab.solvers.Goal;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Screen;
import org.penaltylab.solvers.SetRow;
import org.penaltylab.solvers.Tolerances;

/** The sets near x, and the edges of f's domain, as linear inequalities on a step from x. */
final class Linearisation {

  /** The number in place of a set's for an edge of the domain. */
  static final long EDGE = -1;

  /**
   * One inequality, with where it comes from.
   *
   * @param given the multiplier that the certificate has for it
   * @param noise the relative error of its normal
   */
  record Plane(long set, boolean isRow, Inequality inequality, double given, double noise) {}

  final List<Plane> planes = new ArrayList<>();

  /** Penalised rows that are part of the objective, and so need no place in the active set. */
  final List<Plane> violated = new ArrayList<>();

  /** The curvature along each set that is no polyhedron of rows. */
  final Map<Long, Curvature> curvatures = new TreeMap<>();

  private final Goal goal;
  private final double[] x;
  private final Set<Long> included = new HashSet<>();

  Linearisation(Goal goal, double[] x, Multipliers y, long[] touched, List<DomainEdge> edges) {
    this.goal = goal;
    this.x = x;
    for (DomainEdge edge : edges) {
      double room = edge.isReached() ? 0 : Limits.TO_THE_EDGE * edge.depth();
      planes.add(
          new Plane(
              EDGE,
              false,
              new Inequality(edge.inward(), -room, Double.POSITIVE_INFINITY, 0, 0),
              edge.isReached() ? -1 : 0,
              0));
    }
    for (int j = 0; j < y.rows().count(); j++) {
      addRow(y.rowId(j), SetRow.of(goal.sets(), y.rowId(j)).orElseThrow(), y.ofRow(j));
    }
    y.others().forEach(other -> addSet(other.id(), other.set(), other.multiplier(), x));
    Arrays.stream(touched).forEach(id -> add(id, x));
  }

  /** Takes in the sets that a step would violate most, and returns whether there were any. */
  boolean addViolatedBy(double[] step) {
    double[] point = Vectors.along(x, 1, step);
    int before = planes.size() + violated.size();
    long[] known = included.stream().mapToLong(id -> id).sorted().toArray();
    for (long id :
        Candidates.find(
                goal.sets(),
                point,
                Screen.NONE,
                known,
                x.length + 10,
                Tolerances.ROUNDING * Tolerances.FINEST_SCALE * Vectors.largest(point))
            .ids()) {
      add(id, point);
    }
    return planes.size() + violated.size() > before;
  }

  private void add(long id, double[] from) {
    SetRow.of(goal.sets(), id)
        .ifPresentOrElse(
            row -> addRow(id, row, 0),
            () -> addSet(id, (SimpleSet) goal.sets().member(id), new double[x.length], from));
  }

  private void addRow(long id, SetRow row, double given) {
    included.add(id);
    addSlab(id, true, row.entries(), row.lower(), row.upper(), given);
  }

  private void addSlab(long id, boolean isRow, Rows row, double lower, double upper, double given) {
    DD t = row.preciseDot(0, x);
    double lo = Double.isFinite(lower) ? -t.subtract(lower).hi() : lower;
    double hi = Double.isFinite(upper) ? -t.subtract(upper).hi() : upper;
    double terms = row.absoluteDot(0, Vectors.absolute(x));
    double c = goal.inverseWeightOf(id);
    // A bound is exact as it stands, and a penalised row conflicts with nothing.
    double rounding = c > 0 || row.onlyColumn(0) >= 0 ? 0 : Tolerances.ROUNDING * terms;
    var plane = new Plane(id, isRow, inequality(row.row(0), lo, hi, c, rounding), given, 0);
    (c > 0
                && Math.max(lo, -hi) > Limits.CLEARLY_VIOLATED * terms
                && (included.size() > 2 * x.length || goal.f().convexity() != Convexity.CONVEX)
            ? violated
            : planes)
        .add(plane);
  }

  private void addSet(long id, SimpleSet set, double[] y, double[] from) {
    double c = goal.inverseWeightOf(id);
    if (set instanceof Box box) {
      included.add(id);
      double[] lower = box.lower();
      double[] upper = box.upper();
      for (int i = 0; i < x.length; i++) {
        addSlab(
            id,
            false,
            RowsBuilder.sparse(x.length, new int[][] {{i}}, new double[][] {{1}}),
            lower[i],
            upper[i],
            y[i]);
      }
      return;
    }
    boolean fromFunction =
        c == 0 && (!set.isConvex() || (Vectors.largest(y) > 0 && set.bend().orElse(0) > 0));
    if (fromFunction
        && set.ownFunction().filter(function -> addFunction(id, function, y)).isPresent()) {
      return;
    }
    var tangent = Tangent.of(set, from, y, c);
    double size = Vectors.norm(y);
    // Within rounding of the set, the projection alone tells nothing of the normal.
    if (tangent.touches() && (size > 0 || tangent.excess() > Tolerances.NOISE * tangent.scale())) {
      included.add(id);
      double hi = Vectors.dot(tangent.normal(), Vectors.difference(from, x)) - tangent.excess();
      planes.add(
          new Plane(
              id,
              false,
              inequality(
                  tangent.normal(),
                  Double.NEGATIVE_INFINITY,
                  hi,
                  c,
                  Tolerances.ROUNDING * tangent.scale()),
              size,
              tangent.normalNoise(size)));
      curvatures.put(id, tangent.curvature());
    }
  }

  /**
   * From g itself: a nonconvex set's projection may lie on another branch, and g loses no digits.
   */
  private boolean addFunction(long id, ConstraintFunction function, double[] y) {
    Objective g = function.g();
    double[] normal = Evaluation.gradient(g, x);
    double length = Vectors.norm(normal);
    if (!(length > 0) || Double.isInfinite(length)) {
      return false;
    }
    included.add(id);
    Vectors.scale(1 / length, normal);
    double value = Evaluation.value(g, x);
    double given = Vectors.dot(normal, y);
    double inexact = g.gradientError(x);
    Curvature hessian = Differences.hessianOf(g, x);
    double terms =
        Vectors.dot(Vectors.absolute(normal), Vectors.absolute(x)) + Math.abs(value) / length;
    double noise =
        (inexact + Tolerances.NOISE * Vectors.largest(hessian.timesAbsolute(x))) / length;
    planes.add(
        new Plane(
            id,
            false,
            inequality(
                normal,
                (function.lo() - value) / length,
                (function.hi() - value) / length,
                0,
                Tolerances.ROUNDING * terms),
            given,
            Math.min(noise, Math.sqrt(Vectors.EPSILON))));
    var curvature = new Curvature(x.length);
    curvature.addOperator(
        v -> Vectors.along(new double[v.length], given / length, hessian.times(v)));
    curvatures.put(id, curvature);
    return true;
  }

  /**
   * A constraint that x meets but for rounding is met: at a narrow angle, the rest is a long way.
   */
  private static Inequality inequality(
      double[] a, double lo, double hi, double c, double rounding) {
    double met = c > 0 ? 0 : rounding;
    return new Inequality(
        a, Math.abs(lo) <= met ? 0 : lo, Math.abs(hi) <= met ? 0 : hi, c, rounding);
  }

  /** The multipliers of the sets after a step, from those of the planes. */
  Multipliers multipliers(double[] ofPlanes, double[] step) {
    SortedMap<Long, Double> ofRows = new TreeMap<>();
    Map<Long, double[]> ofOthers = new TreeMap<>();
    for (int k = 0; k < planes.size() + violated.size(); k++) {
      Plane plane = k < planes.size() ? planes.get(k) : violated.get(k - planes.size());
      Inequality row = plane.inequality();
      double y =
          k < planes.size()
              ? ofPlanes[k]
              : (Vectors.dot(row.a(), step) + excess(row)) / row.inverseWeight();
      if (plane.isRow()) {
        ofRows.put(plane.set(), y);
      } else if (plane.set() != EDGE && y != 0) {
        Curvature curvature = curvatures.get(plane.set());
        double[] sum =
            ofOthers.computeIfAbsent(
                plane.set(),
                id -> curvature == null ? new double[x.length] : curvature.times(step));
        Vectors.addScaled(y, row.a(), sum);
      }
    }
    return Multipliers.of(goal.sets(), ofRows, ofOthers);
  }

  /** How far x lies beyond the plane's ends: positive above them, negative below. */
  static double excess(Inequality row) {
    return row.hi() < 0 ? -row.hi() : row.lo() > 0 ? -row.lo() : 0;
  }
}
