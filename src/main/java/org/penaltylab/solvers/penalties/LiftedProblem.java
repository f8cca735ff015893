package org.penaltylab.solvers.penalties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Convexity;
import org.penaltylab.model.Epigraph;
import org.penaltylab.model.Model;
import org.penaltylab.model.Objective;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.Slabs;
import org.penaltylab.model.curved.SmoothSet;
import org.penaltylab.model.sets.Cylinder;
import org.penaltylab.solvers.Cause;
import org.penaltylab.solvers.Condition;
import org.penaltylab.solvers.Message;
import org.penaltylab.solvers.Multipliers;
import org.penaltylab.solvers.Outcome;
import org.penaltylab.solvers.ladder.Engine;

/**
 * F_λ as an ordinary constrained problem, with a variable uₖ for each of some terms of the penalty.
 * Its variables are x, then those of the epigraphs of f and of any kinked g, then u. A large λ then
 * never enters Newton's system, and a slack of 10⁻¹² keeps all its digits.
 */
final class LiftedProblem {
  private final Model model;
  private final double[] x;
  private final Epigraph smooth;
  private final int first;
  private final int dimension;
  private final LiftedRows rows = new LiftedRows();
  private final List<Constraints> others = new ArrayList<>();

  /** The epigraphs of the kinked g, each under the place of its first variable. */
  private final NavigableMap<Integer, Epigraph> epigraphs = new TreeMap<>();

  private int nextFree;

  /** To be solved from x, with a variable for each of the conditions. */
  LiftedProblem(Model model, double[] x, List<Condition> lifted) {
    this(
        model,
        x,
        lifted.stream()
            .flatMap(c -> WrittenSets.epigraph(c, x).stream())
            .mapToInt(e -> e.objective().dimension() - model.dimension())
            .sum(),
        lifted.size());
  }

  LiftedProblem(Model model, double[] x, int added) {
    this(model, x, 0, added);
  }

  private LiftedProblem(Model model, double[] x, int ofKinks, int added) {
    this.x = x;
    this.model = model;
    Objective f = model.objective();
    smooth = f.epigraph().orElseGet(() -> new Epigraph(f, List.of(), UnaryOperator.identity()));
    nextFree = smooth.objective().dimension();
    first = nextFree + ofKinks;
    dimension = first + added;
  }

  /** How many terms get a variable as a matter of course. */
  static int room(Model model) {
    return Math.max(100, 2 * model.dimension());
  }

  int dimension() {
    return dimension;
  }

  /** The place of uₖ. */
  int column(int k) {
    return first + k;
  }

  /** Their numbers among the sets run from 0, in the order in which they are added. */
  LiftedRows rows() {
    return rows;
  }

  void add(Constraints set) {
    others.add(set);
  }

  /** lo ≤ g(x) + b·uₖ ≤ hi. */
  void add(WrittenSets written, Condition c, int k, double b) {
    Objective g = c.g();
    if (g == null) {
      rows.add(written.rows, c.index(), column(k), b, c.lo(), c.hi());
    } else if (WrittenSets.epigraph(c, x).isPresent()) {
      addKinked(WrittenSets.epigraph(c, x).get(), c, written.isConvex(c), k, b);
    } else {
      add(
          new SmoothSet(
              new Shifted(g, dimension, column(k), b), c.lo(), c.hi(), written.isConvex(c)));
    }
  }

  private void addKinked(Epigraph epigraph, Condition c, boolean convex, int k, double b) {
    int d = model.dimension();
    Objective g = epigraph.objective();
    int n = g.dimension();
    int offset = nextFree - d;
    int[] places =
        IntStream.rangeClosed(0, n).map(i -> i < d ? i : i < n ? offset + i : column(k)).toArray();
    epigraphs.put(nextFree, epigraph);
    nextFree += n - d;
    epigraph.constraints().forEach(set -> add(placed(set, Arrays.copyOf(places, n))));
    var shifted = new Shifted(g, n + 1, n, b);
    double[] origin = new double[n + 1];
    boolean linear = g.isQuadratic() && g.convexity() == Convexity.CONVEX && g.isConcave();
    add(
        placed(
            linear
                ? Slabs.of(shifted.gradient(origin), c.lo(), c.hi() - shifted.value(origin))
                : new SmoothSet(shifted, c.lo(), c.hi(), convex),
            places));
  }

  /** A set of an epigraph, with its variable i at {@code places[i]}. */
  private Constraints placed(Constraints set, int[] places) {
    return set instanceof Slabs slabs
        ? slabs.placedAt(places, dimension)
        : new Cylinder((SimpleSet) set, places, dimension);
  }

  /** A local solve from (x, u), with the judge's status. Call it once. */
  Outcome solve(double weight, Objective rest, LiftedObjective.Extra extra, double[] u) {
    var objective = new LiftedObjective(smooth.objective(), weight, rest, extra, first, dimension);
    double[] start = Arrays.copyOf(smooth.lift().apply(x), dimension);
    epigraphs.forEach(
        (place, epigraph) -> {
          double[] own = epigraph.lift().apply(x);
          System.arraycopy(own, x.length, start, place, own.length - x.length);
        });
    System.arraycopy(u, 0, start, first, u.length);
    List<Constraints> sets = new ArrayList<>(rows.build(dimension));
    sets.addAll(others);
    int[] leading = IntStream.range(0, smooth.objective().dimension()).toArray();
    smooth.constraints().forEach(set -> sets.add(placed(set, leading)));
    Model lifted = Model.of(objective, sets);

    boolean convex =
        model.hasConvexObjective()
            && rest.convexity() == Convexity.CONVEX
            && lifted.sets().isConvex();
    return Engine.descend(objective, lifted.sets(), convex, start);
  }

  /** An outcome of {@link #solve} in the variables x. */
  Outcome restricted(Outcome lifted, Multipliers y) {
    Outcome outcome = lifted.restricted(model.objective(), y);
    // No u can grow without end while x stands still, though rounding may hide a very small b.
    return outcome.direction().filter(ray -> !Vectors.isFinite(ray)).isPresent()
        ? Outcome.unfinished(model.objective(), outcome.x(), Message.of(Cause.SCALES_APART))
        : outcome;
  }
}
