package org.penaltylab.formula.guesses;

import java.util.List;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.TextNotation;
import org.penaltylab.formula.syntax.Token;

/** Decides whether a ≤ x, y ≤ b bounds both variables on both sides, or is two constraints. */
public final class SharedBounds {
  private SharedBounds() {}

  /** Whether the list cannot be meant: it would name x twice, bound it by itself, or be empty. */
  public static boolean areSeparate(Node first, Token sign, List<Node> names, Node last) {
    String one = spelled(names.get(0));
    String other = spelled(names.get(1));
    double width = (sign.isAtMost() ? 1 : -1) * (value(last) - value(first));
    return one.equals(other)
        || width < 0
        || last.has(
            node ->
                (node.is(Kind.NAME) || node.is(Kind.INDEX))
                    && (spelled(node).equals(one) || spelled(node).equals(other)));
  }

  /** Whether it is the usual way to write a box: from 0, or around 0. */
  public static boolean areUsual(Node first, Node last) {
    return value(first) == -value(last)
        || (value(first) == 0 && !last.has(node -> node.is(Kind.NAME)))
        || value(last) == 0;
  }

  private static String spelled(Node name) {
    return TextNotation.TEXT.of(name);
  }

  /** Of a number with its sign; NaN for anything else. */
  private static double value(Node node) {
    if (node.is(Kind.SUM) && node.children().size() == 1) {
      return -value(node.child(0));
    }
    return node.is(Kind.NUMBER) ? node.value() : Double.NaN;
  }
}
