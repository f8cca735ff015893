package org.penaltylab.formula.arrays;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.arrays.Variables.Block;
import org.penaltylab.formula.guesses.Guess;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/** Runs the loops of sums and families, and counts their steps without taking them. */
final class Loops {
  /** The values of an index. */
  record Extent(long first, long last) {}

  /**
   * What the form of a loop says of one of its ranges.
   *
   * @param bounds the comparisons that follow the range and are linear in its index
   * @param uniform whether the index moves only these and linear subscripts, so its ends show all
   */
  private record Plan(List<Node> bounds, boolean uniform) {}

  /** A shorter range is not worth narrowing. */
  private static final int SHORT_RANGE = 32;

  private final Bindings values;
  private final ToDoubleFunction<Node> evaluate;
  private final Function<Node, @Nullable Block> shape;
  private final IdentityHashMap<Node, Extent> extents = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Plan> plans = new IdentityHashMap<>();

  /** How often the body of the outermost loop, and of each loop in it, is sure to run. */
  private final IdentityHashMap<Node, Double> runs = new IdentityHashMap<>();

  private double steps;
  private int depth;

  /** How often the present place in the running loops is sure to be reached. */
  private double visits = 1;

  /** How many steps the present one stands for, where those between the ends are passed over. */
  private double weight = 1;

  /**
   * @param values where the indices are put, for {@code evaluate} to find them
   * @param shape the size and first index of what a subscript stands on; null if not known
   */
  Loops(Bindings values, ToDoubleFunction<Node> evaluate, Function<Node, @Nullable Block> shape) {
    this.values = values;
    this.evaluate = evaluate;
    this.shape = shape;
  }

  /** Runs the body once for each step of the node's loop. The steps are counted first. */
  void run(Node looped, Runnable body) {
    depth++;
    if (depth == 1) {
      double before = steps;
      runs.clear();
      count(looped);
      steps = before;
    }
    run(looped, 1, false, body);
    depth--;
  }

  /** Runs the body at least at the steps where a subscript in it is least or largest. */
  void runEnds(Node looped, Runnable body) {
    run(looped, 1, true, body);
  }

  private void count(Node node) {
    if (node.hasLoop()) {
      runEnds(
          node,
          () -> {
            runs.merge(node, weight, Double::sum);
            count(node.child(0));
          });
    } else {
      node.children().forEach(this::count);
    }
  }

  /** A lower bound on how often the body of this running loop runs in all. */
  double runs(Node looped) {
    return runs.getOrDefault(looped, 0.0);
  }

  boolean isRunning() {
    return depth > 0;
  }

  private void run(Node looped, int position, boolean endsOnly, Runnable body) {
    if (position == looped.children().size()) {
      body.run();
      return;
    }
    Node part = looped.child(position);
    double outerVisits = visits;
    if (!part.isRange()) {
      if (holds(part)) {
        visits = 1;
        run(looped, position + 1, endsOnly, body);
        visits = outerVisits;
      }
      return;
    }
    if (part.is(Kind.INTERVAL)) {
      // A parameter stays a name.
      run(looped, position + 1, endsOnly, body);
      return;
    }
    Bindings.Slot index = values.slot(part.text());
    double outer = index.value;
    if (part.is(Kind.LISTED)) {
      visits *= part.children().size();
      requireFew(visits, part);
      for (Node value : part.children()) {
        index.value = (double) whole(value);
        step(looped, position, endsOnly, body);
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
      var kept = new Extent(0, (long) count - 1);
      long edge = Size.MOST_ENTRIES;
      if (count > SHORT_RANGE) {
        Plan plan = plans.computeIfAbsent(part, key -> plan(looped, position));
        kept = narrowed(kept, plan.bounds, k -> index.value = (double) (extent.first + k * stride));
        if (endsOnly && plan.uniform) {
          // A strict bound takes one value from an end, and each ≠ may take another.
          edge = 2 + plan.bounds.stream().mapToLong(bound -> bound.signs().size()).sum();
        }
      }
      double outerWeight = weight;
      for (long k = kept.first; k <= kept.last; k++) {
        long passed = k == kept.first + edge ? Math.max(0, kept.last - edge - k) : 0;
        weight = outerWeight * Math.max(1, passed - edge);
        index.value = (double) (extent.first + k * stride);
        step(looped, position, endsOnly, body);
        k += passed;
      }
      weight = outerWeight;
    }
    index.value = outer;
    visits = outerVisits;
  }

  private void step(Node looped, int position, boolean endsOnly, Runnable body) {
    steps += endsOnly ? weight : 1;
    requireFew(steps, looped);
    Interrupts.check();
    if (position + 1 == looped.children().size()) {
      body.run();
    } else {
      run(looped, position + 1, endsOnly, body);
    }
  }

  private static Plan plan(Node looped, int position) {
    String index = looped.child(position).text();
    List<Node> bounds =
        looped.children().stream()
            .skip(position + 1L)
            .takeWhile(part -> !part.isRange())
            .filter(part -> isLinear(part, index))
            .toList();
    Predicate<Node> moved =
        node ->
            node.rest().stream()
                .filter(part -> moves(index, part))
                .anyMatch(part -> node.hasLoop() ? !bounds.contains(part) : !isLinear(part, index));
    return new Plan(
        bounds, !looped.has(node -> (node.hasLoop() || node.is(Kind.INDEX)) && moved.test(node)));
  }

  private static boolean moves(String index, Node node) {
    return node.has(part -> part.is(Kind.NAME, index));
  }

  private static boolean isLinear(Node node, String index) {
    boolean form =
        switch (node.kind()) {
          case NAME, NUMBER, SUM, COMPARISON -> true;
          case PRODUCT ->
              node.signs().stream().noneMatch(sign -> sign.is("/"))
                  && node.children().stream().filter(factor -> moves(index, factor)).count() < 2;
          default -> false;
        };
    return form && node.children().stream().allMatch(child -> isLinear(child, index));
  }

  /** The steps, from 0, without those that lie wholly beyond one of the bounds. */
  private Extent narrowed(Extent all, List<Node> bounds, LongConsumer moveTo) {
    double first = 0;
    double last = (double) all.last;
    for (Node bound : bounds) {
      for (int k = 0; k < bound.signs().size(); k++) {
        moveTo.accept(0);
        double start = gap(bound, k);
        moveTo.accept(all.last);
        double slope = (gap(bound, k) - start) / all.last;
        String sign = bound.sign(k);
        if (Double.isFinite(start / slope) && !sign.equals("!=")) {
          first = sign.contains(slope > 0 ? "<" : ">") ? first : Math.max(first, -start / slope);
          last = sign.contains(slope > 0 ? ">" : "<") ? last : Math.min(last, -start / slope);
        }
      }
    }
    return first > last + 1
        ? new Extent(0, -1)
        : new Extent((long) Math.floor(first), (long) Math.ceil(last));
  }

  /** Side k of a comparison less the next. */
  private double gap(Node comparison, int k) {
    return evaluate.applyAsDouble(comparison.child(k))
        - evaluate.applyAsDouble(comparison.child(k + 1));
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

  /**
   * The values for which all that the index stands on has an entry; null if no size is known. See
   * {@link Guess#IMPLIED_RANGE}.
   */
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
