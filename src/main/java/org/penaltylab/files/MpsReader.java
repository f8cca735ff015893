package org.penaltylab.files;

import static org.penaltylab.data.DataException.quoted;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.penaltylab.files.MpsQuadratic.Layout;
import org.penaltylab.files.Program.Column;

/** Reads an MPS or QPS file in one pass, by words or by the columns of the fixed format. */
final class MpsReader {
  private static final String UNKNOWN_COLUMN =
      "the column %s is not in COLUMNS. It became a new variable, as in HiGHS.";

  private static final String SENSE_PASSED_OVER =
      "the objective is maximised, as the file says; HiGHS passes over this line and minimises. Both read OBJSENSE MAX above ROWS.";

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

  private final Cursor cursor;
  private final boolean fixed;
  private final Program program;
  private final MpsBounds bounds;
  private final MpsRows rows;
  private final Map<String, String> setOfSection = new HashMap<>();
  private String section = "";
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
    rows = new MpsRows(program, cursor);
    bounds = new MpsBounds(program, cursor, this::knownColumn);
  }

  /** Whether a name was used and not declared, as happens where names with spaces are cut up. */
  static boolean metUnknownNames(Notes notes) {
    return notes.has(MpsRows.UNKNOWN_ROW) || notes.has(UNKNOWN_COLUMN);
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
          if (section.equals("OBJSENSE")
              && program.maximized
              && (!rest.equalsIgnoreCase("MAX") || !rows.isEmpty())) {
            cursor.note(SENSE_PASSED_OVER);
          }
        }
      }
      case "QUADOBJ" -> quadratic = new MpsQuadratic(Layout.TRIANGLE, program.hessian, cursor);
      case "QMATRIX" -> quadratic = new MpsQuadratic(Layout.FULL, program.hessian, cursor);
      case "QSECTION" ->
          quadratic = new MpsQuadratic(Layout.TRIANGLE, rows.hessianOf(section, rest), cursor);
      case "QCMATRIX" ->
          quadratic =
              new MpsQuadratic(Layout.FULL_WITHOUT_HALF, rows.hessianOf(section, rest), cursor);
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

  private void entry(List<String> fields) {
    switch (section) {
      case "COLUMNS" -> column(fields);
      case "ROWS", "LAZYCONS", "USERCUTS" -> rows.declare(fields);
      case "RHS", "RANGES" -> inSet(rows.readEnds(section, fields));
      case "BOUNDS" -> inSet(bounds.read(fields));
      case "OBJSENSE", "OBJSENS" -> sense(String.join(" ", fields));
      case "OBJNAME" -> rows.objectiveName(String.join(" ", fields));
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
    if (program.maximized && section.equals("OBJSENS")) {
      cursor.note(SENSE_PASSED_OVER);
    }
  }

  private void column(List<String> fields) {
    if (fields.size() > 2 && fields.get(fields.size() - 2).equalsIgnoreCase("'MARKER'")) {
      marker(fields.get(fields.size() - 1));
      return;
    }
    int length = rows.lengthBeforeComment(fields, 1);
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
      rows.coefficient(column, fields.get(k), MpsFields.finite(fields.get(k + 1), cursor));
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

  private void inSet(String name) {
    String last = name.isEmpty() ? null : setOfSection.put(section, name);
    if (last != null && !last.equals(name)) {
      cursor.note(
          "%s has the sets %s and %s. All were read, as in HiGHS; other readers take only the first.",
          section, last, name);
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
    if (senseComment > 0 && !hasSense) {
      cursor.notes.add(
          senseComment,
          "a comment asks to maximise, but the file has no OBJSENSE. So it is minimised, as in HiGHS.");
    }
    rows.finish();
    bounds.finish();
  }
}
