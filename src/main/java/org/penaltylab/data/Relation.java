package org.penaltylab.data;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a row of a constraint file compares with its right-hand side, in signs or in words. */
enum Relation {
  AT_MOST(
      "<=|=<|[≤≦⩽]|l|leq?|at most|up to|(max|maximum|upper)( bound| limit)?|not? (more|greater|larger|higher) than"
          + "|(less|smaller|lower) (than )?or equal( to)?|(must |does )?not (to )?exceed"),
  AT_LEAST(
      ">=|=>|[≥≧⩾]|g|geq?|at least|(min|minimum|lower)( bound| limit)?|not? (less|fewer|smaller|lower) than"
          + "|(greater|more|larger) (than )?or equal( to)?"),
  EQUAL("==?|eq?|exact(ly)?|equals?( to)?|equality");

  private static final Pattern SIGN = Pattern.compile("(?i)[<>=≤≥≦≧⩽⩾!≠]+|[lg]eq?|eq");
  private static final Pattern COMPARISON =
      Pattern.compile(
          "(?i)(less|greater|more|fewer|equal).{0,20}|(not? )?(above|below|over|under)");

  private static final int LONGEST = 30;

  private final Pattern spellings;

  Relation(String spellings) {
    this.spellings = Pattern.compile(spellings);
  }

  static Optional<Relation> of(String cell) {
    if (cell.length() > LONGEST) {
      return Optional.empty();
    }
    String plain =
        cell.toLowerCase(Locale.ROOT)
            .replaceAll("[\\h_-]+", " ")
            .replaceAll("^is |\\.$|(?<=[<>=]) ", "");
    return Stream.of(values())
        .filter(relation -> relation.spellings.matcher(plain).matches())
        .findFirst();
  }

  /** Whether it is a sign of comparison, though perhaps one that no closed set has, such as ≠. */
  static boolean isSign(String cell) {
    return SIGN.matcher(cell).matches();
  }

  /** The same for signs and words. */
  static boolean isComparison(String cell) {
    return isSign(cell) || of(cell).isPresent() || COMPARISON.matcher(cell).matches();
  }
}
