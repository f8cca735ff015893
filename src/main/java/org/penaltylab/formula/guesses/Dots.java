package org.penaltylab.formula.guesses;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.penaltylab.formula.FormulaException;
import org.penaltylab.formula.Place;
import org.penaltylab.formula.syntax.Name;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.formula.syntax.Vocabulary;

/**
 * Fills in the dots of x1² + … + x5². The terms on either side have to be alike but for whole
 * numbers that rise in even steps; the term before them, if it is alike too, gives the step. See
 * {@link Guess#DOTS}.
 */
public final class Dots {
  /**
   * A longer run becomes a loop. A shorter one is written out, so that x11 + … + x13 names three.
   */
  private static final int LONGEST_WRITTEN = 1000;

  /** Stands for a size that is not known yet, while the steps are compared. */
  private static final double ANY_SIZE = 1_000_003;

  /** The value of a2 is no number that rises. */
  private static final Pattern NUMBERED_NAME = Pattern.compile("\\p{L}+_?[{\\[]?[\\d₀-₉]");

  private final Vocabulary known;
  private final Set<String> stems;
  private int loops;

  /** The names that turn out to be vectors are added to {@code stems}. */
  public Dots(Vocabulary known, Set<String> stems) {
    this.known = known;
    this.stems = stems;
  }

  /** Two numbers that differ between alike terms. */
  private record Slot(Node first, Node last, boolean isIndex) {}

  /** Terms from the one before the dots to the one after, as a function of the step. */
  private record Run(Node first, Node last, Slot leading, double step) {}

  /** One constraint, or the three that x1 ≤ x2 ≤ … ≤ xn is: its ends and a family. */
  public List<Node> constraint(Node node) {
    int at = node.is(Kind.COMPARISON) ? position(node.children()) : -1;
    if (at < 0) {
      return List.of(filled(node));
    }
    Run run = run(node.children(), at);
    Place place = node.child(at).place();
    Node step = Node.name(place, "step" + loops++);
    Node next = Node.pair(Kind.SUM, step, "+", Node.number(place, 1));
    Node link =
        Node.joined(
            Kind.COMPARISON,
            place,
            List.of(term(run, step), term(run, next)),
            List.of(node.signs().get(at)));
    Node steps = Node.pair(Kind.SUM, count(run), "-", Node.number(place, 1));
    List<Node> parts = new ArrayList<>(chain(node, 0, at));
    parts.add(Node.looped(Kind.FAMILY, place, "", link, List.of(span(step, steps))));
    parts.addAll(chain(node, at + 1, node.children().size()));
    return parts;
  }

  private List<Node> chain(Node node, int from, int to) {
    return to - from < 2
        ? List.of()
        : constraint(
            Node.joined(
                Kind.COMPARISON,
                node.child(from).place(),
                node.children().subList(from, to),
                node.signs().subList(from, to - 1)));
  }

  private static int position(List<Node> nodes) {
    for (int k = 0; k < nodes.size(); k++) {
      if (nodes.get(k).is(Kind.DOTS)) {
        return k;
      }
    }
    return -1;
  }

  public Node filled(Node node) {
    if (node.is(Kind.DOTS)) {
      throw unclear(node);
    }
    Node whole = node;
    for (int at = position(whole.children()); at >= 0; at = position(whole.children())) {
      whole = filled(whole, at);
    }
    return whole.map(this::filled);
  }

  private Node filled(Node node, int at) {
    boolean signed = node.is(Kind.SUM) || node.is(Kind.PRODUCT);
    boolean listed =
        node.is(Kind.ROW)
            || node.is(Kind.MEMBER)
            || (node.is(Kind.CALL) && node.text().matches("max|min|norm|geomean"));
    if ((!signed && !listed) || (node.is(Kind.MEMBER) && at < 2)) {
      throw unclear(node.child(at));
    }
    Run run = run(node.children(), at);
    Place place = node.child(at).place();
    if (signed && !haveOneSign(node, at)) {
      throw unclear(node.child(at));
    }
    Node count = count(run);
    List<Node> terms = new ArrayList<>();
    if (isKnown(count) && (value(count) <= LONGEST_WRITTEN)) {
      for (int k = 0; k <= value(count); k++) {
        terms.add(term(run, Node.number(place, k)));
      }
    } else {
      Node step = Node.name(place, "step" + loops++);
      String operation =
          signed
              ? node.is(Kind.SUM) ? "sum" : "prod"
              : node.text().matches("max|min") ? node.text() : "list";
      terms.add(
          Node.looped(Kind.OVER, place, operation, term(run, step), List.of(span(step, count))));
    }
    List<Node> children = new ArrayList<>(node.children());
    children.subList(at - 1, at + 2).clear();
    children.addAll(at - 1, terms);
    if (!signed) {
      return node.with(children);
    }
    List<Token> signs = new ArrayList<>(node.signs());
    signs.subList(at, at + 2).clear();
    terms.stream().skip(1).forEach(term -> signs.add(at, node.signs().get(at)));
    return Node.joined(node.kind(), node.place(), children, signs);
  }

