package org.penaltylab.formula.arrays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.arrays.Variables.Block;
import org.penaltylab.formula.guesses.Convention;
import org.penaltylab.formula.guesses.Dots;
import org.penaltylab.formula.guesses.DoubtfulNames;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Functions;
import org.penaltylab.formula.syntax.Lexer;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;

/**
 * Decides which subscripts are indices. x_i is a name of its own unless a loop binds i, or the rest
 * of the problem shows x to be a vector. An index that nothing binds makes a constraint a family.
 * Afterwards every index is a name that starts with #.
 */
final class Indices {

  private final Data data;
  private final Variables fixed;
  private final Dots dots;

  /** Declared, or indexed by a loop or by dots. */
  private final Set<String> vectors = new HashSet<>();

  private final Set<String> matrices = new HashSet<>();

  /** Used with a number, as in x1, or whole in a formula with vectors. */
  private final Set<String> likelyVectors = new HashSet<>();

  /** Used as in x_ij, where nothing binds i and j. */
  private final Set<String> likelyMatrices = new HashSet<>();

  /** The names that stand without an index. */
  private final Set<String> bare = new HashSet<>();

  private final Set<String> inObjective = new HashSet<>();
  private final Map<String, Place> free = new LinkedHashMap<>();
  private boolean inConstraint;

  /**
   * The first formula is the objective. The variables are none, unless a built part fixed them. See
   * {@link Guess#TABLE_OF_ENTRIES}.
   */
  Indices(Data data, List<Node> formulas, Variables fixed) {
    this.data = data;
    this.fixed = fixed;
    dots = new Dots(data.vocabulary(), vectors);
    formulas.get(0).walk(node -> inObjective.add(node.text()));
    Map<String, Set<String>> numbers = new HashMap<>();
    for (Node formula : formulas) {
      for (Node filled : dots.constraint(formula)) {
        survey(filled, Set.of(), hasArrays(filled, data), numbers);
      }
    }
    numbers.forEach(
        (stem, indices) -> {
          if (!indices.equals(Set.of("0")) && !data.hasNumbered(stem)) {
            likelyVectors.add(stem);
          }
          boolean pairs = indices.stream().allMatch(Convention.ROW_AND_COLUMN::fits);
          boolean table =
              indices.containsAll(List.of("11", "12", "21"))
                  && bare.contains(stem)
                  && !inObjective.contains(stem);
          if (pairs
              && !data.has(stem)
              && (table || formulas.stream().anyMatch(line -> ordersMatrix(line, stem)))) {
            matrices.add(stem);
          }
        });
  }

  /** Whether the formula has anything but numbers and names of numbers. */
  static boolean hasArrays(Node formula, Data data) {
    return formula.has(
        node ->
            switch (node.kind()) {
              case INDEX, TRANSPOSE, NORM, MATRIX, OVER, SPACE -> true;
              case CALL ->
                  !Functions.isEntrywise(node.text())
                      && !node.text().equals("atan2")
                      && (node.children().size() == 1 || node.text().equals("dot"));
              case NAME -> data.array(node.text()) != null;
              default -> false;
            });
  }

  /** Whether the constraint is X ⪰ … for a capital X, which is a matrix if X12 stands beside it. */
  static boolean ordersMatrix(Node constraint, String name) {
    return Convention.MATRIX.fits(name)
        && constraint.signs().stream().anyMatch(Token::isSemidefinite)
        && constraint.children().stream().anyMatch(side -> side.is(Kind.NAME, name));
  }

  static boolean isIndex(Node node) {
    return node.is(Kind.NAME) && node.text().startsWith("#");
  }

