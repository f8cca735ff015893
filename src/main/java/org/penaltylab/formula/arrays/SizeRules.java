package org.penaltylab.formula.arrays;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;

/** What each operation shows of the sizes of the names in it. {@link Inference} weighs that. */
final class SizeRules {
  /** How well a size is founded. */
  private enum Evidence {
    /** The b of A x − b, which may be a number, a vector, or data that were forgotten. */
    NONE,
    /** The s of A x + s = b. */
    SLACK,
    /** The x of x − a, the only variable there. */
    ALONE,
    /** The x of A x. */
    CERTAIN
  }

  private record Candidate(Size size, Evidence evidence) {}

  final Map<String, Size> sizes = new HashMap<>();
  final Set<String> scalars = new HashSet<>();

  private final Data data;
  private final Set<String> counts;
  private final Expansion numbers;

  /** Transposed, summed or the like, so surely vectors. */
  private final Set<String> wanted = new HashSet<>();

  /** Part of something that has to be a vector, whose size is not known. */
  private final Set<String> inside = new HashSet<>();

  private final Map<String, Candidate> guesses = new LinkedHashMap<>();

  /** Those that stand alone in a bound, as s does in s ≥ 0. */
  private final Set<String> bounded = new HashSet<>();

  /** The X of tr(X) and of "X psd". */
  private final Set<String> squares = new HashSet<>();

  private boolean inEquation;

  SizeRules(Data data, Set<String> counts, Expansion numbers) {
    this.data = data;
    this.counts = counts;
    this.numbers = numbers;
  }

  /** Grows whenever something is settled. */
  int knowledge() {
    return sizes.size() + scalars.size() + wanted.size();
  }

  void startRound() {
    inside.clear();
    guesses.clear();
  }

  boolean isSettled(String name) {
    return sizes.containsKey(name) || scalars.contains(name);
  }

  boolean isInVector(String name) {
    return wanted.contains(name) || inside.contains(name) || isBesideVector(name);
  }

  boolean isBesideVector(String name) {
    return guesses.containsKey(name);
  }

  boolean isVariable(Node node) {
    return node.is(Kind.NAME)
        && !Indices.isIndex(node)
        && !data.has(node.text())
        && !counts.contains(node.text())
        && !node.text().equals(Lexer.ONES);
  }

  private boolean isOpen(Node node) {
    return isVariable(node) && !isSettled(node.text()) && !Name.of(node.text()).isNumbered();
  }

  /**
   * Takes the sizes of variables that stand alone beside a vector, or of slacks. See {@link
   * Guess#VECTOR_BESIDE_A_VECTOR} and {@link Guess#SLACK}.
   */
  boolean acceptGuesses(boolean slacks) {
    int before = sizes.size();
    guesses.forEach(
        (name, guess) -> {
          if (guess.evidence == Evidence.ALONE
              || (slacks && guess.evidence == Evidence.SLACK && bounded.contains(name))) {
            sizes.putIfAbsent(name, guess.size);
          }
        });
    return sizes.size() > before;
  }

  void want(Node node) {
    if (isOpen(node)) {
      wanted.add(node.text());
    }
  }

  /**
   * The names that stand in it as single numbers are such. See {@link
   * Guess#NUMBER_BESIDE_A_VECTOR}.
   */
  void expectScalar(Node node) {
    switch (node.kind()) {
      case NAME -> {
        if (isOpen(node) && !wanted.contains(node.text())) {
          scalars.add(node.text());
        }
      }
      case OVER -> expectScalar(node.child(0));
      case SUM, POWER, PRODUCT, CALL -> {
        boolean arrays =
            node.is(Kind.PRODUCT) && node.children().stream().anyMatch(this::mayBeArray);
        if (!arrays && (!node.is(Kind.CALL) || isEntrywise(node))) {
          node.children().forEach(this::expectScalar);
        }
      }
      default -> {}
    }
  }

