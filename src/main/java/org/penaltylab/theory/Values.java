package org.penaltylab.theory;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One number for each symbol, as a formula reads them. It notes which ones were read. */
final class Values {
  private final Map<Symbol, Double> numbers = new EnumMap<>(Symbol.class);
  private final Set<Symbol> read = EnumSet.noneOf(Symbol.class);

  static Values of(Bound bound, ProblemConstants constants, double lambda, double epsilon) {
    var values = new Values();
    constants
        .forBounds(List.of(bound))
        .forEach(constant -> values.set(constant.symbol(), constant.value()));
    values.set(Symbol.SETS, (double) constants.model().sets().count());
    values.set(Symbol.LAMBDA, lambda);
    values.set(Symbol.EPSILON, epsilon);
    return values;
  }

  /** Unremarkable constants, at which a formula shows its general form. */
  static Values generic(double lambda) {
    var values = new Values();
    EnumSet.range(Symbol.L, Symbol.DELTA).forEach(symbol -> values.set(symbol, 0.5));
    EnumSet.range(Symbol.EPSILON, Symbol.PREVIOUS).forEach(symbol -> values.set(symbol, 0));
    EnumSet.range(Symbol.K, Symbol.PENALIZED_MU).forEach(symbol -> values.set(symbol, 0.5));
    EnumSet.range(Symbol.WRITTEN_K, Symbol.LOGARITHMS).forEach(symbol -> values.set(symbol, 0.5));
    for (Quantity quantity : Quantity.values()) {
      values.set(quantity.symbol(), 1 / (quantity.isSquare() ? square(lambda) : lambda));
    }
    values.set(Symbol.LAMBDA, lambda);
    return values;
  }

  void set(Symbol symbol, double value) {
    numbers.put(symbol, value);
  }

  double get(Symbol symbol) {
    read.add(symbol);
    return numbers.getOrDefault(symbol, Double.NaN);
  }

  Set<Symbol> symbolsRead() {
    return EnumSet.copyOf(read);
  }

  double l() {
    return get(Symbol.L);
  }

  double mu() {
    return get(Symbol.MU);
  }

  double gamma() {
    return get(Symbol.GAMMA);
  }

  /** g². */
  double g2() {
    return square(get(Symbol.GRADIENT));
  }

  double bigG() {
    return get(Symbol.G);
  }

  double delta() {
    return get(Symbol.DELTA);
  }

  double k() {
    return get(Symbol.K);
  }

  double lambda() {
    return get(Symbol.LAMBDA);
  }

  double epsilon() {
    return get(Symbol.EPSILON);
  }

  /** ε₀ = g²/(2(L + λ)). */
  double epsilon0() {
    return g2() / (2 * (l() + lambda()));
  }

  /** γλ. */
  double gammaLambda() {
    return gamma() * lambda();
  }

  static double square(double x) {
    return x * x;
  }
}