  private void survey(
      Node node, Set<String> outer, boolean arrays, Map<String, Set<String>> numbers) {
    Set<String> bound = withIndicesOf(node, outer);
    List<Node> children = node.children();
    if (node.is(Kind.SPACE) && !children.isEmpty()) {
      (children.size() == 2 ? matrices : vectors).add(node.text());
      bare.add(node.text());
    } else if (node.is(Kind.INDEX) && node.child(0).is(Kind.NAME)) {
      (children.size() == 3 ? matrices : vectors).add(node.child(0).text());
      children = node.rest();
    } else if (node.is(Kind.INDEX) && node.child(0).is(Kind.INDEX)) {
      matrices.add(node.child(0).child(0).text());
    } else if (node.is(Kind.NAME) && !data.has(node.text())) {
      Name name = Name.of(node.text());
      String letters = letters(name);
      if (name.isNumbered()) {
        numbers.computeIfAbsent(name.stem(), stem -> new HashSet<>()).add(name.index());
      } else if (isBound(letters, bound)) {
        (letters.length() == 2 ? matrices : vectors).add(name.stem());
      } else if (letters.length() == 2
          && Convention.INDICES.fits(letters)
          && !inObjective.contains(node.text())) {
        likelyMatrices.add(name.stem());
      } else {
        bare.add(node.text());
        if (arrays) {
          likelyVectors.add(node.text());
        }
      }
    }
    for (Node child : children) {
      survey(child, bound, arrays, numbers);
    }
  }

  private static Set<String> withIndicesOf(Node node, Set<String> outer) {
    if (!node.hasLoop()) {
      return outer;
    }
    Set<String> bound = new HashSet<>(outer);
    node.rest().stream().filter(Node::isRange).forEach(range -> bound.add(range.text()));
    return bound;
  }

  /** The one or two characters of a subscript that could be indices; else none. */
  private static String letters(Name name) {
    return name.subscript().matches("[\\p{L}\\d]{1,2}") ? name.subscript() : "";
  }

  /** Whether one of them is bound, and the other could be an index too. */
  private static boolean isBound(String letters, Set<String> bound) {
    List<String> each = letters.chars().mapToObj(Character::toString).toList();
    return each.stream().anyMatch(bound::contains)
        && each.stream().allMatch(one -> bound.contains(one) || Convention.POSITION.fits(one));
  }

  Node objective(Node formula) {
    inConstraint = false;
    free.clear();
    Node bound = bind(dots.filled(formula), Set.of());
    refuseFree(free.keySet());
    return bound;
  }

  /** {@link Guess#FREE_INDEX}. */
  List<Node> constraint(Node formula) {
    inConstraint = true;
    List<Node> constraints = new ArrayList<>();
    for (Node filled : dots.constraint(formula)) {
      free.clear();
      Node bound = bind(filled, Set.of());
      if (!free.isEmpty()) {
        Set<String> twice = new HashSet<>();
        filled.walk(
            node -> {
              // The i of "j ≠ i" is for an outer loop to bind.
              if (node.hasLoop() && !node.last().is(Kind.COMPARISON)) {
                twice.addAll(withIndicesOf(node, Set.of()));
              }
            });
        refuseFree(twice);
        bound =
            bind(
                overFree(
                    filled.is(Kind.FAMILY)
                        ? filled
                        : Node.of(Kind.FAMILY, filled.place(), "", filled)),
                Set.of());
      }
      constraints.add(bound);
    }
    return constraints;
  }

  private void refuseFree(Set<String> letters) {
    free.forEach(
        (letter, place) -> {
          if (letters.contains(letter)) {
            throw place.error(
                "No sum gives the index " + letter + " its values here.",
                "A sum ends at the next + or -, so put its terms in brackets: sum_{i=1}^n (x_i^2 - x_i).");
          }
        });
  }

  /** The loop with the free indices put first. */
  private Node overFree(Node looped) {
    List<Node> loop = new ArrayList<>();
    free.forEach((letter, place) -> loop.add(Node.of(Kind.SPAN, place, letter)));
    loop.addAll(looped.rest());
    return Node.looped(looped.kind(), looped.place(), looped.text(), looped.child(0), loop);
  }

  private Node bind(Node node, Set<String> bound) {
    return switch (node.kind()) {
      case NAME -> name(node, bound);
      case INDEX -> index(node, bound);
      case OVER, FAMILY -> loop(node, bound);
      case PRODUCT -> withOnes(node.map(child -> bind(child, bound)));
      default -> node.map(child -> bind(child, bound));
    };
  }

