package org.penaltylab.studies.playground;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.penaltylab.intervals.Enclosure;
import org.penaltylab.intervals.Interval;
import org.penaltylab.intervals.NamedCurve;
import org.penaltylab.intervals.UnaryFunction;
import org.penaltylab.work.Numbers;

/**
 * A formula as text: a number plus multiples of terms. A function that can be evaluated over
 * intervals writes itself out when it is given these instead, with its data, its loops and a shift
 * of its variables worked in.
 */
record Symbolic(Map<Symbolic.Term, Double> terms, double number) implements Enclosure<Symbolic> {
  /** Stands for what has no text, and marks every formula that holds it. */
  private static final String UNKNOWN = "?";

  /** Sums of a few doubles keep so many digits. */
  private static final int DIGITS = 14;

  private static final int LARGEST_DENOMINATOR = 1000;
  private static final int LONGEST = 2000;

  /** A term is atomic if a power can be written on it without brackets. */
  record Term(String text, boolean atomic) {}

  static Symbolic of(double number) {
    return new Symbolic(Map.of(), number);
  }

  static Symbolic atom(String text) {
    return term(text, true, 1);
  }

  private static Symbolic term(String text, boolean atomic, double weight) {
    return new Symbolic(
        Map.of(new Term(text.length() > LONGEST ? UNKNOWN : text, atomic), weight), 0);
  }

  /** The shortest decimal or fraction that is the value but for rounding. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return UNKNOWN;
    }
    if (new BigDecimal(value, new MathContext(DIGITS)).stripTrailingZeros().precision() < 10) {
      return Numbers.text(value, DIGITS);
    }
    for (int below = 3; below <= LARGEST_DENOMINATOR && Math.abs(value) < 1e3; below++) {
      if (Math.abs(value * below / Math.rint(value * below) - 1) < 1e-14) {
        return Math.round(value * below) + "/" + below;
      }
    }
    return Math.abs(value) == Math.PI ? (value < 0 ? "-pi" : "pi") : Numbers.text(value, 16);
  }

  /** Empty if some part has none. */
  Optional<String> text() {
    return Optional.of(toString()).filter(text -> !text.contains(UNKNOWN));
  }

  /** lo ≤ this ≤ hi, with the number moved to the ends. */
  Optional<String> between(double lo, double hi) {
    Symbolic rest = new Symbolic(terms, 0);
    String lower = number(sum(lo, -number));
    String upper = number(sum(hi, -number));
    if (Double.isInfinite(lo) && Double.isInfinite(hi)) {
      return Optional.empty();
    }
    return rest.text()
        .map(
            g -> {
              if (lo == hi) {
                return g + " = " + upper;
              }
              if (Double.isInfinite(lo)) {
                return g + " <= " + upper;
              }
              return Double.isInfinite(hi)
                  ? g + " >= " + lower
                  : lower + " <= " + g + " <= " + upper;
            });
  }

  /** Added as the decimals that they stand for, so that 2.01 − 2 is 0.01. */
  private static double sum(double a, double b) {
    double size = Math.max(Math.abs(a), Math.abs(b));
    if (a == 0 || b == 0 || !Double.isFinite(a + b)) {
      return a + b;
    }
    return Units.rounded(a + b, DIGITS - (int) Math.floor(Math.log10(size)));
  }

  @Override
  public String toString() {
    var text = new StringBuilder();
    terms.forEach(
        (term, weight) -> {
          String size = number(Math.abs(weight));
          append(text, weight, size.equals("1") ? term.text : size + " " + term.text);
        });
    if (number != 0 || terms.isEmpty()) {
      append(text, number, number(Math.abs(number)));
    }
    return text.toString();
  }

  private static void append(StringBuilder text, double sign, String term) {
    text.append(text.isEmpty() ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + ")).append(term);
  }

  private Optional<Map.Entry<Term, Double>> only() {
    return terms.entrySet().stream().findFirst().filter(t -> terms.size() == 1 && number == 0);
  }

  /** The weight that {@link #factor} leaves out. */
  private double weight() {
    return only().map(Map.Entry::getValue).orElse(1.0);
  }

  private String factor() {
    return only().map(t -> t.getKey().text).orElseGet(() -> "(" + this + ")");
  }

  private String bracketed() {
    return only().filter(t -> t.getKey().atomic && t.getValue() == 1).isPresent()
        ? factor()
        : "(" + this + ")";
  }

  @Override
  public Interval range() {
    return Interval.ALL;
  }

  @Override
  public Symbolic constant(Interval value) {
    return value.isBounded() ? of(value.middle()) : within(value);
  }

  @Override
  public Symbolic within(Interval range) {
    return atom(UNKNOWN);
  }

  @Override
  public Symbolic plus(Symbolic other) {
    Map<Term, Double> all = new LinkedHashMap<>(terms);
    other.terms.forEach((term, weight) -> all.merge(term, weight, Symbolic::sum));
    all.values().removeIf(weight -> weight == 0);
    return new Symbolic(all, sum(number, other.number));
  }

  @Override
  public Symbolic negated() {
    return times(-1);
  }

  @Override
  public Symbolic times(double factor) {
    Map<Term, Double> scaled = new LinkedHashMap<>();
    terms.forEach((term, weight) -> scaled.put(term, weight * factor));
    return factor == 0 ? of(0) : new Symbolic(scaled, number * factor);
  }

  @Override
  public Symbolic times(Symbolic other) {
    if (terms.isEmpty() || other.terms.isEmpty()) {
      return terms.isEmpty() ? other.times(number) : times(other.number);
    }
    return term(factor() + "*" + other.factor(), false, weight() * other.weight());
  }

  @Override
  public Symbolic dividedBy(Symbolic other) {
    if (other.terms.isEmpty()) {
      return times(1 / other.number);
    }
    return terms.isEmpty()
        ? term(
            "(" + number(Math.abs(number)) + "/" + other.bracketed() + ")",
            true,
            Math.signum(number))
        : term("(" + factor() + "/" + other.bracketed() + ")", true, weight());
  }

  @Override
  public Symbolic power(double exponent) {
    if (terms.isEmpty()) {
      return of(Math.pow(number, exponent));
    }
    String raised = number(exponent);
    return exponent == 0.5
        ? atom("sqrt(" + this + ")")
        : term(
            bracketed() + "^" + (raised.matches("[\\d.]+") ? raised : "(" + raised + ")"),
            false,
            1);
  }

  @Override
  public Symbolic apply(UnaryFunction curve) {
    if (terms.isEmpty()) {
      return constant(curve.value(Interval.of(number)));
    }
    if (curve == NamedCurve.T_LOG_T) {
      return term(bracketed() + "*log(" + this + ")", false, 1);
    }
    return curve instanceof NamedCurve named
        ? atom(named.name().toLowerCase(Locale.ROOT) + "(" + this + ")")
        : atom(UNKNOWN);
  }

  @Override
  public Symbolic max(Symbolic other) {
    return extreme("max(", other);
  }

  @Override
  public Symbolic min(Symbolic other) {
    return extreme("min(", other);
  }

  private Symbolic extreme(String call, Symbolic other) {
    return atom(call + this + ", " + other + ")");
  }
}
