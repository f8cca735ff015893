package org.penaltylab.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.AffineImage;
import org.penaltylab.model.AffineImage.Shift;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SmoothPiece;
import org.penaltylab.model.sets.Cylinder;

/**
 * A goal as smooth {@link Program}s, one for each piece between its kinks. F_λ becomes f(x) + Σ‖x −
 * zⱼ‖²/2c under zⱼ ∈ Xⱼ, which needs no projection. Its variables are x, and then each x − zⱼ in
 * units that keep the curvature moderate at any λ.
 */
public final class Formulation {
  private final Goal goal;
  private final Program program;
  private final int d;
  private final double unit;
  private final Map<Long, List<Shift>> shifts = new TreeMap<>();
  private int dimension;

  /** With the penalised sets that {@code included} names; the others are left out. */
  public Formulation(Goal goal, LongPredicate included) {
    this.goal = goal;
    program =
        goal.program()
            .orElseThrow()
            .keeping(condition -> !isPenalized(condition.set()) || included.test(condition.set()));
    d = program.dimension();
    dimension = d;
    unit = Math.min(1, Math.sqrt(goal.inverseWeight()));
    program.conditions.stream()
        .map(Condition::set)
        .filter(this::isPenalized)
        .forEach(j -> shifts.computeIfAbsent(j, this::shiftsOf));
  }

  private boolean isPenalized(long set) {
    return set != Condition.OF_OBJECTIVE && goal.inverseWeightOf(set) > 0;
  }

  /** A projection moves x along a row's normal, or along the axes that the set involves. */
  private List<Shift> shiftsOf(long j) {
    List<Shift> list = new ArrayList<>();
    SetRow row = SetRow.of(goal.sets(), j).orElse(null);
    if (row != null) {
      list.add(new Shift(dimension++, new double[d]));
      row.family().addRow(row.index(), unit, list.get(0).step());
      return list;
    }
    for (int i :
        goal.sets().member(j) instanceof Cylinder cylinder
            ? cylinder.coordinates()
            : IntStream.range(0, d).toArray()) {
      double[] axis = new double[d];
      axis[i] = unit;
      list.add(new Shift(dimension++, axis));
    }
    return list;
  }

  public int dimension() {
    return dimension;
  }

  /** x with all the variables; {@code foot} gives each set's zⱼ. */
  public double[] lift(double[] x, LongFunction<double[]> foot) {
    double[] point = Arrays.copyOf(x, dimension);
    shifts.forEach(
        (j, list) -> {
          double[] residual = Vectors.difference(x, foot.apply(j));
          list.forEach(
              shift -> point[shift.variable()] = Vectors.dot(shift.step(), residual) / unit / unit);
        });
    return point;
  }

  /** The pieces that meet at a point, or {@link SmoothPiece#MOST} of them. The first holds it. */
  public List<Program> piecesAt(double[] point) {
    List<Program> pieces = new ArrayList<>();
    List<List<List<Condition>>> options =
        program.conditions.stream().map(c -> piecesOf(c, point)).toList();
    for (SmoothPiece objective : goal.f().piecesAt(Arrays.copyOf(point, d))) {
      int[] choice = new int[options.size()];
      do {
        List<Condition> conditions = new ArrayList<>();
        for (int k = 0; k < choice.length; k++) {
          conditions.addAll(options.get(k).get(choice[k]));
        }
        objective
            .margins()
            .forEach(
                margin ->
                    conditions.add(lifted(Condition.ofMargin(Condition.OF_OBJECTIVE, margin))));
        Objective f = objective.smooth();
        pieces.add(
            new Program(
                dimension == d
                    ? f
                    : new AffineImage(f, dimension, List.of(), unit * unit / goal.inverseWeight()),
                conditions));
      } while (pieces.size() < SmoothPiece.MOST && advance(choice, options));
      if (pieces.size() == SmoothPiece.MOST) {
        break;
      }
    }
    return pieces;
  }

  private static boolean advance(int[] choice, List<List<List<Condition>>> options) {
    for (int k = 0; k < choice.length; k++) {
      choice[k] = (choice[k] + 1) % options.get(k).size();
      if (choice[k] > 0) {
        return true;
      }
    }
    return false;
  }

  private List<List<Condition>> piecesOf(Condition condition, double[] point) {
    Objective g = condition.g();
    if (g == null || g.isDifferentiable()) {
      return List.of(List.of(lifted(condition)));
    }
    long set = condition.set();
    return g.piecesAt(AffineImage.shifted(point, d, shifts.getOrDefault(set, List.of()))).stream()
        .map(
            piece ->
                Stream.concat(
                        Stream.of(
                            Condition.of(
                                set, piece.smooth(), condition.lo(), condition.hi(), false)),
                        piece.margins().stream().map(margin -> Condition.ofMargin(set, margin)))
                    .map(this::lifted)
                    .toList())
        .toList();
  }

  private Condition lifted(Condition c) {
    if (dimension == d) {
      return c;
    }
    List<Shift> own = shifts.getOrDefault(c.set(), List.of());
    Objective g = c.g();
    return g == null
        ? Condition.linear(
            c.set(), AffineImage.spread(c.row(), dimension, own), c.lo(), c.hi(), c.implied())
        : new Condition(
            c.set(),
            c.row(),
            new AffineImage(g, dimension, own, 0),
            -1,
            c.lo(),
            c.hi(),
            c.implied());
  }

  /** yⱼ = Σ μₖ∇gₖ over the conditions of each set. One that is not finite is left out. */
  public Multipliers multipliers(Program piece, double[] point, double[] mu) {
    var vectors = new TreeMap<Long, double[]>();
    for (int k = 0; k < mu.length; k++) {
      Condition condition = piece.conditions.get(k);
      if (mu[k] != 0 && condition.set() != Condition.OF_OBJECTIVE) {
        Vectors.addScaled(
            mu[k],
            condition.gradient(point),
            vectors.computeIfAbsent(condition.set(), j -> new double[d]));
      }
    }
    vectors.values().removeIf(y -> !Vectors.isFinite(y));
    return Multipliers.ofVectors(goal.sets(), vectors);
  }
}
