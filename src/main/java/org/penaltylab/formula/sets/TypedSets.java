package org.penaltylab.formula.sets;

import static org.penaltylab.formula.syntax.LatexNotation.LATEX;
import static org.penaltylab.formula.syntax.TextNotation.TEXT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.penaltylab.formula.Affine;
import org.penaltylab.formula.Algebra;
import org.penaltylab.formula.Expr;
import org.penaltylab.formula.Tape;
import org.penaltylab.formula.arrays.Expansion;
import org.penaltylab.formula.arrays.Reading;
import org.penaltylab.formula.arrays.Size;
import org.penaltylab.formula.arrays.Tensor;
import org.penaltylab.formula.sets.SingleSets.Link;
import org.penaltylab.formula.syntax.Node;
import org.penaltylab.formula.syntax.Node.Kind;
import org.penaltylab.formula.syntax.Token;
import org.penaltylab.model.Constraints;
import org.penaltylab.model.Union;
import org.penaltylab.work.Interrupts;
import org.penaltylab.work.Numbers;

/**
 * Makes the sets of a typed constraint, each of which remembers its formula. A comparison of
 * vectors is one set for each entry, and a family one for each step; those that are linear are
 * packed.
 */
public final class TypedSets {
  /** The most sets of one constraint that are not rows. */
  private static final int MOST_CURVED = 100_000;

  /** Which member of its family it is, and its sets, which are made once all are counted. */
  private record Member(Supplier<List<Constraints>> sets, String which) {}

  private final Expansion expansion;
  private final SingleSets singles;
  private final List<Member> members = new ArrayList<>();
  private PackedRows rows;

  private TypedSets(Expansion expansion) {
    this.expansion = expansion;
    rows = new PackedRows(expansion.dimension());
    singles = new SingleSets(expansion.dimension());
  }

  public static List<Constraints> of(Reading.Constraint constraint, Expansion expansion) {
    var maker = new TypedSets(expansion);
    Node typed = constraint.typed();
    List<Node> parts = constraint.parts();
    if (parts.size() == 1
        && typed.is(Kind.COMPARISON)
        && parts.get(0).children().size() == typed.children().size()
        && expansion.isPlain(parts.get(0))) {
      return maker.chain(typed, parts.get(0));
    }
    parts.forEach(maker::add);
    maker.closeRows();
    String text = TEXT.of(typed);
    String latex = LATEX.of(typed);
    List<Constraints> sets = new ArrayList<>();
    for (Member member : maker.members) {
      Interrupts.check();
      List<Constraints> own = member.sets.get();
      for (Constraints set : own) {
        String which = member.which.isEmpty() ? "part " + (sets.size() + 1) : member.which;
        boolean several = maker.members.size() > 1 || own.size() > 1;
        sets.add(set.typedAs(several ? text + " [" + which + "]" : text, latex));
      }
    }
    return sets;
  }

  /** One set, except for a chain such as 0 ≤ x ≤ y, whose links are not parallel. */
  private List<Constraints> chain(Node typed, Node bound) {
    expansion.begin(bound);
    List<Constraints> sets = new ArrayList<>();
    for (Link link : singles.links(scalars(bound), bound.signs())) {
      Node part =
          Node.joined(
                  Kind.COMPARISON,
                  typed.place(),
                  typed.children().subList(link.from(), link.to() + 1),
                  typed.signs().subList(link.from(), link.to()))
              .called(typed.text());
      sets.add(link.set().typedAs(TEXT.of(part), LATEX.of(part)));
    }
    return sets;
  }

  private void add(Node part) {
    expansion.begin(part);
    if (part.is(Kind.FAMILY) && part.rest().stream().anyMatch(range -> range.is(Kind.INTERVAL))) {
      expansion.forEach(part, () -> addContinua(part));
    } else if (part.is(Kind.FAMILY)) {
      Node clause = part.child(0);
      Supplier<String> step = () -> expansion.member(part);
      Runnable inGeneral = () -> add(clause, step);
      Runnable member =
          expansion.linear(clause).map(sides -> asRows(sides, clause, inGeneral)).orElse(inGeneral);
      expansion.forEach(
          part,
          () -> {
            boolean first = rows.isEmpty();
            member.run();
            if (first && !rows.isEmpty()) {
              PackedRows.requireRoom(expansion.members(part));
            }
          });
    } else {
      add(part, () -> "");
    }
  }

  /** One for each entry and link of the comparison, at the present step of the other indices. */
  private void addContinua(Node family) {
    Node clause = family.child(0);
    var maker = new ContinuumSets(expansion.dimension(), expansion.parameters(family));
    List<Tensor> sides =
        clause.is(Kind.COMPARISON)
            ? clause.children().stream().map(expansion::of).toList()
            : List.of();
    if (sides.isEmpty() || SemidefiniteSets.isMeant(clause, Tensor.common(sides, clause.place()))) {
      throw clause
          .place()
          .error(
              "Only a comparison of numbers can hold for all real values.",
              "Give the parameter some values: for k in 0..10.");
    }
    Size size = Tensor.common(sides, clause.place());
    for (int k = 0; k < size.count(); k++) {
      int entry = k;
      List<Expr> entries = sides.stream().map(side -> side.spread(entry)).toList();
      add(
          () -> maker.of(entries, clause.signs()),
          which(() -> expansion.member(family), size, k),
          clause);
    }
  }

