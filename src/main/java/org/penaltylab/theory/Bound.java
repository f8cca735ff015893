package org.penaltylab.theory;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.penaltylab.solvers.penalties.PenaltyKind;
import org.penaltylab.work.Api;
import org.penaltylab.work.Internal;

/** One inequality of the theory: a quantity lies above or below a formula, under hypotheses. */
@Api(since = "0.1")
public final class Bound {
  private final Builder entry;
  private final ToDoubleFunction<Values> formula;
  private final Set<Symbol> symbols;

  private Bound(Builder entry, ToDoubleFunction<Values> formula) {
    this.entry = entry;
    this.formula = formula;
    Values probe = Values.generic(1);
    probe.get(Symbol.LAMBDA);
    evaluate(probe);
    entry.premises.forEach(premise -> premise.failure(probe));
    symbols = probe.symbolsRead();
  }

  /** Gathers one entry of the catalogue. */
  static final class Builder {
    private final String id;
    private final Quantity quantity;
    private final Side side;
    private final String source;
    private final Set<Hypothesis> hypotheses = EnumSet.noneOf(Hypothesis.class);
    private final List<TypedBound.Premise> premises = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private TypedBound.@Nullable Formula typed;
    private PenaltyKind penalty = PenaltyKind.DISTANCE;
    private String text = "";
    private String latex = "";

    Builder(String id, Quantity quantity, Side side, String source) {
      this.id = id;
      this.quantity = quantity;
      this.side = side;
      this.source = source;
    }

    Builder needs(Hypothesis... more) {
      hypotheses.addAll(List.of(more));
      return this;
    }

    Builder noting(TypedBound.Formula formula) {
      notes.addAll(formula.notes());
      return this;
    }

    void given(TypedBound.Premise premise) {
      premises.add(premise);
    }

    /** A user's formula, which may be anything. */
    Bound typed(TypedBound.Formula formula) {
      typed = formula;
      return is(formula::value);
    }

    Builder about(PenaltyKind kind) {
      penalty = kind;
      return this;
    }

    Builder written(String asText, String asLatex) {
      text = asText;
      latex = asLatex;
      return this;
    }

    /** With the others fixed, the formula must be monotone in each symbol. */
    Bound is(ToDoubleFunction<Values> formula) {
      return new Bound(this, formula);
    }
  }

  /** Such as "T1.ii". The lower and upper bounds of one statement share it. */
  public String id() {
    return entry.id;
  }

  public Quantity quantity() {
    return entry.quantity;
  }

  public Side side() {
    return entry.side;
  }

  /** Its place in the paper. */
  public String source() {
    return entry.source;
  }

  /** The formula as plain text. */
  public String text() {
    return entry.text;
  }

  /**
   * For a typed bound, a line for each place where its text has two usual readings, as {@code
   * K/3λ^2} has. {@link #text} then has the brackets that it was read with.
   *
   * @since 0.3
   */
  public List<String> notes() {
    return List.copyOf(entry.notes);
  }

  /** The formula as LaTeX. */
  public String latex() {
    return entry.latex;
  }

  /** The penalty whose x_λ it is about; a typed bound is tried on any. */
  @Internal
  public PenaltyKind penalty() {
    return entry.penalty;
  }

  @Internal
  public List<Hypothesis> hypotheses() {
    return List.copyOf(entry.hypotheses);
  }

  /** The hypotheses as one phrase. */
  public String needs() {
    return entry.hypotheses.isEmpty()
        ? "nothing"
        : Stream.concat(
                entry.hypotheses.stream().map(Hypothesis::toString),
                entry.premises.stream().map(TypedBound.Premise::text))
            .collect(Collectors.joining("; "));
  }

  /** Whether it is PenaltyLab's own, and not in the paper. */
  public boolean isOurs() {
    return !isTyped() && (belongsTo("S") || belongsTo("M"));
  }

  /**
   * Whether a user typed it.
   *
   * @since 0.2
   */
  public boolean isTyped() {
    return entry.typed != null;
  }

  Optional<TypedBound.Formula> typedFormula() {
    return Optional.ofNullable(entry.typed);
  }

  /** Whether it is about any x with F_λ(x) ≤ Opt_λ + ε, and not about x_λ. */
  public boolean isInexact() {
    return !isTyped() && belongsTo("I");
  }

  /** The id, marked if the bound is ours. */
  public String label() {
    return isOurs() ? id() + " (ours)" : id();
  }

  /** Whether {@code group} is its id or a leading part of it: "T1" and "T1.i", but not "T1.ii". */
  public boolean belongsTo(String group) {
    return !group.isEmpty()
        && id().startsWith(group)
        && (id().length() == group.length() || !Character.isLetter(id().charAt(group.length())));
  }

  /** The whole inequality as plain text. */
  public String statement() {
    return quantity().text(isInexact()) + " " + side().relation() + " " + text();
  }

  /** The p for which it behaves as λᵖ at large λ; empty if it is no curve, as 0 is none. */
  public Optional<Integer> rate() {
    double ratio = evaluate(Values.generic(1e20)) / evaluate(Values.generic(1e19));
    return ratio > 0 && Double.isFinite(ratio)
        ? Optional.of((int) Math.round(Math.log10(ratio)))
        : Optional.empty();
  }

  /** Its value at λ and ε, or NaN where a hypothesis fails. */
  @Internal
  public double value(ProblemConstants constants, double lambda, double epsilon) {
    Values values = Values.of(this, constants, lambda, epsilon);
    return failure(constants, values).isPresent() ? Double.NaN : evaluate(values);
  }

  /** Why the first hypothesis that fails does so. */
  Optional<String> failure(ProblemConstants constants, Values values) {
    if (!isTyped() && entry.penalty != constants.penalty().kind()) {
      return Optional.of(
          "it is about %s, not %s"
              .formatted(entry.penalty.title(), constants.penalty().kind().title()));
    }
    return Stream.concat(
            entry.hypotheses.stream().map(hypothesis -> hypothesis.failure(constants, values)),
            entry.premises.stream().map(premise -> premise.failure(values)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  double evaluate(Values values) {
    return formula.applyAsDouble(values);
  }

  /** The symbols that the formula and the typed hypotheses read. */
  Set<Symbol> symbols() {
    return symbols;
  }

  @Override
  public String toString() {
    return label()
        + ": "
        + statement()
        + entry.notes.stream().map(note -> "\n" + note).collect(Collectors.joining());
  }
}
