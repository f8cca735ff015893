package org.penaltylab.theory;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.penaltylab.work.Numbers;

/**
 * The least-squares slope of log value against log λ. The theory's rates are for large λ, so it is
 * fitted over the last two decades in which the value stands well clear of its error.
 *
 * @param from the smallest λ that was fitted
 * @param to the largest
 */
public record Slope(double value, double from, double to) {
  private static final double SPAN = 100 * (1 + 1e-9);
  private static final double LARGEST_RELATIVE_ERROR = 0.1;

  /** Empty unless two different λ > 0 have such a value. */
  public static Optional<Slope> fit(List<PathPoint> points, Function<PathPoint, Measured> measure) {
    var usable = new TreeMap<Double, Double>();
    for (PathPoint point : points) {
      Measured measured = measure.apply(point);
      if (point.lambda() > 0 && measured.error() < LARGEST_RELATIVE_ERROR * measured.value()) {
        usable.put(point.lambda(), measured.value());
      }
    }
    if (usable.size() < 2) {
      return Optional.empty();
    }
    double to = usable.lastKey();
    var tail = usable.tailMap(Math.min(to / SPAN, usable.headMap(to).lastKey()));
    double centre = tail.keySet().stream().mapToDouble(Math::log).average().orElseThrow();
    double covariance = 0;
    double variance = 0;
    for (var entry : tail.entrySet()) {
      double offset = Math.log(entry.getKey()) - centre;
      covariance += offset * Math.log(entry.getValue() / usable.lastEntry().getValue());
      variance += offset * offset;
    }
    return Optional.of(new Slope(covariance / variance, tail.firstKey(), to));
  }

  /** The slope to two decimals. */
  public String text() {
    return String.format(Locale.ROOT, "%.2f", Math.round(100 * value) / 100.0).replace('-', '−');
  }

  /** The values of λ that were fitted. */
  public String range() {
    return "λ = " + Numbers.text(from, 3) + " to " + Numbers.text(to, 3);
  }
}
