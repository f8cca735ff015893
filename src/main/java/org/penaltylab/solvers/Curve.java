package org.penaltylab.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * x(t) for large t. Entry i is originᵢ + rateᵢ·t^powerᵢ, unless a constraint is solved for it.
 *
 * @param solved in the order in which they are solved
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curve(double[] origin, double[] rates, double[] powers, List<Solved> solved) {
  /**
   * The variable takes the value that puts a condition of the {@link Program} at one of its ends.
   *
   * @param sign that of the root, where there are two
   */
  public record Solved(int condition, double end, int variable, int sign) {}

  public static Curve ray(double[] origin, double[] direction) {
    double[] ones = new double[origin.length];
    Arrays.fill(ones, 1);
    return new Curve(origin, direction, ones, List.of());
  }

  public Curve with(Solved next) {
    return new Curve(
        origin, rates, powers, Stream.concat(solved.stream(), Stream.of(next)).toList());
  }

  public boolean isSolvedFor(int i) {
    return solved.stream().anyMatch(step -> step.variable == i);
  }

  public boolean moves(int i) {
    return rates[i] != 0 || isSolvedFor(i);
  }

  public boolean isStraight() {
    return solved.isEmpty()
        && IntStream.range(0, rates.length).allMatch(i -> rates[i] == 0 || powers[i] == 1);
  }

  /** Whether it runs along a ray: all that moves does so as one growing power of t. */
  public boolean followsARay() {
    double[] used =
        IntStream.range(0, rates.length)
            .filter(this::moves)
            .mapToDouble(i -> powers[i])
            .distinct()
            .toArray();
    return solved.isEmpty() && (used.length == 0 || (used.length == 1 && used[0] > 0));
  }
}
