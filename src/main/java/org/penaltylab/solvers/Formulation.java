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
import org.penaltylab.model.Objective;
import org.penaltylab.model.SmoothPiece;
import org.penaltylab.model.sets.Cylinder;

/**
 * A goal as smooth {@link Program}s, one for each piece between its kinks. F_λ becomes f(x) + Σ‖x −
 * zⱼ‖²/2c under zⱼ ∈ Xⱼ, which needs no projection. Its variables are x, and then each x − zⱼ in
 * units that keep the curvature moderate at any λ.
 */
public final class Formulation {
  /** zⱼ as rows over all variables, and x − zⱼ in each direction that it can have. */
  private record Foot(List<double[]> map, List<double[]> offsets, int first) {}

  private final Goal goal;
  private final Program program;
  private final int d;
  private final int dimension;
  private final List<double[]> ofX;
  private final Map<Long, Foot> feet = new TreeMap<>();

  /** With the penalised sets that {@code included} names; the others are left out. */
  public Formulation(Goal goal, LongPredicate included) {
    this.goal = goal;
    program =
        goal.program()
            .orElseThrow()
            .keeping(condition -> !isPenalized(condition.set()) || included.test(condition.set()));
    d = program.dimension();
    Map<Long, List<double[]>> directions = new TreeMap<>();
    program.conditions.stream()
        .map(Condition::set)
        .filter(this::isPenalized)
        .forEach(j -> directions.computeIfAbsent(j, this::directionsOf));
    dimension = d + directions.values().stream().mapToInt(List::size).sum();
    ofX = AffineImage.first(d, dimension);
    int first = d;
    for (Map.Entry<Long, List<double[]>> set : directions.entrySet()) {
      if (dimension <= Tolerances.MOST_SMOOTH_VARIABLES) {
        feet.put(set.getKey(), foot(set.getKey(), set.getValue(), first));
      }
      first += set.getValue().size();
    }
  }

  private boolean isPenalized(long set) {
    return set != Condition.OF_OBJECTIVE && goal.inverseWeightOf(set) > 0;
  }

  /** A projection moves x along a row's normal, or along the axes that the set involves. */
  private List<double[]> directionsOf(long j) {
    SetRow row = SetRow.of(goal.sets(), j).orElse(null);
    if (row != null) {
      return List.of(row.entries().row(0));
    }
    List<double[]> axes = AffineImage.first(d, d);
    return goal.sets().member(j) instanceof Cylinder cylinder
        ? Arrays.stream(cylinder.coordinates()).mapToObj(axes::get).toList()
        : axes;
  }

  /**
   * Where a set's domain ends, as that of √z does, z itself is the variable, so that a bound holds
   * it.
   */
  private Foot foot(long j, List<double[]> directions, int first) {
    boolean direct = program.conditions.stream().anyMatch(c -> c.set() == j && c.implied());
    var foot = new Foot(AffineImage.first(d, dimension), new ArrayList<>(), first);
    for (double[] direction : directions) {
      double[] offset = direct ? Arrays.copyOf(direction, dimension) : new double[dimension];
      offset[first + foot.offsets.size()] =
          direct ? -1 : Math.min(1, Math.sqrt(goal.inverseWeight()));
      IntStream.range(0, d).forEach(i -> Vectors.addScaled(-direction[i], offset, foot.map.get(i)));
      foot.offsets.add(offset);
    }
    return foot;
  }

  /** If it is above {@link Tolerances#MOST_SMOOTH_VARIABLES}, nothing else may be asked. */
  public int dimension() {
    return dimension;
  }

  /** x with all the variables; {@code foot} gives each set's zⱼ. */
  public double[] lift(double[] x, LongFunction<double[]> foot) {
    double[] point = Arrays.copyOf(x, dimension);
    feet.forEach(
        (j, own) -> {
          double[] z = foot.apply(j);
          List<double[]> directions = directionsOf(j);
          for (int k = 0; k < directions.size(); k++) {
            double[] direction = directions.get(k);
            double unit = own.offsets.get(k)[own.first + k];
            point[own.first + k] =
                unit < 0
                    ? Vectors.dot(direction, z)
                    : Vectors.dot(direction, Vectors.difference(x, z)) / unit;
          }
        });
    return point;
  }

  /** The pieces that meet at a point, or {@link SmoothPiece#MOST} of them. The first holds it. */
  public List<Program> piecesAt(double[] point) {
    List<Program> pieces = new ArrayList<>();
    List<double[]> offsets = feet.values().stream().flatMap(foot -> foot.offsets.stream()).toList();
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
                dimension == d ? f : new AffineImage(f, ofX, offsets, 1 / goal.inverseWeight()),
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
    return g.piecesAt(AffineImage.times(mapOf(set), point)).stream()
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

  private List<double[]> mapOf(long set) {
    Foot foot = feet.get(set);
    return foot == null ? ofX : foot.map;
  }

  private Condition lifted(Condition c) {
    if (dimension == d) {
      return c;
    }
    List<double[]> own = mapOf(c.set());
    Objective g = c.g();
    return g == null
        ? Condition.linear(
            c.set(),
            AffineImage.addTransposed(own, 1, c.row(), new double[dimension]),
            c.lo(),
            c.hi(),
            c.implied())
        : Condition.ofFunction(
            c.set(), new AffineImage(g, own, List.of(), 0), c.lo(), c.hi(), c.implied());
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
    feet.forEach(
        (j, foot) -> {
          if (vectors.containsKey(j) && foot.offsets.get(0)[foot.first] < 0) {
            double[] residual =
                Vectors.difference(Arrays.copyOf(point, d), AffineImage.times(foot.map, point));
            vectors.put(j, Vectors.along(new double[d], 1 / goal.inverseWeight(), residual));
          }
        });
    vectors.values().removeIf(y -> !Vectors.isFinite(y));
    return Multipliers.ofVectors(goal.sets(), vectors);
  }
}
