package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Elementary;
import org.penaltylab.formula.Monomial;
import org.penaltylab.formula.arrays.Variables.Block;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/**
 * Compiles an affine part of a loop's body, so that its names and sizes are looked up once and not
 * at every step. What it does not know it leaves to {@link Expansion}, and so every mistake: one
 * makes the result NaN.
 */
final class AffineCompiler {
  /** Adds a multiple of its value, at the indices' present values. */
  interface Form {
    void addTo(Affine.Builder sum, double scale);
  }

  private final Data data;
  private final Variables variables;
  private final Bindings values;
  private final Loops loops;

  AffineCompiler(Data data, Variables variables, Bindings values, Loops loops) {
    this.data = data;
    this.variables = variables;
    this.values = values;
    this.loops = loops;
  }

  /** Null unless the node is plainly one affine function. */
  @Nullable Form form(Node node) {
    DoubleSupplier number = number(node);
    if (number != null) {
      return (sum, scale) -> sum.addNumber(scale * number.getAsDouble());
    }
    return switch (node.kind()) {
      case NAME -> {
        int coordinate = variables.coordinate(node.text());
        yield coordinate < 0 || data.has(node.text())
            ? null
            : (sum, scale) -> sum.addEntry(coordinate, scale);
      }
      case INDEX -> entry(node);
      case SUM -> sum(node);
      case PRODUCT -> product(node);
      case OVER -> {
        Form term = node.text().equals("sum") ? form(node.child(0)) : null;
        yield term == null ? null : (sum, scale) -> loops.run(node, () -> term.addTo(sum, scale));
      }
      default -> null;
    };
  }

  private @Nullable Block block(Node name) {
    return name.is(Kind.NAME) && !data.has(name.text()) ? variables.block(name.text()) : null;
  }

  private @Nullable Form entry(Node node) {
    Block block = block(node.child(0));
    IntSupplier position = block == null ? null : position(node, block.size(), block.lowest());
    if (block == null || position == null) {
      return null;
    }
    return (sum, scale) -> {
      int k = position.getAsInt();
      sum.addEntry(block.first() + Math.max(k, 0), k < 0 ? Double.NaN : scale);
    };
  }

