package org.penaltylab.theory;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.penaltylab.solvers.Scope;

/**
 * One bound laid over one point. Both are intervals, since every error of the measured value and of
 * the constants is carried along.
 *
 * @param limit the bound's value; NaN where it does not apply
 * @param drawable whether that value is positive and stands clear of its own error
 * @param equal whether the value and the bound agree to within errors too small to matter
 * @param reason why the bound does not apply; else empty
 */
public record Comparison(
    Bound bound,
    Observation at,
    Finding finding,
    double limit,
    boolean drawable,
    boolean equal,
    String reason) {

  /** Two numbers that cannot be told apart count as equal only if known to this relative error. */
  private static final double EQUALITY = 1e-4;

  public static Comparison of(Bound bound, ProblemConstants constants, Observation at) {
    Values values = Values.of(bound, constants, at.point().lambda(), at.epsilon().value());
    Map<Symbol, Measured> here = atThePoint(bound, constants, at);
    here.forEach((symbol, measured) -> values.set(symbol, measured.value()));
    double limit = bound.evaluate(values);
    Optional<String> obstacle =
        bound.failure(constants, values).or(() -> obstacle(bound, at, values, limit));
    if (obstacle.isPresent()) {
      return new Comparison(
          bound, at, Finding.DOES_NOT_APPLY, Double.NaN, false, false, obstacle.get());
    }
    Map<Symbol, ErrorBar> ranges = ranges(bound, constants, at);
    here.forEach((symbol, measured) -> ranges.put(symbol, range(symbol, measured)));
    ranges.keySet().retainAll(bound.symbols());
    Function<Symbol, ErrorBar> range =
        symbol -> ranges.getOrDefault(symbol, new ErrorBar(values.get(symbol), values.get(symbol)));
    ErrorBar limits =
        bound
            .typedFormula()
            .map(formula -> formula.over(range))
            .orElseGet(() -> overCorners(bound, values, List.copyOf(ranges.entrySet())));
    ErrorBar truth = range(bound.quantity().symbol(), at.point().get(bound.quantity()));
    ErrorBar small = bound.side() == Side.UPPER ? truth : limits;
    ErrorBar large = bound.side() == Side.UPPER ? limits : truth;
    boolean violated = small.low() > large.high();
    boolean clear = small.high() <= large.low();
    boolean equal = !violated && !clear && small.and(large).width() < EQUALITY * Math.abs(limit);
    Finding finding =
        violated ? Finding.VIOLATED : clear || equal ? Finding.HOLDS : Finding.BELOW_PRECISION;
    return new Comparison(bound, at, finding, limit, limits.isResolved(), equal, "");
  }

  /** The symbols that are measured anew at each point. */
  private static Map<Symbol, Measured> atThePoint(
      Bound bound, ProblemConstants constants, Observation at) {
    Map<Symbol, Measured> here = new EnumMap<>(Symbol.class);
    here.put(Symbol.TRIAL_GAP, at.trialGap());
    here.put(Symbol.PREVIOUS, at.previous().getOrDefault(bound.quantity(), Measured.MISSING));
    for (Quantity quantity : Quantity.values()) {
      here.put(quantity.symbol(), at.point().get(quantity));
    }
    if (bound.symbols().contains(Symbol.PENALIZED_MU)) {
      here.put(
          Symbol.PENALIZED_MU,
          PenalizedModulus.of(constants.model(), constants.strongConvexity(), at.point().lambda()));
    }
    return here;
  }

  private static ErrorBar range(Symbol symbol, Measured measured) {
    boolean square = Quantity.of(symbol).filter(Quantity::isSquare).isPresent();
    return ErrorBar.around(measured)
        .within(square ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** What keeps a bound whose hypotheses hold from being judged. */
  private static Optional<String> obstacle(
      Bound bound, Observation at, Values values, double limit) {
    if (at.point().get(bound.quantity()).isMissing()) {
      return Optional.of(bound.quantity().text(bound.isInexact()) + " is missing");
    }
    if (at.scope(bound.quantity()) == Scope.LOCAL) {
      return Optional.of("needs global minimisers, and only local ones were found");
    }
    if (Double.isNaN(limit)) {
      return Optional.of(
          bound.symbols().stream()
              .filter(symbol -> Double.isNaN(values.get(symbol)))
              .findFirst()
              .map(symbol -> "needs " + symbol)
              .orElse(bound.isTyped() ? "the formula is not defined" : "the formula is 0/0"));
    }
    return bound.isTyped() && Double.isInfinite(limit)
        ? Optional.of("the formula is infinite")
        : Optional.empty();
  }

  private static Map<Symbol, ErrorBar> ranges(
      Bound bound, ProblemConstants constants, Observation at) {
    Map<Symbol, ErrorBar> ranges = new EnumMap<>(Symbol.class);
    constants
        .forBounds(List.of(bound))
        .forEach(constant -> ranges.put(constant.symbol(), constant.range()));
    if (constants.gamma().origin() == Origin.ALONG_THE_PATH) {
      // Any γ ≤ γ(x) is rigorous at x, so only this point's own error counts. If its γ(x) is lost
      // in rounding, it had no say in the minimum, and may lie far below it.
      double used = constants.gamma().value();
      double own = PathConstants.gammaRange(at.point()).low();
      ranges.put(
          Symbol.GAMMA,
          ErrorBar.around(new Measured(used, 0))
              .and(new ErrorBar(Math.min(used, own), used))
              .within(0, 1));
    }
    ranges.put(Symbol.EPSILON, ErrorBar.around(at.epsilon()).within(0, Double.POSITIVE_INFINITY));
    return ranges;
  }

  /** A formula that is monotone in each symbol takes its extremes at the corners of their box. */
  private static ErrorBar overCorners(
      Bound bound, Values values, List<Map.Entry<Symbol, ErrorBar>> ranges) {
    if (ranges.isEmpty()) {
      double limit = bound.evaluate(values);
      return Double.isNaN(limit) ? ErrorBar.EVERYTHING : new ErrorBar(limit, limit);
    }
    Map.Entry<Symbol, ErrorBar> first = ranges.get(0);
    values.set(first.getKey(), first.getValue().low());
    ErrorBar atLow = overCorners(bound, values, ranges.subList(1, ranges.size()));
    values.set(first.getKey(), first.getValue().high());
    return atLow.and(overCorners(bound, values, ranges.subList(1, ranges.size())));
  }

  public Measured measured() {
    return at.point().get(bound.quantity());
  }

  /**
   * The side that should be the smaller divided by the other: 1 if the bound is reached, above 1 if
   * it is broken. NaN unless both are positive and clear of their errors.
   */
  public double ratio() {
    if (!drawable || !ErrorBar.around(measured()).isResolved()) {
      return Double.NaN;
    }
    double value = measured().value();
    return equal ? 1 : bound.side() == Side.UPPER ? value / limit : limit / value;
  }
}