  /** {@link Guess#SUM_WITHOUT_LIMITS}. */
  private Node loop(Node node, Set<String> outer) {
    if (node.children().size() == 1) {
      // A ∑ without limits runs over the indices that its term leaves free, or over a vector.
      Map<String, Place> others = new LinkedHashMap<>(free);
      boolean before = inConstraint;
      free.clear();
      inConstraint = true;
      Node body = bind(node.child(0), outer);
      Node over = overFree(node);
      free.clear();
      free.putAll(others);
      inConstraint = before;
      return over.children().size() == 1
          ? Node.of(Kind.CALL, node.place(), node.text(), body)
          : loop(over, outer);
    }
    Set<String> bound = new HashSet<>(outer);
    List<Node> loop = new ArrayList<>();
    for (Node part : node.rest()) {
      Node values = part.map(child -> subscript(child, bound));
      boolean chooses = part.children().isEmpty() && node.last().is(Kind.COMPARISON);
      if (!part.isRange()) {
        loop.add(values);
      } else if (bound.add(part.text()) || !chooses) {
        loop.add(Node.of(part.kind(), part.place(), "#" + part.text(), values.children()));
      }
    }
    return Node.looped(node.kind(), node.place(), node.text(), bind(node.child(0), bound), loop);
  }

  /** An expression that stands for an index. */
  private Node subscript(Node node, Set<String> bound) {
    Node result = bind(node, bound);
    result.walk(
        part -> {
          if (part.is(Kind.NAME)
              && Convention.SUBSCRIPT.fits(part.text())
              && !data.has(part.text())) {
            free.putIfAbsent(part.text(), part.place());
          }
        });
    return result;
  }

  /**
   * {@link Guess#JOINED_INDEX}, {@link Guess#ROW_AND_COLUMN} and {@link Guess#SUBSCRIPT_AS_NAME}.
   */
  private Node name(Node node, Set<String> bound) {
    String text = node.text();
    Place place = node.place();
    if (bound.contains(text)) {
      return Node.name(place, "#" + text);
    }
    Name name = Name.of(text);
    String stem = arrayCalled(name.stem());
    String letters = letters(name);
    if (data.array(text) != null || vectors.contains(text) || matrices.contains(text)) {
      return node;
    }
    if (text.length() == 2 && letters.isEmpty() && bound.contains(text.substring(1))) {
      return entry(place, arrayCalled(text.substring(0, 1)), text.substring(1), bound);
    }
    if (name.isNumbered() && (data.array(stem) != null || isMatrix(stem))) {
      Tensor given = data.array(stem);
      boolean two =
          Convention.ROW_AND_COLUMN.fits(name.index())
              && !place.isAt(name.stem() + "[")
              && (given == null
                  || (given.size().isMatrix() && given.size().rows() < name.number()));
      return two
          ? entry(place, stem, name.index(), bound)
          : Node.of(
              Kind.INDEX, place, "[", Node.name(place, stem), Node.number(place, name.number()));
    }
    if (text.matches("\\D+\\d{1,9}_\\d{1,9}") && (isArray(stem) && !vectors.contains(stem))) {
      Node row = Node.number(place, name.number());
      Node column = Node.number(place, Integer.parseInt(name.tail().substring(1)));
      return Node.of(Kind.INDEX, place, "[", Node.name(place, stem), row, column);
    }
    boolean likely =
        inConstraint
            && Convention.INDICES.fits(letters)
            && !inObjective.contains(text)
            && (likelyVectors.contains(stem) || fixed.block(stem) != null);
    boolean single =
        letters.length() == 1
            || (!letters.isEmpty()
                && letters
                    .chars()
                    .mapToObj(Character::toString)
                    .allMatch(Convention.POSITION::fits));
    if (isBound(letters, bound) || likely || (single && isArray(stem))) {
      return entry(place, stem, letters, bound);
    }
    DoubtfulNames.refuseWord(node);
    return node;
  }

