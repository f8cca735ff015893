package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Expr.Part;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.PowerProducts;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Node;

/** What the functions of the language do to numbers, vectors and matrices. */
final class Matrices {
  private Matrices() {}

  /** A function of several operands, entry by entry. */
  static Tensor entrywise(List<Tensor> operands, Place place, Function<List<Expr>, Expr> function) {
    Size size = Tensor.common(operands, place);
    Tensor result =
        Tensor.of(
            size,
            k -> {
              List<Expr> entries = new ArrayList<>(operands.size());
              for (Tensor operand : operands) {
                entries.add(operand.spread(k));
              }
              return function.apply(entries);
            });
    return !size.isScalar() && operands.stream().allMatch(Tensor::isConstant)
        ? result.evaluated(place)
        : result;
  }

  static Tensor apply(String name, List<Tensor> arguments, Place place) {
    Tensor first = arguments.get(0);
    Size size = first.size();
    Optional<Elementary> function = Elementary.named(name);
    if (function.isPresent()) {
      return first.map(place, u -> Algebra.call(place, function.get(), u));
    }
    Optional<Elementary> below = Functions.reciprocalOf(name);
    if (below.isPresent()) {
      return first.map(place, u -> reciprocal(below.get(), u, place));
    }
    return switch (name) {
      case "atan2" -> first.zip(arguments.get(1), place, (y, x) -> Algebra.angle(place, y, x));
      case "dot" -> dot(first, arguments.get(1), place);
      case "diag" -> diagonal(first, place);
      case "trace" ->
          Tensor.of(reduced("sum", diagonal(square(first, place), place).entries(), place));
      case Functions.COLUMN_SUMS ->
          size.isMatrix()
              ? rowSums(first.transposed(place), place).transposed(place)
              : Tensor.of(reduced("sum", first.entries(), place));
      case Functions.ROW_SUMS -> rowSums(first, place);
      default ->
          arguments.size() == 1
              ? Tensor.of(reduced(name, first.entries(), place))
              : entrywise(arguments, place, entries -> reduced(name, entries, place));
    };
  }

  /** cos/sin is smooth through π/2, unlike 1/tan, but would double a nested cot at each level. */
  private static Expr reciprocal(Elementary function, Expr u, Place place) {
    boolean cotangent =
        function == Elementary.TAN && !u.isConstant() && u.degree() < Expr.BEYOND_QUADRATIC;
    Expr above = cotangent ? Algebra.call(place, Elementary.COS, u) : Affine.constant(place, 1);
    Expr below = Algebra.call(place, cotangent ? Elementary.SIN : function, u);
    return Algebra.product(place, List.of(new Part(false, above), new Part(true, below)));
  }

  /** The sum, mean, geomean, prod, max or min. */
  static Expr reduced(String operation, List<Expr> entries, Place place) {
    if (operation.equals("max") || operation.equals("min")) {
      return Algebra.extreme(place, operation.equals("max"), entries);
    }
    List<Part> parts = new ArrayList<>(entries.size());
    boolean roots = operation.equals("geomean");
    if (roots) {
      PowerProducts.requireRoom(entries.size());
    }
    Expr share = Affine.constant(place, 1.0 / entries.size());
    entries.forEach(
        entry -> parts.add(new Part(false, roots ? Algebra.power(place, entry, share) : entry)));
    if (roots || operation.equals("prod")) {
      return Algebra.product(place, parts);
    }
    Expr sum = Algebra.sum(place, parts);
    return operation.equals("mean") ? Algebra.times(1.0 / entries.size(), sum) : sum;
  }

  private static Tensor rowSums(Tensor matrix, Place place) {
    Size size = matrix.size();
    List<Expr> sums = new ArrayList<>();
    IntStream.range(0, size.rows())
        .forEach(i -> sums.add(reduced("sum", matrix.row(i).entries(), place)));
    return Tensor.of(Size.vector(size.rows()), sums);
  }

