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
  private static final String LAYOUTS =
      "the columns \"lo\" and \"hi\" (or \"min\", \"max\"), or \"rhs\", or a column of <=, >= and ="
          + " before the last number,";

  private static final String LO = "lo|lower";
  private static final String HI = "hi|upper";

  // These could name variables too, so they count only in a file that has no other bounds.
  private static final String MIN = "lb|at least|(lo|lower|min|minimum)([ _.]?(bound|limit))?";
  private static final String MAX = "ub|at most|(hi|upper|max|maximum)([ _.]?(bound|limit))?";

  private static final String SENSE = "sense|relation|sign|op|operator";
  private static final String REMARK =
      "names?|labels?|notes?|comments?|remarks?|description|constraints?|id|rows?|index|n[or]\\.?|#";
  private static final Pattern RELATION = Pattern.compile("(?i)[<>=≤≥≦≧⩽⩾!≠]+|[lg]eq?|eq");
  private static final Pattern RELATION_IN_WORDS =
      Pattern.compile(
          "(?i)[lge]|min(imum)?|max(imum)?|upper|lower|exactly|at (least|most)|(less|greater|more|equal).{0,20}");

  private static final Pattern WITH_UNIT =
      Pattern.compile("[-+−]?[.,]?\\d[\\d.,]*+\\h*+(?!(st|nd|rd|th)$)[\\p{L}/²³]++");

  /** What the cells of one column have been so far. */
  private static final class Content {
    boolean hasNumber;
    boolean hasText;
    boolean hasRelation;
    boolean hasUnit;
    boolean onlyUnits = true;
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

  /** The line that names the bounds; failing that, a line of words above a column of relations. */
  static Header headerOf(DataFile file) {
    var search = new HeaderSearch(file);
    return search
        .named(ConstraintColumns::namesBounds)
        .or(() -> search.named(cells -> isWords(cells) && find(cells, MIN + "|" + MAX) >= 0))
        .or(
            () ->
                search
                    .unnamed(Header::isEvident)
                    .filter(header -> header.written() && isWords(header.cells()))
                    .filter(header -> relationsIn(header) >= 0))
        .or(() -> search.named(ConstraintColumns::endsInB))
        .map(ConstraintColumns::withSenseNamed)
        .orElseThrow(() -> search.failure(LAYOUTS, " A header such as x,y,sense,rhs would do."));
  }

  /** Beside numbers, a B is more likely a row's label, and so counts only as a last resort. */
  private static boolean namesBounds(List<String> cells) {
    return (find(cells, LO) >= 0 && find(cells, HI) >= 0)
        || find(cells, "rhs") >= 0
        || (endsInB(cells) && isWords(cells));
  }

  private static boolean endsInB(List<String> cells) {
    int b = find(cells, "b");
    return b >= 0 && isWords(cells.subList(b, cells.size()));
  }

  private static boolean isWords(List<String> cells) {
    return cells.stream().noneMatch(DecimalMark::isNumber);
  }

  private static int relationsIn(Header header) {
    return IntStream.range(1, header.cells().size())
        .filter(
            k -> header.below().stream().anyMatch(row -> RELATION.matcher(row.cell(k)).matches()))
        .findFirst()
        .orElse(-1);
  }

  /** Spreadsheets often have no heading above their signs. */
  private static Header withSenseNamed(Header header) {
    int column = relationsIn(header);
    return column >= 0 && header.cells().get(column).isEmpty()
        ? header.renamed(column, "sense")
        : header;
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
    int[] senses = columns().filter(this::isSense).toArray();
    sense = senses.length > 0 ? senses[0] : -1;
    int[] numeric = columns().filter(k -> k != sense && !isRemark(k)).toArray();
    rhs = rhsOnly() ? rhsAmong(numeric) : -1;
    boolean twoSided = rhs < 0;
    lo = twoSided ? only(file, rhsOnly() ? MIN : LO) : -1;
    hi = twoSided ? only(file, rhsOnly() ? MAX : HI) : -1;
    coefficients = IntStream.of(numeric).filter(k -> k != lo && k != hi && k != rhs).toArray();
    if (rhs < 0 && lo < 0 && hi < 0) {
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

  private int rhsAmong(int[] numeric) {
    int named = find(names, "rhs");
    if (named >= 0 || numeric.length == 0) {
      return named;
    }
    int last = numeric[numeric.length - 1];
    return is(last, "b") || (sense >= 0 && last == sense + 1) ? last : -1;
  }

  private int only(DataFile file, String pattern) {
    List<String> found = columns().filter(k -> is(k, pattern)).mapToObj(names::get).toList();
    if (found.size() > 1) {
      throw file.error(Columns.listed(found) + " give the same bound. Keep one of them.");
    }
    return find(names, pattern);
  }

  /** Textbooks print a dash where a table has no entry. */
  static boolean isBlank(String cell) {
    return cell.isEmpty() || (cell.length() == 1 && "-−–—".contains(cell));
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
        boolean unit = WITH_UNIT.matcher(cell).matches();
        content.hasUnit |= unit;
        content.onlyUnits &= unit || isBlank(cell);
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
      // Taken for remarks, amounts like 2 kg would silently become zeros.
      return content.hasText && !content.hasNumber && !(content.hasUnit && content.onlyUnits);
    }
    return is(column, "name")
        || content.hasText
        || !content.hasNumber
        || content.countsFromOne
        || (content.countsFromZero && rows > 1);
  }

  /** The column in which the row is labelled as a total; −1 if none. */
  int totalIn(Sheet.Row row) {
    return columns()
        .filter(k -> row.cell(k).matches("(?i)((grand )?totals?|sum):?"))
        .findFirst()
        .orElse(-1);
  }

  /** The columns that hold numbers. */
  int[] numeric() {
    return IntStream.concat(
            IntStream.of(coefficients), IntStream.of(lo, hi, rhs).filter(k -> k >= 0))
        .toArray();
  }
}
