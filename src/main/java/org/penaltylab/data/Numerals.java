package org.penaltylab.data;

/**
 * Reads plain decimal numbers, and none of the extras of Java's own syntax, such as 1f or 0x1p3.
 */
final class Numerals {
  /** Up to here a whole number is exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private Numerals() {}

  /** The number with an optional sign, point and exponent; NaN if it is none, or is not finite. */
  static double parse(CharSequence text, int from, int to) {
    int start = afterSign(text, from, to);
    int end = afterDigits(text, start, to);
    boolean negative = start > from && text.charAt(from) != '+';
    if (end == to && end > start && end - start <= EXACT_DIGITS) {
      long whole = Long.parseLong(text, start, end, 10);
      return (double) (negative ? -whole : whole);
    }
    int digits = end - start;
    if (end < to && text.charAt(end) == '.') {
      int point = end + 1;
      end = afterDigits(text, point, to);
      digits += end - point;
    }
    if (end < to && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = afterSign(text, end + 1, to);
      end = afterDigits(text, exponent, to);
      digits = end == exponent ? 0 : digits;
    }
    if (digits == 0 || end < to) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text.subSequence(start, to).toString().replace('−', '-'));
    return Double.isInfinite(value) ? Double.NaN : negative ? 0 - value : value;
  }

  static double parse(String text) {
    return parse(text, 0, text.length());
  }

  private static int afterSign(CharSequence text, int from, int to) {
    return from < to && "+-−".indexOf(text.charAt(from)) >= 0 ? from + 1 : from;
  }

  static int afterDigits(CharSequence text, int from, int to) {
    int end = from;
    while (end < to && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  /**
   * Spaces of every width, and what editors leave behind: a byte-order mark, an end-of-file mark.
   */
  static boolean isBlank(char c) {
    return c < 0x80
        ? Character.isWhitespace(c) || c == 0x1A
        : Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