  /** Of two matrices, the sum of the products of their entries. */
  private static Tensor dot(Tensor left, Tensor right, Place place) {
    int count = left.size().count();
    if (count != right.size().count() || left.size().with(right.size()) == null) {
      throw place.error(
          "The sizes do not fit: %s has no inner product with %s."
              .formatted(left.size(), right.size()),
          "Check the data.");
    }
    return left.slice(0, 1, new Size(1, count)).times(right.slice(0, 1, Size.vector(count)), place);
  }

  private static Tensor square(Tensor matrix, Place place) {
    if (matrix.size().rows() != matrix.size().columns()) {
      throw place.error(
          "This needs a square matrix, not " + matrix.size() + ".", "Check the data.");
    }
    return matrix;
  }

  /** The diagonal of a matrix, or the matrix with this diagonal. */
  private static Tensor diagonal(Tensor value, Place place) {
    Size size = value.size();
    if (size.isMatrix()) {
      return square(value, place).slice(0, size.rows() + 1, Size.vector(size.rows()));
    }
    int n = size.count();
    Tensor matrix =
        Tensor.of(
            Size.of(n, n, place),
            k -> k % (n + 1) == 0 ? value.at(k / n) : Affine.constant(place, 0));
    return value.isNumeric() ? matrix.evaluated(place) : matrix;
  }

  /** ones(n), zeros(n) or eye(n). */
  static Tensor filled(String name, long length, Place place) {
    Affine entry = Affine.constant(place, name.equals("zeros") ? 0 : 1);
    Tensor vector = Tensor.of(Size.of(length, 1, place), k -> entry).evaluated(place);
    return name.equals("eye") ? diagonal(vector, place) : vector;
  }

  /** ‖u‖ₚ to a power. The root is left out where the power undoes it, so ‖u‖² is a quadratic. */
  static Expr norm(Place place, List<Expr> entries, double p, double power) {
    boolean even = p % 2 == 0;
    boolean plain = p == 1 || Double.isInfinite(p);
    List<Expr> terms = new ArrayList<>(entries.size());
    for (Expr entry : entries) {
      Expr size = even ? entry : Algebra.call(entry.place(), Elementary.ABS, entry);
      terms.add(plain ? size : Algebra.power(entry.place(), size, Affine.constant(place, p)));
    }
    Expr whole = reduced(Double.isInfinite(p) ? "max" : "sum", terms, place);
    double exponent = plain ? power : power / p;
    return exponent == 0.5
        ? Algebra.call(place, Elementary.SQRT, whole)
        : Algebra.power(place, whole, Affine.constant(place, exponent));
  }

  static List<Expr> entries(List<Tensor> parts) {
    List<Expr> entries = new ArrayList<>();
    parts.forEach(part -> entries.addAll(part.entries()));
    return entries;
  }

  /** [a, b] is a vector, and [a, b; c, d] a matrix. Vectors and matrices in it are joined. */
  static Tensor literal(Node matrix, Function<Node, Tensor> expand) {
    Place place = matrix.place();
    List<Tensor> rows = new ArrayList<>();
    for (Node row : matrix.children()) {
      List<Tensor> parts = row.children().stream().map(expand).toList();
      if (parts.stream().anyMatch(part -> part.size().isMatrix())) {
        List<Tensor> flipped = parts.stream().map(part -> part.transposed(place)).toList();
        rows.add(stacked(flipped, place).transposed(place));
      } else {
        List<Expr> entries = entries(parts);
        boolean column = matrix.children().size() == 1 || parts.size() == 1;
        rows.add(
            Tensor.of(column ? Size.vector(entries.size()) : new Size(1, entries.size()), entries));
      }
    }
    return stacked(rows, place);
  }

  /** One below the other. */
  static Tensor stacked(List<Tensor> parts, Place place) {
    int columns = parts.get(0).size().columns();
    for (Tensor part : parts) {
      if (part.size().columns() != columns) {
        throw place.error(
            "The rows of this matrix have %s and %s entries."
                .formatted(columns, part.size().columns()),
            "Part the entries with commas and the rows with semicolons: [2, 0; 0, 4].");
      }
    }
    List<Expr> entries = entries(parts);
    return Tensor.of(new Size(entries.size() / columns, columns), entries);
  }
}
