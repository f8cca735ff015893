package org.penaltylab.intervals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.penaltylab.intervals.Graph.Node;
import org.penaltylab.intervals.Graph.Operation;

/**
 * Shrinks a box to the part where the formulas of a {@link Graph} are defined and within their
 * limits. Ranges go up from the variables, and what the limits leave of them goes down again (the
 * forward-backward propagation known as HC4). It works on unbounded boxes too, and a round costs a
 * few interval operations for each node.
 */
public final class Contractor {
  private static final int MOST_ROUNDS = 6;

  /** A round has to take this share off some side for another to follow. */
  private static final double WORTH_A_ROUND = 0.2;

  private final Graph graph;
  private final Map<Integer, Interval> limits = new HashMap<>();
  private Interval[] ranges = new Interval[0];

  public Contractor(Graph graph) {
    this.graph = graph;
  }

  /** From now on the node has to lie in the interval, and within its earlier limits. */
  public void limit(int node, Interval ends) {
    limits.merge(node, ends, Interval::meet);
  }

  /** The number of nodes. */
  public int size() {
    return graph.nodes.size();
  }

  /** A box with all the points of the given one that keep the limits; empty if there are none. */
  public Optional<List<Interval>> contract(List<Interval> box) {
    ranges = graph.nodes.stream().map(Node::value).toArray(Interval[]::new);
    for (int i = 0; i < box.size(); i++) {
      ranges[i] = box.get(i);
    }
    limits.forEach(this::narrow);
    List<Interval> before = box;
    for (int round = 1; forward() && backward(); round++) {
      List<Interval> now = List.of(Arrays.copyOf(ranges, box.size()));
      if (round == MOST_ROUNDS || !hasShrunk(before, now)) {
        return Optional.of(now);
      }
      before = now;
    }
    return Optional.empty();
  }

  /** The range of a node over the points that the last contraction kept. */
  public Interval range(int node) {
    return ranges[node];
  }

  /** Whether those points keep away from every pole, such as that of 1/t or of log t at 0. */
  public boolean avoidsPoles() {
    return graph.nodes.stream()
        .allMatch(
            node ->
                node.isLeaf()
                    ? node.operation() != Operation.UNKNOWN
                    : node.curve().isContinuousOn(ranges[node.left()]));
  }

  private static boolean hasShrunk(List<Interval> before, List<Interval> now) {
    return IntStream.range(0, now.size())
        .anyMatch(
            i ->
                before.get(i).isBounded()
                    ? now.get(i).width() < (1 - WORTH_A_ROUND) * before.get(i).width()
                    : !now.get(i).equals(before.get(i)));
  }

  private void narrow(int node, Interval range) {
    ranges[node] = ranges[node].meet(range);
  }

  private boolean forward() {
    for (int k = 0; k < ranges.length; k++) {
      Node node = graph.nodes.get(k);
      if (!node.isLeaf()) {
        narrow(k, node.of(ranges[node.left()], ranges[node.right()]));
      }
      if (ranges[k].isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private boolean backward() {
    for (int k = ranges.length - 1; k >= 0; k--) {
      Node node = graph.nodes.get(k);
      if (ranges[k].isEmpty()) {
        return false;
      }
      if (!node.isLeaf()) {
        narrow(node.left(), operand(node, ranges[k], ranges[node.left()], ranges[node.right()]));
      }
      if (!node.isLeaf() && node.operation() != Operation.CURVE) {
        narrow(node.right(), operand(node, ranges[k], ranges[node.right()], ranges[node.left()]));
      }
    }
    return true;
  }

  /** What is left of one operand, given the result and the other. */
  private static Interval operand(Node node, Interval result, Interval own, Interval other) {
    return switch (node.operation()) {
      case PLUS -> result.minus(other);
      case TIMES -> result.factorBeside(other, own);
      case MAX -> other.hi() < result.lo() ? result : new Interval(-Interval.INFINITY, result.hi());
      default -> node.curve().preimage(result, own);
    };
  }
}
