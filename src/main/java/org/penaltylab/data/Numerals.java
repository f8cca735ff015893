package org.penaltylab.data;

import java.util.stream.DoubleStream;

/**
 * Reads plain decimal numbers, and none of the extras of Java's own syntax, such as 1f or 0x1p3.
 */
public final class Numerals {
  /** Up to here a whole number is exact in a double. */
  private static final long EXACT = 1L << 53;

  /** Those that are exact in a double. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  private Numerals() {}

  /** The number with an optional sign, point and exponent; NaN if it is none, or is not finite. */
  public static double parse(CharSequence text, int from, int to) {
    int start = afterSign(text, from, to);
    int point = afterDigits(text, start, to);
    boolean hasPoint = point < to && text.charAt(point) == '.';
    int end = hasPoint ? afterDigits(text, point + 1, to) : point;
    if (end - start == (hasPoint ? 1 : 0) || (end < to && !isExponent(text, end, to))) {
      return Double.NaN;
    }
    double value = end == to ? quotient(text, start, end, hasPoint ? end - point - 1 : 0) : -1;
    if (value < 0) {
      value = Double.parseDouble(text.subSequence(start, to).toString().replace('−', '-'));
    }
    boolean negative = start > from && text.charAt(from) != '+';
    return Double.isInfinite(value) ? Double.NaN : negative ? 0 - value : value;
  }

  public static double parse(String text) {
    return parse(text, 0, text.length());
  }

  private static boolean isExponent(CharSequence text, int from, int to) {
    int digits = afterSign(text, from + 1, to);
    return (text.charAt(from) == 'e' || text.charAt(from) == 'E')
        && digits < to
        && afterDigits(text, digits, to) == to;
  }

  /** One division of two exact doubles, and so rounded correctly; −1 if they are not exact. */
  private static double quotient(CharSequence text, int from, int to, int decimals) {
    long whole = 0;
    for (int k = from; k < to && whole < EXACT; k++) {
      char c = text.charAt(k);
      whole = c == '.' ? whole : 10 * whole + (c - '0');
    }
    return whole < EXACT && decimals < POWERS_OF_TEN.length
        ? (double) whole / POWERS_OF_TEN[decimals]
        : -1;
  }

  static boolean isDigits(String text) {
    return !text.isEmpty() && afterDigits(text, 0, text.length()) == text.length();
  }

  private static int afterSign(CharSequence text, int from, int to) {
    return from < to && "+-−".indexOf(text.charAt(from)) >= 0 ? from + 1 : from;
  }

  public static int afterDigits(CharSequence text, int from, int to) {
    int end = from;
    while (end < to && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  /**
   * Spaces of every width, and what editors leave behind: a byte-order mark, an end-of-file mark.
   */
  public static boolean isBlank(char c) {
    return c < 0x80
        ? Character.isWhitespace(c) || c == 0x1A
        : Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
