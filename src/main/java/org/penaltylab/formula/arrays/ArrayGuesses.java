package org.penaltylab.formula.arrays;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.guesses.Notes;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;

/** The rules of {@link Guess} that need the sizes of the operands. */
final class ArrayGuesses {
  private static final Set<String> REDUCTIONS = Set.of("sum", "mean", "prod", "max", "min");

  private final Notes notes = new Notes();

  /** A loop comes to the same node at every step. */
  private final Set<Node> noted = Collections.newSetFromMap(new IdentityHashMap<>());

  List<String> notes() {
    return notes.lines();
  }

  private void note(Guess rule, Node node, Object... details) {
    if (noted.add(node)) {
      notes.add(rule, node.place(), node.place().bracketed(), details);
    }
  }

  /**
   * Whether factor k of a product goes entry by entry. Of two columns, the first is a row only
   * where nothing else can be meant. See {@link Guess#ENTRYWISE_IN_A_SUM}.
   *
   * @param sum the sum(…) that the product stands in, if any
   */
  boolean isEntrywise(Node product, int k, Size left, Size right, @Nullable Node sum) {
    String sign = product.sign(k);
    Node before = product.child(k - 1);
    Node factor = product.child(k);
    if (sign.equals(".*")) {
      return true;
    }
    if (left.columns() > 1 || right.columns() > 1) {
      boolean alike = left.isMatrix() && left.equals(right) && !sign.equals("·");
      if (sum == null || !alike || before.is(Kind.TRANSPOSE) || factor.is(Kind.TRANSPOSE)) {
        return false;
      }
      if (left.rows() != left.columns()
          || isFunctionOf(factor, before)
          || isFunctionOf(before, factor)) {
        return true;
      }
      note(Guess.MATRIX_PRODUCT_IN_A_SUM, sum);
      return false;
    }
    boolean row =
        before.is(Kind.INDEX)
            || before.is(Kind.MATRIX)
            || (before.is(Kind.NAME) && Convention.MATRIX.fits(before.text()));
    if (row || sign.equals("·") || sum != null || (sign.isEmpty() && factor.is(Kind.NAME))) {
      return sum != null && !row && !sign.equals("·");
    }
    throw product
        .signs()
        .get(k)
        .place()
        .error(
            "Two vectors have two products.",
            "Write a' b for the inner one, or a .* b for the one entry by entry.");
  }

  /** The log(P) beside P: nobody multiplies a matrix by the logarithms of its own entries. */
  private static boolean isFunctionOf(Node factor, Node other) {
    Set<String> names = new HashSet<>();
    other.walk(node -> names.add(node.is(Kind.NAME) ? node.text() : ""));
    return factor.has(
        call ->
            call.is(Kind.CALL)
                && Functions.isEntrywise(call.text())
                && call.has(node -> node.is(Kind.NAME) && names.contains(node.text())));
  }

  void power(Node power, Size base, @Nullable Node sum) {
    if (!base.isMatrix()) {
      return;
    }
    if (sum == null) {
      throw power
          .place()
          .error("A matrix has no powers here.", "Write Q Q, or give its inverse as data.");
    }
    Node exponent = power.last();
    boolean inverse =
        exponent.is(Kind.SUM) ? exponent.child(0).value() == 1 : exponent.value() == -1;
    if (inverse && base.rows() == base.columns()) {
      note(Guess.INVERSE_IN_A_SUM, sum);
    }
  }

  /** The parts are without the p of a norm(x, p). */
  void norm(Node norm, List<Tensor> parts) {
    Node last = norm.last();
    if (parts.size() == 2
        && parts.get(0).size().isScalar()
        && (last.is(Kind.NUMBER, "1") || last.is(Kind.NUMBER, "2"))) {
      note(Guess.NORM_OF_TWO_NUMBERS, norm, last.text());
    }
  }

  /**
   * @param reduction the innermost function around it that makes one number of a vector, or empty
   */
  void call(Node call, Size argument, String reduction) {
    boolean bars = call.place().isAt("|") || call.place().isAt("\\");
    if (call.text().equals("abs") && bars && !argument.isScalar() && reduction.isEmpty()) {
      note(Guess.BARS_OF_A_VECTOR, call);
    } else if (reduction.equals("trace")
        && argument.isMatrix()
        && Functions.isEntrywise(call.text())) {
      note(Guess.FUNCTION_OF_A_MATRIX, call);
    } else if (argument.isScalar()
        && call.children().size() == 1
        && REDUCTIONS.contains(call.text())
        && call.has(
            node ->
                node.is(Kind.INDEX)
                    || (node.is(Kind.NAME) && !Name.of(node.text()).tail().isEmpty()))
        && !call.child(0).has(node -> node.is(Kind.ALL) || node.hasLoop())) {
      note(Guess.SUM_OF_ONE_NUMBER, call, call.text());
    }
  }

  /** In a product that is a vector, the aⱼ of aⱼxⱼ is a column in many books. */
  void scaled(Node product, Function<Node, Size> sizeOfName) {
    List<Node> entries =
        product.children().stream()
            .filter(factor -> factor.is(Kind.INDEX, "_") && factor.children().size() == 2)
            .filter(factor -> factor.child(0).is(Kind.NAME) && Indices.isIndex(factor.last()))
            .toList();
    for (Node entry : entries) {
      Size size = sizeOfName.apply(entry.child(0));
      if (entries.size() > 1
          && size.isMatrix()
          && size.rows() == size.columns()
          && noted.add(entry)) {
        String quoted =
            entry
                .place()
                .upTo(entry.place(), "a_{j}".length())
                .replaceFirst("(.(_\\{.}|_?.)).*", "$1");
        notes.add(Guess.ROW_OR_COLUMN, entry.place(), quoted, entry.child(0));
      }
    }
  }

  /** MATLAB's sum(X) = d is about the columns of X. */
  void comparison(Node comparison, Function<Node, Size> sizeOfName) {
    boolean vector =
        comparison.children().stream()
            .anyMatch(
                side ->
                    side.is(Kind.MATRIX)
                        || (side.is(Kind.NAME) && !sizeOfName.apply(side).isScalar()));
    for (Node side : comparison.children()) {
      if (vector
          && side.is(Kind.CALL, "sum")
          && side.child(0).is(Kind.NAME)
          && sizeOfName.apply(side.child(0)).isMatrix()) {
        note(Guess.SUM_OF_A_MATRIX, side, side.child(0));
      }
    }
  }

  /**
   * Given vectors of one length or in brackets of their own, which are the rows or columns of a
   * matrix in other languages.
   */
  void literal(Node matrix, List<Tensor> parts, Size whole) {
    Size first = parts.get(0).size();
    boolean nested =
        matrix.children().stream()
            .flatMap(row -> row.children().stream())
            .anyMatch(entry -> entry.is(Kind.MATRIX));
    if (parts.size() > 1
        && !whole.isMatrix()
        && (nested || !first.isScalar())
        && parts.stream()
            .allMatch(
                part -> part.isConstant() && (nested || part.size().count() == first.count()))) {
      note(Guess.JOINED_VECTORS, matrix, whole.count());
    }
  }
}