  private static boolean haveOneSign(Node node, int at) {
    return node.signs().subList(at - 1, at + 2).stream().map(Dots::isInverse).distinct().count()
        == 1;
  }

  private static Node span(Node step, Node last) {
    return Node.of(Kind.SPAN, step.place(), step.text(), Node.number(step.place(), 0), last);
  }

  private Run run(List<Node> items, int at) {
    Node dots = items.get(at);
    if (at == 0 || at + 1 == items.size()) {
      throw unclear(dots);
    }
    Node first = items.get(at - 1);
    Node last = items.get(at + 1);
    List<Slot> slots = slots(first, last);
    if (slots == null || slots.isEmpty() || slots.stream().anyMatch(slot -> rise(slot) == 0)) {
      throw unclear(dots);
    }
    int lead = Math.max(0, slots.stream().map(Slot::isIndex).toList().indexOf(true));
    Slot leading = slots.get(lead);
    List<Slot> before = at > 1 ? slots(items.get(at - 2), first) : null;
    boolean guides = before != null && before.size() == slots.size();
    double step = before != null && guides ? rise(before.get(lead)) : Math.signum(rise(leading));
    double steps = rise(leading) / step;
    boolean fits =
        steps > 0
            && Double.isFinite(steps)
            && (steps == Math.rint(steps) || !isKnown(leading.last));
    for (int k = 0; k < slots.size(); k++) {
      double each = rise(slots.get(k)) / steps;
      fits &= each == Math.rint(each);
      fits &= before == null || !guides || each == rise(before.get(k));
    }
    if (!fits || (step < 0 && !isKnown(leading.last) && isKnown(leading.first))) {
      throw unclear(dots);
    }
    return new Run(first, last, leading, step);
  }

  private static FormulaException unclear(Node dots) {
    return dots.place()
        .error(
            "What these dots stand for is not clear.",
            "Put alike terms on both sides, as in x1^2 + ... + x5^2, or write sum(x[i]^2 for i in 1..5).");
  }

  private static double rise(Slot slot) {
    return value(slot.last) - value(slot.first);
  }

  /** The number of steps. */
  private static Node count(Run run) {
    Node rise = Node.pair(Kind.SUM, run.leading.last, "-", run.leading.first);
    return Node.pair(Kind.PRODUCT, rise, "/", Node.number(rise.place(), (long) run.step));
  }

  private Node term(Run run, Node step) {
    double steps = rise(run.leading) / run.step;
    return blended(
        run.first,
        run.last,
        false,
        slot -> {
          Place place = slot.first.place();
          Node rise =
              Node.pair(Kind.PRODUCT, Node.number(place, (long) (rise(slot) / steps)), "*", step);
          Node sum = Node.pair(Kind.SUM, slot.first, "+", rise);
          return isKnown(sum) ? Node.number(place, (long) value(sum)) : sum;
        });
  }

  /** Null if the terms are not alike. */
  private @Nullable List<Slot> slots(Node first, Node last) {
    List<Slot> slots = new ArrayList<>();
    Node blend =
        blended(
            first,
            last,
            false,
            slot -> {
              slots.add(slot);
              return slot.first;
            });
    return blend.has(node -> node.is(Kind.DOTS, "unlike")) ? null : slots;
  }