  private boolean isMatrix(String stem) {
    Block block = fixed.block(stem);
    return matrices.contains(stem)
        || likelyMatrices.contains(stem)
        || (block != null && block.size().columns() > 1);
  }

  private boolean isArray(String stem) {
    return data.array(stem) != null || vectors.contains(stem) || matrices.contains(stem);
  }

  /** aᵢ is a row of A, unless a has a meaning of its own. See {@link Guess#ROW_OF_A_MATRIX}. */
  private String arrayCalled(String stem) {
    String capital = stem.toUpperCase(Locale.ROOT);
    Tensor rows = stem.length() == 1 ? data.array(capital) : null;
    boolean taken = data.has(stem) || bare.contains(stem) || fixed.block(stem) != null;
    return rows != null && rows.size().isMatrix() && !taken ? capital : stem;
  }

  private Node entry(Place place, String stem, String letters, Set<String> bound) {
    List<Node> indices = new ArrayList<>();
    letters
        .chars()
        .forEach(c -> indices.add(subscript(data.vocabulary().letter(place, (char) c), bound)));
    return Node.looped(Kind.INDEX, place, "_", Node.name(place, stem), indices);
  }

  private Node index(Node node, Set<String> bound) {
    Node base = node.child(0);
    boolean plain = base.is(Kind.NAME) && Name.of(base.text()).stem().equals(base.text());
    base = plain ? Node.name(base.place(), arrayCalled(base.text())) : bind(base, bound);
    Tensor given = data.array(base.text());
    boolean matrix = given == null ? isMatrix(base.text()) : given.size().isMatrix();
    // In a matrix, x_{2j} is no product.
    boolean two =
        matrix
            && node.text().equals("_")
            && node.children().size() == 2
            && node.last().isJoinedPair();
    List<Node> typed = two ? node.last().children() : node.rest();
    List<Node> indices = new ArrayList<>();
    Name name = Name.of(base.is(Kind.NAME) ? base.text() : "");
    if (name.isNumbered() && base.place().isAt(name.stem() + "[") && given == null) {
      indices.add(Node.number(base.place(), name.number()));
      base = Node.name(base.place(), name.stem());
    } else if (base.is(Kind.INDEX) && base.children().size() == 2 && typed.size() == 1) {
      indices.add(base.child(1));
      base = base.child(0);
    }
    typed.forEach(index -> indices.add(subscript(index, bound)));
    return Node.looped(Kind.INDEX, node.place(), node.text(), base, indices);
  }

  /**
   * 𝟏ᵀu, 1ᵀu and eᵀu are the sums of u's columns, and U𝟏 those of U's rows. See {@link
   * Guess#VECTOR_OF_ONES}.
   */
  private static Node withOnes(Node product) {
    List<Node> factors = new ArrayList<>();
    List<Token> signs = new ArrayList<>();
    for (int k = 0; k < product.children().size(); k++) {
      Node factor = product.child(k);
      boolean multiplies = k > 0 && !product.sign(k).equals("/");
      Node last = multiplies ? factors.get(factors.size() - 1) : factor;
      if (multiplies && last.is(Kind.TRANSPOSE) && isOnes(last.child(0))) {
        factors.set(
            factors.size() - 1, Node.of(Kind.CALL, last.place(), Functions.COLUMN_SUMS, factor));
      } else if (multiplies && factor.is(Kind.NAME, Lexer.ONES)) {
        factors.set(factors.size() - 1, Node.of(Kind.CALL, last.place(), Functions.ROW_SUMS, last));
      } else {
        factors.add(factor);
        signs.add(product.signs().get(k));
      }
    }
    return Node.joined(Kind.PRODUCT, product.place(), factors, signs);
  }

  private static boolean isOnes(Node node) {
    return node.is(Kind.NAME, Lexer.ONES) || node.is(Kind.NUMBER, "1") || node.is(Kind.NUMBER, "e");
  }
}