  private @Nullable Form sum(Node node) {
    Form[] terms = new Form[node.children().size()];
    double[] signs = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = form(node.child(k));
      signs[k] = node.sign(k).equals("-") ? -1 : 1;
      if (terms[k] == null) {
        return null;
      }
    }
    return (sum, scale) -> {
      for (int k = 0; k < terms.length; k++) {
        terms[k].addTo(sum, signs[k] * scale);
      }
    };
  }

  private @Nullable Form product(Node node) {
    List<Node> others = new ArrayList<>();
    DoubleSupplier factor = factor(node, others);
    Form form =
        factor == null || others.isEmpty() || others.size() > 2
            ? null
            : others.size() == 1
                ? form(others.get(0))
                : rowTimesVector(others.get(0), others.get(1));
    return factor == null || form == null
        ? null
        : (sum, scale) -> form.addTo(sum, scale * factor.getAsDouble());
  }

  /**
   * The product of the factors that are numbers; null if another one divides, or goes entry by
   * entry.
   */
  private @Nullable DoubleSupplier factor(Node product, List<Node> others) {
    List<DoubleSupplier> above = new ArrayList<>();
    List<DoubleSupplier> below = new ArrayList<>();
    for (int k = 0; k < product.children().size(); k++) {
      DoubleSupplier number = number(product.child(k));
      boolean divides = product.sign(k).equals("/");
      if (number != null) {
        (divides ? below : above).add(number);
      } else if (divides || product.sign(k).equals(".*")) {
        return null;
      } else {
        others.add(product.child(k));
      }
    }
    DoubleSupplier[] numerator = above.toArray(DoubleSupplier[]::new);
    DoubleSupplier[] denominator = below.toArray(DoubleSupplier[]::new);
    if (numerator.length == 1 && denominator.length == 0) {
      DoubleSupplier only = numerator[0];
      return () -> finite(only.getAsDouble());
    }
    return () -> finite(times(numerator) / times(denominator));
  }

  private static double times(DoubleSupplier[] factors) {
    double product = 1;
    for (DoubleSupplier factor : factors) {
      product *= factor.getAsDouble();
    }
    return product;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** aᵢᵀx, aᵢx or xᵀaᵢ. */
  private @Nullable Form rowTimesVector(Node left, Node right) {
    boolean transposed = left.is(Kind.TRANSPOSE);
    Node first = transposed ? left.child(0) : left;
    boolean rowFirst = first.is(Kind.INDEX);
    Node row = rowFirst ? first : right;
    Block x = block(rowFirst ? right : first);
    if (x == null
        || !row.is(Kind.INDEX)
        || row.children().size() != 2
        || !(rowFirst || transposed)) {
      return null;
    }
    Tensor matrix = data.array(row.child(0).text());
    DoubleSupplier index = number(row.last());
    if (matrix == null
        || index == null
        || !matrix.size().isMatrix()
        || !x.size().equals(Size.vector(matrix.size().columns()))) {
      return null;
    }
    Size size = matrix.size();
    return (sum, scale) -> {
      int i = offset(index.getAsDouble(), 1, size.rows());
      sum.addNumber(i < 0 ? Double.NaN : 0);
      for (int j = 0; i >= 0 && j < size.columns(); j++) {
        sum.addEntry(x.first() + j, scale * matrix.number(i * size.columns() + j));
      }
    };
  }

  /** Of one entry, along the rows from 0; it gives −1 for an index that has none. */
  private @Nullable IntSupplier position(Node node, Size size, int lowest) {
    DoubleSupplier first = number(node.child(1));
    DoubleSupplier last = number(node.last());
    if (first == null || last == null || node.children().size() != (size.isMatrix() ? 3 : 2)) {
      return null;
    }
    if (!size.isMatrix()) {
      return () -> offset(first.getAsDouble(), lowest, size.count());
    }
    return () -> {
      int i = offset(first.getAsDouble(), lowest, size.rows());
      int j = offset(last.getAsDouble(), lowest, size.columns());
      return i < 0 || j < 0 ? -1 : i * size.columns() + j;
    };
  }

  private static int offset(double index, int lowest, int length) {
    int k = (int) (index - lowest);
    return k == index - lowest && k >= 0 && k < length ? k : -1;
  }

  /** Null unless the node is plainly one known number. */
  private @Nullable DoubleSupplier number(Node node) {
    switch (node.kind()) {
      case NUMBER -> {
        double value =
            node.value() == 0 && node.exact().signum() != 0 ? Double.NaN : finite(node.value());
        return () -> value;
      }
      case NAME -> {
        Bindings.Slot slot = values.slot(node.text());
        return Indices.isIndex(node) || values.has(node.text()) ? () -> slot.value : null;
      }
      case INDEX -> {
        Tensor given = node.child(0).is(Kind.NAME) ? data.array(node.child(0).text()) : null;
        IntSupplier position = given == null ? null : position(node, given.size(), 1);
        return given == null || position == null ? null : () -> entry(given, position.getAsInt());
      }
      case SUM -> {
        return total(node);
      }
      case PRODUCT -> {
        return node.has(this::isVariable) ? null : wholeProduct(node);
      }
      case POWER, CALL -> {
        return function(node);
      }
      default -> {
        return null;
      }
    }
  }

  private boolean isVariable(Node node) {
    return node.is(Kind.NAME) && (variables.has(node.text()) || block(node) != null);
  }

  private static double entry(Tensor given, int position) {
    return position < 0 ? Double.NaN : given.number(position);
  }

  private @Nullable DoubleSupplier wholeProduct(Node node) {
    List<Node> others = new ArrayList<>();
    DoubleSupplier product = factor(node, others);
    return others.isEmpty() ? product : null;
  }

  private @Nullable DoubleSupplier total(Node node) {
    DoubleSupplier[] terms = new DoubleSupplier[node.children().size()];
    double[] signs = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      terms[k] = number(node.child(k));
      signs[k] = node.sign(k).equals("-") ? -1 : 1;
      if (terms[k] == null) {
        return null;
      }
    }
    return () -> {
      double total = 0;
      for (int k = 0; k < terms.length; k++) {
        total += signs[k] * terms[k].getAsDouble();
      }
      return total;
    };
  }

  private @Nullable DoubleSupplier function(Node node) {
    Elementary function = Elementary.named(node.text()).orElse(null);
    DoubleSupplier first = number(node.child(0));
    DoubleSupplier last = node.is(Kind.POWER) ? number(node.last()) : first;
    if (first == null || last == null || (node.is(Kind.CALL) && function == null)) {
      return null;
    }
    if (function != null) {
      return () -> finite(function.value(first.getAsDouble()));
    }
    return node.child(0).is(Kind.NUMBER, "e")
        ? () -> finite(Math.exp(last.getAsDouble()))
        : () -> finite(new Monomial(last.getAsDouble()).value(first.getAsDouble()));
  }
}