  /** The first term with each slot replaced, and with a mark where the two are not alike. */
  private Node blended(Node first, Node last, boolean inIndex, Function<Slot, Node> fill) {
    if (isSame(first, last)) {
      return first;
    }
    if (inIndex && isCount(first) && value(first) == value(last)) {
      return first;
    }
    if (inIndex ? isCount(first) && isCount(last) : isCounted(first, last)) {
      return fill.apply(new Slot(first, last, inIndex));
    }
    Node one = indexed(first, first);
    Node other = indexed(last, first);
    if (!isAlike(one, other) || one.children().isEmpty()) {
      return Node.of(Kind.DOTS, first.place(), "unlike");
    }
    List<Node> children = new ArrayList<>();
    for (int k = 0; k < one.children().size(); k++) {
      children.add(
          blended(one.child(k), other.child(k), inIndex || (one.is(Kind.INDEX) && k > 0), fill));
    }
    if (!one.is(Kind.INDEX) || !one.child(0).is(Kind.NAME)) {
      return one.with(children);
    }
    stems.add(one.child(0).text());
    Node index = children.get(1);
    if (children.size() > 2
        || !index.is(Kind.NUMBER)
        || index.value() < 0
        || known.has(one.child(0).text())) {
      return one.with(children);
    }
    return Node.name(first.place(), one.child(0).text() + index.text());
  }

  /** x5, x_n, x_{1j} and xn as a base and its indices. */
  private Node indexed(Node node, Node model) {
    if (!node.is(Kind.NAME)) {
      return node;
    }
    Name name = Name.of(node.text());
    String stem = name.stem();
    String subscript = name.tail().isEmpty() ? "" : name.tail().substring(1);
    String modelStem = Name.of(model.text()).stem();
    if (stem.length() == modelStem.length() + 1
        && stem.startsWith(modelStem)
        && name.text().equals(stem)) {
      subscript = stem.substring(modelStem.length());
      stem = modelStem;
    }
    Place place = node.place();
    List<Node> indices = new ArrayList<>();
    if (name.isNumbered()) {
      indices.add(Node.number(place, name.number()));
    } else if (name.index().isEmpty() && subscript.matches("\\p{Alnum}{1,2}")) {
      subscript.chars().forEach(c -> indices.add(known.letter(place, (char) c)));
    }
    return indices.isEmpty()
        ? node
        : Node.looped(Kind.INDEX, place, "_", Node.name(place, stem), indices);
  }

  private static boolean isAlike(Node one, Node other) {
    boolean alike =
        one.kind() == other.kind()
            && one.children().size() == other.children().size()
            && (one.is(Kind.INDEX) || one.text().equals(other.text()));
    for (int k = 0; alike && k < one.signs().size(); k++) {
      alike = isInverse(one.signs().get(k)) == isInverse(other.signs().get(k));
    }
    return alike && one.value() == other.value();
  }

  private static boolean isInverse(Token sign) {
    return sign.is("-") || sign.is("/");
  }

  private static boolean isSame(Node one, Node other) {
    boolean same = isAlike(one, other);
    for (int k = 0; same && k < one.children().size(); k++) {
      same = isSame(one.child(k), other.child(k));
    }
    return same;
  }

  /** Outside an index, a whole number at one end, and one or a size at the other. */
  private static boolean isCounted(Node first, Node last) {
    return isCount(first)
        && isCount(last)
        && (first.is(Kind.NUMBER) || last.is(Kind.NUMBER))
        && !first.has(Dots::isNoSize)
        && !last.has(Dots::isNoSize);
  }

  private static boolean isNoSize(Node node) {
    Place place = node.place();
    return (node.is(Kind.NAME) && !Convention.SIZE.fits(node.text()))
        || (node.is(Kind.NUMBER)
            && NUMBERED_NAME
                .matcher(place.text())
                .region(place.offset(), place.text().length())
                .lookingAt());
  }

  private static boolean isCount(Node node) {
    double value = value(node);
    return value == Math.rint(value) && Math.abs(value) < 1e15;
  }

  private static boolean isKnown(Node node) {
    return !node.has(part -> part.is(Kind.NAME));
  }

  /** Of sums and products of numbers and letters; NaN for anything else. */
  private static double value(Node node) {
    double value = node.is(Kind.PRODUCT) ? 1 : 0;
    for (int k = 0; k < node.signs().size(); k++) {
      double part = value(node.child(k));
      boolean inverse = isInverse(node.signs().get(k));
      value =
          node.is(Kind.SUM)
              ? value + (inverse ? -part : part)
              : inverse ? value / part : value * part;
    }
    return switch (node.kind()) {
      case NUMBER -> node.value();
      case NAME -> node.text().matches("\\p{L}|step\\d+") ? ANY_SIZE : Double.NaN;
      case SUM, PRODUCT -> value;
      default -> Double.NaN;
    };
  }
}