  private boolean mayBeArray(Node factor) {
    Size size = size(factor);
    return size == null
        ? factor.has(part -> part.is(Kind.TRANSPOSE) || wanted.contains(part.text()))
        : !size.isScalar();
  }

  private static boolean isEntrywise(Node call) {
    return Functions.isEntrywise(call.text())
        || (call.children().size() > 1 && !call.text().equals("dot") && !isPNorm(call));
  }

  /** norm(x, 1) is √(x² + 1) only if x turns out to be one number. */
  private static boolean isPNorm(Node call) {
    return call.text().equals("norm") && call.children().size() == 2 && call.last().is(Kind.NUMBER);
  }

  void read(Node formula) {
    size(formula);
  }

  /**
   * What has a trace is square, which makes the X of tr(C X) a matrix where C X makes it a vector.
   * See {@link Guess#MATRIX_IN_A_TRACE}.
   */
  void readTrace(Node node) {
    if ((node.is(Kind.CALL, "trace")
            || (node.is(Kind.COMPARISON) && node.sign(0).equals(Token.PSD)))
        && node.child(0).is(Kind.NAME)) {
      squares.add(node.child(0).text());
    }
    if (!node.is(Kind.CALL, "trace") || !node.child(0).is(Kind.PRODUCT)) {
      return;
    }
    List<Node> factors =
        node.child(0).children().stream().filter(factor -> !isNumber(factor)).toList();
    for (int k = 0; k < factors.size() && factors.size() > 1; k++) {
      Node before = factors.get((k + factors.size() - 1) % factors.size());
      Node after = factors.get((k + 1) % factors.size());
      Size left = before.has(this::isOpen) ? null : size(before);
      Size right = after.has(this::isOpen) ? null : size(after);
      if (left != null && right != null && left.isMatrix() && right.isMatrix()) {
        suggest(
            factors.get(k),
            Size.of(/* rows= */ left.columns(), /* columns= */ right.rows(), node.place()),
            Evidence.CERTAIN,
            true);
      }
    }
  }

  /** Null while it is not known. */
  @Nullable Size size(Node node) {
    return switch (node.kind()) {
      case NAME -> name(node);
      case INDEX -> index(node);
      case SUM, POWER -> common(node.children());
      case COMPARISON -> comparison(node);
      case PRODUCT -> product(node);
      case TRANSPOSE -> {
        Size size = vector(node.child(0));
        yield size == null ? null : size.transposed();
      }
      case NORM -> scalarOf(node.child(0));
      case CALL -> call(node);
      case OVER -> node.text().equals("list") ? evaluated(node) : size(node.child(0));
      case MATRIX -> matrix(node);
      case FAMILY, MEMBER, EITHER -> {
        node.children().stream().filter(child -> !child.isRange()).forEach(this::size);
        yield Size.SCALAR;
      }
      default -> Size.SCALAR;
    };
  }

  private @Nullable Size name(Node node) {
    Tensor given = data.array(node.text());
    if (given != null) {
      return given.size();
    }
    return isOpen(node) ? null : sizes.getOrDefault(node.text(), Size.SCALAR);
  }

  private @Nullable Size index(Node node) {
    Size base = vector(node.child(0));
    boolean row = node.children().size() == 2 || node.last().is(Kind.ALL);
    if (base == null || !base.isMatrix()) {
      return node.has(part -> part.is(Kind.ALL)) ? null : Size.SCALAR;
    }
    return row
        ? Size.vector(base.columns())
        : node.child(1).is(Kind.ALL) ? Size.vector(base.rows()) : Size.SCALAR;
  }

  /** The size of something that has to be a vector. */
  private @Nullable Size vector(Node node) {
    want(node);
    Size size = size(node);
    if (size == null) {
      markInside(node);
    }
    return size;
  }

  private void markInside(Node node) {
    node.walk(
        part -> {
          if (isOpen(part)) {
            inside.add(part.text());
          }
        });
  }

  private Size scalarOf(Node vector) {
    vector(vector);
    return Size.SCALAR;
  }

