package org.penaltylab.formula.syntax;

import java.math.BigInteger;
import java.util.Comparator;

/** A name as letters, an index and the rest: x, 12 and _max. */
public record Name(String stem, String index, String tail) {
  /** Alphabetical, with x2 before x10. */
  public static final Comparator<Name> ORDER =
      Comparator.comparing(Name::stem, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(Name::stem)
          .thenComparing(name -> new BigInteger(name.index.isEmpty() ? "-1" : name.index))
          .thenComparing(Name::tail);

  public static Name of(String name) {
    int letters = 0;
    while (letters < name.length() && name.charAt(letters) != '_' && !isDigit(name, letters)) {
      letters++;
    }
    int digits = letters;
    while (digits < name.length() && isDigit(name, digits)) {
      digits++;
    }
    return new Name(
        name.substring(0, letters), name.substring(letters, digits), name.substring(digits));
  }

  private static boolean isDigit(String name, int at) {
    return name.charAt(at) >= '0' && name.charAt(at) <= '9';
  }

  /** Whether it could be an entry of a vector, as x3 could. */
  public boolean isNumbered() {
    return !index.isEmpty() && index.length() < 10 && tail.isEmpty();
  }

  /** The ij of x_ij; empty unless a subscript is all that follows the letters. */
  public String subscript() {
    return index.isEmpty() && tail.startsWith("_") ? tail.substring(1) : "";
  }

  public int number() {
    return Integer.parseInt(index);
  }

  public String text() {
    return stem + index + tail;
  }
}
