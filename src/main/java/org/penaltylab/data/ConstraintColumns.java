package org.penaltylab.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.penaltylab.work.Memory;

/**
 * The role of each column of a constraint file, from its heading and its cells. A position is −1
 * where no column has the role. Columns of text are remarks, unless they hold relations.
 */
final class ConstraintColumns {
  static final String LAYOUTS = "the columns \"lo\" and \"hi\", or \"rhs\" or a last \"b\",";

  private static final String LO = "lo|lower";
  private static final String HI = "hi|upper";
  private static final String SENSE = "sense|relation|sign|op|operator";
  private static final String REMARK =
      "names?|labels?|notes?|comments?|remarks?|description|constraints?|id|rows?|index|n[or]\\.?|#";
  private static final Pattern RELATION = Pattern.compile("(?i)[<>=≤≥≦≧⩽⩾!≠]+|[lg]eq?|eq");
  private static final Pattern RELATION_IN_WORDS =
      Pattern.compile(
          "(?i)[lge]|min(imum)?|max(imum)?|upper|lower|exactly|at (least|most)|(less|greater|more|equal).{0,20}");

  /** What the cells of one column have been so far. */
  private static final class Content {
    boolean hasNumber;
    boolean hasText;
    boolean hasRelation;
    boolean onlyRelations = true;
    boolean countsFromZero = true;
    boolean countsFromOne = true;
  }

  final int lo;
  final int hi;
  final int rhs;
  final int sense;
  final int[] coefficients;
  final int rows;

  private final List<String> names;
  private final List<Content> contents;

  static boolean isHeader(List<String> names) {
    return (find(names, LO) >= 0 && find(names, HI) >= 0) || find(names, "rhs|b") >= 0;
  }

  private static int find(List<String> names, String pattern) {
    return IntStream.range(0, names.size())
        .filter(k -> names.get(k).matches("(?i)" + pattern))
        .findFirst()
        .orElse(-1);
  }

  /** Takes one pass over the rows, in which {@code style} sees every number. */
  ConstraintColumns(DataFile file, Sheet sheet, NumberStyle style) {
    names = sheet.names();
    contents = Stream.generate(Content::new).limit(names.size()).toList();
    rows = sheet.forEachRow(row -> observe(row, style));
    boolean twoSided = !rhsOnly();
    lo = twoSided ? find(names, LO) : -1;
    hi = twoSided ? find(names, HI) : -1;
    int[] senses = columns().filter(this::isSense).toArray();
    sense = senses.length > 0 ? senses[0] : -1;
    int[] numeric = columns().filter(k -> k != sense && !isRemark(k)).toArray();
    int last = numeric.length == 0 ? -1 : numeric[numeric.length - 1];
    boolean lastIsB = last >= 0 && names.get(last).equalsIgnoreCase("b");
    rhs = twoSided ? -1 : find(names, "rhs") < 0 && lastIsB ? last : find(names, "rhs");
    coefficients = IntStream.of(numeric).filter(k -> k != lo && k != hi && k != rhs).toArray();
    if (!twoSided && rhs < 0) {
      throw file.error("no header has " + LAYOUTS + " but only " + Columns.listed(names) + ".");
    }
    if (coefficients.length == 0) {
      throw file.error("the file has bounds, but no column of coefficients.");
    }
    if (senses.length > (twoSided ? 0 : 1)
        || IntStream.of(coefficients).anyMatch(k -> is(k, LO + "|" + HI + "|rhs"))) {
      throw file.error("give the bounds in " + LAYOUTS + " and in no other way besides.");
    }
  }

  private void observe(Sheet.Row row, NumberStyle style) {
    Memory.requireDoubles((row.index() + 1.0) * (names.size() + 4), "The constraints read so far");
    row.refuseStrays(ConstraintColumns::matters, ConstraintColumns::matters);
    for (int k = 0; k < names.size(); k++) {
      Content content = contents.get(k);
      String cell = row.cell(k);
      double value = style.observe(row, k);
      content.countsFromZero &= value == row.index();
      content.countsFromOne &= value == row.index() + 1;
      if (!Double.isNaN(value) || Cells.isMalformedNumber(cell)) {
        content.hasNumber = true;
      } else if (!Cells.isMissing(cell)) {
        content.hasText = true;
        content.hasRelation |= RELATION.matcher(cell).matches();
        content.onlyRelations &= RELATION_IN_WORDS.matcher(cell).matches();
      }
    }
  }

  private static boolean matters(String cell) {
    return DecimalMark.isNumber(cell)
        || Cells.isMalformedNumber(cell)
        || RELATION.matcher(cell).matches();
  }

  private IntStream columns() {
    return IntStream.range(0, names.size());
  }

  private boolean is(int column, String pattern) {
    return names.get(column).matches("(?i)" + pattern);
  }

  /** Taken for a remark, a relation would silently become ≤; so its cells betray it, too. */
  private boolean isSense(int column) {
    Content content = contents.get(column);
    if (is(column, "name") || content.hasNumber || !content.hasText) {
      return rhsOnly() && is(column, "sense|relation");
    }
    boolean inWords = content.onlyRelations && !is(column, REMARK) && find(names, SENSE) < 0;
    return content.hasRelation || is(column, SENSE) || (inWords && rhsOnly());
  }

  private boolean rhsOnly() {
    return find(names, LO) < 0 || find(names, HI) < 0;
  }

  private boolean isRemark(int column) {
    Content content = contents.get(column);
    if (is(column, LO + "|" + HI + "|rhs")) {
      return false;
    }
    if (!is(column, REMARK)) {
      return content.hasText && !content.hasNumber;
    }
    return is(column, "name")
        || content.hasText
        || !content.hasNumber
        || content.countsFromOne
        || (content.countsFromZero && rows > 1);
  }

  /** The columns that hold numbers. */
  int[] numeric() {
    return IntStream.concat(
            IntStream.of(coefficients), IntStream.of(lo, hi, rhs).filter(k -> k >= 0))
        .toArray();
  }
}