  /** The size of a value without variables. */
  private @Nullable Size evaluated(Node node) {
    boolean known =
        !node.has(
            part ->
                isVariable(part)
                    || (part.is(Kind.NAME)
                        && counts.contains(part.text())
                        && !numbers.values().has(part.text())));
    if (node.is(Kind.OVER)) {
      size(node.child(0));
    }
    Set<String> bound = new HashSet<>();
    node.walk(part -> bound.add(part.isRange() ? part.text() : ""));
    return known && !node.has(part -> Indices.isIndex(part) && !bound.contains(part.text()))
        ? numbers.of(node).size()
        : null;
  }

  /**
   * An open name in brackets is one number, unless something else says more. See {@link
   * Guess#NUMBERS_IN_BRACKETS}.
   */
  private @Nullable Size matrix(Node node) {
    int columns = 0;
    int rows = 0;
    for (Node row : node.children()) {
      int width = 0;
      int height = 1;
      for (Node entry : row.children()) {
        Size size = size(entry);
        if (size == null
            && entry.has(part -> part.is(Kind.OVER, "list") || wanted.contains(part.text()))) {
          return null;
        }
        width += size == null ? 1 : size.isMatrix() ? size.columns() : size.count();
        height = size != null && size.isMatrix() ? size.rows() : height;
      }
      boolean column = height == 1 && (node.children().size() == 1 || row.children().size() == 1);
      rows += column ? width : height;
      columns = column ? 1 : width;
    }
    return new Size(rows, columns);
  }

  private @Nullable Size call(Node node) {
    Node first = node.child(0);
    if (node.text().equals("norm")) {
      node.children().forEach(this::size);
      return Size.SCALAR;
    }
    if (isEntrywise(node)) {
      return common(node.children());
    }
    switch (node.text()) {
      case "ones", "zeros", "eye" -> {
        return evaluated(node);
      }
      case "dot" -> {
        for (int k = 0; k < 2; k++) {
          Size size = vector(node.child(k));
          if (size != null) {
            suggest(
                node.child(1 - k),
                size,
                node.child(k).has(this::isVariable) ? Evidence.NONE : Evidence.CERTAIN,
                false);
          }
        }
        return Size.SCALAR;
      }
      case Functions.ROW_SUMS -> {
        Size size = size(first);
        return size == null ? null : Size.vector(size.rows());
      }
      case Functions.COLUMN_SUMS, "diag" -> {
        Size size = vector(first);
        if (size == null || !node.text().equals("diag")) {
          return size == null ? null : size.isMatrix() ? new Size(1, size.columns()) : Size.SCALAR;
        }
        return size.isMatrix()
            ? Size.vector(size.rows())
            : Size.of(size.count(), size.count(), node.place());
      }
      default -> {
        return scalarOf(first);
      }
    }
  }

  private @Nullable Size comparison(Node node) {
    List<Node> varying =
        node.children().stream().filter(side -> side.has(this::isVariable)).toList();
    if (varying.size() == 1 && varying.get(0).is(Kind.NAME)) {
      bounded.add(varying.get(0).text());
    }
    inEquation = node.sign(0).equals("=");
    Size size = common(node.children());
    inEquation = false;
    return size;
  }

  /** The size of operands that are combined entry by entry. */
  private @Nullable Size common(List<Node> operands) {
    Size array = null;
    boolean open = false;
    boolean[] unknown = new boolean[operands.size()];
    for (int k = 0; k < unknown.length; k++) {
      Size size = size(operands.get(k));
      unknown[k] = size == null;
      open |= size == null;
      array = array == null && size != null && !size.isScalar() ? size : array;
    }
    if (array == null) {
      return open ? null : Size.SCALAR;
    }
    Evidence evidence = evidence(operands, Evidence.ALONE);
    for (int k = 0; k < unknown.length; k++) {
      if (unknown[k]) {
        suggest(operands.get(k), array, evidence, true);
      }
    }
    return array;
  }

