package org.penaltylab.work;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers as short text for people, the same in every locale. */
public final class Numbers {
  private static final int ENTRIES_SHOWN = 6;

  private Numbers() {}

  /** At most {@code digits} significant digits: 0.25, 1000, 3.142e-7, ∞. */
  public static String text(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Four significant digits. */
  public static String text(double value) {
    return text(value, 4);
  }

  /** A point as (1, 2.5), cut short if it is long. */
  public static String text(double[] point) {
    return Arrays.stream(point)
        .limit(ENTRIES_SHOWN)
        .mapToObj(entry -> text(entry, 6))
        .collect(Collectors.joining(", ", "(", point.length > ENTRIES_SHOWN ? ", …)" : ")"));
  }

  /** As {@link #text(double[])}, but a long vector with zeros is given by its other entries. */
  public static String sparseText(double[] vector) {
    int[] nonzero = IntStream.range(0, vector.length).filter(i -> vector[i] != 0).toArray();
    if (vector.length <= ENTRIES_SHOWN || nonzero.length == vector.length) {
      return text(vector);
    }
    return Arrays.stream(nonzero)
        .limit(ENTRIES_SHOWN)
        .mapToObj(i -> text(vector[i], 6) + " in variable " + (i + 1))
        .collect(
            Collectors.joining(", ", "(", nonzero.length > ENTRIES_SHOWN ? ", …)" : ", else 0)"));
  }

  /** A count with its thousands set apart. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
