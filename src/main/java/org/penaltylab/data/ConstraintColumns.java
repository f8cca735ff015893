package org.penaltylab.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  private static final Pattern LO = heading("lo|lower");
  private static final Pattern HI = heading("hi|upper");
  private static final Pattern RHS = heading("rhs");
  private static final Pattern BOUND = heading(LO + "|" + HI + "|" + RHS);
  private static final Pattern B = heading("b");

  // These could name variables too, so they count only in a file that has no other bounds.
  private static final Pattern MIN =
      heading("lb|at least|(lo|lower|min|minimum)([ _.]?(bound|limit))?");
  private static final Pattern MAX =
      heading("ub|at most|(hi|upper|max|maximum)([ _.]?(bound|limit))?");

  private static final Pattern SENSE = heading("sense|relation|sign|op|operator");
  private static final Pattern SURELY_SENSE = heading("sense|relation");
  private static final Pattern NAME = heading("name");
  private static final Pattern PROSE =
      heading("names?|labels?|notes?|comments?|remarks?|description|units?");
  private static final Pattern REMARK =
      heading(
          "names?|labels?|notes?|comments?|remarks?|description|constraints?|id|rows?|index|n[or]\\.?|#");
  private static final Pattern TOTAL = heading("((grand )?totals?|sum):?");

  private static final int RELATIONS = Relation.values().length;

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
    boolean hasRelationInWords;

    /** Up to one more than there are relations. */
    final Set<String> texts = new HashSet<>();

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
  private final boolean rhsOnly;
  private final List<String> unread;
  private String unnamedText = "";

  private static Pattern heading(String words) {
    return Pattern.compile(words, Pattern.CASE_INSENSITIVE);
  }

  /** The line that names the bounds; failing that, a line of words above a column of relations. */
  static Header headerOf(TableFile file) {
    var search = new HeaderSearch(file);
    return search
        .named(ConstraintColumns::namesBounds)
        .or(
            () ->
                search.named(
                    cells -> isWords(cells) && Math.max(find(cells, MIN), find(cells, MAX)) >= 0))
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
        || find(cells, RHS) >= 0
        || (endsInB(cells) && isWords(cells));
  }

  private static boolean endsInB(List<String> cells) {
    int b = find(cells, B);
    return b >= 0 && isWords(cells.subList(b, cells.size()));
  }

  private static boolean isWords(List<String> cells) {
    return cells.stream().noneMatch(DecimalMark::isNumber);
  }

  private static int relationsIn(Header header) {
    return IntStream.range(1, header.cells().size())
        .filter(k -> holdsRelations(header, k))
        .findFirst()
        .orElse(-1);
  }

  private static boolean holdsRelations(Header header, int k) {
    return header.below().stream().anyMatch(row -> Relation.isSign(row.cell(k)))
        || (!header.below().isEmpty()
            && header.below().stream()
                .allMatch(row -> Cells.isText(row.cell(k)) && Relation.isComparison(row.cell(k))));
  }

  /** Spreadsheets often have no heading above their signs. */
  private static Header withSenseNamed(Header header) {
    int column = relationsIn(header);
    return column >= 0 && header.cells().get(column).isEmpty()
        ? header.renamed(column, "sense")
        : header;
  }

  private static int find(List<String> names, Pattern pattern) {
    return IntStream.range(0, names.size())
        .filter(k -> pattern.matcher(names.get(k)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** Takes one pass over the rows, in which {@code style} sees every number. */
  ConstraintColumns(TableFile file, Sheet sheet, NumberStyle style) {
    names = sheet.names();
    contents = Stream.generate(Content::new).limit(names.size()).toList();
    rhsOnly = find(names, LO) < 0 || find(names, HI) < 0;
    rows = sheet.forEachRow(row -> observe(row, style));
    int[] senses = senses();
    sense = senses.length > 0 ? senses[0] : -1;
    unread = columns().filter(k -> k != sense && isRemark(k)).mapToObj(names::get).toList();
    int[] numeric = columns().filter(k -> k != sense && !isRemark(k)).toArray();
    rhs = rhsOnly ? rhsAmong(numeric) : -1;
    boolean twoSided = rhs < 0;
    lo = twoSided ? only(file, rhsOnly ? MIN : LO) : -1;
    hi = twoSided ? only(file, rhsOnly ? MAX : HI) : -1;
    coefficients = IntStream.of(numeric).filter(k -> k != lo && k != hi && k != rhs).toArray();
    if (rhs < 0 && lo < 0 && hi < 0) {
      throw file.error("no header has " + LAYOUTS + " but only " + Columns.listed(names) + ".");
    }
    if (coefficients.length == 0) {
      throw file.error("the file has bounds, but no column of coefficients.");
    }
    if (senses.length > (twoSided ? 0 : 1)
        || IntStream.of(coefficients).anyMatch(k -> is(k, BOUND))) {
      throw file.error("give the bounds in " + LAYOUTS + " and in no other way besides.");
    }
  }

  private int rhsAmong(int[] numeric) {
    int named = find(names, RHS);
    if (named >= 0 || numeric.length == 0) {
      return named;
    }
    int last = numeric[numeric.length - 1];
    return is(last, B) || (sense >= 0 && last == sense + 1) ? last : -1;
  }

  private int only(TableFile file, Pattern pattern) {
    List<String> found = columns().filter(k -> is(k, pattern)).mapToObj(names::get).toList();
    if (found.size() > 1) {
      throw file.error(Columns.listed(found) + " give the same bound. Keep one of them.");
    }
    return find(names, pattern);
  }

  static boolean isBlank(String cell) {
    return cell.isEmpty() || Cells.isDash(cell);
  }

  private void observe(Sheet.Row row, NumberStyle style) {
    Memory.require(8 * (row.index() + 1.0) * (names.size() + 4), "The constraints read so far");
    row.refuseStrays(ConstraintColumns::matters, ConstraintColumns::matters);
    unnamedText = unnamedText.isEmpty() ? row.unnamedCells().findFirst().orElse("") : unnamedText;
    for (int k = 0; k < names.size(); k++) {
      Content content = contents.get(k);
      String cell = row.cell(k);
      double value = style.observe(row, k);
      content.countsFromZero &= value == row.index();
      content.countsFromOne &= value == row.index() + 1;
      if (!Double.isNaN(value) || Cells.isMalformedNumber(cell)) {
        content.hasNumber = true;
        content.hasText |= !DecimalMark.isNumber(cell) && is(k, REMARK);
      } else if (!Cells.isMissing(cell)) {
        content.hasText = true;
        content.hasRelation |= Relation.isSign(cell);
        boolean unit = WITH_UNIT.matcher(cell).matches();
        content.hasUnit |= unit;
        content.onlyUnits &= unit || isBlank(cell);
        content.onlyRelations = content.onlyRelations && Relation.isComparison(cell);
        if (content.texts.size() <= RELATIONS && content.texts.add(cell)) {
          content.hasRelationInWords |= cell.length() > 1 && Relation.of(cell).isPresent();
        }
      }
    }
  }

  private static boolean matters(String cell) {
    return DecimalMark.isNumber(cell) || Cells.isMalformedNumber(cell) || Relation.isSign(cell);
  }

  private IntStream columns() {
    return IntStream.range(0, names.size());
  }

  private boolean is(int column, Pattern pattern) {
    return pattern.matcher(names.get(column)).matches();
  }

  /** Taken for a remark, a relation would become ≤; so its cells or its place betray it, too. */
  private int[] senses() {
    int[] marked = columns().filter(this::isMarkedAsSense).toArray();
    if (marked.length > 0 || !rhsOnly) {
      return marked;
    }
    int[] inWords = columns().filter(this::isSenseInWords).toArray();
    int before = Math.max(find(names, RHS), is(names.size() - 1, B) ? names.size() - 1 : -1) - 1;
    boolean byPlace =
        before > 0
            && isText(before)
            && isRemark(before)
            && !is(before, PROSE)
            && contents.get(before).texts.size() <= RELATIONS
            && contents.get(before - 1).hasNumber;
    return inWords.length == 0 && byPlace ? new int[] {before} : inWords;
  }

  private boolean isSenseInWords(int column) {
    Content content = contents.get(column);
    return isText(column)
        && !is(column, NAME)
        && (content.onlyRelations || (content.hasRelationInWords && !is(column, PROSE)));
  }

  private boolean isText(int column) {
    return contents.get(column).hasText && !contents.get(column).hasNumber;
  }

  private boolean isMarkedAsSense(int column) {
    if (is(column, NAME) || !isText(column)) {
      return rhsOnly && is(column, SURELY_SENSE);
    }
    return contents.get(column).hasRelation || is(column, SENSE);
  }

  private boolean isRemark(int column) {
    Content content = contents.get(column);
    if (is(column, BOUND)) {
      return false;
    }
    if (column == 0 && Columns.isRowNames(names.get(0))) {
      return true;
    }
    if (!is(column, REMARK)) {
      // Taken for remarks, amounts like 2 kg would silently become zeros.
      return content.hasText && !content.hasNumber && !(content.hasUnit && content.onlyUnits);
    }
    return is(column, NAME)
        || content.hasText
        || !content.hasNumber
        || content.countsFromOne
        || (content.countsFromZero && rows > 1);
  }

  /** The column in which the row is labelled as a total; −1 if none. */
  int totalIn(Sheet.Row row) {
    return columns().filter(k -> TOTAL.matcher(row.cell(k)).matches()).findFirst().orElse(-1);
  }

  /** The columns that were left out for their text alone, and not for their heading. */
  List<String> textColumns() {
    return unread.stream().filter(name -> !REMARK.matcher(name).matches()).toList();
  }

  /** The cells that have no part in the constraints. */
  List<String> notes() {
    List<String> parts = new ArrayList<>();
    if (!unread.isEmpty()) {
      parts.add((unread.size() == 1 ? "the column " : "the columns ") + Columns.listed(unread));
    }
    if (!unnamedText.isEmpty()) {
      parts.add("cells under no heading, such as " + DataException.quoted(unnamedText));
    }
    return parts.isEmpty()
        ? List.of()
        : List.of(
            "The constraints do not use %s.%s"
                .formatted(
                    String.join(", or ", parts),
                    rhs >= 0 && sense < 0
                        ? " No column gives a relation, so every row was read with ≤."
                        : ""));
  }

  /** The columns that hold numbers. */
  int[] numeric() {
    return IntStream.concat(
            IntStream.of(coefficients), IntStream.of(lo, hi, rhs).filter(k -> k >= 0))
        .toArray();
  }
}
