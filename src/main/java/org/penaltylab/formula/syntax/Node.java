package org.penaltylab.formula.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.penaltylab.formula.Place;

/**
 * A formula as it was typed. Sums and products are flat, so only nesting makes the tree deep.
 *
 * @param signs what stands before each child of a sum or product, or between those of a comparison
 * @param exact the value of a number, as typed
 * @param value the double nearest to it
 */
public record Node(
    Kind kind,
    Place place,
    String text,
    List<Node> children,
    List<Token> signs,
    BigDecimal exact,
    double value) {
  public enum Kind {
    /** The text is what to show for it. */
    NUMBER,
    NAME,
    /** A base and its indices; the text is [ or _. */
    INDEX,
    /** The colon of A[i, :]. */
    ALL,
    SUM,
    /** The signs are "" for none, *, ·, / and .* for entry by entry. */
    PRODUCT,
    POWER,
    /** The text is T if it could as well be a power of a variable T. */
    TRANSPOSE,
    /** The text names the function. */
    CALL,
    /** The text is its subscript, or empty. */
    NORM,
    /** The sum, prod, max, min or list of the first child, over the loop that the others are. */
    OVER,
    /** Its children are rows. */
    MATRIX,
    ROW,
    DOTS,
    /** An index with its first, perhaps its second, and its last value; or with none of them. */
    SPAN,
    /** A parameter that takes all real values between two ends. */
    INTERVAL,
    /** An index with all its values. */
    LISTED,
    /** A chain of sides. In a loop, it chooses among the values of the indices. */
    COMPARISON,
    /** The first child is one of the others; if there are none, it is an integer. */
    MEMBER,
    /** Constraints of which one has to hold. */
    EITHER,
    /** A constraint for each step of the loop that the other children are. */
    FAMILY,
    /** A declaration: the text is in ℝ to the power of the children. */
    SPACE
  }

  /** The text of the number 1 that stands for the identity matrix. */
  public static final String IDENTITY = "I";

  public static Node of(Kind kind, Place place, String text, List<Node> children) {
    return new Node(kind, place, text, children, List.of(), BigDecimal.ZERO, 0);
  }

  public static Node of(Kind kind, Place place, String text, Node... children) {
    return of(kind, place, text, List.of(children));
  }

  public static Node joined(Kind kind, Place place, List<Node> children, List<Token> signs) {
    return new Node(kind, place, "", children, signs, BigDecimal.ZERO, 0);
  }

  /** A sum, product or comparison of two. */
  public static Node pair(Kind kind, Node left, String sign, Node right) {
    Token between = Token.sign(sign, right.place);
    List<Token> signs =
        kind == Kind.COMPARISON
            ? List.of(between)
            : List.of(Token.sign(kind == Kind.SUM ? "+" : "", left.place), between);
    return joined(kind, left.place, List.of(left, right), signs);
  }

  public static Node number(Place place, BigDecimal exact, String text) {
    return new Node(Kind.NUMBER, place, text, List.of(), List.of(), exact, exact.doubleValue());
  }

  public static Node number(Place place, long whole) {
    return number(place, BigDecimal.valueOf(whole), Long.toString(whole));
  }

  public static Node name(Place place, String name) {
    return of(Kind.NAME, place, name);
  }

  public static Node vector(Place place, List<Node> entries) {
    return of(Kind.MATRIX, place, "", of(Kind.ROW, place, "", entries));
  }

  /** A sum, a family or the like, of a body over a loop. */
  public static Node looped(Kind kind, Place place, String text, Node body, List<Node> loop) {
    List<Node> children = new ArrayList<>(List.of(body));
    children.addAll(loop);
    return of(kind, place, text, children);
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  public boolean is(Kind other, String spelled) {
    return kind == other && text.equals(spelled);
  }

  /** Whether it gives an index its values. */
  public boolean isRange() {
    return kind == Kind.SPAN || kind == Kind.LISTED || kind == Kind.INTERVAL;
  }

  /** Whether it is two factors without a sign between them. */
  public boolean isJoinedPair() {
    return kind == Kind.PRODUCT && children.size() == 2 && sign(1).isEmpty();
  }

  public boolean hasLoop() {
    return kind == Kind.OVER || kind == Kind.FAMILY;
  }

  public Node child(int k) {
    return children.get(k);
  }

  public Node last() {
    return children.get(children.size() - 1);
  }

  /** All children but the first. */
  public List<Node> rest() {
    return children.subList(1, children.size());
  }

  public String sign(int k) {
    return signs.get(k).text();
  }

  public Node with(List<Node> others) {
    return new Node(kind, place, text, others, signs, exact, value);
  }

  /** The same node under another text, which for a constraint is its label. */
  public Node called(String other) {
    return new Node(kind, place, other, children, signs, exact, value);
  }

  /** The same node with each child replaced. */
  public Node map(UnaryOperator<Node> change) {
    if (children.isEmpty()) {
      return this;
    }
    List<Node> changed = new ArrayList<>(children.size());
    for (Node child : children) {
      changed.add(change.apply(child));
    }
    return with(changed);
  }

  /** The same formula, read with T as a variable, so that x^T is a power. */
  public Node withVariableT() {
    Node read = map(Node::withVariableT);
    return is(Kind.TRANSPOSE, "T")
        ? of(Kind.POWER, place, "", read.child(0), name(place, "T"))
        : read;
  }

  /** The same formula, read with I as the identity matrix. */
  public Node withIdentity() {
    return is(Kind.NAME, IDENTITY)
        ? number(place, BigDecimal.ONE, IDENTITY)
        : map(Node::withIdentity);
  }

  /** Visits it and all below it, from left to right. */
  public void walk(Consumer<Node> visitor) {
    visitor.accept(this);
    for (Node child : children) {
      child.walk(visitor);
    }
  }

  /** Whether the test holds for it or for anything below it. */
  public boolean has(Predicate<Node> test) {
    for (Node child : children) {
      if (child.has(test)) {
        return true;
      }
    }
    return test.test(this);
  }
}
