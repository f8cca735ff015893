package org.penaltylab.intervals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Formulas in the same variables as one graph, in which equal parts are one node (Schichl and
 * Neumaier's directed acyclic graphs). What is learnt of xy in one formula then holds in all.
 */
public final class Graph {
  enum Operation {
    VARIABLE,
    CONSTANT,
    /** A quantity of which only the range is known. */
    UNKNOWN,
    PLUS,
    TIMES,
    MAX,
    CURVE
  }

  /** An operation on earlier nodes. The first nodes are the variables. */
  record Node(Operation operation, int left, int right, Interval value, UnaryFunction curve) {
    boolean isLeaf() {
      return operation.compareTo(Operation.UNKNOWN) <= 0;
    }

    <T extends Enclosure<T>> T of(T a, T b) {
      return switch (operation) {
        case PLUS -> a.plus(b);
        case TIMES -> a.times(b);
        case MAX -> a.max(b);
        default -> a.apply(curve);
      };
    }
  }

  private static final UnaryFunction IDENTITY = new PowerCurve(1);

  final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final List<Recorder> variables = new ArrayList<>();
  private final List<BitSet> supports = new ArrayList<>();
  private final UnaryOperator<Interval> constants;

  /** {@code constants} gives the interval that stands for each constant of a formula. */
  public Graph(int dimension, UnaryOperator<Interval> constants) {
    this.constants = constants;
    for (int i = 0; i < dimension; i++) {
      variables.add(record(Operation.VARIABLE, i, i, Interval.ALL, IDENTITY));
    }
  }

  /** Adds a formula, and returns its node. */
  public int add(IntervalFunction formula) {
    return formula.over(variables).number;
  }

  public int dimension() {
    return variables.size();
  }

  /** Whether the formula of a node has variable i in it. */
  public boolean uses(int node, int i) {
    return supports.get(node).get(i);
  }

  /** The formula of a node. */
  public IntervalFunction formula(int node) {
    return new IntervalFunction() {
      @Override
      public <T extends Enclosure<T>> T over(List<T> x) {
        return Objects.requireNonNull(new Evaluation<>(x, false).of(node));
      }
    };
  }

  /** Whether any curve and the range of its argument pass a test over a box. */
  public boolean hasCurveAt(List<Interval> box, BiPredicate<UnaryFunction, Interval> test) {
    var values = new Evaluation<>(box, false);
    return nodes.stream()
        .filter(node -> node.operation == Operation.CURVE)
        .anyMatch(node -> test.test(node.curve, Objects.requireNonNull(values.of(node.left))));
  }

  /** The value of a node, if its formula is sure to be defined at all of x. */
  public <T extends Enclosure<T>> Optional<T> definedValue(int node, List<T> x) {
    return Optional.ofNullable(new Evaluation<>(x, true).of(node));
  }

  /**
   * The xᵢ at which a node has the target value, given the other variables, by undoing one
   * operation after another. Empty unless xᵢ occurs once, and each step is sure to be possible.
   *
   * @param sign that of the root to take of an even power or an absolute value
   */
  public <T extends Enclosure<T>> Optional<T> solve(
      int root, double target, int i, int sign, List<T> x) {
    var others = new Evaluation<>(x, true);
    T value = x.get(0).constant(target);
    int at = root;
    while (value != null && !nodes.get(at).isLeaf()) {
      Node node = nodes.get(at);
      boolean left = uses(node.left, i);
      if (node.operation == Operation.CURVE) {
        value = undo(node.curve, value, sign);
      } else {
        T other = left && uses(node.right, i) ? null : others.of(left ? node.right : node.left);
        value = other == null ? null : undo(node.operation, value, other);
      }
      at = left ? node.left : node.right;
    }
    return at == i ? Optional.ofNullable(value) : Optional.empty();
  }

  private static <T extends Enclosure<T>> @Nullable T undo(Operation operation, T value, T other) {
    if (operation == Operation.PLUS) {
      return value.minus(other);
    }
    return operation == Operation.TIMES && other.isInDomainOf(new PowerCurve(-1))
        ? value.dividedBy(other)
        : null;
  }

  private static <T extends Enclosure<T>> @Nullable T undo(UnaryFunction curve, T value, int sign) {
    if (curve == NamedCurve.LOG) {
      return value.apply(NamedCurve.EXP);
    }
    boolean positive = value.isInDomainOf(NamedCurve.LOG);
    if (curve == NamedCurve.EXP) {
      return positive ? value.apply(NamedCurve.LOG) : null;
    }
    if (curve == NamedCurve.ABS) {
      return positive ? value.times(sign) : null;
    }
    if (!(curve instanceof PowerCurve power) || power.exponent() == 0) {
      return null;
    }
    double p = power.exponent();
    if (positive) {
      return value.power(1 / p).times(p % 2 == 0 ? sign : 1);
    }
    return Math.abs(p % 2) == 1 && value.negated().isInDomainOf(NamedCurve.LOG)
        ? value.negated().power(1 / p).negated()
        : null;
  }

  private Recorder record(
      Operation operation, int left, int right, Interval value, UnaryFunction curve) {
    var node = new Node(operation, Math.min(left, right), Math.max(left, right), value, curve);
    Integer known = operation == Operation.UNKNOWN ? null : numbers.putIfAbsent(node, nodes.size());
    if (known != null) {
      return new Recorder(known);
    }
    var support = new BitSet();
    if (!node.isLeaf()) {
      support.or(supports.get(left));
      support.or(supports.get(right));
    } else if (operation != Operation.CONSTANT) {
      boolean variable = operation == Operation.VARIABLE;
      support.set(left, variable ? left + 1 : variables.size());
    }
    supports.add(support);
    nodes.add(node);
    return new Recorder(nodes.size() - 1);
  }

  /** Evaluates each node once. If {@code strict}, a node that may be undefined has no value. */
  private final class Evaluation<T extends Enclosure<T>> {
    private final List<@Nullable T> values =
        new ArrayList<>(Collections.nCopies(nodes.size(), null));
    private final List<T> x;
    private final boolean strict;

    Evaluation(List<T> x, boolean strict) {
      this.x = x;
      this.strict = strict;
    }

    @Nullable T of(int number) {
      if (values.get(number) == null) {
        values.set(number, evaluate(nodes.get(number)));
      }
      return values.get(number);
    }

    private @Nullable T evaluate(Node node) {
      if (node.isLeaf()) {
        return switch (node.operation) {
          case VARIABLE -> x.get(node.left);
          case CONSTANT -> x.get(0).constant(node.value);
          default -> strict ? null : x.get(0).within(node.value);
        };
      }
      T a = of(node.left);
      T b = a == null ? null : of(node.right);
      return a == null || b == null || (strict && !a.isInDomainOf(node.curve))
          ? null
          : node.of(a, b);
    }
  }

  /** Stands in for a number while a formula runs, and writes down what is done to it. */
  private final class Recorder implements Enclosure<Recorder> {
    private final int number;

    Recorder(int number) {
      this.number = number;
    }

    private Recorder with(Operation operation, Recorder other) {
      return record(operation, number, other.number, Interval.ALL, IDENTITY);
    }

    @Override
    public Interval range() {
      return Interval.ALL;
    }

    @Override
    public Recorder constant(Interval value) {
      return record(Operation.CONSTANT, 0, 0, constants.apply(value), IDENTITY);
    }

    @Override
    public Recorder within(Interval range) {
      return record(Operation.UNKNOWN, 0, 0, range, IDENTITY);
    }

    @Override
    public Recorder plus(Recorder other) {
      return with(Operation.PLUS, other);
    }

    @Override
    public Recorder negated() {
      return times(-1);
    }

    @Override
    public Recorder times(Recorder other) {
      return number == other.number ? power(2) : with(Operation.TIMES, other);
    }

    @Override
    public Recorder apply(UnaryFunction curve) {
      return record(Operation.CURVE, number, number, Interval.ALL, curve);
    }

    @Override
    public Recorder max(Recorder other) {
      return with(Operation.MAX, other);
    }
  }
}
