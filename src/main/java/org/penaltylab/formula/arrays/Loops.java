package org.penaltylab.formula.arrays;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.arrays.Variables.Block;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/** Runs the loops of sums and families. */
final class Loops {
  /** The values of an index. */
  record Extent(long first, long last) {}

  private final Bindings values;
  private final ToDoubleFunction<Node> evaluate;
  private final Function<Node, @Nullable Block> shape;
  private final IdentityHashMap<Node, Extent> extents = new IdentityHashMap<>();
  private long steps;
  private int depth;

  /** How often the present place in the running loops is sure to be reached. */
  private double visits = 1;

  /**
   * @param values where the indices are put, for {@code evaluate} to find them
   * @param shape the size and first index of what a subscript stands on; null if not known
   */
  Loops(Bindings values, ToDoubleFunction<Node> evaluate, Function<Node, @Nullable Block> shape) {
    this.values = values;
    this.evaluate = evaluate;
    this.shape = shape;
  }

  /** Runs the body once for each step of the node's loop. */
  void run(Node looped, Runnable body) {
    depth++;
    run(looped, 1, body);
    depth--;
  }

  /** A lower bound on how often the body that is running will run in all. */
  double visits() {
    return visits;
  }

  boolean isRunning() {
    return depth > 0;
  }

  private void run(Node looped, int position, Runnable body) {
    if (position == looped.children().size()) {
      body.run();
      return;
    }
    Node part = looped.child(position);
    double outerVisits = visits;
    if (!part.isRange()) {
      if (holds(part)) {
        visits = 1;
        run(looped, position + 1, body);
        visits = outerVisits;
      }
      return;
    }
    Bindings.Slot index = values.slot(part.text());
    double outer = index.value;
    if (part.is(Kind.LISTED)) {
      visits *= part.children().size();
      requireFew(visits, part);
      for (Node value : part.children()) {
        index.value = (double) whole(value);
        step(looped, position, body);
      }
    } else {
      Extent extent = part.children().isEmpty() ? implied(part, looped) : given(part);
      long stride = part.children().size() > 2 ? whole(part.child(1)) - extent.first : 1;
      double count =
          stride == 0
              ? Double.POSITIVE_INFINITY
              : Math.floorDiv(extent.last - extent.first, stride) + 1.0;
      // A range that no index moves is as long at every visit, so too many steps show at once.
      visits = count * (outerVisits > 1 && part.has(Indices::isIndex) ? 1 : outerVisits);
      requireFew(visits, part);
      for (long k = 0; k < count; k++) {
        index.value = (double) (extent.first + k * stride);
        step(looped, position, body);
      }
    }
    index.value = outer;
    visits = outerVisits;
  }

  private void step(Node looped, int position, Runnable body) {
    requireFew((double) ++steps, looped);
    Interrupts.check();
    if (position + 1 == looped.children().size()) {
      body.run();
    } else {
      run(looped, position + 1, body);
    }
  }

  private static void requireFew(double count, Node loop) {
    if (count > Size.MOST_ENTRIES) {
      throw loop.place()
          .error(
              "The loops take more than %s steps, which is the limit."
                  .formatted(Numbers.count(Size.MOST_ENTRIES)),
              "Give so many sets by a rule: family(m, j -> ...).");
    }
  }

  private Extent given(Node range) {
    var extent = new Extent(whole(range.child(0)), whole(range.last()));
    if (extent.first > extent.last
        && range.children().size() == 2
        && range.children().stream()
            .allMatch(end -> end.is(Kind.NUMBER) && end.place().isAt(end.text()))) {
      throw range
          .place()
          .error("This index has no value: its range runs backwards.", "Put the lower end first.");
    }
    return extent;
  }

  private Extent implied(Node range, Node looped) {
    Extent extent = extents.computeIfAbsent(range, key -> extent(key, looped));
    if (extent == null) {
      throw range
          .place()
          .error(
              "Nothing says which values %s takes.".formatted(range.text().substring(1)),
              "Give its range, as in for i in 1..3, or declare the vector: variable x in R^3.");
    }
    return extent;
  }

  /** The values for which all that the index stands on has an entry; null if no size is known. */
  @Nullable Extent extent(Node range, Node looped) {
    Extent[] found = new Extent[2];
    looped.walk(
        node -> {
          for (int k = 1; node.is(Kind.INDEX) && k < node.children().size(); k++) {
            Node index = node.child(k);
            boolean shifted =
                index.is(Kind.SUM)
                    && index.children().size() == 2
                    && index.sign(0).equals("+")
                    && index.last().is(Kind.NUMBER);
            Block block =
                (shifted ? index.child(0) : index).is(Kind.NAME, range.text())
                    ? shape.apply(node.child(0))
                    : null;
            if (block != null) {
              long shift = shifted ? (index.sign(1).equals("+") ? 1 : -1) * whole(index.last()) : 0;
              long first = block.lowest() - shift;
              var own =
                  new Extent(
                      first, first + length(block.size(), k, node.children().size() - 1) - 1);
              if (!shifted && found[1] != null && !found[1].equals(own)) {
                throw node.place()
                    .error(
                        "The sizes do not fit: %s runs to %s here, and to %s before."
                            .formatted(range.text().substring(1), own.last, found[1].last),
                        "Check the data, or give the index its range.");
              }
              found[1] = shifted ? found[1] : own;
              Extent other = Objects.requireNonNullElse(found[0], own);
              found[0] =
                  new Extent(Math.max(own.first, other.first), Math.min(own.last, other.last));
            }
          }
        });
    return found[0];
  }

  /** How many values the index at a position, from 1, can take. */
  static int length(Size size, int position, int indices) {
    return indices == 1 && !size.isMatrix()
        ? size.count()
        : position == 1 ? size.rows() : size.columns();
  }

  long whole(Node node) {
    double value = evaluate.applyAsDouble(node);
    if (value != Math.rint(value) || !(Math.abs(value) < 1e15)) {
      throw node.place()
          .error(
              "An index or a size is a whole number below 1e15, and this is %s."
                  .formatted(Numbers.text(value)),
              "Check it.");
    }
    return (long) value;
  }

  private boolean holds(Node comparison) {
    List<Node> sides = comparison.children();
    for (int k = 1; k < sides.size(); k++) {
      double left = evaluate.applyAsDouble(sides.get(k - 1));
      double right = evaluate.applyAsDouble(sides.get(k));
      String sign = comparison.sign(k - 1);
      boolean holds =
          sign.equals("!=")
              ? left != right
              : sign.contains(left < right ? "<" : left > right ? ">" : "=");
      if (!holds) {
        return false;
      }
    }
    return true;
  }
}