  private void add(Node clause, Supplier<String> step) {
    if (clause.is(Kind.EITHER)) {
      var options = clause.children().stream().map(this::option).toList();
      add(
          () -> List.of(new Union(options.stream().map(Supplier::get).toList())),
          step.get(),
          clause);
      return;
    }
    boolean listed = clause.is(Kind.MEMBER);
    List<Tensor> sides = new ArrayList<>(clause.children().size());
    for (Node side : listed ? clause.children().subList(0, 1) : clause.children()) {
      sides.add(expansion.of(side));
    }
    Size size = Tensor.common(sides, listed ? clause.place() : clause.signs().get(0).place());
    if (SemidefiniteSets.isMeant(clause, size)) {
      List<Constraints> cones = SemidefiniteSets.of(clause, size, expansion);
      add(() -> cones, step.get(), clause);
      return;
    }
    for (int k = 0; k < size.count(); k++) {
      Interrupts.check();
      List<Expr> entries = new ArrayList<>(sides.size());
      for (Tensor side : sides) {
        entries.add(side.spread(k));
      }
      if (listed) {
        List<Expr> values = values(clause);
        add(() -> List.of(singles.levels(entries.get(0), values)), which(step, size, k), clause);
      } else if (!addRows(rows, entries, clause.signs())) {
        add(() -> links(entries, clause), which(step, size, k), clause);
      }
    }
  }

  /** One step of a linear family. Where a side is not finite, the general way tells why. */
  private Runnable asRows(List<Supplier<Affine>> compiled, Node clause, Runnable inGeneral) {
    Expr[] entries = new Expr[compiled.size()];
    List<Expr> sides = Arrays.asList(entries);
    return () -> {
      for (int k = 0; k < entries.length; k++) {
        Affine side = compiled.get(k).get();
        if (!side.isFinite()) {
          inGeneral.run();
          return;
        }
        entries[k] = side;
      }
      addRows(rows, sides, clause.signs());
    };
  }

  private static String which(Supplier<String> step, Size size, int k) {
    String indices = step.get();
    return size.isScalar()
        ? indices
        : (indices.isEmpty() ? "" : indices + ", ") + "entry " + (k + 1);
  }

  private List<Constraints> links(List<Expr> sides, Node clause) {
    return singles.links(sides, clause.signs()).stream().map(Link::set).toList();
  }

  private void add(Supplier<List<Constraints>> sets, String which, Node clause) {
    closeRows();
    if (members.size() >= MOST_CURVED) {
      throw clause
          .place()
          .error(
              "This makes more than %s sets that are not linear, which is the limit."
                  .formatted(Numbers.count(MOST_CURVED)),
              "Give them by a rule: family(m, j -> ...).");
    }
    members.add(new Member(sets, which));
  }

  private void closeRows() {
    if (!rows.isEmpty()) {
      List<Constraints> family = List.of(rows.build());
      members.add(new Member(() -> family, ""));
      rows = new PackedRows(expansion.dimension());
    }
  }

  /**
   * False if a side is not affine. Between two numbers it is one row, and else one for each link.
   */
  static boolean addRows(PackedRows rows, List<Expr> sides, List<Token> signs) {
    for (Expr side : sides) {
      if (!(side instanceof Affine)) {
        return false;
      }
    }
    if (SingleSets.isBetweenNumbers(sides, signs)) {
      boolean rising = signs.get(0).isAtMost();
      double first = Tape.constant(sides.get(0));
      double last = Tape.constant(sides.get(2));
      addRow(rows, sides.get(1), rising ? first : last, rising ? last : first, signs.get(1));
      return true;
    }
    for (int k = 0; k < signs.size(); k++) {
      Token sign = signs.get(k);
      boolean atMost = sign.isAtMost();
      addRow(
          rows,
          Algebra.difference(sides.get(k), sides.get(k + 1)),
          atMost ? Double.NEGATIVE_INFINITY : 0,
          atMost || sign.is("=") ? 0 : Double.POSITIVE_INFINITY,
          sign);
    }
    return true;
  }

  private static void addRow(PackedRows rows, Expr g, double lo, double hi, Token sign) {
    if (!rows.add((Affine) g, lo, hi)) {
      throw sign.place().emptySet();
    }
  }

  private Supplier<Constraints> option(Node clause) {
    List<Expr> sides = scalars(clause);
    if (clause.is(Kind.MEMBER)) {
      return () -> singles.levels(sides.get(0), sides.subList(1, sides.size()));
    }
    return () -> {
      List<Constraints> links = links(sides, clause);
      if (links.size() > 1) {
        throw clause
            .place()
            .error("This chain is several sets, and \"or\" joins single ones.", "Shorten it.");
      }
      return links.get(0);
    };
  }

  private List<Expr> values(Node membership) {
    return membership.rest().stream().map(this::scalar).toList();
  }

  private List<Expr> scalars(Node comparison) {
    return comparison.children().stream().map(this::scalar).toList();
  }

  private Expr scalar(Node node) {
    Tensor value = expansion.of(node);
    if (!value.size().isScalar()) {
      throw node.place()
          .error(
              "One number is needed here, not " + value.size() + ".",
              "Write x[i] <= -1 or x[i] >= 1 for i in 1..n.");
    }
    return value.at(0);
  }
}
