package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;
import static org.penaltylab.files.Program.INFINITY;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.penaltylab.files.MpsQuadratic.Layout;
import org.penaltylab.files.Program.Column;
import org.penaltylab.files.Program.Row;
import org.penaltylab.linalg.Triplets;

/** Reads an MPS or QPS file in one pass, by words or by the columns of the fixed format. */
final class MpsReader {
  private static final String UNKNOWN_ROW =
      "the row %s is not in ROWS. Its entry was left out, as in HiGHS.";
  private static final String UNKNOWN_COLUMN =
      "the column %s is not in COLUMNS. It became a new variable, as in HiGHS.";

  private static final Set<String> PLAIN_SECTIONS =
      Set.of(
          "ROWS",
          "LAZYCONS",
          "USERCUTS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "QUADOBJ",
          "QMATRIX",
          "ENDATA");
  private static final Set<String> SECTIONS_WITH_A_WORD =
      Set.of("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX");
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "SOS", "special ordered sets (SOS)",
          "SETS", "special ordered sets (SOS)",
          "INDICATORS", "indicator constraints",
          "CSECTION", "cones",
          "GENCONS", "general constraints",
          "PWLOBJ", "piecewise linear costs",
          "PWL", "piecewise linear constraints",
          "SCENARIOS", "several scenarios");

  /** A line of ROWS. One of the kind N has no row in the program. */
  private static final class Declared {
    final String name;
    final char kind;
    final @Nullable Row row;
    int lastColumn = -1;
    double rhs = Double.NaN;
    double range = Double.NaN;

    Declared(String name, char kind, @Nullable Row row) {
      this.name = name;
      this.kind = kind;
      this.row = row;
    }
  }

  private final Cursor cursor;
  private final boolean fixed;
  private final Program program;
  private final MpsBounds bounds;
  private final List<Declared> rows = new ArrayList<>();
  private final NameIndex rowNames = new NameIndex();
  private final Map<String, String> setOfSection = new HashMap<>();
  private String section = "";
  private String objectiveName = "";
  private @Nullable Declared objective;
  private @Nullable Column column;
  private @Nullable MpsQuadratic quadratic;
  private long quadraticEntries;
  private boolean integers;
  private boolean hasSense;
  private long senseComment;

  MpsReader(Cursor cursor, Program program, boolean fixed) {
    this.cursor = cursor;
    this.program = program;
    this.fixed = fixed;
    bounds = new MpsBounds(program, cursor, this::knownColumn);
  }

  /** Whether a name was used and not declared, as happens where names with spaces are cut up. */
  static boolean metUnknownNames(Notes notes) {
    return notes.has(UNKNOWN_ROW) || notes.has(UNKNOWN_COLUMN);
  }

  void read() throws IOException {
    for (String line = cursor.nextLine(); line != null; line = cursor.nextLine()) {
      List<String> words = MpsFields.free(line);
      if (isComment(line, words)) {
        senseComment = line.matches("(?i)\\*\\s*SENSE:\\s*MAX.*") ? cursor.line() : senseComment;
      } else if (section.equals("ENDATA")) {
        cursor.note("this line and all below it stand after ENDATA, and were left out.");
        break;
      } else if (isHeading(line, words)) {
        begin(line, words);
      } else {
        entry(fixed && !section.startsWith("OBJ") ? MpsFields.fixed(line, cursor) : words);
      }
    }
    if (!section.equals("ENDATA")) {
      throw cursor.error("the file ends without ENDATA, so a part of it may be missing.");
    }
    finish();
  }

  /** A name may begin with a star, as *RHS* does, but then not in the first column. */
  private boolean isComment(String line, List<String> words) {
    return words.isEmpty()
        || line.charAt(0) == '*'
        || words.get(0).equals("*")
        || (section.isEmpty() && words.get(0).startsWith("*"));
  }

  /** Rows and columns may be called RHS or OBJSENSE too, so the rest of the line decides. */
  private boolean isHeading(String line, List<String> words) {
    boolean atMargin = !MpsFields.isBlank(line.charAt(0));
    if (words.size() > 2 && !atMargin && !section.isEmpty()) {
      return false;
    }
    String word = words.get(0).toUpperCase(Locale.ROOT);
    if (word.equals("NAME")) {
      return rows.isEmpty();
    }
    boolean known =
        PLAIN_SECTIONS.contains(word)
            || SECTIONS_WITH_A_WORD.contains(word)
            || UNSUPPORTED.containsKey(word);
    if (words.size() == 1) {
      return known || (atMargin && !section.startsWith("OBJ"));
    }
    return word.equals("CSECTION")
        || (known && fixed && atMargin)
        || (known
            && words.size() == 2
            && (SECTIONS_WITH_A_WORD.contains(word)
                || (atMargin && Double.isNaN(MpsFields.numberOrNaN(words.get(1))))));
  }

  private void begin(String line, List<String> words) {
    if (quadratic != null) {
      quadratic.finish(program);
      quadratic = null;
    }
    section = words.get(0).toUpperCase(Locale.ROOT);
    String rest = line.substring(line.indexOf(words.get(0)) + words.get(0).length()).strip();
    switch (section) {
      case "OBJSENSE", "OBJSENS", "OBJNAME" -> {
        if (!rest.isEmpty()) {
          entry(List.of(rest));
        }
      }
      case "QUADOBJ" -> quadratic = new MpsQuadratic(Layout.TRIANGLE, program.hessian, cursor);
      case "QMATRIX" -> quadratic = new MpsQuadratic(Layout.FULL, program.hessian, cursor);
      case "QSECTION" -> quadratic = new MpsQuadratic(Layout.TRIANGLE, hessianOf(rest), cursor);
      case "QCMATRIX" ->
          quadratic = new MpsQuadratic(Layout.FULL_WITHOUT_HALF, hessianOf(rest), cursor);
      case "LAZYCONS", "USERCUTS" ->
          cursor.note("the rows of %s were read as ordinary constraints.", section);
      default -> {
        if (!PLAIN_SECTIONS.contains(section)
            && !UNSUPPORTED.containsKey(section)
            && !section.equals("NAME")) {
          throw cursor.error(
              quoted(words.get(0)) + " is no section of an MPS file that PenaltyLab reads.");
        }
      }
    }
  }

  private @Nullable Declared declared(String name) {
    int index = rowNames.of(name);
    return index < 0 ? null : rows.get(index);
  }

  private Triplets hessianOf(String name) {
    Declared declared = declared(name);
    if (declared == null && !(name.isEmpty() && section.equals("QSECTION"))) {
      throw cursor.error(section + " needs a row of ROWS, but has " + quoted(name) + ".");
    }
    if (declared == null || declared == objective) {
      return program.hessian;
    }
    if (section.equals("QSECTION")) {
      cursor.note(
          "QSECTION was read as one triangle of Q in ½xᵀQx, which is added to the row %s.", name);
    }
    return declared.row == null ? new Triplets() : declared.row.hessian();
  }

  private void entry(List<String> fields) {
    switch (section) {
      case "COLUMNS" -> column(fields);
      case "ROWS", "LAZYCONS", "USERCUTS" -> row(fields);
      case "RHS" -> vector(fields, this::rhs);
      case "RANGES" -> vector(fields, this::range);
      case "BOUNDS" -> inSet(bounds.read(fields));
      case "OBJSENSE", "OBJSENS" -> sense(String.join(" ", fields));
      case "OBJNAME" -> objectiveName(String.join(" ", fields));
      default -> {
        if (quadratic != null) {
          quadratic(quadratic, fields);
        } else if (UNSUPPORTED.containsKey(section)) {
          throw cursor.unsupported(cursor.line(), section, UNSUPPORTED.get(section));
        } else {
          throw cursor.error(quoted(fields.get(0)) + " stands in no section.");
        }
      }
    }
  }

  private void sense(String word) {
    if (hasSense || !word.matches("(?i)(min|max)(imi[sz]e|imum)?")) {
      throw cursor.error("OBJSENSE takes MIN or MAX, once, but has " + quoted(word) + ".");
    }
    hasSense = true;
    program.maximized = word.regionMatches(true, 0, "max", 0, 3);
  }

  private void objectiveName(String name) {
    if (!rows.isEmpty() || !objectiveName.isEmpty()) {
      throw cursor.error("OBJNAME takes one name, and stands before ROWS.");
    }
    objectiveName = name;
  }

  private void row(List<String> fields) {
    char kind = fields.get(0).length() == 1 ? Character.toUpperCase(fields.get(0).charAt(0)) : '?';
    if (kind == 'N' && fields.size() == 6 && !Double.isNaN(MpsFields.numberOrNaN(fields.get(5)))) {
      throw cursor.unsupported(cursor.line(), String.join(" ", fields), "several objectives");
    }
    if ("NLGE".indexOf(kind) < 0
        || lengthBeforeComment(fields, 2) != 2
        || fields.get(1).isEmpty()) {
      throw cursor.error("a line of ROWS has N, L, G or E, and then one name.");
    }
    String name = fields.get(1);
    var declared = new Declared(name, kind, kind == 'N' ? null : program.addRow(name));
    if (declared(name) != null) {
      throw cursor.error("a second row is called " + quoted(name) + ". Give each its own name.");
    }
    rows.add(declared);
    rowNames.add(name);
    if (kind != 'N') {
      return;
    }
    program.reserve(name);
    if (objective == null && (objectiveName.isEmpty() || objectiveName.equals(name))) {
      objective = declared;
    } else if (objectiveName.isEmpty()) {
      cursor.note(
          "the row %s is of the kind N and is not the first such, so it was left out.", name);
    } else {
      cursor.note(
          "the row %s was left out, since OBJNAME makes %s the objective; HiGHS takes the first row of the kind N.",
          name, objectiveName);
    }
  }

  /** A dollar in the place of a row's name begins a comment. */
  private int lengthBeforeComment(List<String> fields, int first) {
    for (int k = first; k < fields.size(); k += 2) {
      if (beginsComment(fields.get(k))) {
        return k;
      }
    }
    return fields.size();
  }

  private void column(List<String> fields) {
    if (fields.size() > 2 && fields.get(fields.size() - 2).equalsIgnoreCase("'MARKER'")) {
      marker(fields.get(fields.size() - 1));
      return;
    }
    int length = lengthBeforeComment(fields, 1);
    String name = fields.get(0);
    if ((length != 3 && length != 5) || (name.isEmpty() && column == null)) {
      throw cursor.error("a line of COLUMNS has a column, and once or twice a row and a number.");
    }
    if (column == null || !(name.isEmpty() || name.equals(column.name))) {
      if (program.find(name) != null) {
        throw cursor.error(
            "the column %s begins a second time, which some readers take for a second variable. Put its lines together."
                .formatted(quoted(name)));
      }
      column = program.column(name);
      column.integer = integers;
    }
    for (int k = 1; k < length; k += 2) {
      coefficient(column, fields.get(k), MpsFields.finite(fields.get(k + 1), cursor));
    }
  }

  private void marker(String word) {
    switch (word.toUpperCase(Locale.ROOT)) {
      case "'INTORG'" -> integers = true;
      case "'INTEND'" -> integers = false;
      case "'SOSORG'" ->
          throw cursor.unsupported(cursor.line(), word, "special ordered sets (SOS)");
      default ->
          throw cursor.error("a marker is 'INTORG' or 'INTEND', and not " + quoted(word) + ".");
    }
  }

  private void coefficient(Column of, String rowName, double value) {
    Declared declared = declared(rowName);
    if (declared == null) {
      cursor.note(UNKNOWN_ROW, rowName);
    } else if (value != 0 && declared.lastColumn == of.index) {
      cursor.note(
          "the column %s has a second entry in the row %s. The first counts, as in HiGHS; other readers add them up.",
          of.name, rowName);
    } else if (value != 0) {
      declared.lastColumn = of.index;
      if (declared.row != null) {
        program.matrix.add(declared.row.index, of.index, value);
      } else if (declared == objective) {
        of.cost = value;
      }
    }
  }

  /** Reads "[set] row value [row value]". */
  private void vector(List<String> fields, ObjDoubleConsumer<Declared> action) {
    int length = fields.size();
    while (length > 2 && fields.subList(2, length).stream().anyMatch(this::beginsComment)) {
      length--;
    }
    if (length < 2 || length > 5) {
      throw cursor.error(
          "a line of %s has the name of a set, and once or twice a row and a number."
              .formatted(section));
    }
    inSet(length % 2 == 1 ? fields.get(0) : "");
    for (int k = length % 2; k < length; k += 2) {
      double value = MpsFields.number(fields.get(k + 1), cursor);
      Declared declared = declared(fields.get(k));
      if (declared == null) {
        cursor.note(UNKNOWN_ROW, fields.get(k));
      } else if (!Double.isNaN(section.equals("RHS") ? declared.rhs : declared.range)) {
        cursor.note(
            "the row %s has a second value in %s. The first counts, as in HiGHS.",
            declared.name, section);
      } else {
        action.accept(declared, value);
      }
    }
  }

  private boolean beginsComment(String field) {
    return field.startsWith("$") && declared(field) == null;
  }

  private void inSet(String name) {
    String last = name.isEmpty() ? null : setOfSection.put(section, name);
    if (last != null && !last.equals(name)) {
      cursor.note(
          "%s has the sets %s and %s. All were read, as in HiGHS; other readers take only the first.",
          section, last, name);
    }
  }

  private void rhs(Declared declared, double value) {
    declared.rhs = declared.row == null ? value : cursor.end(cursor.line(), value);
    if (declared == objective && value != 0 && Double.isFinite(value)) {
      program.constant = -value;
      cursor.note(
          "the right-hand side of the objective %s was read as minus its constant, as in HiGHS; some readers keep the sign.",
          declared.name);
    } else if (Double.isInfinite(declared.rhs) && declared.kind != (value > 0 ? 'L' : 'G')) {
      throw cursor.error(
          "the row " + quoted(declared.name) + " cannot have this infinite right-hand side.");
    }
  }

  private void range(Declared declared, double value) {
    declared.range = cursor.end(cursor.line(), value);
    if (declared.row == null) {
      cursor.note("the row %s is of the kind N, so its range was left out.", declared.name);
    }
  }

  private void quadratic(MpsQuadratic matrix, List<String> fields) {
    if (fields.size() != 3 && fields.size() != 5) {
      throw cursor.error("a line of " + section + " has two columns and a number.");
    }
    quadraticEntries += fields.size() - 1;
    program.requireRoom((double) quadraticEntries);
    int first = knownColumn(fields.get(0)).index;
    for (int k = 1; k < fields.size(); k += 2) {
      double value = MpsFields.finite(fields.get(k + 1), cursor);
      matrix.add(first, knownColumn(fields.get(k)).index, value);
    }
  }

  private Column knownColumn(String name) {
    Column known = program.find(name);
    if (known != null) {
      return known;
    }
    cursor.note(UNKNOWN_COLUMN, name);
    return program.column(name);
  }

  private void finish() {
    if (objective == null && !objectiveName.isEmpty()) {
      throw cursor.error(
          "OBJNAME names " + quoted(objectiveName) + ", which is no row of the kind N.");
    }
    if (objective == null) {
      cursor.notes.add(0, "No row is of the kind N, so the objective has no linear part.");
    }
    if (senseComment > 0 && !hasSense) {
      cursor.notes.add(
          senseComment,
          "a comment asks to maximise, but the file has no OBJSENSE. So it is minimised, as in HiGHS.");
    }
    for (Declared declared : rows) {
      if (declared.row != null) {
        setEnds(declared, declared.row);
      }
    }
    bounds.finish();
  }

  /** A range R reaches |R| away from the right-hand side, and on an equation to R's own side. */
  private void setEnds(Declared declared, Row row) {
    double rhs = Double.isNaN(declared.rhs) ? 0 : declared.rhs;
    boolean ranged = !Double.isNaN(declared.range);
    if (ranged && Double.isInfinite(rhs)) {
      throw cursor.error(
          "the row " + quoted(row.name) + " has a range from an infinite right-hand side.");
    }
    double width = ranged ? Math.abs(declared.range) : declared.kind == 'E' ? 0 : INFINITY;
    boolean downward = declared.kind == 'L' || (declared.kind == 'E' && declared.range < 0);
    row.lower = !downward ? rhs : width == INFINITY ? -INFINITY : rhs - width;
    row.upper = downward ? rhs : width == INFINITY ? INFINITY : rhs + width;
  }
}
