package org.penaltylab.formula.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Expansion;
import org.penaltylab.formula.arrays.Size;
import org.penaltylab.formula.arrays.Tensor;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.linalg.Curvature;
import org.penaltylab.linalg.Vectors;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.SimpleSet;
import org.penaltylab.model.curved.SemidefiniteCone;
import org.penaltylab.model.sets.Cylinder;

/** Makes X ⪰ 0, X ⪰ C and X ⪯ C, for a matrix variable X, a copy of the semidefinite cone. */
final class SemidefiniteSets {
  private SemidefiniteSets() {}

  /**
   * Whether the comparison, between sides of this size, is one of eigenvalues. See {@link
   * Guess#ORDER_OF_VECTORS}.
   */
  static boolean isMeant(Node clause, Size size) {
    return (!size.isScalar() && clause.has(node -> node.is(Kind.NUMBER, Node.IDENTITY)))
        || clause.signs().stream()
            .anyMatch(
                sign ->
                    size.isMatrix()
                        ? sign.isSemidefinite()
                        : sign.is(Token.PSD) && !size.isScalar());
  }

  /** One set for each link of the chain. */
  static List<Constraints> of(Node clause, Size size, Expansion expansion) {
    if (size.rows() != size.columns()) {
      throw clause
          .place()
          .error(
              "Only a square matrix can be semidefinite, and this is " + size + ".",
              "Declare it, as in X in S^3, or write >= for the entries.");
    }
    List<Constraints> sets = new ArrayList<>();
    for (int k = 0; k < clause.signs().size(); k++) {
      Token sign = clause.signs().get(k);
      if (!sign.isSemidefinite()) {
        throw sign.place()
            .error(
                "This chain compares both eigenvalues and entries.",
                "Write it as two constraints.");
      }
      Tensor larger = side(clause.child(sign.isAtMost() ? k + 1 : k), size, expansion);
      Tensor smaller = side(clause.child(sign.isAtMost() ? k : k + 1), size, expansion);
      List<Expr> entries =
          IntStream.range(0, size.count())
              .mapToObj(at -> Algebra.difference(larger.spread(at), smaller.spread(at)))
              .toList();
      sets.add(cone(entries, size.rows(), expansion.dimension(), sign.place()));
    }
    return sets;
  }

  private static Tensor side(Node node, Size size, Expansion expansion) {
    Tensor side = expansion.withIdentity(node, size.rows());
    if (!side.size().isScalar() && !side.size().equals(size)) {
      throw node.place()
          .error(
              "The sizes do not fit: %s meets %s.".formatted(side.size(), size),
              "Check the data, and the transposes.");
    }
    if (side.size().isScalar() && !(node.is(Kind.NUMBER) && node.value() == 0)) {
      throw node.place()
          .error(
              "Beside a matrix, this number could stand for every entry or for the diagonal.",
              "Write a multiple of I, as in X ⪰ 0.1 I.");
    }
    return side;
  }

  /** The entries have to be those of w·(X − C), since no other matrix has a direct projection. */
  private static Constraints cone(List<Expr> entries, int order, int dimension, Place place) {
    int[] coordinates = new int[entries.size()];
    double[] apex = new double[entries.size()];
    double weight =
        entries.get(0) instanceof Affine first && first.size() == 1 ? first.weight(0) : 0;
    Set<Integer> used = new HashSet<>();
    for (int k = 0; k < apex.length; k++) {
      if (!(entries.get(k) instanceof Affine entry)
          || entry.size() != 1
          || entry.weight(0) != weight
          || !used.add(entry.coordinate(0))) {
        throw place.error(
            "Only a matrix variable can be compared with a given matrix in this way.",
            "Give this matrix a variable of its own: S in S^3_+, and S = ….");
      }
      coordinates[k] = entry.coordinate(0);
      apex[k] = -entry.constant() / weight;
    }
    if (!Vectors.isFinite(apex)) {
      throw place.outOfRange();
    }
    double rounding = order * Vectors.EPSILON * Vectors.largest(apex);
    for (int k = 0; k < apex.length; k++) {
      if (Math.abs(apex[k] - apex[k % order * order + k / order]) > rounding) {
        throw place.error("The given matrix is not symmetric.", "Write (C + C')/2 in its place.");
      }
    }
    var cone = new SemidefiniteCone(order);
    SimpleSet set =
        weight > 0 && Vectors.largest(apex) == 0
            ? cone
            : new Moved(cone, apex, Math.signum(weight));
    boolean whole = Arrays.equals(coordinates, IntStream.range(0, dimension).toArray());
    return whole ? set : new Cylinder(set, coordinates, dimension);
  }

  /** C + K or C − K for a cone K, where Πx = C ± Π_K(±(x − C)). */
  private static final class Moved extends SimpleSet {
    private final SimpleSet cone;
    private final double[] apex;
    private final double sign;

    Moved(SimpleSet cone, double[] apex, double sign) {
      this.cone = cone;
      this.apex = apex;
      this.sign = sign;
    }

    private double[] local(double[] x) {
      double[] local = Vectors.difference(x, apex);
      Vectors.scale(sign, local);
      return local;
    }

    @Override
    public int dimension() {
      return apex.length;
    }

    @Override
    public void project(double[] x, double[] out) {
      cone.project(local(x), out);
      System.arraycopy(Vectors.along(apex, sign, out), 0, out, 0, out.length);
    }

    @Override
    public double[] residual(double[] x) {
      double[] residual = cone.residual(local(x));
      Vectors.scale(sign, residual);
      return residual;
    }

    @Override
    public void addCurvature(double[] x, double weight, Curvature sum) {
      cone.addCurvature(local(x), weight, sum);
    }

    @Override
    public double magnitude() {
      return Vectors.norm(apex);
    }

    @Override
    public double cost() {
      return cone.cost();
    }

    @Override
    protected String describe() {
      return "a moved copy of " + cone.name();
    }
  }
}
