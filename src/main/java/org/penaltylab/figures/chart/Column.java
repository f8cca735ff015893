package org.penaltylab.figures.chart;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.UUID;
import org.penaltylab.figures.canvas.Json;

/**
 * Numbers on a grid, row after row, as differences that deflate to a few bits each.
 *
 * @param key the same for the same numbers, so that panels and frames share them
 */
public record Column(String key, String json) {
  /** With more, the differences would not be exact in JavaScript. */
  static final int MOST_DIGITS = 11;

  /** The codes of what has no digits. Those of numbers begin at 1000. */
  private static final int INFINITE = 1;

  private static final int UNDEFINED = 2;

  /** Whole numbers, in rows of this width. */
  public static Column whole(long[] values, int width) {
    return of(values.clone(), List.of(1, width), "");
  }

  /** Numbers rounded to four digits, or to more if their first digits are all the same. */
  public static Column decimal(double[] values, int width) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    int digits = Readout.digits(4, range.getMin(), range.getMax());
    double smallest = Arrays.stream(values).map(Math::abs).filter(size -> size > 0).min().orElse(1);
    int exponent = Double.isFinite(smallest) ? (int) Math.floor(Math.log10(smallest)) : 0;
    long[] codes =
        Arrays.stream(values).mapToLong(value -> code(value, digits, exponent)).toArray();
    return of(codes, List.of(1, 1, width), ",\"digits\":" + digits + ",\"exponent\":" + exponent);
  }

  /** Counts through the numbers with so many digits, so that neighbours have close codes. */
  private static long code(double value, int digits, int leastExponent) {
    if (Double.isNaN(value)) {
      return UNDEFINED;
    }
    if (value == 0 || Double.isInfinite(value)) {
      return (long) Math.signum(value) * INFINITE;
    }
    double size = Math.abs(value);
    int exponent = (int) Math.floor(Math.log10(size));
    long first = (long) Math.pow(10, digits - 1);
    long mantissa = Math.round(size / Math.pow(10, exponent) * (double) first);
    return (long) Math.signum(value) * (9 * first * (exponent - leastExponent) + mantissa);
  }

  private static Column of(long[] codes, List<Integer> strides, String more) {
    for (int stride : strides) {
      for (int k = codes.length - 1; k >= stride; k--) {
        codes[k] -= codes[k - stride];
      }
    }
    String json =
        "{\"differences\":"
            + Arrays.toString(codes).replace(" ", "")
            + ",\"strides\":"
            + Json.of(strides)
            + more
            + "}";
    return new Column(
        UUID.nameUUIDFromBytes(json.getBytes(StandardCharsets.UTF_8)).toString(), json);
  }

  @Override
  public String toString() {
    return json;
  }
}
