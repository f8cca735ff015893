package org.penaltylab.data;

import java.util.regex.Pattern;

/** A way to write numbers: 1,234.5 or 1.234,5. Spaces and apostrophes may part thousands too. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final int LONGEST_NUMBER = 1100;

  private final char decimal;
  private final char thousands;
  private final Pattern grouped;

  DecimalMark(char decimal, char thousands) {
    this.decimal = decimal;
    this.thousands = thousands;
    grouped =
        Pattern.compile(
            "[-+−]?[1-9]\\d{0,2}([%s'’\\h])\\d{3}(?:\\1\\d{3})*+(?:[%s]\\d*)?"
                .formatted(thousands, decimal));
  }

  static DecimalMark of(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException("decimalMark must be '.' or ','.");
    }
    return decimalMark == '.' ? POINT : COMMA;
  }

  /** Whether the text is a finite number in either way. */
  static boolean isNumber(String text) {
    return !Double.isNaN(POINT.read(text)) || !Double.isNaN(COMMA.read(text));
  }

  /** As Java writes the character. */
  String literal() {
    return "'" + decimal + "'";
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  boolean occursIn(String text) {
    return text.indexOf(decimal) >= 0;
  }

  /** NaN if the text is no finite number in this way. */
  double read(String text) {
    if (text.length() > LONGEST_NUMBER) {
      return Double.NaN;
    }
    double plain = ungrouped(text);
    return Double.isNaN(plain) && text.length() > 4 && grouped.matcher(text).matches()
        ? ungrouped(text.replaceAll("[^-−\\d" + decimal + "]", ""))
        : plain;
  }

  private double ungrouped(String text) {
    return text.indexOf(thousands) >= 0 ? Double.NaN : Numerals.parse(text.replace(decimal, '.'));
  }
}