  private Evidence evidence(List<Node> operands, Evidence ifAlone) {
    boolean alone = operands.stream().filter(operand -> operand.has(this::isVariable)).count() == 1;
    return alone ? ifAlone : inEquation ? Evidence.SLACK : Evidence.NONE;
  }

  private @Nullable Size product(Node node) {
    Size array = Size.SCALAR;
    boolean ofData = true;
    Node pending = null;
    for (int k = 0; k < node.children().size(); k++) {
      Node factor = node.child(k);
      Size size = size(factor);
      boolean entrywise = node.sign(k).equals(".*") || node.sign(k).equals("/");
      if (size == null) {
        if (array != null && !array.isScalar()) {
          boolean row = array.columns() > 1 && !entrywise;
          Evidence evidence = !ofData ? Evidence.NONE : row ? Evidence.CERTAIN : Evidence.ALONE;
          suggest(
              factor, row ? Size.vector(array.columns()) : array, evidence, ofData || entrywise);
        }
        pending = factor;
        array = null;
      } else if (!size.isScalar()) {
        boolean given = !factor.has(this::isVariable);
        boolean inner =
            node.sign(k).equals("·") && pending != null && wanted.contains(pending.text());
        if (pending != null && (pending.is(Kind.TRANSPOSE) || inner || entrywise || !given)) {
          Size fitting =
              entrywise ? size : new Size(1, size.isMatrix() ? size.rows() : size.count());
          suggest(
              pending,
              fitting,
              !given ? Evidence.NONE : entrywise ? Evidence.ALONE : Evidence.CERTAIN,
              given || entrywise);
        }
        ofData = given && (ofData || Size.SCALAR.equals(array));
        pending = null;
        if (array != null) {
          Size left = array.before(size);
          array =
              array.isScalar() || entrywise
                  ? size
                  : new Size(left.rows(), size.after(left).columns());
        }
      }
    }
    if (array == null && node.children().stream().anyMatch(factor -> factor.is(Kind.TRANSPOSE))) {
      markInside(node);
    }
    return array;
  }

  /**
   * Something of unknown size meets a vector. If it is surely a vector itself, it takes the size
   * where {@code fits} says so; not in cᵀx, where c is rather data that were forgotten.
   */
  private void suggest(Node node, Size size, Evidence evidence, boolean fits) {
    switch (node.kind()) {
      case NAME -> {
        Size own =
            size.isMatrix()
                ? size
                : Size.of(
                    size.count(), squares.contains(node.text()) ? size.count() : 1, node.place());
        if (isOpen(node)
            && (evidence == Evidence.CERTAIN || (fits && wanted.contains(node.text())))) {
          sizes.put(node.text(), own);
        } else if (isOpen(node)) {
          guesses.merge(
              node.text(),
              new Candidate(own, evidence),
              (a, b) -> a.evidence.compareTo(b.evidence) >= 0 ? a : b);
        }
      }
      case TRANSPOSE -> suggest(node.child(0), size.transposed(), evidence, fits);
      case SUM, POWER, CALL -> {
        if (!node.is(Kind.CALL) || isEntrywise(node)) {
          Evidence each = evidence(node.children(), evidence);
          node.children().forEach(child -> suggest(child, size, each, fits));
        }
      }
      case PRODUCT -> {
        List<Node> varying = node.children().stream().filter(factor -> !isNumber(factor)).toList();
        if (varying.size() == 1) {
          suggest(varying.get(0), size, evidence, fits);
        } else if (varying.stream().allMatch(this::isOpen)) {
          varying.forEach(factor -> suggest(factor, size, Evidence.NONE, false));
        }
      }
      default -> {}
    }
  }

  /** Whether it is plain at a glance that this is one number. */
  private boolean isNumber(Node node) {
    return !node.has(
        part -> part.is(Kind.MATRIX) || (part.is(Kind.NAME) && !Size.SCALAR.equals(name(part))));
  }
}
